"""The wheel, against the native filter and against Python's packages."""

import contextlib
import os
import subprocess
from pathlib import Path
from typing import Iterator

from vtkmodules.vtkCommonCore import vtkSMPTools

from . import data
from .images import span_space
from .report import Report
from .timing import Step, Timed, cut, tour, triangles

DOORS = ["NumPy", "Python filter", "PyVista, assume_unchanged", "PyVista"]
PEERS = {"scikit-image": 25, "PyMCubes (no normals)": None, "pyvista.contour": None,
         "Flying Edges from PyPI": None}


@contextlib.contextmanager
def in_wheel(name: str) -> Iterator[Step]:
    """Each has a process, and so a pool of pages, of its own."""
    command = [os.environ["FASTCONTOUR_WHEEL_PYTHON"], "-I",
               str(Path(__file__).with_name("wheel_doors.py")), data.scan_path("ch2better"),
               str(vtkSMPTools.GetEstimatedNumberOfThreads()), name]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                          env=os.environ | {"LD_LIBRARY_PATH": ""}) as wheel:
        def step(value: float) -> Timed:
            assert wheel.stdin and wheel.stdout
            print(value, file=wheel.stdin, flush=True)
            return Timed(wheel.stdout.readline())
        step(125.5)  # so that it has started before anything is timed
        yield step


def run(report: Report) -> None:
    native = span_space(data.brain())
    with contextlib.ExitStack() as stack:
        steps = {name: stack.enter_context(in_wheel(name))
                 for name in (*DOORS, "NumPy, first call", *PEERS)}
        report.table("The wheel on ch2better: time beyond the native filter's (goal: 10%)",
                     "Triangles", "Native, ms", *DOORS)
        times = tour([cut(native), *(steps[door] for door in DOORS)], (90.5, 118.5, 119.5),
                     3 * report.repeats)
        for value, (own, *others) in times.items():
            report.row(f"{triangles(native, value):,}", f"{1000 * own:.3g}", *(
                report.goal(f"{door} at {value}", f"{time / own - 1:+.0%}", time <= 1.1 * own)
                for door, time in zip(DOORS, others)))

        report.speed_table("The NumPy interface on ch2better at 90.5: medians of 3", "Peer")
        names = ("NumPy", "NumPy, first call", *PEERS)
        warm, first, *theirs = tour([steps[name] for name in names], (90.5, 118.5), 3)[90.5]
        for (name, goal), time in zip(PEERS.items(), theirs):
            report.speed(name, triangles(native, 90.5), warm, time, goal)
            report.speed(f"{name}, our first call", triangles(native, 90.5), first, time, goal)
