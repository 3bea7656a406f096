"""The bytes between a real pvserver and a client that renders."""

import statistics
import tempfile
from typing import Any

from vtkmodules.vtkIOLegacy import vtkDataSetWriter

from . import data, paraview
from .relay import relay
from .report import Report
from .timing import connect


def run(report: Report) -> None:
    name = "ch2" if report.quick else "ch2better"
    pictures = paraview.ROOT / "build" / "stages"
    pictures.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        scan = f"{folder}/scan.vtk"
        connect(vtkDataSetWriter(), data.scan(name), FileName=scan, FileType=2).Write()
        with paraview.server() as port:
            count_bytes(report, name, paraview.run("remote_client.py", str(port), scan,
                                                   str(pictures)))
        report.table("Its steps, through a throttled relay", "Mbit/s", "Steps",
                     "Before drawing: median, ms", "Longest", "With drawing: longest, ms", "All, s")
        for rate in 1, 10:
            with paraview.server() as port, relay(port, rate * 1e6) as slow:
                steps = paraview.run("remote_client.py", str(slow), scan)
            waits, wholes = ([1000 * seconds for seconds in column] for column in zip(*steps))
            report.row(str(rate), str(len(steps)), f"{statistics.median(waits):.0f}",
                       f"{max(waits):.0f}",
                       report.goal(f"{rate} Mbit/s", f"{max(wholes):.0f}", max(wholes) < 250),
                       f"{sum(wholes) / 1000:.1f}")


def count_bytes(report: Report, name: str, results: Any) -> None:
    report.table(f"Remote viewing: {name} at 90.5, 800×600", "Case", "Bytes", "Of stock", "Patches",
                 "Correct", "Seconds at 1 / 10 / 100 Mbit/s, computed", "Goal")

    def row(case: str, step: list[float], most: float | None, goal: str = "") -> None:
        size, patches, correct = step
        share = size / results["stock"]
        met = share <= most if most else patches == 0
        goal = f"{most:.1%}" if most else goal
        report.row(case, f"{size:,}", f"{share:.2%}", f"{patches:,}",
                   f"{correct:.1%}" if correct else "",
                   " / ".join(f"{8e-6 * size / rate:.3g}" for rate in (1, 10, 100)),
                   report.goal(case, goal, met) if goal else "")

    steps = results["new"]
    row("stock Contour", [results["stock"], 0, 1], None)
    row("new isovalue, first step", steps[0], None)
    row("new isovalue, 90% correct", next((s for s in steps if s[2] >= 0.9), steps[-1]), 0.008)
    row("new isovalue, final picture", steps[-1], 0.012)
    row("then a 20° turn", [*results["turn"][-1][:2], 0], 0.02)
    row("then back", results["back"][-1], None, "no patch")
