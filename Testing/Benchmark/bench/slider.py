"""Pictures a second while the slider is dragged across a scan, in ParaView's own window."""

import contextlib
import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
from vtkmodules.vtkIOLegacy import vtkDataSetWriter

from . import data, paraview
from .report import Report
from .timing import connect
from .window import Window, glide, paraview_window

SCENE = """
import time
scan = OpenDataFile({path!r})
scan.UpdatePipeline()
view = GetActiveViewOrCreate("RenderView")
ours = SpanSpaceContour(Input=scan, Isosurfaces=[90.5])
Show(ours, view)
view.ResetCamera()
Render(view)
"""

STOCK_STEPS = """
stock = Contour(Input=scan, Isosurfaces=ours.Isosurfaces)
Hide(ours, view), Show(stock, view), Render(view)
answer = [each.GetDataInformation().GetNumberOfCells() for each in (ours, stock)]
for stock.Isosurfaces in [[value] for value in {values}]:
    start = time.perf_counter()
    Render(view)
    answer.append(time.perf_counter() - start)
"""


def drag(window: Window) -> tuple[list[float], float]:
    """Returns the seconds between pictures during a drag, and from release to the exact one."""
    slider, view = window.find_slider(), window.find_view()
    start, left, right, end = map(slider.at, (0.7, 0.05, 0.95, 0.65))
    times = list(window.watch(view, window.start_xdotool(
        "mousemove", *start, "mousedown", 1, *glide(start, left, 3), *glide(left, right, 5),
        *glide(right, end, 2), "sleep", 0.5)))
    released = time.perf_counter()
    window.xdotool("mouseup", 1)
    window.wait_until("ours.Isosurfaces[0] != 90.5")  # answered once the exact surface is drawn
    return list(np.diff(times)), time.perf_counter() - released


def run(report: Report) -> None:
    report.table("Dragging the slider across ch2better, in a view of 800×600", "Session",
                 "Pictures a second, median", "Longest gap, ms", "Exact after, s",
                 "A step of stock Contour, s", "Ratio", "Goal")
    with tempfile.TemporaryDirectory() as folder:
        scan = f"{folder}/scan.vtk"
        connect(vtkDataSetWriter(), data.brain(), FileName=scan, FileType=2).Write()
        for session in "built in", "pvserver":
            with contextlib.ExitStack() as stack:
                options = [] if session == "built in" else [
                    f"--url=cs://localhost:{stack.enter_context(paraview.server())}"]
                window = stack.enter_context(paraview_window(
                    Path(folder), SCENE.format(path=scan), *options,
                    environment=paraview.environment()))
                window.fit_view(800, 600)
                gaps, exact = drag(window)
                ours, theirs, *steps = window.run(STOCK_STEPS.format(
                    values=[65.5] if report.quick else [30.5, 65.5, 100.5]))
            if ours != theirs:
                raise RuntimeError(f"the drag left {ours} triangles, and Contour has {theirs}")
            rate, stock = 1 / statistics.median(gaps), statistics.median(steps)
            report.row(session, f"{rate:.1f}", f"{1000 * max(gaps):.0f}", f"{exact:.1f}",
                       f"{stock:.1f}", f"{rate * stock:.0f}×",
                       report.goal(session, "15", rate >= 15))
