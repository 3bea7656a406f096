"""Turns the engine's jobs into Dask tasks, so that a scheduler's workers read and cut the chunks.

Each chunk that a job needs becomes a task that checks it, and each halo a task that cuts it out of
that. So only halos travel between workers, and a lost worker's tasks can be run again.
"""

import functools
import uuid
import warnings
from typing import Any, Callable, Sequence

import dask.array
import dask.base
import numpy as np
from dask.delayed import Delayed
from dask.highlevelgraph import HighLevelGraph

from .. import _engine
from .._errors import ChunkError
from .._model import Box, Goal, Job, Numbers, Options, Table
from .._surface import Surface
from . import libraries
from .channels import Channels
from .reader import take_slices, unreadable

_dask: Any = dask  # which is typed only in part
Layer = dict[Any, Any]


def _channels_of(channels: Channels, chunk: int, blocks: Sequence[Any]) -> list[Numbers | None]:
    box, padded = channels.box_of(chunk), [*blocks, *[None] * len(channels.fields)]
    return channels.channels([None if block is None else channels.checked(field, box, block)
                              for field, block in zip(channels.fields, padded)])


def _record(channels: Channels, chunk: int, *blocks: Any) -> Numbers | None:
    return _engine.record_or_check_chunk(
        channels.describe(), chunk, _channels_of(channels, chunk, blocks), None)


def _check(channels: Channels, chunk: int, hash: int, *blocks: Any) -> list[Numbers | None]:
    arrays = _channels_of(channels, chunk, blocks)
    _engine.record_or_check_chunk(channels.describe(), chunk, arrays, hash)
    return arrays


def _crop(slices: tuple[slice, ...], arrays: list[Numbers | None]) -> list[Numbers | None]:
    return [None if array is None else np.array(array[slices], order="C") for array in arrays]


def _run(channels: Channels, options: Options, goal: int, packs: bool, words: Numbers,
         boxes: list[Box], *parts: list[Numbers | None]) -> Any:
    engine = _engine.Engine(*channels.grid.orientation(), False)
    return _engine.run_chunk_job(engine, channels.describe(), options, goal, words,
                                 list(zip(boxes, parts)), packs)


def _surface(channels: Channels, options: Options, fields: dict[str, Any],
             table: Table | None) -> Surface:
    return channels.maker.make(fields, table, options)


def _constant(value: Any) -> Any:
    return value


