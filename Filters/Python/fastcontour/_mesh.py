"""Describes a mesh to the engine, for `Index.from_mesh`. Cells are named and ordered as in meshio.

Here a block is one of meshio's cell blocks: the name of a cell type, with the cells of that type.
"""

import re
from dataclasses import dataclass
from typing import Any, Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import load, ma, plain, real_array
from ._model import Array, Block, CellRun, Cells, Numbers
from ._node_orders import LAGRANGE_TYPES, in_vtk_order, split_pyramids
from ._source import Source

POLYHEDRON = 42
# VTK's number for each cell type, by meshio's name.
TYPES = {
    "vertex": 1, "line": 3, "triangle": 5, "polygon": 7, "pixel": 8, "quad": 9, "tetra": 10,
    "voxel": 11, "hexahedron": 12, "wedge": 13, "pyramid": 14, "penta_prism": 15, "hexa_prism": 16,
    "line3": 21, "triangle6": 22, "quad8": 23, "tetra10": 24, "hexahedron20": 25, "wedge15": 26,
    "pyramid13": 27, "quad9": 28, "hexahedron27": 29, "quad6": 30, "wedge12": 31, "wedge18": 32,
    "hexahedron24": 33, "triangle7": 34, "line4": 35, "polyhedron": POLYHEDRON,
} | {f"VTK_{family}_{shape}": first + i for family, first in (("LAGRANGE", 68), ("BEZIER", 75))
     for i, shape in enumerate("CURVE TRIANGLE QUADRILATERAL TETRAHEDRON HEXAHEDRON WEDGE".split())}
# Only VTK's files have these, so their nodes are in its order.
INCOMPLETE = "quad6", "triangle7", "wedge12", "hexahedron24"
SPLIT = "pyramid14"  # VTK lacks this type, so it is split into linear cells

CellBlocks = Mapping[str, Any] | Iterable[Any]


def blocks_of(cells: CellBlocks) -> list[tuple[str, Any]]:
    """Returns the name and the cells of each block that is not empty, from a mapping or a list."""
    try:
        blocks: Iterable[Any] = cells.items() if isinstance(cells, Mapping) else cells
        pairs = ((block.type, block.data) if hasattr(block, "type") else block for block in blocks)
        return [(str(name), ids) for name, ids in pairs if len(ids) > 0]
    except (TypeError, ValueError):
        raise TypeError('cells must map names to point ids, as in {"tetra": ids}') from None


def point_ids(ids: ArrayLike, name: str, axes: int) -> Numbers:
    """Returns the point ids of the block `name`, which must be integers with that many axes."""
    array = load(ids, f"cells[{name!r}]")
    if ma.is_masked(array):
        raise ValueError(f"cells[{name!r}] has masked point ids: leave those out")
    if array.dtype.kind not in "iu":
        raise TypeError(f"cells[{name!r}] must hold integers, not {array.dtype}")
    if array.ndim != axes:
        raise ValueError(f"cells[{name!r}] must have a row of point ids for each cell or face")
    return array


def is_polyhedron(name: str) -> bool:
    return re.fullmatch(r"polyhedron\d*", name) is not None


def load_cells(name: str, cells: Any) -> tuple[str, Any]:
    """Checks one block, and returns its type's full name and its cells.

    The cells are a table of point ids; or for polyhedra, each cell's list of faces.
    """
    if is_polyhedron(name):
        return name, [[point_ids(face, name, 1).tolist() for face in cell] for cell in cells]
    table = point_ids(cells, name, 2)
    stated = re.fullmatch(r"[a-z]+(\d+)", name)
    if stated and name not in TYPES and "poly" not in name and int(stated[1]) != table.shape[1]:
        raise ValueError(f"cells[{name!r}] has {table.shape[1]} point ids for each cell")
    # Exodus files may name only the shape of a quadratic cell.
    in_full = f"{name}{table.shape[1]}"
    is_solid = name in ("tetra", "pyramid", "wedge", "hexahedron")
    return in_full if is_solid and in_full in TYPES else name, table


def polyhedra(cells: Any, stream: list[int], starts: list[int]) -> tuple[Array, Array]:
    """Returns the offsets and the connectivity of polyhedra, from a list of faces for each.

    It appends their faces to `stream`, in VTK's form, and each cell's start there to `starts`.
    """
    offsets, connectivity = [0], []
    for faces in cells:
        starts.append(len(stream))
        stream += [len(faces)] + [number for face in faces for number in (len(face), *face)]
        connectivity += sorted({point for face in faces for point in face})
        offsets.append(len(connectivity))
    return Array(np.array(offsets, np.int64)), Array(np.array(connectivity, np.int64))


def shape_of(name: str) -> str | None:
    """Returns the shape of a higher-order cell type, such as "tetra", or None for other types.

    Only the nodes of higher-order cells may come in several orders.
    """
    vtk_shapes = {"CURVE": "line", "QUADRILATERAL": "quad", "TETRAHEDRON": "tetra"}
    if match := re.fullmatch(r"VTK_(?:LAGRANGE|BEZIER)_(\w+)", name):
        return vtk_shapes.get(match[1], match[1].lower())
    match = re.fullmatch(r"([a-z]+)\d+", name)
    return match[1] if match and match[1] in LAGRANGE_TYPES else None


def type_of(name: str) -> int:
    """Returns VTK's number for a cell type. Gmsh's, such as tetra20, are VTK's Lagrange cells."""
    cell_type = TYPES.get(re.sub(r"(?<=^poly)(gon|hedron)\d+$", r"\1", name))
    if cell_type is None and not name.startswith("VTK_"):
        cell_type = LAGRANGE_TYPES.get(shape_of(name) or "")
    if cell_type is None:
        raise ValueError(f"there is no cell type {name!r}: choose from {', '.join(TYPES)}, or "
                         "give one of Gmsh's names, such as tetra20")
    return cell_type


