"""The inputs of refined.py.

As a program it serves that suite from the wheel's environment, whose VTK has vtkAMRContourFilter.
Its argument is the number of threads. Each line of input is [contender, input, isovalue, whether to
start anew] in JSON, and is answered by the seconds that the update took.
"""

import functools
import json
import sys
import time
from typing import Any

import numpy as np
from fastcontour import vtkSpanSpaceContourFilter
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk

EDGE = 32  # of a block, in cells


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
    amr = model.vtkOverlappingAMR()
    counts = [len(places) for places in levels]
    if amr.IsA("vtkDataObjectTree"):
        amr.Initialize(counts)
    else:
        amr.Initialize(len(counts), counts)
    amr.SetOrigin([0, 0, 0])
    amr.SetGridDescription(8)
    for level, places in enumerate(levels):
        step = 1 / (EDGE * across << level)
        amr.SetSpacing(level, [step] * 3)
        amr.SetRefinementRatio(level, 2)
        for i, first in enumerate(EDGE * places):
            block = model.vtkUniformGrid()
            block.SetOrigin(*first * step)
            block.SetSpacing([step] * 3)
            block.SetDimensions([EDGE + 1] * 3)
            z, y, x = np.indices([EDGE + (not on_cells)] * 3, sparse=True)
            add_scalars(block.GetAttributes(int(on_cells)), field(
                *((axis + start + on_cells / 2) * step for axis, start in zip((x, y, z), first))))
            amr.SetAMRBox(level, i, model.vtkAMRBox(first.tolist(), (first + EDGE - 1).tolist()))
            amr.SetDataSet(level, i, block)
    model.vtkAMRUtilities.BlankCells(amr)
    return amr


def make_trees(across: int) -> Any:
    """Trees of up to four levels, which are the deeper the greater the field is at their root."""
    grid = model.vtkHyperTreeGrid()
    grid.SetDimensions([across + 1] * 3)
    grid.SetBranchFactor(2)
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


@functools.cache
def load(name: str) -> Any:
    return make_trees(19) if name == "trees" else make_amr(2, name == "cells")


def make_filter(contender: str, name: str) -> Any:
    """Stock gives normals on AMR and none on trees, and so do we."""
    if contender == "ours":
        contour = vtkSpanSpaceContourFilter()
        contour.SetComputeNormals(name != "trees")
    elif name == "trees":
        from vtkmodules.vtkFiltersHyperTree import vtkHyperTreeGridContour
        contour = vtkHyperTreeGridContour()
    else:
        from vtkmodules.vtkFiltersAMR import vtkAMRContourFilter
        contour = vtkAMRContourFilter(compute_normals=True)
        contour.SetInputArrayToProcess(0, 0, 0, model.vtkDataObject.FIELD_ASSOCIATION_POINTS, "f")
    contour.SetInputDataObject(load(name))
    return contour


class Contenders:
    """Keeps a filter for each contender and input."""

    def __init__(self) -> None:
        self.filters: dict[tuple[str, str], Any] = {}

    def seconds(self, contender: str, name: str, value: float, anew: bool) -> float:
        if anew or (contender, name) not in self.filters:
            self.filters[contender, name] = make_filter(contender, name)
        start = time.perf_counter()
        self.filters[contender, name].SetValue(0, value)
        self.filters[contender, name].Update()
        return time.perf_counter() - start


if __name__ == "__main__":
    from vtkmodules.vtkCommonCore import vtkSMPTools
    vtkSMPTools.SetBackend("STDThread")
    vtkSMPTools.Initialize(int(sys.argv[1]))
    contenders = Contenders()
    for line in sys.stdin:
        print(contenders.seconds(*json.loads(line)), flush=True)
