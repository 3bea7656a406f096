"""Answers an Index's questions about arrays that are in memory."""

from typing import Any, Iterable, Iterator

from . import _engine
from ._chunks.chunked import Chunked
from ._model import Numbers, Options
from ._results import SurfaceMaker
from ._source import Source
from ._surface import Surface
from ._volume import Volume

PIECES_MEMORY_LIMIT = 256 << 20  # for the copies of chunks from which a volume's pieces are cut


def as_delayed(surfaces: Iterable[Surface]) -> list[Any]:
    """Returns surfaces that have been made already, each as a Dask `Delayed`."""
    import dask

    delayed: Any = dask.delayed
    return [delayed(surface, traverse=False) for surface in surfaces]


class Loaded:
    """Holds a loaded source with its index. Chunked has the same methods."""

    def __init__(self, source: Source, engine: _engine.Engine, options: Options) -> None:
        """Loads or builds the index in `engine`, which keeps what it can of an earlier one."""
        self.engine = engine
        self._input = source.loaded().describe()
        self._maker = SurfaceMaker(source.dimension, self._input.carried)
        self._in_chunks: Chunked | None = None
        self.source = self._input.source
        engine.build(*self._arguments(options))

    def _arguments(self, options: Options) -> tuple[Any, Options]:
        options.properties["ArrayComponent"] = self._input.component
        return [self._input.block], options

    def _chunked(self, options: Options) -> Chunked | None:
        """Returns a volume's view in chunks, which is indexed on first use; or None for a mesh."""
        if self._in_chunks is None and isinstance(self.source, Volume) and self.source.has_cells:
            self._in_chunks = Chunked(self.source, PIECES_MEMORY_LIMIT, options)
        return self._in_chunks

    @property
    def nbytes(self) -> int:
        return int(self.engine.statistics()["bytes"])

    @property
    def dtype(self) -> Any:
        return self.source.values.dtype

    def labels(self, options: Options) -> Numbers:
        return self.engine.labels(*self._arguments(options))

    def contour(self, options: Options) -> Surface:
        (fields, table), = self.engine.contour(*self._arguments(options))
        return self._maker.make(fields, table, options)

    def pieces(self, options: Options) -> Iterator[Surface]:
        if chunked := self._chunked(options):
            yield from chunked.pieces(options)
        elif len((whole := self.contour(options)).points) > 0:
            yield whole

    def to_delayed(self, options: Options) -> list[Any]:
        if chunked := self._chunked(options):
            return chunked.to_delayed(options)
        return as_delayed(self.pieces(options))

    def write(self, options: Options, path: str) -> int:
        if not options.finishes and (chunked := self._chunked(options)):
            return chunked.write(options, path)
        (block,), options = self._arguments(options)
        return _engine.write_block(self.engine, block, options, path)

    def count(self, options: Options, value: float, below: bool) -> int:
        return self.engine.count(*self._arguments(options), value)[below]

    def tabulate(self, options: Options) -> tuple[Numbers, ...]:
        return self.engine.tabulate(*self._arguments(options))

    def save(self, options: Options, path: str) -> str:
        return self.engine.save(*self._arguments(options), path)
