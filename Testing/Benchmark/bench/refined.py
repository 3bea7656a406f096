"""AMR against vtkAMRContourFilter, and hyper tree grids against vtkHyperTreeGridContour.

The compiled filter runs here. The peers and the wheel's filter take turns with it, from a process
that has VTK 9.7.
"""

import json
import os
import subprocess
from typing import Any, Callable

from fastcontour import vtkSpanSpaceContourFilter
from vtkmodules.vtkCommonCore import vtkSMPTools

from . import refined_grids
from .report import Report, milliseconds
from .timing import Step, Timed, connect, cut, race, tour, triangles

VALUES = 0.05, 0.6, 1.15
TITLES = {"points": "AMR, point data", "cells": "AMR, cell data", "trees": "Hyper tree grid"}

Timer = Callable[[str, str, float, bool], float]  # as Contenders.seconds


def compare(report: Report, names: list[str], goals: tuple[float, float], in_wheel: Timer) -> None:
    """The peer gets the first input. For AMR that has point data, since it takes nothing else."""
    here = refined_grids.Contenders()
    cases = [(name, door, timer) for name in names
             for door, timer in (("compiled", here.seconds), ("wheel", in_wheel))]

    def step(timer: Timer, contender: str, name: str, anew: bool = False) -> Step:
        return lambda value: Timed(timer(contender, name, value, anew))

    peer_first = in_wheel("stock", names[0], VALUES[1], True)  # once, since it may take a minute
    firsts = race([step(timer, "ours", name, True) for name, _, timer in cases], 3, VALUES[1])
    times = tour([*(step(timer, "ours", name) for name, _, timer in cases),
                  step(in_wheel, "stock", names[0])], VALUES, report.repeats)
    for i, (name, door, _) in enumerate(cases):
        case, ours = f"{TITLES[name]}, {door}", here.filters["ours", name]
        report.speed_table(case, "Stock")
        for value, row in times.items():
            report.speed(f"{case}, at {value}", triangles(ours, value), row[i], row[-1], goals[0])
        report.speed(f"{case}, first", triangles(ours, VALUES[1]), firsts[i], peer_first, goals[1])


def growth(report: Report, name: str, data: Any) -> None:
    def first(value: float) -> Any:
        ours = connect(vtkSpanSpaceContourFilter(), data)
        cut(ours)(value)
        return ours

    seconds, = race([first], 3, VALUES[1])
    is_trees = data.IsA("vtkHyperTreeGrid")
    cells = data.GetNumberOfLeaves() if is_trees else data.GetNumberOfCells()
    report.row(name, f"{cells:,}", milliseconds(seconds), f"{1e9 * seconds / cells:.0f}",
               f"{first(VALUES[1]).GetIndexMemorySize() / cells:.0f}")


def run(report: Report) -> None:
    with subprocess.Popen(
            [os.environ["FASTCONTOUR_WHEEL_PYTHON"], "-I", refined_grids.__file__,
             str(vtkSMPTools.GetEstimatedNumberOfThreads())], text=True, stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, env=os.environ | {"LD_LIBRARY_PATH": ""}) as server:
        def in_wheel(*request: object) -> float:
            assert server.stdin and server.stdout
            print(json.dumps(request), file=server.stdin, flush=True)
            return float(server.stdout.readline())

        compare(report, ["points", "cells"], (10, 2), in_wheel)
        compare(report, ["trees"], (20, 1), in_wheel)
    report.table("Growth", "Grid", "Cells", "First surface, ms", "ns a cell", "Bytes kept a cell")
    for across in 2, 4:
        growth(report, TITLES["cells"], refined_grids.make_amr(across, True))
    for across in 14, 28:
        growth(report, TITLES["trees"], refined_grids.make_trees(across))
