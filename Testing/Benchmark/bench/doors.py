"""The wheel, in a process of its own, against the native filter and against Python's packages."""

import os
import subprocess
from pathlib import Path

from vtkmodules.vtkCommonCore import vtkSMPTools

from . import data
from .images import span_space
from .report import Report
from .timing import Step, Timed, cut, tour, triangles

DOORS = ["NumPy", "Python filter", "PyVista"]
PEERS = {"scikit-image": 25, "PyMCubes (no normals)": None, "pyvista.contour": None,
         "Flying Edges from PyPI": None}


def run(report: Report) -> None:
    command = [os.environ["FASTCONTOUR_WHEEL_PYTHON"], "-I",
               str(Path(__file__).with_name("wheel_doors.py")), data.scan_path("ch2better"),
               str(vtkSMPTools.GetEstimatedNumberOfThreads())]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                          env=os.environ | {"LD_LIBRARY_PATH": ""}) as wheel:
        def ask(line: str) -> str:
            assert wheel.stdin and wheel.stdout
            print(line, end="", file=wheel.stdin, flush=True)
            return wheel.stdout.readline().strip()

        def remote(name: str) -> Step:
            return lambda value: Timed(ask(f"{name} {value}\n"))

        native = span_space(data.brain())
        report.table(f"The wheel on ch2better, with {ask('')}: times against the native filter's",
                     "Triangles", "Native, ms", *DOORS)
        steps = [cut(native), *map(remote, DOORS)]
        for value, (own, *others) in tour(steps, (90.5, 118.5, 120.1), 3 * report.repeats).items():
            report.row(f"{triangles(native, value):,}", f"{1000 * own:.3g}", *(
                report.goal(f"{door} at {value}", f"{time / own - 1:+.0%}", time <= 1.1 * own)
                for door, time in zip(DOORS, others)))

        report.speed_table("The NumPy interface on ch2better at 90.5: medians of 3", "Peer")
        warm, first, *theirs = tour([*map(remote, ["NumPy", "NumPy, first call", *PEERS])],
                                    (90.5, 118.5), 3)[90.5]
        for (name, goal), time in zip(PEERS.items(), theirs):
            report.speed(name, triangles(native, 90.5), warm, time, goal)
            report.speed(f"{name}, our first call", triangles(native, 90.5), first, time, goal)
