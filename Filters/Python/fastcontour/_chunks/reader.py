"""Reads boxes of a volume's arrays in this process, on whichever thread the engine asks from."""

import contextlib
import copy
import threading
from typing import Any

import numpy as np

from .._errors import ChunkError
from .._model import Box, Numbers
from . import libraries, ome
from .channels import Channels, Field
from .local_zarr import LocalZarr, direct

# One for all arrays that are not thread-safe, since netCDF's library is not so even across files.
_one_at_a_time = threading.RLock()


def unreadable(channels: Channels, box: Box, label: str, error: Exception) -> ChunkError:
    return ChunkError(f"{channels.name(box)} of {label} cannot be read: "
                      f"{type(error).__name__}: {error}")


def take_slices(array: Any, slices: tuple[slice, ...]) -> Any:
    """Returns a part of an array as one that is in memory."""
    turn: Any = contextlib.nullcontext() if libraries.is_thread_safe(array) else _one_at_a_time
    with turn:
        part = array[slices]
        if libraries.mapping_of(part) is None:
            return np.asanyarray(part.compute() if libraries.library_of(part) == "dask" else part)
        samples = np.array(part, order="K")
        libraries.release_pages(part)
        return samples


def _quickest(array: Any) -> Any:
    """Returns an array with the same slices, which may give them sooner."""
    if not isinstance(array, ome.Volume):
        return direct(array)
    volume = copy.copy(array)
    volume.whole = direct(array.whole)
    return volume


class Reader:
    """Gives the engine its channels. `arrays` are those of `arrays_of`."""

    def __init__(self, channels: Channels, arrays: list[Any]) -> None:
        self._channels, self._arrays = channels, [_quickest(array) for array in arrays]
        values = self._arrays[0]
        self.prefers_single_chunks = isinstance(getattr(values, "whole", values), LocalZarr)

    def read(self, box: Box, is_for_index: bool) -> list[Numbers | None]:
        fields = self._channels.fields
        count = self._channels.indexed_count if is_for_index else len(fields)
        return self._channels.channels([
            self._read_naming_chunk(field, array, box) if i < count else None
            for i, (field, array) in enumerate(zip(fields, self._arrays))])

    def _read_naming_chunk(self, field: Field, array: Any, box: Box) -> Any:
        """Reads one array. If that fails, it tries chunk by chunk, to name the one at fault."""
        try:
            return self._read(field, array, box)
        except ChunkError:
            if len(parts := list(self._channels.parts_of(box))) > 1:
                for part in parts:
                    try:
                        self._read(field, array, part)
                    except ChunkError as error:
                        raise error from error.__cause__
            raise

    def _read(self, field: Field, array: Any, box: Box) -> Any:
        slices = self._channels.slices_of(box, field.on_cells)
        if any(each.start >= each.stop for each in slices):  # the last samples start no cell
            return None
        try:
            part = take_slices(array, slices)
        except MemoryError:
            raise
        except Exception as error:
            raise unreadable(self._channels, box, field.label, error) from error
        return self._channels.checked(field, box, part)
