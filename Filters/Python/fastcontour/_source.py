"""What a volume and a mesh have in common: values, a mask and carried arrays."""

import abc
import itertools
from dataclasses import dataclass
from typing import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import plain, real_array
from ._model import HIDDEN_POINT, Array, Block, Numbers, Role

_stamps = itertools.count(1)

Arrays = Mapping[str, ArrayLike]


@dataclass(frozen=True)
class Description:
    """The input at one moment. Calls that have begun keep theirs, whatever other threads do."""

    block: Block
    component: int
    carried: dict[tuple[bool, int], tuple[str, Numbers]]  # by side and place; each with no rows


@dataclass(kw_only=True)
class Source(abc.ABC):
    """The user's arrays, as they were given."""

    values: ArrayLike
    mask: ArrayLike | None
    point_data: Arrays | None
    cell_data: Arrays | None

    @abc.abstractmethod
    def describe_grid(self, stamp: int) -> Block:
        ...

    @abc.abstractmethod
    def shape(self, on_cells: bool) -> tuple[int, ...]:
        ...

    @abc.abstractmethod
    def describe_values(self, values: Numbers) -> tuple[Numbers, int, bool]:
        """Tuples, the component that the values are, and whether they are on cells."""

    @property
    @abc.abstractmethod
    def dimension(self) -> int:
        ...

    def arranged(self, array: Numbers) -> Numbers:
        """With its first axes in the order of the ids of points or cells."""
        return array

    def orientation(self) -> tuple[list[int], list[bool]]:
        return [0, 1, 2], [False] * 3

    def tuples(self, array: Numbers, name: str, on_cells: bool) -> Numbers:
        shape = self.shape(on_cells)
        if array.shape[:len(shape)] != shape or 0 in array.shape[len(shape):]:
            raise ValueError(f"{name} has the shape {array.shape}, which must start with {shape}: "
                             f"one entry for each {'cell' if on_cells else 'point'}")
        return plain(self.arranged(array)).reshape(
            int(np.prod(shape)), int(np.prod(array.shape[len(shape):])))

    def hidden_points(self, on_cells: bool) -> Numbers | None:
        hidden = self.values.mask if isinstance(self.values, np.ma.MaskedArray) else np.ma.nomask
        if hidden is not np.ma.nomask and on_cells:
            raise ValueError("values on cells cannot be masked: fill them with NaN")
        if self.mask is not None:
            mask = real_array(self.mask, "mask")
            if mask.shape != self.shape(False):
                raise ValueError(f"mask has the shape {mask.shape}, not {self.shape(False)}")
            hidden = hidden | (mask == 0)
        if hidden is np.ma.nomask:
            return None
        return self.tuples(np.asarray(hidden), "mask", False) * np.uint8(HIDDEN_POINT)

    def describe(self) -> Description:
        """The arrays' stamps stay the same, so the engine compares their contents."""
        data, component, on_cells = self.describe_values(real_array(self.values, "the data"))
        block = self.describe_grid(next(_stamps))
        (block.cell_arrays if on_cells else block.point_arrays).append(Array(data, is_active=True))
        if (hidden := self.hidden_points(on_cells)) is not None:
            block.point_arrays.append(Array(hidden, role=Role.GHOSTS))
        carried = {}
        for side, what, given, arrays in (
                (False, "point_data", self.point_data, block.point_arrays),
                (True, "cell_data", self.cell_data, block.cell_arrays)):
            if given is not None and not isinstance(given, Mapping):
                raise TypeError(f"{what} must map names to arrays")
            for name, values in (given or {}).items():
                array = real_array(values, f"{what}[{name!r}]")
                carried[side, len(arrays)] = name, np.empty(
                    (0, *array.shape[len(self.shape(side)):]), array.dtype)
                arrays.append(Array(self.tuples(array, f"{what}[{name!r}]", side),
                                    role=Role.LABELS if array.dtype == bool else Role.VALUES))
        return Description(block, component, carried)
