"""AMR against vtkAMRContourFilter, and hyper tree grids against vtkHyperTreeGridContour."""

import json
import os
import subprocess
from pathlib import Path

from vtkmodules.vtkCommonCore import vtkSMPTools

from .report import Report, milliseconds

# The wanted speed for a new isovalue, and for the first.
GOALS = {"AMR, point data": (10, 2), "AMR, cell data": (10, 2), "Hyper tree grid": (20, 1)}


def run(report: Report) -> None:
    found = json.loads(subprocess.run(
        [os.environ["FASTCONTOUR_WHEEL_PYTHON"], "-I", Path(__file__).with_name("wheel_refined.py"),
         json.dumps([vtkSMPTools.GetEstimatedNumberOfThreads(), 3 if report.quick else 5])],
        env=os.environ | {"LD_LIBRARY_PATH": ""}, check=True, stdout=subprocess.PIPE).stdout)
    for name, (goal, first_goal) in GOALS.items():
        case = found[name]
        report.speed_table(f"{name}: {case['cells']:,} cells, {case['bytes'] / 1e6:,.0f} MB kept",
                           "Stock")
        for value, triangles, ours, peer in case["rows"]:
            report.speed(f"{name} at {value}", triangles, ours, peer, goal)
        value, triangles, ours, peer = case["first"]
        report.speed(f"{name}, first at {value}", triangles, ours, peer, first_goal)
    report.table("Growth", "Grid", "Cells", "Blocks", "First surface, ms", "ns a cell",
                 "Bytes a cell")
    for name, rows in found["growth"].items():
        for cells, blocks, seconds, kept in rows:
            report.row(name, f"{cells:,}", f"{blocks:,}", milliseconds(seconds),
                       f"{1e9 * seconds / cells:.0f}", f"{kept / cells:.0f}")
