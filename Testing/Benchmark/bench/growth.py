"""Cost must grow in proportion to the work: each count that a user controls, at 1 and 10 times."""

import ctypes
import functools
import itertools
from typing import Any, Callable

import fastcontour
import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_TETRA, VTK_TRIANGLE, vtkMultiBlockDataSet
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkRenderingCore import vtkCamera

from . import cells, data
from .memory import in_new_process, peak_during
from .report import Report
from .timing import connect, seconds

Work = tuple[Any, list[float]]  # a dataset, and its isovalues

MOST_GROWTH = 25  # for ten times the work, which no longer fits the cache; a square gives 100
LEAST_SECONDS, LEAST_BYTES = 0.002, 2e6  # less than these is noise


def as_mesh(grid: Any) -> Any:
    return data.output_of(connect(vtkAppendFilter(), grid))


def cube(count: int) -> Work:
    return data.waves((round(count ** (1 / 3)),) * 3), [0.1]


def square(count: int) -> Work:
    return data.waves((1, *(round(count ** 0.5),) * 2)), [0.1]


def long_rows(count: int) -> Work:
    return data.waves((3, 3, count // 9)), [0.1]


def short_rows(count: int) -> Work:
    return data.waves((count // 9, 3, 3)), [0.1]


def levels(count: int) -> Work:
    return data.image(np.indices((2, 2, 2))[2].astype(float)), list(np.linspace(0.1, 0.9, count))


def flat_levels(count: int) -> Work:
    return data.image(np.indices((1, 2, 2))[2].astype(float)), levels(count)[1]


def quadratic_levels(count: int) -> Work:
    mesh = cells.cubes("QuadraticHexahedron", 1)
    low, high = mesh.GetScalarRange()
    return mesh, [low + (high - low) * share for share in levels(count)[1]]


def on_mesh(make: Callable[[int], Work], count: int) -> Work:
    grid, values = make(count)
    return as_mesh(grid), values


def blocks(count: int) -> Work:
    """Of 2³ cells each, which together fill a cube."""
    side = round(count ** (1 / 3))
    values = data.values_of(data.waves((2 * side + 1,) * 3)).reshape((2 * side + 1,) * 3)
    whole = vtkMultiBlockDataSet()
    for i, (z, y, x) in enumerate(itertools.product(range(0, 2 * side, 2), repeat=3)):
        whole.SetBlock(i, data.image(values[z:z + 3, y:y + 3, x:x + 3]))
        whole.GetBlock(i).SetOrigin(x, y, z)
    return whole, [0.1]


def specks(count: int) -> Work:
    values = np.zeros((2 * round(count ** (1 / 3)) + 1,) * 3, np.float32)
    values[1::2, 1::2, 1::2] = 1
    return data.image(values), [0.5]


def ring(count: int) -> tuple[Any, Any, Any]:
    """Points round a circle and then two apexes; and each of the circle's ids, with the next."""
    angles = np.arange(count) * 2 * np.pi / count
    xyz = np.r_[np.c_[np.cos(angles), np.sin(angles), 0 * angles], [[0, 0, 1], [0, 0, -1]]]
    return xyz, np.arange(count), (np.arange(count) + 1) % count


def bipyramid(faces: int) -> Work:
    xyz, this, following = ring(count := faces // 2)
    sides = [[a, b, apex] for apex in (count, count + 1) for a, b in zip(this, following)]
    return cells.polyhedra(xyz, [sides], xyz[:, 2]), [0.5, -0.5]


def prism(faces: int) -> Work:
    return cells.one_prism(faces), [0.1]


def fan(cell_type: int, count: int) -> Work:
    """Cells that all meet at one point, which the surface goes round."""
    xyz, this, following = ring(count)
    apex = np.full(count, count)
    corners = [this, following, apex] + [apex + 1] * (cell_type == VTK_TETRA)
    return data.mesh(xyz, cell_type, np.transpose(corners), xyz[:, 2]), [0.5]


def other_cells(make: Callable[[int], Any], count: int) -> Work:
    return make(count), [0.1]


COUNTS: dict[str, tuple[Callable[[int], Work], int]] = {
    "samples of a volume": (cube, 100_000),
    "samples of an image": (square, 100_000),
    "samples in long rows": (long_rows, 100_000),
    "samples in short rows": (short_rows, 100_000),
    "cells of a mesh": (functools.partial(on_mesh, cube), 20_000),
    "quadratic cells": (functools.partial(
        other_cells, functools.partial(cells.cubes, "QuadraticHexahedron")), 1000),
    "polyhedra": (functools.partial(other_cells, cells.foam), 686),
    "isovalues in a voxel": (levels, 2000),
    "isovalues in a pixel": (flat_levels, 2000),
    "isovalues in a mesh of one cell": (functools.partial(on_mesh, levels), 2000),
    "isovalues in a quadratic cell": (quadratic_levels, 1000),
    "blocks": (blocks, 1000),
    "regions": (specks, 5000),
    "faces of a bipyramid": (bipyramid, 4000),
    "faces of a prism": (prism, 2000),
    "tetrahedra at a point": (functools.partial(fan, VTK_TETRA), 4000),
    "triangles at a point": (functools.partial(fan, VTK_TRIANGLE), 4000)}

SPAN, VIEW = "vtkSpanSpaceContourFilter", "vtkViewDependentContourFilter"
SETTINGS: dict[str, tuple[str, dict[str, Any]]] = {
    "plain": (SPAN, {}),
    "kd-tree": (SPAN, {"SearchStructure": 1, "BlockSize": 1}),
    "bins": (SPAN, {"SearchStructure": 0, "BlockSize": 4}),
    "polygons and gradients": (SPAN, {"GenerateTriangles": False, "ComputeGradients": True}),
    "caps": (SPAN, {"Capping": True, "InsideOut": True}),
    "solids across blocks": (
        SPAN, {"Capping": True, "ComputeMeasures": True, "RegionsSpanBlocks": True}),
    "largest region": (SPAN, {"ExtractionMode": 1, "ColorRegions": True}),
    "closest region": (SPAN, {"ExtractionMode": 2, "MinimumRegionSize": 10}),
    "seed set": ("vtkSeedSetContourFilter", {}),
    "skeleton": ("vtkExtremaSkeletonContourFilter", {}),
    "Sage": (VIEW, {"Method": 0, "KeepBounds": True}),
    "Wise": (VIEW, {"Method": 1}),
    "rays": (VIEW, {"Method": 2}),
    "spectrum": ("vtkIsovalueSpectrumFilter", {"ComputeMeasures": True})}


def camera_on(dataset: Any) -> Any:
    bounds = [0.0] * 6
    dataset.GetBounds(bounds)
    low, high = np.reshape(bounds, (3, 2)).T
    camera = vtkCamera()
    camera.SetFocalPoint((low + high) / 2)
    camera.SetPosition((low + high) / 2 + np.linalg.norm(high - low) * np.array([1, 1.2, 1.5]))
    return camera


def two_updates(setting: str, dataset: Any, values: list[float]) -> None:
    """The first call, and the one after it."""
    name, properties = SETTINGS[setting]
    algorithm = connect(getattr(fastcontour, name)(), dataset, **properties)
    if name == VIEW:
        connect(algorithm, dataset, Camera=camera_on(dataset), ViewportSize=(200, 200))
    if setting == "spectrum":
        algorithm.SetNumberOfSamples(max(len(values), 3))
    else:
        algorithm.SetContourValues(values)
    for _ in range(2):
        algorithm.Modified()
        algorithm.Update()


def cost(setting: str, work: Work) -> tuple[float, float]:
    """In seconds, and in bytes at the peak."""
    times: list[float] = []

    def once() -> None:
        times.append(seconds(lambda: two_updates(setting, *work)))

    ctypes.CDLL(None).malloc_trim(0)  # or memory that was freed before would hide the peak
    peak = peak_during(once)
    if times[0] < 0.2:
        once()
    return min(times), peak


def measure(count_name: str) -> list[tuple[float, float, float, float, str]]:
    """For each setting: how time and memory grow, what they come to, and its name."""
    make, count = COUNTS[count_name]
    small, large = make(count), make(10 * count)
    rows = []
    for setting in SETTINGS:
        (time, peak), (large_time, large_peak) = cost(setting, small), cost(setting, large)
        rows.append((large_time / max(time, LEAST_SECONDS), large_peak / max(peak, LEAST_BYTES),
                     1000 * large_time, large_peak / 1e6, setting))
    return rows


def run(report: Report) -> None:
    report.table(f"Ten times as many, with each of {len(SETTINGS)} settings: the worst of them",
                 "Count", "Time grows", "Memory grows", "Longest, ms", "Highest peak, MB")
    for name, (_, count) in COUNTS.items():
        rows = in_new_process(measure, name)
        worst = [max((float(row[column]), row[-1]) for row in rows) for column in range(4)]
        growths = [report.goal(f"growth with {name}", f"{factor:.0f}× ({setting})",
                               factor <= MOST_GROWTH) for factor, setting in worst[:2]]
        report.row(f"{10 * count:,} {name}", *growths,
                   *(f"{amount:,.0f} ({setting})" for amount, setting in worst[2:]))
