"""Defines the plain objects that the engine takes and gives.

Binding/Read.cxx reads them by the names of their fields. Each mirrors a C++ type, whose header in
Core/Engine explains those fields.
"""

import os
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, Callable, NamedTuple, Protocol, Sequence

from numpy.typing import NDArray

from . import _engine
from ._properties import DEFAULTS

Numbers = NDArray[Any]
Name = str | bytes  # VTK gives bytes for a name that is not UTF-8

# Areas, volumes, centroids, whether closed, and the rows' labels if they are those of labels.
Table = tuple[Numbers, Numbers, Numbers, Numbers, Numbers]

Box = tuple[Sequence[int], Sequence[int]]  # the first indices along x, y and z, and their ends

# A packed ChunkJob, and its parts: for each, the chunk that it is from, its hash, and the box.
Job = tuple[Numbers, Sequence[tuple[int, int, Box]]]

# These are bits of ghost arrays, as in Core/Engine/Input.h.
HIDDEN_POINT = 2
RIM_CELL = 128

if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_engine.before_fork, after_in_parent=_engine.after_fork_in_parent,
                        after_in_child=_engine.after_fork_in_child)


def as_label(number: int) -> int:
    """Returns the engine's Label for an id of 64 bits. An unsigned one may wrap round."""
    return number - 2**64 if number >= 2**63 else number


class Role(IntEnum):
    """Says what becomes of an array: it is interpolated, copied, dropped or read as ghost flags."""

    VALUES = 0
    LABELS = 1
    IDS = 2
    GHOSTS = 3


class Method(IntEnum):
    """Says which kind of index selects the cells."""

    SPAN = 0
    SEEDS = 1
    SKELETON = 2
    OCTREE = 3
    LABELS = 4


class RefinedKind(IntEnum):
    """Says whether the whole input is an AMR dataset, a hyper tree grid, or neither."""

    NONE = 0
    LEVELS = 1
    TREES = 2


class Goal(IntEnum):
    """Says what a pass over the chunks is for. See ChunkGoal."""

    SURFACE = 0
    REGIONS = 1
    SOLID = 2
    COUNTS = 3
    LABELS = 4


@dataclass(slots=True)
class Array:
    """A view of one array. Its numbers are `data`, or else the `series` of a first and a step."""

    data: Numbers | None  # C-contiguous, with a row or a number for each tuple
    stamp: int = 0
    name: Name = ""
    role: Role = Role.VALUES
    is_active: bool = False
    count: int = 0  # the number of tuples, if there is no data
    series: tuple[int, int] | None = None


@dataclass(slots=True)
class Lattice:
    """The geometry of an image, a rectilinear grid or a curvilinear grid. See LatticeInput."""

    dimensions: Sequence[int]
    first: Sequence[float] = (0, 0, 0)
    origin: Sequence[float] = (0, 0, 0)
    axes: Sequence[Sequence[float]] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    ticks: Sequence[Array] = ()
    is_plain_image: bool = False


@dataclass(slots=True)
class CellRun:
    """Cells whose point ids stand one after another, as in a vtkCellArray."""

    offsets: Array
    connectivity: Array
    types: Array | None = None


@dataclass(slots=True)
class Cells:
    """The cells of a mesh. See MeshInput."""

    runs: Sequence[CellRun]
    faces: Sequence[Array | None] = (None, None)
    degrees: Array | None = None
    weights: Array | None = None


@dataclass(slots=True)
class Trees:
    """The trees of a hyper tree grid. See TreeGridInput and TreeArrays."""

    roots: Lattice
    branch_factor: int
    depth_limit: int
    mask: Array | None
    table: Array
    cells: Array
    is_refined: Array


@dataclass(slots=True)
class Block:
    """One dataset: the whole input, or a leaf of a composite one. See BlockInput."""

    point_count: int
    cell_count: int
    stamp: int
    number: int = -1
    join_group: int = 0
    has_rim: bool = False
    lattice: Lattice | None = None
    points: Array | None = None
    cells: Cells | None = None
    trees: Trees | None = None
    point_arrays: list[Array] = field(default_factory=list)
    cell_arrays: list[Array] = field(default_factory=list)

    # The host's objects behind the block. VTK would make each anew for Python at its next use.
    held: Sequence[object] = ()


