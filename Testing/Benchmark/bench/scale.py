"""Ten times the data, and saved indices."""

import tempfile
from typing import Any, Callable

import fastcontour
import numpy as np

from . import data
from .memory import in_new_process
from .report import Report
from .timing import Step, connect, cut, index_build, race, tour

KINDS = {"Span space": fastcontour.vtkSpanSpaceContourFilter,
         "Seed set": fastcontour.vtkSeedSetContourFilter,
         "Skeleton": fastcontour.vtkExtremaSkeletonContourFilter,
         "View-dependent": fastcontour.vtkViewDependentContourFilter}


def build_growth(name: str) -> float:
    small, large = race(
        [index_build(KINDS[name], image) for image in (data.brain(), data.ten_brains())], 3)
    return large / small


def growth(report: Report) -> None:
    brain, ten = data.brain(), data.ten_brains()
    # The same surface in ten times the volume.
    padded = data.image(np.pad(data.values_of(brain).reshape(brain.GetDimensions()[::-1]),
                               ((0, 4 * 316), (0, 370), (0, 0))))
    report.limit_table("Ten times ch2better, against ch2better")
    for name, kind in KINDS.items():
        report.limit(f"{name}: build time, median of 3", in_new_process(build_growth, name), 12,
                     "×")
        contours = [connect(kind(), image) for image in (brain, padded, ten)]
        small, large = tour(
            [cut(contour) for contour in contours[:2]], (90.5, 118.5), report.repeats)[90.5]
        contours[2].Update()
        report.limit(f"{name}: index memory",
                     contours[2].GetIndexMemorySize() / contours[0].GetIndexMemorySize(), 12, "×")
        report.limit(f"{name}: warm time for the same surface", large / small, 1.5, "×")


def load(kind: Any, source: Any, path: str) -> Step:
    connect(kind(), source, IndexFileName=path).Update()

    def step(_: float) -> None:
        contour = connect(kind(), source, IndexFileName=path)
        contour.Update()
        assert contour.GetNumberOfIndexLoads() == 1
    return step


def build_and_load(name: str, make: Callable[[], Any]) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        return race([index_build(KINDS[name], make()),
                     load(KINDS[name], make(), f"{folder}/index")], 3)


def saved(report: Report) -> None:
    report.table("Loading a saved index from the page cache, with the check of the data: "
                 "medians of 3", "Case", "Build, ms", "Load, ms", "Ratio", "Goal")
    cases: list[tuple[str, str, Callable[[], Any]]] = [
        (name, "ch2better", data.brain) for name in ("Seed set", "Skeleton")]
    for name, label, make in cases + [(name, "head tets", data.head_tets) for name in KINDS]:
        case = f"{name} on {label}"
        building, loading = in_new_process(build_and_load, name, make)
        report.row(case, f"{1000 * building:,.0f}", f"{1000 * loading:,.0f}",
                   f"{building / loading:.1f}×",
                   report.goal(f"loading: {case}", "5×", building >= 5 * loading))


def run(report: Report) -> None:
    if not report.quick:
        growth(report)
    saved(report)
