"""Runs the scripts in ../in_paraview in ParaView's programs, with the `paraview` build."""

import contextlib
import functools
import json
import os
import socket
import subprocess
from pathlib import Path
from typing import Any, Iterator

ROOT = Path(__file__).parents[3]


@functools.cache
def environment() -> dict[str, str]:
    """Ours without the `vtk` build, whose VTK is another one."""
    clean = {name: value for name, value in os.environ.items()
             if name not in ("PYTHONPATH", "LD_LIBRARY_PATH", "GLIBC_TUNABLES")}
    subprocess.run([ROOT / "Scripts" / "build", "paraview"], env=clean, check=True,
                   stdout=subprocess.DEVNULL)
    listing = subprocess.check_output(
        ["sh", "-c", '. "$0" && env -0', ROOT / "build" / "paraview" / "env.sh"], env=clean,
        text=True)
    return dict(entry.split("=", 1) for entry in listing.split("\0") if entry)


def run(script: str, *arguments: str, ranks: int = 1) -> Any:
    """Returns the JSON that the script prints after "RESULT"."""
    root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    program = ["pvpython"] if ranks == 1 else [
        "mpiexec", "--oversubscribe", "--mca", "btl", "self,vader", *root, "-n", str(ranks),
        "pvbatch"]
    path = ROOT / "Testing" / "Benchmark" / "in_paraview" / script
    output = subprocess.check_output([*program, path, *arguments], env=environment(), text=True)
    return json.loads(output.split("RESULT", 1)[1].splitlines()[0])


@contextlib.contextmanager
def server() -> Iterator[int]:
    """Runs pvserver for one client, and yields its port."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with subprocess.Popen(["pvserver", f"--server-port={port}"], env=environment(), text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        try:
            if not any("Accepting connection" in line for line in process.stdout or ()):
                raise RuntimeError("pvserver did not start")
            yield port
            process.communicate(timeout=60)
        finally:
            process.kill()
