"""Describes a volume's arrays to the engine as channels, and brings slices of them into that form.

Nothing here holds any data, so it can all be sent to a cluster's workers.
"""

import bisect
import math
from dataclasses import dataclass, replace
from typing import Any, Iterator, Mapping, Sequence

import numpy as np

from .. import _engine
from .._arrays import can_be_sliced, load, ma, plain
from .._errors import ChunkError
from .._model import HIDDEN_POINT, Array, Box, Chunks, Numbers, Role
from .._results import SurfaceMaker
from .._source import Carried
from .._volume import Volume
from . import libraries


@dataclass(frozen=True)
class Field:
    """Says what the slices of one of the user's arrays are like."""

    label: str  # for messages
    like: Numbers  # it has the engine's type for them and the shape of their entries, and no rows
    on_cells: bool
    may_be_masked: bool


def arrays_of(volume: Volume) -> list[Any]:
    """Returns the values, the mask if there is one, and then the carried arrays."""
    return [volume.values, *([] if volume.mask is None else [volume.mask]),
            *(volume.point_data or {}).values(), *(volume.cell_data or {}).values()]


class Channels:
    """Turns slices of a volume's arrays, in the order of `arrays_of`, into the engine's channels.

    The channels are the values, any ghost flags, and each carried array followed by its mask if it
    may have one.
    """

    def __init__(self, volume: Volume) -> None:
        self.grid = replace(volume, values=None, mask=None, point_data=None, cell_data=None)
        self.axes = self.grid.orientation()[0]  # the user's axis for each of the lattice's
        self.block = self.grid.describe_grid(0)
        values = self._field(volume.values, "the data", False, is_carried=False)
        self.fields = [values]
        self.block.point_arrays.append(Array(plain(values.like), is_active=True))
        if volume.mask is not None:
            self.fields.append(self._field(volume.mask, "mask", False, is_carried=False))
        self.indexed_count = len(self.fields)  # the index needs no more of them

        # Masked floats become NaN, which takes no flags.
        self.has_flags = volume.mask is not None or (
            values.may_be_masked and values.like.dtype.kind != "f")
        if self.has_flags:
            self.block.point_arrays.append(Array(np.zeros(0, np.uint8), role=Role.GHOSTS))
        self.maker = SurfaceMaker(volume.dimension, [
            self._carry(name, array, on_cells)
            for on_cells, arrays in enumerate((volume.point_data, volume.cell_data))
            for name, array in (arrays or {}).items()])

        self.own_chunks = libraries.chunks_of(volume.values)
        own = self.own_chunks and [(*self.own_chunks, [0, 1], [0, 1])[k] for k in self.axes]
        self.cuts = _engine.plan_chunks([(*volume.layout.size, 1, 1)[k] for k in self.axes], own)

    def _field(self, array: Any, label: str, on_cells: bool, is_carried: bool) -> Field:
        shape, wanted = tuple(array.shape), self.grid.shape(on_cells)
        entry = shape[len(wanted):]
        if shape[:len(wanted)] != wanted or 0 in entry or (entry and not is_carried):
            raise ValueError(f"{label} has the shape {shape}, which must "
                             f"{'start with' if is_carried else 'be'} {wanted}: one entry for each "
                             f"{'cell' if on_cells else 'point'}")
        like = load(np.zeros((0, *entry), libraries.dtype_of(array)), label)
        return Field(label, like, on_cells, libraries.may_be_masked(array))

    def _carry(self, name: str, array: Any, on_cells: int) -> Carried:
        label = f"{'cell' if on_cells else 'point'}_data[{name!r}]"
        self.fields.append(field := self._field(array, label, bool(on_cells), is_carried=True))
        arrays = self.block.cell_arrays if on_cells else self.block.point_arrays
        carried = Carried(name, bool(on_cells), field.like, len(arrays), field.may_be_masked)
        rows = field.like.reshape(0, math.prod(field.like.shape[1:]))
        role = Role.LABELS if rows.dtype == bool else Role.VALUES
        arrays.append(Array(plain(rows), role=role))
        if field.may_be_masked:
            arrays.append(Array(rows.astype(np.float32), role=role))
        return carried

    def describe(self) -> Chunks:
        """Returns the engine's description of the volume, which has no way to read it yet."""
        return Chunks(self.block, self.cuts, self.name)

    def box_of(self, chunk: int) -> Box:
        """Returns the samples of one of the engine's chunks."""
        place = self.place_of(chunk)
        return ([cuts[i] for cuts, i in zip(self.cuts, place)],
                [cuts[i + 1] for cuts, i in zip(self.cuts, place)])

    def place_of(self, chunk: int) -> tuple[int, int, int]:
        """Returns a chunk's number along each of the lattice's axes."""
        z, rest = divmod(chunk, (len(self.cuts[0]) - 1) * (len(self.cuts[1]) - 1))
        y, x = divmod(rest, len(self.cuts[0]) - 1)
        return x, y, z

    def for_user(self, along_lattice: Sequence[Any]) -> list[Any]:
        """Returns an item for each of the user's axes, from one for each of the lattice's."""
        return [along_lattice[self.axes.index(k)] for k in range(self.grid.dimension)]

    def slices_of(self, box: Box, on_cells: bool = False) -> tuple[slice, ...]:
        """Returns the slices of the user's arrays for a box, or for the cells that start in it."""
        return tuple(slice(begin, min(end, size)) for begin, end, size in zip(
            self.for_user(box[0]), self.for_user(box[1]), self.grid.shape(on_cells)))

    def parts_of(self, box: Box) -> Iterator[Box]:
        """Yields the part of a box that lies in each of the array's own chunks."""
        edges = []
        own: list[list[int]] = [*(self.own_chunks or []), [], [], []]
        for k, begin, end in zip(self.axes, *box):
            bounds = [begin, *(cut for cut in own[k] if begin < cut < end), end]
            edges.append(list(zip(bounds, bounds[1:])))
        return (([x[0], y[0], z[0]], [x[1], y[1], z[1]])
                for z in edges[2] for y in edges[1] for x in edges[0])

    def name(self, box: Box) -> str:
        """Returns how a message names some samples: by their slices, and as the array's chunk."""
        slices = self.slices_of(box)
        where = "[" + ", ".join(f"{each.start}:{each.stop}" for each in slices) + "]"
        if not self.own_chunks or len(list(self.parts_of(box))) > 1:
            return f"The chunk at {where}"
        place = tuple(bisect.bisect(own, each.start) - 1
                      for own, each in zip(self.own_chunks, slices))
        return f"The chunk {place} at {where}"

    def checked(self, field: Field, box: Box, given: Any) -> Any:
        """Returns one array's slice for a box in the engine's type. Raises ChunkError if unfit."""
        array = load(given, field.label)
        shape = tuple(each.stop - each.start for each in self.slices_of(box, field.on_cells))
        fault = ""
        if array.shape != shape + field.like.shape[1:]:
            fault = f"has the shape {array.shape}, not {shape + field.like.shape[1:]}"
        elif not np.can_cast(array.dtype, field.like.dtype):
            fault = f"holds {array.dtype}, not {field.like.dtype}"
        elif ma.is_masked(array) and not field.may_be_masked and array.dtype.kind != "f":
            fault = "is masked, though the array's own type does not say that it may be"
        if fault:
            raise ChunkError(f"{self.name(box)} of {field.label} {fault}.")
        return array.astype(field.like.dtype, copy=False)

    def channels(self, slices: Sequence[Any]) -> list[Numbers | None]:
        """Returns the channels for some results of `checked`. Arrays that are None give None."""
        def arranged(array: Any) -> Numbers:
            return plain(self.grid.arranged(np.asarray(array)))

        def mask_of(array: Any) -> Any:
            return ma.getmask(array) if ma.is_masked(array) else None

        values, hidden = slices[0], mask_of(slices[0])
        if hidden is not None and values.dtype.kind == "f":
            values, hidden = values.filled(np.nan), None
        if self.indexed_count > 1:
            left_out = ma.filled(slices[1], 0) == 0
            hidden = left_out if hidden is None else hidden | left_out
        channels: list[Numbers | None] = [arranged(values)]
        if self.has_flags:
            channels.append(None if hidden is None else arranged(hidden) * np.uint8(HIDDEN_POINT))
        for field, array in zip(self.fields[self.indexed_count:], slices[self.indexed_count:]):
            fill = 0 if field.may_be_masked or mask_of(array) is None else np.nan
            channels.append(None if array is None else arranged(ma.filled(array, fill)))
            if field.may_be_masked:
                mask = mask_of(array)
                channels.append(None if mask is None else arranged(mask.astype(np.float32)))
        return channels


def without_lists(volume: Volume) -> Volume:
    """Returns a volume whose arrays can all be sliced: those that cannot are loaded."""
    def sliceable(array: Any, name: str) -> Any:
        return libraries.unwrapped(array) if can_be_sliced(array) else load(array, name)

    def all_of(given: Any, what: str) -> dict[str, Any]:
        if given is not None and not isinstance(given, Mapping):
            raise TypeError(f"{what} must map names to arrays")
        return {name: sliceable(array, f"{what}[{name!r}]") for name,
                array in (given or {}).items()}

    return replace(volume, values=sliceable(volume.values, "the data"),
                   mask=None if volume.mask is None else sliceable(volume.mask, "mask"),
                   point_data=all_of(volume.point_data, "point_data"),
                   cell_data=all_of(volume.cell_data, "cell_data"))
