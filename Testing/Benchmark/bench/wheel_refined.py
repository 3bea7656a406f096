"""The work of refined.py, in the wheel's environment, whose VTK has vtkAMRContourFilter.

Argument: [threads, repeats] in JSON.
"""

import importlib.util
import json
import sys
from pathlib import Path
from typing import Any, Callable

import numpy as np
import vtk
from fastcontour import vtkSpanSpaceContourFilter
from vtkmodules.util.numpy_support import numpy_to_vtk

THREADS, REPEATS = json.loads(sys.argv[1])
EDGE = 32  # of a block, in cells
VALUES = 0.05, 0.6, 1.15

_spec = importlib.util.spec_from_file_location("timing", Path(__file__).with_name("timing.py"))
assert _spec and _spec.loader
timing: Any = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(timing)


def field(x: Any, y: Any, z: Any) -> Any:
    """A gyroid of two periods over the unit cube, with ripples."""
    x, y, z = (4 * np.pi * axis for axis in (x, y, z))
    return np.float32(np.sin(x) * np.cos(y) + np.sin(y) * np.cos(z) + np.sin(z) * np.cos(x)
                      + 0.1 * np.sin(5 * x + 3 * y) * np.cos(4 * z))


def add_scalars(attributes: Any, values: Any) -> None:
    array = numpy_to_vtk(values.ravel(), deep=True)
    array.SetName("f")
    attributes.SetScalars(array)


def make_amr(across: int, on_cells: bool) -> Any:
    """Three levels. The finer ones are balls of blocks, each within the one before."""
    levels = []
    for level, reach in enumerate((9, 0.6, 0.5)):
        count = across << level
        places = np.array(list(np.ndindex(count, count, count)))
        levels.append(places[np.linalg.norm((places + 0.5) / count - 0.5, axis=1) < reach])
    amr = vtk.vtkOverlappingAMR()
    amr.Initialize([len(places) for places in levels])
    amr.SetOrigin([0, 0, 0])
    amr.SetGridDescription(8)
    for level, places in enumerate(levels):
        step = 1 / (EDGE * across << level)
        amr.SetSpacing(level, [step] * 3)
        amr.SetRefinementRatio(level, 2)
        for i, first in enumerate(EDGE * places):
            block = vtk.vtkUniformGrid(
                origin=tuple(first * step), spacing=[step] * 3, dimensions=[EDGE + 1] * 3)
            z, y, x = np.indices([EDGE + (not on_cells)] * 3, sparse=True)
            add_scalars(block.GetAttributes(int(on_cells)), field(
                *((axis + start + on_cells / 2) * step for axis, start in zip((x, y, z), first))))
            amr.SetAMRBox(level, i, vtk.vtkAMRBox(first.tolist(), (first + EDGE - 1).tolist()))
            amr.SetDataSet(level, i, block)
    vtk.vtkAMRUtilities.BlankCells(amr)
    return amr


def make_trees(across: int) -> Any:
    """Trees of up to four levels, which are the deeper the greater the field is at their root."""
    grid = vtk.vtkHyperTreeGrid(dimensions=[across + 1] * 3, branch_factor=2)
    ticks = numpy_to_vtk(np.linspace(0, 1, across + 1), deep=True)
    for put in grid.SetXCoordinates, grid.SetYCoordinates, grid.SetZCoordinates:
        put(ticks)
    children = np.array(list(np.ndindex(2, 2, 2)))[:, ::-1] - 0.5
    values: list[Any] = []
    first = 0
    for index, place in enumerate(np.ndindex(across, across, across)):
        centres, size, refined = (np.array([place[::-1]]) + 0.5) / across, 1 / across, []
        tree = grid.GetTree(index, True)
        tree.SetGlobalIndexStart(first)
        for threshold in -0.9, -0.2, 0.5, np.inf:
            values.append(field(*centres.T))
            first += len(centres)
            refined.append(values[-1] > threshold)
            size /= 2
            centres = (centres[refined[-1], None] + size * children).reshape(-1, 3)
        node = 0
        for depth, flags in enumerate(refined):
            for i in np.flatnonzero(flags):
                tree.SubdivideLeaf(node + int(i), depth)
            node += len(flags)
    add_scalars(grid.GetCellData(), np.concatenate(values))
    return grid


def cells_of(data: Any) -> int:
    is_trees = data.IsA("vtkHyperTreeGrid")
    return int(data.GetNumberOfLeaves() if is_trees else data.GetNumberOfCells())


def race(inputs: dict[str, Any], peer: Any, **properties: object) -> dict[str, Any]:
    """Races a filter on each input against `peer`, which has the first input.

    The peer's first update is timed only once, since on AMR it takes minutes.
    """
    def made(data: Any) -> Any:
        return timing.connect(vtkSpanSpaceContourFilter(), data, **properties)

    def first_surface(data: Any) -> Callable[[float], object]:
        return lambda value: timing.cut(made(data))(value)

    timing.connect(peer, next(iter(inputs.values())))
    peer_first = timing.seconds(lambda: timing.cut(peer)(VALUES[1]))
    firsts = timing.race(list(map(first_surface, inputs.values())), REPEATS, VALUES[1])
    filters = list(map(made, inputs.values()))
    times = timing.tour(list(map(timing.cut, [*filters, peer])), VALUES, REPEATS)
    return {name: {
        "cells": cells_of(inputs[name]), "bytes": ours.GetIndexMemorySize(),
        "rows": [[value, timing.triangles(ours, value), row[i], row[-1]]
                 for value, row in times.items()],
        "first": [VALUES[1], timing.triangles(ours, VALUES[1]), firsts[i], peer_first]}
        for i, (name, ours) in enumerate(zip(inputs, filters))}


def growth(data: Any) -> list[float]:
    """The cells and the blocks, the time of the first surface, and the bytes that are kept."""
    def first(value: float) -> Any:
        ours = timing.connect(vtkSpanSpaceContourFilter(), data)
        timing.cut(ours)(value)
        return ours
    blocks = data.GetNumberOfBlocks() if data.IsA("vtkOverlappingAMR") else 1
    return [cells_of(data), blocks, *timing.race([first], REPEATS, VALUES[1]),
            first(VALUES[1]).GetIndexMemorySize()]


def amr_peer() -> Any:
    peer = vtk.vtkAMRContourFilter(compute_normals=True)
    peer.SetInputArrayToProcess(0, 0, 0, vtk.vtkDataObject.FIELD_ASSOCIATION_POINTS, "f")
    return peer


vtk.vtkSMPTools.SetBackend("STDThread")
vtk.vtkSMPTools.Initialize(THREADS)
print(json.dumps({
    # The peer takes only point data, so it has the same field at the points for both.
    **race({"AMR, point data": make_amr(2, False), "AMR, cell data": make_amr(2, True)},
           amr_peer()),
    **race({"Hyper tree grid": make_trees(19)}, vtk.vtkHyperTreeGridContour(),
           ComputeNormals=False),
    "growth": {"AMR": [growth(make_amr(across, True)) for across in (2, 4)],
               "Trees": [growth(make_trees(across)) for across in (14, 28)]}}))
