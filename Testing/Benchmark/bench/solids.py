"""Caps and measures, against the stock pipelines that give a closed surface and its volumes."""

from typing import Any, Callable

import numpy as np
from vtkmodules.vtkFiltersCore import (
    vtkFlyingEdges3D, vtkMassProperties, vtkMultiObjectMassProperties, vtkTriangleFilter)
from vtkmodules.vtkFiltersGeneral import vtkTableBasedClipDataSet
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from . import data
from .images import span_space
from .report import Report
from .timing import Step, connect, cut, tour, triangles


def behind(*filters: Any) -> Any:
    for first, second in zip(filters, filters[1:]):
        second.SetInputConnection(first.GetOutputPort())
    return filters[-1]


def padded(image: Any, measure: Any = vtkMassProperties) -> Step:
    """For images alone: a rim so low that the crossings lie on the boundary. It is made once."""
    values = data.values_of(image).reshape(image.GetDimensions()[::-1]).astype(np.float32)
    contour = connect(vtkFlyingEdges3D(), data.image(np.pad(values, 1, constant_values=-1e6)),
                      ComputeNormals=True)
    return cut(contour, behind(contour, measure()))


def padded_by_region(image: Any) -> Step:
    return padded(image, vtkMultiObjectMassProperties)


def clipped(source: Any) -> Step:
    clip = connect(vtkTableBasedClipDataSet(), source)
    last = behind(clip, vtkGeometryFilter(), vtkTriangleFilter(), vtkMassProperties())

    def step(value: float) -> None:
        clip.SetValue(value)
        last.Update()
    return step


def run(report: Report) -> None:
    report.limit_table("What Capping adds")
    for name, values in ("ch2", (40.5, 90.5)), ("ch2better", (90.5, 30.5)):
        source = data.scan(name)
        steps = [cut(connect(span_space(source), source, Capping=flag)) for flag in (False, True)]
        for value, (plain, capped) in tour(steps, values, 3 * report.repeats).items():
            report.limit(f"{name} at {value}", 100 * (capped / plain - 1), 25, "%")

    report.speed_table("A capped surface, with each region's measures", "Stock")
    rows: list[tuple[str, Any, Callable[[Any], Step], float]] = [
        ("ch2, against padding and the total volume", data.scan("ch2"), padded, 1),
        ("ch2, against padding and each region's", data.scan("ch2"), padded_by_region, 20),
        ("ch2, against clipping and the total volume", data.scan("ch2"), clipped, 20),
        ("head tets, against clipping and the total volume", data.head_tets(), clipped, 20)]
    for name, source, peer, goal in rows:
        ours = connect(span_space(source), source, Capping=True, ComputeMeasures=True)
        own, theirs = tour([cut(ours), peer(source)], (40.5, 90.5), 3)[40.5]
        report.speed(name, triangles(ours, 40.5), own, theirs, goal)
