"""The span-space filter against Flying Edges."""

from typing import Any

import numpy as np
from fastcontour import vtkSpanSpaceContourFilter
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D

from . import data
from .memory import in_new_process, peak_during
from .report import Report
from .timing import connect, cut, tour, triangles

BRAIN_GOALS: dict[float, float] = {30.5: 4, 90.5: 6, 118.5: 7, 125.5: 50, 90: 5}


def flying_edges(image: Any) -> Any:
    return connect(vtkFlyingEdges3D(), image, ComputeNormals=True)


def span_space(image: Any) -> Any:
    return connect(vtkSpanSpaceContourFilter(), image)


def warm(report: Report, name: str, image: Any, goals: dict[float, float],
         kind: Any = vtkSpanSpaceContourFilter) -> None:
    """An isovalue of type int is one that equals samples."""
    ours = connect(kind(), image)
    for value, times in tour([cut(ours), cut(flying_edges(image))], goals, report.repeats).items():
        report.speed(f"{name} at {value:.4g}{' (ties)' if isinstance(value, int) else ''}",
                     triangles(ours, value), times[0], times[1], goals[value])
    assert ours.GetNumberOfIndexBuilds() == 1


def brain_tour(repeats: int) -> dict[float, list[float]]:
    return tour([cut(make(data.brain())) for make in (span_space, flying_edges)], BRAIN_GOALS,
                repeats)


def five_values(image: Any, goal: float) -> dict[float, float]:
    low, high = image.GetScalarRange()
    return {float(low + (high - low) * f): goal for f in (0.11, 0.31, 0.51, 0.71, 0.91)}


def peak(ours: bool) -> int:
    contour = (span_space if ours else flying_edges)(data.brain())
    return peak_during(lambda: [cut(contour)(v) for v in (90.5, 30.5, 118.5, 90, 90.5, 91.5)])


def run(report: Report) -> None:
    brain = data.brain()
    report.speed_table("Span space on images, with normals", "Flying Edges")
    warm(report, "ch2better", brain, BRAIN_GOALS)
    contour = span_space(brain)
    ours, peer = in_new_process(brain_tour, report.repeats)[90.5]
    report.speed("ch2better at 90.5, default allocator", triangles(contour, 90.5), ours, peer, None)
    for name, image in (("ch2better as int16", data.cast(brain, np.int16)),
                        ("inia19 (float)", data.scan("inia19-t1-brain")),
                        ("512³ wavelet", data.wavelet(128 if report.quick else 512))):
        warm(report, name, image, five_values(image, 3))

    report.limit_table("Span space on ch2better: memory")
    report.limit("index, of the scalar array",
                 100 * contour.GetIndexMemorySize() / data.values_of(brain).nbytes, 10, "%")
    report.limit("peak over six isovalues, against Flying Edges'",
                 in_new_process(peak, True) / 1e6, in_new_process(peak, False) / 1e6, " MB")
