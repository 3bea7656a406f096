"""Describes VTK's datasets to the engine, as Blocks whose arrays are NumPy views of VTK's."""

from typing import Any, Callable, Iterator, TypeVar

import numpy as np

from .._model import Array, Block, CellRun, Cells, Lattice, Name, Role, Trees
from . import host
from .leaves import is_leaf, leaves
from .trees import read_trees

T = TypeVar("T")


def joint_stamp(a: int, b: int) -> int:
    """Combines two stamps into one, which changes when either of them does."""
    return (a * 0x9E3779B97F4A7C15 + b) % 2**64


def lattice_of(data: Any) -> Lattice:
    """Returns a lattice that has the dimensions and the first index of a dataset's extent."""
    extent = data.GetExtent()
    return Lattice([extent[a + 1] - extent[a] + 1 for a in (0, 2, 4)], extent[::2])


def join_groups_of(collection: Any) -> Iterator[int]:
    """Yields the join group of each partition, from its dataset's number and its own.

    Flat indices would not do: ranks may hold different numbers of a dataset's partitions, and then
    those differ between ranks.
    """
    for d in range(collection.GetNumberOfPartitionedDataSets()):
        for p in range(collection.GetNumberOfPartitions(d)):
            if is_leaf(collection.GetPartitionAsDataObject(d, p)):
                yield d << 32 | p


def stamp_as(original: Any, blocks: list[Block]) -> None:
    """Gives blocks the stamps of the data that they were before ParaView's post filter.

    See StampAsBeforePostFilter in Adapt/Describe.h.
    """
    time = joint_stamp(original.GetMTime(), original.GetUpdateTime())
    for block, (leaf, _) in zip(blocks, leaves(original)):
        block.stamp = joint_stamp(time, leaf.GetMTime())
        for side, arrays in enumerate((block.point_arrays, block.cell_arrays)):
            for array in arrays:
                if array.name and not leaf.GetAttributes(side).HasArray(array.name):
                    array.stamp = joint_stamp(block.stamp, hash((array.name, side)))


