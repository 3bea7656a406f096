"""Ten times the data, and saved indices."""

import tempfile
from typing import Any

import fastcontour
import numpy as np

from . import data
from .report import Report
from .timing import Step, connect, index_build, race, slide

KINDS = {"Span space": fastcontour.vtkSpanSpaceContourFilter,
         "Seed set": fastcontour.vtkSeedSetContourFilter,
         "Skeleton": fastcontour.vtkExtremaSkeletonContourFilter,
         "View-dependent": fastcontour.vtkViewDependentContourFilter}


def growth(report: Report) -> None:
    brain, ten = data.scan("ch2better"), data.ten_brains()
    # The same surface in ten times the volume.
    padded = data.image(np.pad(data.values_of(brain).reshape(brain.GetDimensions()[::-1]),
                               ((0, 4 * 316), (0, 370), (0, 0))))
    report.limit_table("Ten times ch2better, against ch2better")
    for name, kind in KINDS.items():
        small, large = race([index_build(kind, image) for image in (brain, ten)],
                            1 if name in ("Seed set", "Skeleton") else report.repeats)
        report.limit(f"{name}: build time", large / small, 12, "×")
        contours = [connect(kind(), image) for image in (brain, padded, ten)]
        small, large = race([slide(contour, 90.5) for contour in contours[:2]], report.repeats)
        contours[2].Update()
        report.limit(f"{name}: index memory",
                     contours[2].GetIndexMemorySize() / contours[0].GetIndexMemorySize(), 12, "×")
        report.limit(f"{name}: warm time for the same surface", large / small, 1.5, "×")


def load(kind: Any, source: Any, path: str) -> Step:
    connect(kind(), source, IndexFileName=path).Update()

    def step(repeat: int) -> None:
        contour = connect(kind(), source, IndexFileName=path)
        contour.Update()
        assert contour.GetNumberOfIndexLoads() == 1
    return step


def saved(report: Report) -> None:
    report.table("Loading a saved index from the page cache, with the check of the data",
                 "Case", "Build, ms", "Load, ms", "Ratio", "Goal")
    cases = [(name, "ch2better", data.scan("ch2better")) for name in ("Seed set", "Skeleton")]
    for name, label, source in cases + [(name, "head tets", data.head_tets()) for name in KINDS]:
        with tempfile.TemporaryDirectory() as folder:
            kind, case = KINDS[name], f"{name} on {label}"
            building, loading = race(
                [index_build(kind, source), load(kind, source, f"{folder}/index")],
                1 if name == "Skeleton" else 3)
        report.row(case, f"{1000 * building:,.0f}", f"{1000 * loading:,.0f}",
                   f"{building / loading:.1f}×",
                   report.goal(f"loading: {case}", "5×", building >= 5 * loading))


def run(report: Report) -> None:
    if not report.quick:
        growth(report)
    saved(report)
