"""Runs scripts in ParaView's own programs."""

import contextlib
import json
import os
import signal
import socket
import subprocess
import textwrap
from pathlib import Path

ROOT = Path(__file__).parents[3]

PRELUDE = """
import json
from paraview.simple import *
from paraview import servermanager

SHIFT = "Position" if GetParaViewVersion() < (5, 13) else "Translation"  # of a display


def report(**results):
    print(f"REPORT {json.dumps(results)}\\n", end="", flush=True)  # one write, so ranks cannot mix


def information(proxy, name):
    proxy.UpdatePropertyInformation()
    return proxy.GetProperty(name).SMProperty.GetElement(0)


def cells(proxy, *time):
    proxy.UpdatePipeline(*time)
    return proxy.GetDataInformation().GetNumberOfCells()


def picture(view, **options):
    SaveScreenshot("picture.png", view, **options)
    return read_picture("picture.png")


def read_picture(name):
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkIOImage import vtkPNGReader
    reader = vtkPNGReader()
    reader.SetFileName(name)
    reader.Update()
    return vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars()).astype(int)


def differing(ours, expected):
    'The share of the expected surface where two pictures differ.'
    import numpy
    colours, counts = numpy.unique(expected[::7], axis=0, return_counts=True)
    covered = (expected != colours[counts.argmax()]).any(axis=1)
    assert covered.sum() > 500
    return float((abs(ours - expected).max(axis=1) > 24).sum() / covered.sum())


def picture_error(view, ours, whole, **options):
    pictures = []
    for shown, hidden in ((whole, ours), (ours, whole)):
        Hide(hidden, view)
        Show(shown, view).ColorArrayName = ["POINTS", ""]
        pictures.append(picture(view, **options))
    return differing(pictures[1], pictures[0])

"""


def mpiexec(ranks):
    root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return ["mpiexec", "--oversubscribe", "--bind-to", "none", "--mca", "btl", "self,vader",
            "--mca", "mpi_yield_when_idle", "1", *root, "-n", str(ranks)]


@contextlib.contextmanager
def server(*options, ranks=1):
    """Runs pvserver for one client, and yields the line that connects a script to it."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [*(mpiexec(ranks) if ranks > 1 else []), "pvserver", f"--server-port={port}",
               *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          start_new_session=True) as process:
        try:
            assert any("Accepting connection" in line for line in process.stdout)
            yield f"Connect('localhost', {port})\n"
            log = process.communicate(timeout=60)[0]
            assert "ERR|" not in log, log
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)


def run_script(folder, script, command=("pvpython",), errors=False, timeout=300):
    """Returns what the script passed to `report`, with all that it printed under "output"."""
    path = folder / "script.py"
    path.write_text(PRELUDE + textwrap.dedent(script))
    result = subprocess.run([*command, str(path)], cwd=folder, text=True, timeout=timeout,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0, result.stdout
    assert errors or not any(word in result.stdout for word in ("ERR|", "WARN|")), result.stdout
    results = {"output": result.stdout}
    for line in result.stdout.splitlines():
        if "REPORT " in line:
            results.update(json.loads(line.split("REPORT ", 1)[1]))
    return results