class Describer:
    """Describes datasets to the engine, one update after another.

    What cannot be viewed is copied. Each copy is kept for as long as its source keeps turning up.
    """

    def __init__(self, carries_strings: bool = True) -> None:
        """Strings are carried by the ids of their tuples, which hold only within one block."""
        self.carries_strings = carries_strings
        self.copies: dict[object, Any] = {}
        self.old_copies: dict[object, Any] = {}
        self.stamp = 0  # of the block that is being described
        self.edits = 0

    def suspect_edits(self) -> None:
        """Makes the next description count as edited, so that the arrays' contents are compared."""
        self.edits += 1

    def blocks(self, data: Any, name: Name = "", role: int = 0,
               crosses_blocks: bool = False) -> list[Block]:
        """Returns a description of each dataset in `data`.

        The array called `name` is to be contoured; or with no name, the active attribute `role`.
        `crosses_blocks` says that point arrays will be blended from one block to another.
        """
        self.old_copies, self.copies = self.copies, {}
        blocks = []
        time = joint_stamp(0 if data is None else data.GetMTime(), self.edits)
        for leaf, position in leaves(data):
            self.host = host.host_of(leaf)
            self.stamp = joint_stamp(time, leaf.GetMTime())
            block = Block(0, 0, self.stamp,
                          -1 if position is None else position.GetCurrentFlatIndex())
            if leaf.IsA("vtkHyperTreeGrid"):
                self.add_trees(leaf, block)
                block.cell_arrays = self.arrays(leaf.GetCellData(), name, role, True, False)
            else:
                block.point_count = leaf.GetNumberOfPoints()
                block.cell_count = leaf.GetNumberOfCells()
            if block.point_count > 0 and block.cell_count > 0 and not block.trees:
                on_points, on_cells = leaf.GetPointData(), leaf.GetCellData()
                block.held = leaf, on_points, on_cells
                block.point_arrays = self.arrays(on_points, name, role, False,
                                                 self.carries_strings and not crosses_blocks)
                block.cell_arrays = self.arrays(on_cells, name, role, True, self.carries_strings)
                self.add_geometry(leaf, block)
            block.join_group = block.number % 2**64
            blocks.append(block)
        if data is not None and data.IsA("vtkPartitionedDataSetCollection"):
            for block, join_group in zip(blocks, join_groups_of(data)):
                block.join_group = join_group
        self.old_copies = {}
        return blocks

    def kept(self, source: Any, make: Callable[[Any], T]) -> T:
        """Returns `make(source)`, reused from the last description if nothing has changed."""
        key = source.GetMTime(), self.stamp, make
        found = self.copies.get(key, self.old_copies.get(key))
        copy: T = make(source) if found is None else found
        self.copies[key] = copy
        return copy

    def array(self, source: Any) -> Array:
        """Describes an array of numbers, by a view if its layout allows, and else by a copy."""
        numbers = self.host.view(source)
        return Array(self.kept(source, self.host.copy) if numbers is None else numbers,
                     source.GetMTime(), source.GetName() or "")

    def if_any(self, source: Any) -> Array | None:
        return None if source is None else self.array(source)

    def ids(self, source: Any) -> Array:
        """Describes an array of integers; a constant or affine one by its first value and step."""
        count = source.GetNumberOfTuples()
        if count > 1 and host.is_series(source):
            first, second = int(source.GetComponent(0, 0)), int(source.GetComponent(1, 0))
            return Array(None, source.GetMTime(), count=count, series=(first, second - first))
        return self.array(source)

    def arrays(self, data: Any, name: Name, active_role: int, on_cells: bool,
               with_strings: bool) -> list[Array]:
        """Describes all the arrays of a dataset's point data or cell data, each with its Role."""
        sources = [data.GetAbstractArray(i) for i in range(data.GetNumberOfArrays())]
        arrays = []
        for i, source in enumerate(sources):
            if source.IsA("vtkDataArray"):
                array = self.array(source)
            else:  # the engine carries the numbers of its tuples
                array = Array(None, source.GetMTime(), source.GetName() or "", Role.LABELS,
                              count=source.GetNumberOfTuples())
                if with_strings and array.name != name:
                    array.data = np.arange(array.count)
            if array.name == "vtkGhostType":
                array.role = Role.GHOSTS
            elif source.GetDataType() == host.ID_TYPE and not on_cells:
                array.role = Role.IDS
            if data.IsArrayAnAttribute(i) >= 0:
                array.is_active = source is data.GetAbstractAttribute(active_role)
                if source is data.GetGlobalIds() or (
                        source is data.GetPedigreeIds() and not on_cells):
                    array.role = Role.IDS
                elif data.GetCopyAttribute(
                        data.IsArrayAnAttribute(i), host.INTERPOLATE) == host.NEAREST_NEIGHBOUR:
                    array.role = Role.LABELS
            arrays.append(array)
        return arrays

    def add_trees(self, grid: Any, block: Block) -> None:
        """Describes the trees of a hyper tree grid, and sets the counts if there are any."""
        ticks = grid.GetXCoordinates(), grid.GetYCoordinates(), grid.GetZCoordinates()
        roots = Lattice(grid.GetDimensions(),
                        ticks=[self.if_any(axis) or Array(None) for axis in ticks])
        trees = block.trees = Trees(
            roots, grid.GetBranchFactor(), grid.GetDepthLimiter(),
            self.if_any(grid.GetMask() if grid.HasMask() else None), *self.kept(grid, read_trees))
        if trees.table.data is not None and len(trees.table.data) > 0:
            block.point_count = block.cell_count = max(grid.GetCellData().GetNumberOfTuples(), 1)

    def add_geometry(self, data: Any, block: Block) -> None:
        """Describes the points and the cells of `data` in `block`."""
        if data.IsA("vtkImageData"):
            lattice = block.lattice = lattice_of(data)
            turn = data.GetDirectionMatrix().GetData()
            lattice.origin = data.GetOrigin()
            lattice.axes = [(step * turn[a], step * turn[3 + a], step * turn[6 + a])
                            for a, step in enumerate(data.GetSpacing())]
            lattice.is_plain_image = not data.IsA("vtkUniformGrid")
        elif data.IsA("vtkRectilinearGrid"):
            block.lattice = lattice_of(data)
            block.lattice.ticks = [self.if_any(ticks) or Array(None) for ticks in (
                data.GetXCoordinates(), data.GetYCoordinates(), data.GetZCoordinates())]
        elif data.IsA("vtkPointSet"):
            block.points = self.array(data.GetPoints().GetData())
            if data.IsA("vtkStructuredGrid"):
                block.lattice = lattice_of(data)
            else:
                block.cells = self.cells(data)
                block.cells.degrees = self.if_any(data.GetCellData().GetHigherOrderDegrees())
                block.cells.weights = self.if_any(data.GetPointData().GetRationalWeights())
        else:
            raise ValueError(f"Cannot contour a {data.GetClassName()}: convert it to an "
                             "unstructured grid with Append Datasets first.")

    def run(self, cells: Any) -> CellRun:
        run = CellRun(self.ids(cells.GetOffsetsArray()), self.ids(cells.GetConnectivityArray()))
        run.connectivity.stamp = joint_stamp(cells.GetMTime(), run.connectivity.stamp)
        return run

    def cells(self, data: Any) -> Cells:
        if data.IsA("vtkPolyData"):
            return Cells([self.run(cells) for cells in runs_of(data)]
                         if self.kept(data, is_in_order) else [self.kept(data, cell_by_cell)])
        if not data.IsA("vtkUnstructuredGrid"):
            data = self.kept(data, self.host.as_unstructured)
        run = self.run(data.GetCells())
        types = host.cell_types(data)
        run.types = Array(np.zeros(0, np.uint8)) if types is None else self.ids(types)
        return Cells([run], [None if faces is None else self.ids(faces)
                             for faces in host.face_arrays(data)])


def runs_of(surface: Any) -> list[Any]:
    return [surface.GetVerts(), surface.GetLines(), surface.GetPolys(), surface.GetStrips()]


def is_in_order(surface: Any) -> bool:
    """Returns whether polydata's table of cells can neither reorder nor delete any of them."""
    if surface.NeedToBuildCells():
        return True
    types = host.distinct_cell_types(surface)
    return sum(run.GetNumberOfCells() > 0 for run in runs_of(surface)) == 1 and not types.IsType(0)


def cell_by_cell(surface: Any) -> CellRun:
    """Copies polydata's cells one by one, since Python has no other way into its table of cells."""
    ids = host.host_of(surface).core.vtkIdList()
    offsets, types = [0], []
    connectivity: list[int] = []
    for cell in range(surface.GetNumberOfCells()):
        surface.GetCellPoints(cell, ids)
        connectivity += map(ids.GetId, range(ids.GetNumberOfIds()))
        offsets.append(len(connectivity))
        types.append(surface.GetCellType(cell))
    return CellRun(*(Array(np.array(numbers, np.int64), surface.GetMTime())
                     for numbers in (offsets, connectivity, types)))