def describe_cells(blocks: list[tuple[str, Any]]) -> Cells:
    """Returns the engine's description of loaded blocks, with one run of cells for each."""
    runs = []
    stream: list[int] = []
    starts: list[int] = []
    has_faces = any(is_polyhedron(name) for name, _ in blocks)
    for name, ids in blocks:
        if is_polyhedron(name):
            offsets, connectivity = polyhedra(ids, stream, starts)
        else:
            offsets = Array(None, count=len(ids) + 1, series=(0, ids.shape[1]))
            connectivity = Array(plain(ids).reshape(-1))
            starts += [-1] * (len(ids) * has_faces)
        types = Array(None, count=len(ids), series=(type_of(name), 0))
        runs.append(CellRun(offsets, connectivity, types))
    return Cells(runs, [Array(np.array(numbers, np.int64)) if has_faces else None
                        for numbers in (stream, starts)])


def reordered(name: str, ids: Numbers, points: Numbers, degrees: Numbers | None) -> Numbers:
    """Returns a block's point ids with the nodes of each cell in VTK's order.

    `degrees` has a row for each cell, or is None if the user gave no degrees.
    """
    shape = shape_of(name)
    if shape is None or name in INCOMPLETE:
        return ids
    if degrees is None or not name.startswith("VTK_"):
        return in_vtk_order(shape, ids, points)
    ids = ids.copy()
    for row in np.unique(degrees, axis=0):
        alike = (degrees == row).all(axis=1)
        if alike.any():
            ids[alike] = in_vtk_order(shape, ids[alike], points, row.tolist())
    return ids


@dataclass(kw_only=True)
class Mesh(Source):
    """Holds the arguments of `Index.from_mesh`, and describes them as a mesh."""

    points: Any
    cells: list[tuple[str, Any]]  # see blocks_of

    @property
    def dimension(self) -> int:
        return int(np.shape(self.points)[1])

    def shape(self, on_cells: bool) -> tuple[int, ...]:
        return (sum(len(ids) for _, ids in self.cells) if on_cells else len(self.points),)

    def load_entries(self, values: Any, name: str, on_cells: bool) -> Numbers:
        """Loads an array. Entries of cells may come as a list of an array for each block."""
        if on_cells and isinstance(values, (list, tuple)) and all(
                getattr(part, "ndim", 0) > 0 for part in values):
            parts = [part for part in values if len(part) > 0]
            is_by_block = [len(part) for part in parts] == [len(ids) for _, ids in self.cells]
            if parts and is_by_block:
                parts = [load(part, name) for part in parts]
                if len({part.shape[1:] for part in parts}) > 1:
                    raise ValueError(f"{name} has entries of different shapes in its blocks")
                return load(ma.concatenate(parts), name)
        return load(values, name)

    def loaded(self) -> Source:
        points = real_array(self.points, "points")
        if points.ndim != 2 or not 1 <= points.shape[1] <= 3:
            raise ValueError(f"points must have a row of 1, 2 or 3 coordinates for each point, "
                             f"not the shape {points.shape}")
        source = super().loaded()
        assert isinstance(source, Mesh)
        source.points = points
        source.cells = [load_cells(name, ids) for name, ids in self.cells]
        return source

    def arranged(self, array: Numbers, on_cells: bool = False) -> Numbers:
        """Returns the array with a split pyramid's entry repeated for each of its sub-cells."""
        if not on_cells or all(name != SPLIT for name, _ in self.cells):
            return array
        ends = np.cumsum([len(ids) for _, ids in self.cells])
        return np.concatenate([
            np.repeat(part, repeats, axis=0)
            for (name, _), part in zip(self.cells, np.split(array, ends[:-1]))
            for repeats in ((6, 4) if name == SPLIT else (1,))])

    def describe_values(self) -> tuple[Numbers, int, bool]:
        values = self.values[:, 0] if self.values.shape[1:] == (1,) else self.values
        if values.shape == self.shape(False):
            return plain(np.asarray(values)), 0, False
        if values.shape != self.shape(True):
            raise ValueError(f"values has the shape {self.values.shape}, but the mesh has "
                             f"{len(self.points)} points and {self.shape(True)[0]} cells")
        return plain(self.arranged(real_array(values, "values"), True)), 0, True

    def attribute(self, name: str, on_cells: bool) -> Numbers | None:
        """Returns an array that higher-order cells depend on, by meshio's name for it, or None."""
        array = ((self.cell_data if on_cells else self.point_data) or {}).get(name)
        return None if array is None else self.tuples(np.asarray(array), name, on_cells)

    def describe_grid(self, stamp: int) -> Block:
        points = plain(self.points)
        points = points if points.dtype.kind == "f" else points.astype(float)
        if points.shape[1] < 3:
            points = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
        blocks: list[tuple[str, Any]] = []
        for name, ids in self.cells:
            blocks += (zip(("pyramid", "tetra"), split_pyramids(ids, points)) if name == SPLIT
                       else [(name, ids)])
        degrees = self.attribute("HigherOrderDegrees", True)
        if degrees is not None and degrees.shape[1] != 3:
            raise ValueError("cell_data['HigherOrderDegrees'] must have 3 numbers for each cell")
        count = 0
        for i, (name, ids) in enumerate(blocks):
            own = None if degrees is None else degrees[count:count + len(ids)]
            blocks[i] = name, reordered(name, ids, points, own)
            count += len(ids)
        cells = describe_cells(blocks)
        weights = self.attribute("RationalWeights", False)
        cells.degrees = None if degrees is None else Array(degrees)
        cells.weights = None if weights is None else Array(weights)
        return Block(len(points), count, stamp, points=Array(points), cells=cells)
