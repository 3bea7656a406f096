"""Describes to the engine what a volume and a mesh both have: values, a mask and carried arrays.

A carried array is one of the user's `point_data` or `cell_data`, which the surface gets too.
"""

import abc
import copy
import itertools
from dataclasses import dataclass
from typing import Any, Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import load, ma, masked, plain
from ._model import HIDDEN_POINT, Array, Block, Numbers, Role

_stamps = itertools.count(1)

Arrays = Mapping[str, ArrayLike]


@dataclass(frozen=True)
class Carried:
    """One of the user's `point_data` or `cell_data`, and where the engine has it."""

    name: str
    on_cells: bool
    like: Numbers  # it has the array's type and the shape of its entries, and no rows
    place: int  # its position among the block's arrays
    has_mask: bool  # if so, the mask is carried too, in the next place

    def pick(self, arrays: Mapping[int, Numbers]) -> Numbers:
        """Returns this array in its own type and shape, from those carried to a surface."""
        shape = -1, *self.like.shape[1:]
        array = arrays.get(self.place, self.like).view(self.like.dtype).reshape(shape)
        if not self.has_mask:
            return array
        return masked(array, arrays.get(self.place + 1, self.like).reshape(shape) != 0)


@dataclass(frozen=True)
class Description:
    """The input at one moment. Calls that have begun keep theirs, whatever other threads do."""

    source: "Source"  # whose arrays are loaded
    block: Block
    component: int
    carried: list[Carried]


@dataclass(kw_only=True)
class Source(abc.ABC):
    """Holds the user's arrays: as they were given, or as NumPy's in the copy from `loaded`.

    The subclasses Volume and Mesh add the geometry.
    """

    values: Any
    mask: Any
    point_data: Arrays | None
    cell_data: Arrays | None

    @abc.abstractmethod
    def describe_grid(self, stamp: int) -> Block:
        """Returns a block with that stamp, which has the points and the cells but no arrays."""

    @abc.abstractmethod
    def shape(self, on_cells: bool) -> tuple[int, ...]:
        """Returns how the shape of an array with an entry for each point, or each cell, starts."""

    @abc.abstractmethod
    def describe_values(self) -> tuple[Numbers, int, bool]:
        """Returns an array's tuples, which component to contour, and whether they are on cells."""

    @property
    @abc.abstractmethod
    def dimension(self) -> int:
        """The number of coordinates that each point has."""

    def arranged(self, array: Numbers, on_cells: bool = False) -> Numbers:
        """Returns the array with its first axes in the order of the ids of points or cells."""
        return array

    def orientation(self) -> tuple[list[int], list[bool]]:
        """Returns along which of x, y and z each lattice axis runs, and whether backwards."""
        return [0, 1, 2], [False] * 3

    def load_entries(self, values: Any, name: str, on_cells: bool) -> Numbers:
        """Loads an array that has an entry for each point or cell."""
        return load(values, name)

    def loaded(self) -> "Source":
        """Returns a copy whose arrays are NumPy's. Each lazy array is read here, and only here."""
        source = copy.copy(self)
        source.values = self.load_entries(self.values, "the data", True)
        source.mask = None if self.mask is None else load(self.mask, "mask")
        for what, on_cells in ("point_data", False), ("cell_data", True):
            given = getattr(self, what)
            if given is not None and not isinstance(given, Mapping):
                raise TypeError(f"{what} must map names to arrays")
            setattr(source, what, {name: self.load_entries(array, f"{what}[{name!r}]", on_cells)
                                   for name, array in (given or {}).items()})
        return source

    def tuples(self, array: Numbers, name: str, on_cells: bool) -> Numbers:
        """Checks an array's shape, and returns it contiguous, with a row for each point or cell."""
        shape = self.shape(on_cells)
        if array.shape[:len(shape)] != shape or 0 in array.shape[len(shape):]:
            raise ValueError(f"{name} has the shape {array.shape}, which must start with {shape}: "
                             f"one entry for each {'cell' if on_cells else 'point'}")
        rows = plain(self.arranged(array, on_cells))
        return rows.reshape(int(np.prod(rows.shape[:len(shape)])),
                            int(np.prod(array.shape[len(shape):])))

    def hidden_points(self, values_on_cells: bool) -> Numbers | None:
        """Returns ghost flags that hide the masked points, or None if there is no mask."""
        hidden: Any = None
        if ma.is_masked(self.values) and not values_on_cells:
            hidden = ma.getmask(self.values).reshape(self.shape(False))
        if self.mask is not None:
            if self.mask.shape != self.shape(False):
                raise ValueError(f"mask has the shape {self.mask.shape}, not {self.shape(False)}")
            left_out = ma.filled(self.mask, 0) == 0
            hidden = left_out if hidden is None else hidden | left_out
        if hidden is None:
            return None
        return self.tuples(hidden, "mask", False) * np.uint8(HIDDEN_POINT)

    def carry(self, name: str, array: Any, on_cells: bool, arrays: list[Array]) -> Carried:
        """Appends a carried array, and any mask, to a block's `arrays`, and returns where."""
        label = f"{'cell' if on_cells else 'point'}_data[{name!r}]"
        like = np.empty((0, *array.shape[len(self.shape(on_cells)):]), array.dtype)
        carried = Carried(name, on_cells, like, len(arrays), ma.is_masked(array))
        role = Role.LABELS if array.dtype == bool else Role.VALUES
        arrays.append(Array(self.tuples(ma.filled(array, 0), label, on_cells), role=role))
        if carried.has_mask:  # in floats, so that the least share of a masked entry shows
            mask = self.tuples(ma.getmaskarray(array), label, on_cells)
            arrays.append(Array(mask.astype(np.float32), role=role))
        return carried

    def describe(self) -> Description:
        """Returns the engine's description of this source, which must be a loaded one.

        The block gets a new stamp and its arrays do not, so the engine compares their contents.
        """
        data, component, on_cells = self.describe_values()
        block = self.describe_grid(next(_stamps))
        (block.cell_arrays if on_cells else block.point_arrays).append(Array(data, is_active=True))
        if (hidden := self.hidden_points(on_cells)) is not None:
            block.point_arrays.append(Array(hidden, role=Role.GHOSTS))
        carried = [self.carry(name, array, side, arrays) for side, given, arrays in (
            (False, self.point_data, block.point_arrays), (True, self.cell_data, block.cell_arrays))
            for name, array in (given or {}).items()]
        return Description(self, block, component, carried)
