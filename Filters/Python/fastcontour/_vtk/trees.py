"""Reads the trees of a hyper tree grid, as Adapt/DescribeTrees.cxx does."""

from typing import Any

import numpy as np

from .._model import Array
from .host import host_of

NO_DEPTH_LIMIT = 2**32 - 1


def read_trees(grid: Any) -> tuple[Array, Array, Array]:
    """Returns the fields of TreeArrays: the table of trees, the cells, and which are refined."""
    host = host_of(grid)
    core = host.core
    nodes_per_depth, is_refined, cells = (
        core.vtkTypeInt64Array(), core.vtkBitArray(), core.vtkIdList())
    arguments: tuple[Any, ...] = NO_DEPTH_LIMIT, None, nodes_per_depth, is_refined, cells
    place = [core.reference(0) for _ in range(3)]
    table = []
    for index in range(grid.GetMaxNumberOfTrees()):
        if (tree := grid.GetTree(index)) is None:
            continue
        try:
            tree.ComputeBreadthFirstOrderDescriptor(*arguments)
        except TypeError:  # an older VTK takes no limit
            arguments = arguments[1:]
            tree.ComputeBreadthFirstOrderDescriptor(*arguments)
        grid.GetLevelZeroCoordinatesFromIndex(index, *place)
        table.append([*map(int, place), cells.GetNumberOfIds(), is_refined.GetNumberOfValues()])
    as_one_cell = host.model.vtkCellArray()  # NumPy cannot view a list of ids
    as_one_cell.InsertNextCell(cells)
    return (Array(np.array(table, np.int64).reshape(-1, 5)),
            Array(host.copy(as_one_cell.GetConnectivityArray())), Array(host.copy(is_refined)))
