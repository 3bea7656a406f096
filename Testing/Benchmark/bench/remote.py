"""The bytes between a real pvserver and a client that renders."""

import tempfile

from vtkmodules.vtkIOLegacy import vtkDataSetWriter

from . import data, paraview
from .report import Report
from .timing import connect


def run(report: Report) -> None:
    name = "ch2" if report.quick else "ch2better"
    pictures = paraview.ROOT / "build" / "stages"
    pictures.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, paraview.server() as port:
        scan = f"{folder}/scan.vtk"
        connect(vtkDataSetWriter(), data.scan(name), FileName=scan, FileType=2).Write()
        results = paraview.run("remote_client.py", str(port), scan, str(pictures))

    report.table(f"Remote viewing: {name} at 90.5, 800×600", "Case", "Bytes", "Of stock", "Patches",
                 "Correct", "Seconds at 1 / 10 / 100 Mbit/s, computed", "Goal")

    def row(case: str, step: list[float], most: float | None, goal: str = "") -> None:
        size, patches, correct = step
        share = size / results["stock"]
        met = share <= most if most else patches == 0
        goal = f"{most:.0%}" if most else goal
        report.row(case, f"{size:,}", f"{share:.2%}", f"{patches:,}",
                   f"{correct:.1%}" if correct else "",
                   " / ".join(f"{8e-6 * size / rate:.3g}" for rate in (1, 10, 100)),
                   report.goal(case, goal, met) if goal else "")

    steps = results["new"]
    row("stock Contour", [results["stock"], 0, 1], None)
    row("new isovalue, first picture", steps[0], None)
    row("new isovalue, 90% correct", next((s for s in steps if s[2] >= 0.9), steps[-1]), 0.01)
    row("new isovalue, final picture", steps[-1], 0.08)
    row("then a 20° turn", [*results["turn"][-1][:2], 0], 0.02)
    row("then back", results["back"][-1], None, "no patch")
