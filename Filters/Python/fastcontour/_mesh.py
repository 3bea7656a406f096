"""Describes a mesh whose cells are named and ordered as in meshio."""

import re
from dataclasses import dataclass
from typing import Any, Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import plain, real_array
from ._model import Array, Block, CellRun, Cells, Numbers
from ._source import Source

POLYHEDRON = 42
TYPES = {
    "vertex": 1, "line": 3, "triangle": 5, "polygon": 7, "pixel": 8, "quad": 9, "tetra": 10,
    "voxel": 11, "hexahedron": 12, "wedge": 13, "pyramid": 14, "penta_prism": 15, "hexa_prism": 16,
    "line3": 21, "triangle6": 22, "quad8": 23, "tetra10": 24, "hexahedron20": 25, "wedge15": 26,
    "pyramid13": 27, "quad9": 28, "hexahedron27": 29, "quad6": 30, "wedge12": 31, "wedge18": 32,
    "hexahedron24": 33, "triangle7": 34, "line4": 35, "polyhedron": POLYHEDRON,
} | {f"VTK_{family}_{shape}": first + i for family, first in (("LAGRANGE", 68), ("BEZIER", 75))
     for i, shape in enumerate("CURVE TRIANGLE QUADRILATERAL TETRAHEDRON HEXAHEDRON WEDGE".split())}

CellBlocks = Mapping[str, Any] | Iterable[Any]


def blocks_of(cells: CellBlocks) -> list[tuple[str, Any]]:
    try:
        blocks: Iterable[Any] = cells.items() if isinstance(cells, Mapping) else cells
        pairs = ((block.type, block.data) if hasattr(block, "type") else block for block in blocks)
        return [(str(name), ids) for name, ids in pairs if len(ids) > 0]
    except (TypeError, ValueError):
        raise TypeError('cells must map names to point ids, as in {"tetra": ids}') from None


def point_ids(ids: ArrayLike, name: str, axes: int) -> Numbers:
    array = real_array(ids, f"cells[{name!r}]")
    if array.dtype.kind not in "iu":
        raise TypeError(f"cells[{name!r}] must hold integers, not {array.dtype}")
    if array.ndim != axes:
        raise ValueError(f"cells[{name!r}] must have a row of point ids for each cell or face")
    return plain(array)


def polyhedra(name: str, cells: Any, stream: list[int], starts: list[int]) -> tuple[Array, Array]:
    """From a list of faces for each cell. Appends them to the stream."""
    offsets, connectivity = [0], []
    for cell in cells:
        faces = [point_ids(face, name, 1).tolist() for face in cell]
        starts.append(len(stream))
        stream += [len(faces)] + [number for face in faces for number in (len(face), *face)]
        connectivity += sorted({point for face in faces for point in face})
        offsets.append(len(connectivity))
    return Array(np.array(offsets, np.int64)), Array(np.array(connectivity, np.int64))


def describe_cells(blocks: list[tuple[str, Any]]) -> Cells:
    runs = []
    stream: list[int] = []
    starts: list[int] = []
    has_faces = any(name.startswith("polyhedron") for name, _ in blocks)
    for name, ids in blocks:
        cell_type = TYPES.get(re.sub(r"(?<=^poly)(gon|hedron)\d+$", r"\1", name))
        if cell_type is None:
            raise ValueError(f"there is no cell type {name!r}: choose from {', '.join(TYPES)}")
        if cell_type == POLYHEDRON:
            offsets, connectivity = polyhedra(name, ids, stream, starts)
        else:
            table = point_ids(ids, name, 2)
            offsets = Array(None, count=len(table) + 1, series=(0, table.shape[1]))
            connectivity = Array(table.reshape(-1))
            starts += [-1] * (len(table) * has_faces)
        types = Array(None, count=len(ids), series=(cell_type, 0))
        runs.append(CellRun(offsets, connectivity, types))
    return Cells(runs, [Array(np.array(numbers, np.int64)) if has_faces else None
                        for numbers in (stream, starts)])


@dataclass(kw_only=True)
class Mesh(Source):
    points: ArrayLike
    cells: CellBlocks

    def __post_init__(self) -> None:
        self.size = real_array(self.points, "points").shape
        if len(self.size) != 2 or not 1 <= self.size[1] <= 3:
            raise ValueError(f"points must have a row of 1, 2 or 3 coordinates for each point, "
                             f"not the shape {self.size}")
        self.blocks = blocks_of(self.cells)

    @property
    def dimension(self) -> int:
        return self.size[1]

    def shape(self, on_cells: bool) -> tuple[int, ...]:
        return (sum(len(ids) for _, ids in self.blocks) if on_cells else self.size[0],)

    def describe_values(self, values: Numbers) -> tuple[Numbers, int, bool]:
        if values.shape not in (self.shape(False), self.shape(True)):
            raise ValueError(f"values has the shape {values.shape}, but the mesh has "
                             f"{self.size[0]} points and {self.shape(True)[0]} cells")
        return plain(values), 0, values.shape != self.shape(False)

    def describe_grid(self, stamp: int) -> Block:
        points = self.tuples(real_array(self.points, "points"), "points", False)
        points = points if points.dtype.kind == "f" else points.astype(float)
        if points.shape[1] < 3:
            points = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
        return Block(len(points), self.shape(True)[0], stamp, points=Array(points),
                     cells=describe_cells(self.blocks))
