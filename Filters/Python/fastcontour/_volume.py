"""Describes an array of samples to the engine as a lattice, whatever its order in memory.

The lattice's axes follow the array's strides, so that a transposed or reversed array needs no copy.
"""

import copy
import math
from dataclasses import dataclass
from typing import Any, Sequence, Sized

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import vector
from ._arrays import plain, real_array
from ._model import Array, Block, Lattice, Numbers
from ._source import Source

MOST_CHANNELS = 4  # past that, a copy is quicker to index than a view


def among_channels(array: Numbers) -> tuple[Numbers, int] | None:
    """Finds the interleaved array of which `array` is one channel, or every other sample.

    Returns a view of it with a column for each channel, and the column that `array` is; or None if
    there is no such array.
    """
    whole = array
    while isinstance(whole.base, np.ndarray):
        whole = whole.base
    strides = [(size, stride) for size, stride in zip(array.shape, array.strides) if size > 1]
    if not strides or not (whole.flags.c_contiguous or whole.flags.f_contiguous):
        return None
    step = strides[-1][1]
    channels, rest = divmod(step, array.itemsize)
    if rest or not 1 < channels <= MOST_CHANNELS or whole.dtype != array.dtype or any(
            outer != size * inner for (_, outer), (size, inner) in zip(strides, strides[1:])):
        return None
    first, rest = divmod(array.ctypes.data - whole.ctypes.data, array.itemsize)
    component = first % channels
    tuples = whole.ravel("K")[first - component:][:array.size * channels]
    if rest or tuples.size < array.size * channels:
        return None
    return plain(tuples).reshape(-1, channels), component


class Layout:
    """Says where a volume's samples are in the world, and in the first array's memory."""

    directions: Numbers | None = None  # the step along each axis, as a row, in place of `steps`
    ticks: list[Numbers] | None = None  # the samples' coordinates along each axis

    def __init__(self, shape: Sequence[int], strides: Sequence[int], spacing: ArrayLike,
                 origin: ArrayLike) -> None:
        if not 1 <= len(shape) <= 3:
            raise ValueError(f"the data must have 1, 2 or 3 axes, not the shape {shape}")
        self.size = tuple(map(int, shape))
        self.steps = vector(spacing, "spacing", len(shape))
        self.corner = vector(origin, "origin", len(shape))
        if 0 in self.steps[:len(shape)]:
            raise ValueError(f"spacing must not be zero: {spacing!r}")
        self._follow(strides)

    def _follow(self, strides: Sequence[int]) -> None:
        self.slowest_first = sorted(range(len(self.size)), key=lambda k: -abs(strides[k]))
        self.is_reversed = [stride < 0 for stride in strides]

    def stored_as(self, strides: Sequence[int]) -> "Layout":
        """Returns the layout of the same samples in an array that has other strides."""
        layout = copy.copy(self)
        layout._follow(strides)
        return layout

    def place_by_matrix(self, affine: ArrayLike) -> None:
        """Places the samples by a homogeneous matrix from their indices, or ticks, to the world."""
        matrix, count = real_array(affine, "affine").astype(float), len(self.size)
        if matrix.shape != (count + 1,) * 2:
            raise ValueError(f"affine must have the shape {(count + 1,) * 2} for data with {count} "
                             f"axes, not {matrix.shape}")
        if not np.isfinite(matrix).all() or not np.allclose(matrix[-1], np.eye(count + 1)[-1]):
            raise ValueError("affine must be finite, and its last row must be zeros and then 1")
        steps = matrix[:-1, :-1].T
        lengths = np.abs(steps).max(axis=1, keepdims=True)
        if not lengths.all() or np.linalg.matrix_rank(steps / lengths) < count:
            raise ValueError("affine is singular: it flattens the volume")
        self.directions = np.eye(3)
        self.directions[:count, :count] = steps
        self.corner = vector(matrix[:-1, -1], "affine", count)

    def place_by_ticks(self, axes: Any) -> None:
        """Places the samples by their coordinates along each axis."""
        if not isinstance(axes, Sized) or len(axes) != len(self.size):
            raise ValueError(f"axes must be {len(self.size)} arrays, one for each axis of the data")
        self.ticks = [real_array(axes[k], f"axes[{k}]").astype(float)  # type: ignore[index]
                      for k in range(len(self.size))]
        for k, ticks in enumerate(self.ticks):
            if ticks.shape != self.size[k:k + 1]:
                raise ValueError(
                    f"axes[{k}] has the shape {ticks.shape}, not {self.size[k:k + 1]}: "
                    "one coordinate for each sample along that axis")
            steps = np.diff(ticks)
            if not np.isfinite(ticks).all() or not ((steps > 0).all() or (steps < 0).all()):
                raise ValueError(f"axes[{k}] must be finite, and all rise or all fall")
        self.steps, self.corner = [1.0] * 3, [0.0] * 3


@dataclass(kw_only=True)
class Volume(Source):
    """Holds the arguments of `Index`, and describes them as a lattice."""

    layout: Layout

    @property
    def dimension(self) -> int:
        return len(self.layout.size)

    @property
    def has_cells(self) -> bool:
        return math.prod(self.layout.size) > 1

    def shape(self, on_cells: bool) -> tuple[int, ...]:
        return tuple(size - (on_cells and size > 1) for size in self.layout.size)

    def arranged(self, array: Numbers, on_cells: bool = False) -> Numbers:
        forwards = array[tuple(slice(None, None, -1 if back else 1)
                               for back in self.layout.is_reversed)]
        return forwards.transpose(*self.layout.slowest_first, *range(self.dimension, array.ndim))

    def orientation(self) -> tuple[list[int], list[bool]]:
        axes = self.layout.slowest_first[::-1] + list(range(self.dimension, 3))
        return axes, [k < self.dimension and self.layout.is_reversed[k] for k in axes]

    def describe_values(self) -> tuple[Numbers, int, bool]:
        if self.values.shape != self.layout.size:
            raise ValueError(f"the data has the shape {self.values.shape}, not the index's "
                             f"{self.layout.size}")
        values = self.arranged(np.asarray(self.values))
        return *(among_channels(values) or (plain(values).reshape(-1), 0)), False

    def describe_grid(self, stamp: int) -> Block:
        layout = self.layout
        axes, is_reversed = self.orientation()
        dimensions = [(*layout.size, 1, 1)[k] for k in axes]
        signs = [-1 if back else 1 for back in is_reversed]
        directions = (np.diag([step or 1 for step in layout.steps]) if layout.directions is None
                      else layout.directions)
        if layout.ticks is None:
            lattice = Lattice(
                dimensions, [(1 - size) * back for size, back in zip(dimensions, is_reversed)],
                layout.corner, [(sign * directions[k]).tolist() for k, sign in zip(axes, signs)])
        else:
            ticks = [*layout.ticks, np.zeros(1), np.zeros(1)]
            lattice = Lattice(dimensions, (0, 0, 0), layout.corner, directions[axes].tolist(), [
                Array(ticks[k][::sign].copy()) for k, sign in zip(axes, signs)])
        return Block(math.prod(layout.size), math.prod(self.shape(True)), stamp, lattice=lattice)