class Cluster:
    """Implements the engine's Workers. `arrays` are those of `arrays_of`, of any library."""

    def __init__(self, channels: Channels, arrays: list[Any]) -> None:
        self._channels = channels
        self._arrays = [self._in_our_chunks(array, field.on_cells, field.like)
                        for array, field in zip(arrays, channels.fields)]

    def _in_our_chunks(self, array: Any, on_cells: bool, like: Numbers) -> Any:
        sizes = [np.diff(np.minimum(cuts, size)) for cuts, size in zip(
            self._channels.for_user(self._channels.cuts), self._channels.grid.shape(on_cells))]
        chunks = (*(tuple(each[each > 0].tolist()) for each in sizes), *like.shape[1:])
        if libraries.library_of(array) == "dask":
            return array.rechunk(chunks)
        return _dask.array.from_array(array, chunks, name=False, asarray=False, fancy=False,
                                      getitem=take_slices, meta=like)

    def _blocks_of(self, chunk: int, count: int | None = None) -> list[Any]:
        """Returns the keys of a chunk in the first `count` arrays; None where it has no cell."""
        place = self._channels.for_user(self._channels.place_of(chunk))
        return [(array.name, *place, *[0] * (array.ndim - len(place)))
                if all(i < blocks for i, blocks in zip(place, array.numblocks)) else None
                for array in self._arrays[:count]]

    def _graph(self, name: str, layer: Layer) -> Any:
        return HighLevelGraph.from_collections(name, layer, self._arrays)

    def _get(self, name: str, layer: Layer, keys: list[Any]) -> list[Any]:
        """Computes some keys of a layer on the active scheduler."""
        get = _dask.base.get_scheduler(collections=self._arrays)
        return list(get(self._graph(name, layer).cull(set(keys)), keys))

    def _compute(self, name: str, layer: Layer, keys: list[Any], chunks: list[int],
                 count: int | None = None) -> list[Any]:
        """Does as `_get` does, and names the one of `chunks` that cannot be read, if any."""
        try:
            return self._get(name, layer, keys)
        except (ChunkError, MemoryError):
            raise
        except Exception:
            for i, field in enumerate(self._channels.fields[:count]):
                self._raise_for_unreadable(i, field.label, chunks)
            raise

    def _raise_for_unreadable(self, array: int, label: str, chunks: list[int]) -> None:
        """Searches by halves for a chunk of one array that the array's own tasks fail on."""
        name = f"read-{uuid.uuid4().hex}"
        layer = {(name, chunk): (np.shape, self._blocks_of(chunk)[array]) for chunk in chunks}
        try:
            self._get(name, layer, list(layer))
        except Exception as error:
            if len(chunks) == 1:
                box = self._channels.box_of(chunks[0])
                raise unreadable(self._channels, box, label, error) from error
        else:
            return
        self._raise_for_unreadable(array, label, chunks[:len(chunks) // 2])
        self._raise_for_unreadable(array, label, chunks[len(chunks) // 2:])

    def record(self, begin: int, end: int) -> list[Numbers]:
        name, count = f"index-{uuid.uuid4().hex}", self._channels.indexed_count
        chunks = list(range(begin, end))
        layer = {(name, chunk): (functools.partial(_record, self._channels, chunk),
                                 *self._blocks_of(chunk, count)) for chunk in chunks}
        return self._compute(name, layer, list(layer), chunks, count)

    def _add_jobs(self, name: str, layer: Layer, jobs: Sequence[Job],
                  run: Callable[..., Any]) -> list[Any]:
        """Adds the tasks of some jobs to a layer, and returns the key of each one's result."""
        keys: list[Any] = []
        for words, parts in jobs:
            inputs = []
            for chunk, hash, box in parts:
                key: Any = "check-" + name, chunk
                layer[key] = (functools.partial(_check, self._channels, chunk, hash),
                              *self._blocks_of(chunk))
                whole = self._channels.box_of(chunk)
                if (list(box[0]), list(box[1])) != whole:
                    slices = [slice(begin - first, end - first)
                              for begin, end, first in zip(*box, whole[0])]
                    crop = functools.partial(
                        _crop, tuple(slices[:self._channels.grid.dimension][::-1]))
                    whole_key, key = key, ("halo-" + name, chunk, *box[0], *box[1])
                    layer[key] = crop, whole_key
                inputs.append(key)
            keys.append((name, len(keys)))
            layer[keys[-1]] = functools.partial(run, words, [box for *_, box in parts]), *inputs
        return keys

    @staticmethod
    def _for_workers(options: Options, values: Sequence[float]) -> Options:
        return Options(1, warnings.warn, properties=options.properties, values=values,
                       method=options.method, offsets=False)

    def run(self, options: Options, goal: int, values: Sequence[float],
            jobs: Sequence[Job]) -> list[Numbers]:
        name = f"contour-{uuid.uuid4().hex}"
        layer: Layer = {}
        keys = self._add_jobs(name, layer, jobs, functools.partial(
            _run, self._channels, self._for_workers(options, values), goal, True))
        chunks = sorted({chunk for _, parts in jobs for chunk, *_ in parts})
        return self._compute(name, layer, keys, chunks)

    def to_delayed(self, options: Options, jobs: Sequence[Job], table: Table | None) -> list[Any]:
        """Returns a Delayed for each job, which gives its Surface."""
        name, options = f"contour-{uuid.uuid4().hex}", self._for_workers(options, options.values)
        layer: Layer = {"measures-" + name: (functools.partial(_constant, table),)}
        keys = []
        for key in self._add_jobs(name, layer, jobs, functools.partial(
                _run, self._channels, options, Goal.SURFACE, False)):
            keys.append(("surface-" + name, key[1]))
            layer[keys[-1]] = (functools.partial(_surface, self._channels, options), key,
                               "measures-" + name)
        graph = self._graph(name, layer)
        delayed: Any = Delayed
        return [delayed(key, graph, layer=name) for key in keys]
