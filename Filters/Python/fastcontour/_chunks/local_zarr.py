"""Reads the chunks of a Zarr on a local disk straight from their files.

Zarr's own indexing passes each chunk through an event loop and two other threads, which takes more
than twice as long as decompressing it. Here the engine's thread opens the file and calls the codec.
"""

import itertools
import os
from typing import Any, Callable

import numpy as np

from .._model import Numbers
from .libraries import library_of

# The codecs of format 3 whose streams say all that is needed to decode them.
_COMPRESSORS = "zstd", "blosc", "gzip"


class LocalZarr:
    """Gives the slices that a Zarr array does. For any chunk that is unusual, it asks the array."""

    def __init__(self, array: Any, dtype: Any, order: str,
                 decoders: list[Callable[[Any], Any]]) -> None:
        self.shape, self.dtype, self.chunks = array.shape, array.dtype, array.chunks
        self._array, self._stored_dtype, self._order, self._decoders = array, dtype, order, decoders
        self._folder = os.path.join(array.store.root, array.path)

    def _chunk(self, place: tuple[int, ...]) -> Numbers | None:
        """Returns a whole chunk, or None if it cannot be had in the plain way."""
        try:
            name = os.path.join(self._folder, self._array.metadata.encode_chunk_key(place))
            with open(name, "rb", buffering=0) as file:
                data: Any = file.read()
            for decode in self._decoders:
                data = decode(data)
            stream = data.reshape(-1, order="A") if isinstance(data, np.ndarray) else data
            chunk: Any = np.frombuffer(stream, self._stored_dtype)
            return np.asarray(chunk.reshape(self.chunks, order=self._order))
        except FileNotFoundError:
            fill = self._array.fill_value
            return None if fill is None else np.broadcast_to(np.array(fill, self.dtype),
                                                             self.chunks)
        except Exception:  # Zarr raises it again, in its own words
            return None

    def __getitem__(self, slices: tuple[Any, ...]) -> Any:
        """Takes a slice with a start and a stop for each axis, or an index for the first axes."""
        boxes = [each if isinstance(each, slice) else slice(each, each + 1) for each in slices]
        boxes += [slice(0, size) for size in self.shape[len(boxes):]]
        places = list(itertools.product(*(range(box.start // size, (box.stop - 1) // size + 1)
                                          for box, size in zip(boxes, self.chunks))))
        shape = [box.stop - box.start for box in boxes]
        part: Any = np.empty(shape if len(places) > 1 else (), self.dtype)
        for place in places:
            if (chunk := self._chunk(place)) is None:
                return self._array[slices]
            source, target = zip(*map(_overlap, boxes, place, self.chunks))
            if len(places) == 1:
                part = chunk[source]
            else:
                part[target] = chunk[source]
        return part[tuple(slice(None) if isinstance(each, slice) else 0 for each in slices)]


def _overlap(box: slice, place: int, size: int) -> tuple[slice, slice]:
    """Returns where a box and a chunk overlap along one axis: in the chunk, and in the box."""
    start, stop = max(box.start, place * size), min(box.stop, (place + 1) * size)
    return (slice(start - place * size, stop - place * size),
            slice(start - box.start, stop - box.start))


def direct(array: Any) -> Any:
    """Returns a LocalZarr for an array of Zarr 3 with a plain file for each chunk, or `array`."""
    if library_of(array) != "zarr" or not hasattr(array, "metadata"):
        return array
    import numcodecs
    import zarr

    # A subclass of either may read in its own way.
    if type(array) is not zarr.Array or type(array.store) is not zarr.storage.LocalStore:
        return array
    metadata: Any = array.metadata
    if metadata.zarr_format == 2:
        codecs = [*(metadata.filters or ()),
                  *([metadata.compressor] if metadata.compressor else ())]
        return LocalZarr(array, array.dtype, metadata.order, [each.decode for each in codecs[::-1]])
    first, *others = (codec.to_dict() for codec in metadata.codecs)
    if first["name"] != "bytes" or any(codec["name"] not in _COMPRESSORS for codec in others):
        return array
    is_big_endian = first.get("configuration", {}).get("endian") == "big"
    return LocalZarr(array, array.dtype.newbyteorder(">" if is_big_endian else "<"), "C",
                     [numcodecs.get_codec({"id": codec["name"]}).decode for codec in others[::-1]])
