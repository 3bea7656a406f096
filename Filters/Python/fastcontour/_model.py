"""What the engine takes and gives. The C++ headers in Core/Engine explain each field."""

import os
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, Callable, Protocol, Sequence

from numpy.typing import NDArray

from . import _engine

Numbers = NDArray[Any]
Name = str | bytes  # VTK gives bytes for a name that is not UTF-8
Table = tuple[Numbers, Numbers, Numbers, Numbers]  # areas, volumes, centroids, whether closed

HIDDEN_POINT = 2
RIM_CELL = 128

if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_engine.before_fork, after_in_parent=_engine.after_fork_in_parent,
                        after_in_child=_engine.after_fork_in_child)


class Role(IntEnum):
    VALUES = 0
    LABELS = 1
    IDS = 2
    GHOSTS = 3


class Method(IntEnum):
    SPAN = 0
    SEEDS = 1
    SKELETON = 2
    OCTREE = 3


@dataclass(slots=True)
class Array:
    data: Numbers | None  # C-contiguous, with a row or a number for each tuple
    stamp: int = 0
    name: Name = ""
    role: Role = Role.VALUES
    is_active: bool = False
    count: int = 0  # if there is no data
    series: tuple[int, int] | None = None


@dataclass(slots=True)
class Lattice:
    dimensions: Sequence[int]
    first: Sequence[float] = (0, 0, 0)
    origin: Sequence[float] = (0, 0, 0)
    axes: Sequence[Sequence[float]] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    ticks: Sequence[Array] = ()
    is_plain_image: bool = False


@dataclass(slots=True)
class CellRun:
    offsets: Array
    connectivity: Array
    types: Array | None = None


@dataclass(slots=True)
class Cells:
    runs: Sequence[CellRun]
    faces: Sequence[Array | None] = (None, None)
    degrees: Array | None = None
    weights: Array | None = None


@dataclass(slots=True)
class Block:
    point_count: int
    cell_count: int
    stamp: int
    number: int = -1
    family: int = 0
    has_rim: bool = False
    lattice: Lattice | None = None
    points: Array | None = None
    cells: Cells | None = None
    point_arrays: list[Array] = field(default_factory=list)
    cell_arrays: list[Array] = field(default_factory=list)


@dataclass(slots=True)
class View:
    matrix: Sequence[float]
    size: Sequence[int]
    clips_near: bool


@dataclass(slots=True)
class Sight:
    view: View
    method: int
    keep_hidden: bool
    keep_bounds: bool
    ray_budget: int
    patch_cells: int
    cache_bytes: int
    simplify: bool
    coarsen: bool


class Peers(Protocol):
    rank: int
    count: int

    def gather(self, own: Numbers) -> Numbers: ...


@dataclass(slots=True)
class Options:
    threads: int
    warn: Callable[[str], None]
    report: Callable[[float], None] | None = None  # it may raise to stop the work
    wants_progress: bool = False  # or else `report` is called only now and then

    array: Name = ""
    takes_first_array: bool = False
    on_cells: bool = False
    component: int = 0
    method: Method = Method.SPAN
    structure: int = 2
    brick_edge: int = 0
    path: str = ""
    time: float | None = None
    piece: int = 0
    pieces: int = 1

    values: Sequence[float] = ()
    normals: bool = True
    gradients: bool = False
    scalars: bool = True
    triangles: bool = True
    wide_ids: bool = True
    offsets: bool = True
    precision: int = 2
    ghost_levels: int = 0
    regions: int = 0
    closest_point: Sequence[float] = (0, 0, 0)
    minimum_size: int = 0
    label_regions: bool = False
    measures: bool = False
    span_blocks: bool = False
    capping: bool = False
    inside_out: bool = False
    peers: Peers | None = None
    show_seeds: bool = False
    sight: Sight | None = None
    plain_memory: bool = False  # for results that are to be disowned


@dataclass(slots=True)
class Result:
    points: Numbers
    offsets: list[Numbers | None]  # of vertices, lines and triangles
    connectivity: list[Numbers]
    normals: Numbers | None
    gradients: Numbers | None
    values: Numbers | None
    region_ids: Numbers | None
    on_points: dict[int, Numbers]  # by their places among the block's arrays
    on_cells: dict[int, Numbers]
    scalars: tuple[bool, int]  # whether the contoured array is on cells, and its place
    caps: Numbers | None = None
    shows_regions: bool = False
