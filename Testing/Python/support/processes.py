"""Runs scripts in ParaView's own programs."""

import json
import subprocess
import textwrap
from pathlib import Path

ROOT = Path(__file__).parents[3]

PRELUDE = """
import json
from paraview.simple import *
from paraview import servermanager


def report(**results):
    print("REPORT", json.dumps(results), flush=True)


def information(proxy, name):
    proxy.UpdatePropertyInformation()
    return proxy.GetProperty(name).SMProperty.GetElement(0)


def cells(proxy, *time):
    proxy.UpdatePipeline(*time)
    return proxy.GetDataInformation().GetNumberOfCells()

"""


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