@dataclass(slots=True)
class Chunks:
    """A lattice that is read in chunks. See ChunkSource."""

    block: Block  # its arrays have no rows
    cuts: Sequence[Sequence[int]]
    name: Callable[[Box], str]

    # It takes a box and whether that is only to be indexed, and gives an array or None for each
    # channel. Several threads call it at once.
    read: Callable[[Box, bool], list[Numbers | None]] | None = None
    identity: str = ""
    prefers_single_chunks: bool = False


class ChunkFacts(NamedTuple):
    """What a chunked volume tells of itself."""

    value_range: tuple[float, float]
    nbytes: int
    least_preview_step: int
    samples: int
    array_name: str


@dataclass(slots=True)
class View:
    """A camera with its viewport."""

    matrix: Sequence[float]  # from the world to clip space, row by row
    model: Sequence[float] | None  # the actor's matrix, from the data to the world
    size: Sequence[int]  # of the viewport, in pixels
    clips_near: bool  # whether the near plane is honoured


class Communicator(Protocol):
    """Connects the engine to the other ranks. `gather` returns the messages of all, in order."""

    rank: int
    count: int

    def gather(self, own: Numbers) -> Numbers: ...


@dataclass(slots=True)
class Options:
    """All that one call of the engine is asked for, with its threads and its callbacks."""

    threads: int
    warn: Callable[[str], None]
    report: Callable[[float], object] | None = None  # it may raise to stop the work
    wants_progress: bool = False  # or else `report` is called only now and then

    # By VTK's names, as _properties lists them. Those that are left out have their defaults.
    properties: dict[str, Any] = field(default_factory=dict)

    array: Name = ""
    takes_first_array: bool = False
    on_cells: bool = False
    method: Method = Method.SPAN
    values: Sequence[float] = ()
    labels: Sequence[int] | None = None  # see LabelOptions::Wanted
    has_background: bool = True

    path: str = ""  # of the saved index, to which the next three add suffixes
    time: float | None = None
    piece: int = 0
    pieces: int = 1

    offsets: bool = True
    sampling_start: Sequence[int] | None = None  # see SamplingOptions::Start
    refined: RefinedKind = RefinedKind.NONE
    ghost_levels: int = 0
    communicator: Communicator | None = None
    camera: View | None = None
    plain_memory: bool = False  # set it if VTK is to free the results; see _engine.disown

    def __getitem__(self, name: str) -> Any:
        """Returns the value of a property by its name in VTK, or its default if it is not set."""
        return self.properties.get(name, DEFAULTS[name])

    @property
    def stitches_levels(self) -> bool:
        return (self.refined == RefinedKind.LEVELS and bool(self["StitchLevels"])
                and self.method != Method.LABELS)

    @property
    def finishes(self) -> bool:
        return any(self[name] for name in ("SmoothingIterations", "TargetReduction", "Manifold"))


class Workers(Protocol):
    """Reads chunks and does the work on them, in other processes. See ChunkWorkers."""

    def record(self, begin: int, end: int) -> list[Numbers]: ...

    def run(self, options: Options, goal: int, values: Sequence[float],
            jobs: Sequence[Job]) -> list[Numbers]: ...


class PiecePlan(NamedTuple):
    """Says how a filter serves the pipeline's request for one piece among several."""

    uses_other_ranks: bool = False
    takes_whole_input: bool = False
    is_empty: bool = False
    input_ghost_levels: int = 0


@dataclass(slots=True)
class Result:
    """One block's surface, as the engine gives it. An array that was not made is None."""

    points: Numbers
    offsets: Sequence[Numbers | None]  # of vertices, lines and triangles
    connectivity: tuple[Numbers | None, Numbers | None, Numbers]
    normals: Numbers | None
    gradients: Numbers | None
    values: Numbers | None
    region_ids: Numbers | None
    on_points: dict[int, Numbers]  # the carried arrays, by their positions among the block's
    on_cells: dict[int, Numbers]
    scalars: tuple[bool, int]  # whether the contoured array is on cells, and its position
    caps: Numbers | None = None
    shows_regions: bool = False
    labels: Numbers | None = None
    reduction_error: float | None = None
