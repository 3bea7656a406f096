"""Describes an array of samples to the engine as a lattice, whatever its order in memory.

The lattice's axes follow the array's strides, so that a transposed or reversed array needs no copy.
"""

import math
from dataclasses import dataclass
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import vector
from ._arrays import plain
from ._model import Block, Lattice, Numbers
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

    def __init__(self, shape: Sequence[int], strides: Sequence[int], spacing: ArrayLike,
                 origin: ArrayLike) -> None:
        if not 1 <= len(shape) <= 3:
            raise ValueError(f"the data must have 1, 2 or 3 axes, not the shape {shape}")
        self.size = tuple(map(int, shape))
        self.steps = vector(spacing, "spacing", len(shape))
        self.corner = vector(origin, "origin", len(shape))
        if 0 in self.steps[:len(shape)]:
            raise ValueError(f"spacing must not be zero: {spacing!r}")
        self.slowest_first = sorted(range(len(shape)), key=lambda k: -abs(strides[k]))
        self.is_reversed = [stride < 0 for stride in strides]

    def stored_as(self, strides: Sequence[int]) -> "Layout":
        """Returns the layout of the same samples in an array that has other strides."""
        axes = len(self.size)
        return Layout(self.size, strides, self.steps[:axes], self.corner[:axes])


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
        lattice = Lattice(
            dimensions, [(1 - size) * back for size, back in zip(dimensions, is_reversed)],
            layout.corner, [(sign * (layout.steps[k] or 1) * np.eye(3)[k]).tolist()
                            for k, sign in zip(axes, signs)])
        return Block(math.prod(layout.size), math.prod(self.shape(True)), stamp, lattice=lattice)
