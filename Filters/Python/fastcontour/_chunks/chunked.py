"""Answers an Index's questions about a volume that is read in chunks."""

import math
from dataclasses import replace
from typing import Any, Iterator

from .. import _engine
from .._model import ChunkFacts, Chunks, Numbers, Options
from .._surface import Surface
from .._volume import Volume
from . import libraries, ome
from .channels import Channels, arrays_of, without_lists
from .reader import Reader

MOST_OF_FREE_MEMORY = 0.9  # arrays that would take more are not loaded


def fits_in_memory(arrays: list[Any]) -> bool:
    """Returns whether some arrays can all be loaded. Dask holds each twice as it joins it."""
    needed = sum(math.prod(array.shape) * getattr(array.dtype, "itemsize", 0)
                 * (2 if libraries.library_of(libraries.unwrapped(array)) == "dask" else 1)
                 for array in arrays if not libraries.is_in_memory(array))
    return needed == 0 or not needed > MOST_OF_FREE_MEMORY * _engine.available_memory()  # or NaN


def describe(volume: Volume) -> tuple[Channels, list[Any], Chunks]:
    """Returns a volume's channels, the arrays that those come from, and the engine's source."""
    channels, arrays = Channels(volume), arrays_of(volume)
    identities = [libraries.identity_of(array.whole if isinstance(array, ome.Volume) else array)
                  for array in arrays[:channels.indexed_count]]
    reader = Reader(channels, arrays)
    return channels, arrays, replace(
        channels.describe(), read=reader.read, identity="".join(identities),
        prefers_single_chunks=reader.prefers_single_chunks)


class Chunked:
    """Holds a volume's arrays, unread, with their index. Loaded has the same methods."""

    def __init__(self, volume: Volume, memory_limit: int, options: Options,
                 is_stale: bool = False) -> None:
        """Loads or builds the index. A `memory_limit` of 0 stands for a share of what is free."""
        self.source, self.memory_limit = volume, memory_limit
        volume = without_lists(volume)
        layout = volume.layout.stored_as(libraries.strides_of(volume.values))
        self._channels, self._arrays, chunks = describe(replace(volume, layout=layout))
        self.engine = _engine.Engine(*self._channels.grid.orientation(), False)
        self._volume = _engine.ChunkedVolume.of_arrays(
            self.engine, options, memory_limit, False, chunks)
        if libraries.library_of(self._arrays[0]) == "dask":
            self._volume.set_workers(self._cluster())
        self._volume.require_index(options, is_stale)

    def _cluster(self) -> Any:
        from .cluster import Cluster  # which needs Dask
        return Cluster(self._channels, self._arrays)

    @property
    def nbytes(self) -> int:
        return ChunkFacts(*self._volume.facts()).nbytes

    @property
    def dtype(self) -> Any:
        return self._channels.fields[0].like.dtype

    def labels(self, options: Options) -> Numbers:
        return self._volume.labels(options)

    def contour(self, options: Options) -> Surface:
        fields, table = self._volume.contour(options, 0, 1, False)
        return self._channels.maker.make(fields, table, options)

    def pieces(self, options: Options) -> Iterator[Surface]:
        surface = _engine.ChunkedSurface(self._volume, options)
        table = surface.table()
        while batch := surface.next(options)[::-1]:
            while batch:  # so that a piece is freed as soon as the caller lets go of it
                if len(batch[-1]["points"]) > 0:
                    yield self._channels.maker.make(batch[-1], table, options)
                batch.pop()

    def to_delayed(self, options: Options) -> list[Any]:
        cluster, surface = self._cluster(), _engine.ChunkedSurface(self._volume, options)
        return list(cluster.to_delayed(options, surface.jobs(), surface.table()))

    def write(self, options: Options, path: str) -> int:
        return self._volume.write(options, path)

    def count(self, options: Options, value: float, below: bool) -> int:
        return self._volume.count(options, value, below)

    def tabulate(self, options: Options) -> tuple[Numbers, ...]:
        return self._volume.tabulate(options)

    def save(self, options: Options, path: str) -> str:
        return self._volume.save(options, path)
