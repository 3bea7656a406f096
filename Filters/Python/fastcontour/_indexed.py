"""Defines what `Index` and `Labels` share: an indexed source, and the options of a call."""

import contextlib
import os
import warnings
from typing import Any, Iterator

from . import _engine
from ._arguments import properties_of, thread_count
from ._chunks.chunked import Chunked
from ._loaded import Loaded
from ._model import Method, Options
from ._progress import Listener, showing
from ._source import Source
from ._volume import Volume

Path = str | os.PathLike[str]


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=5)


def file_name(path: Path) -> str:
    name = os.fsdecode(path)
    if not name or "\0" in name:
        raise ValueError(f"{path!r} is not the name of a file")
    return name


class Indexed:
    """Holds a source with its index, in memory or in chunks."""

    _given: Source  # as the user gave it, whether or not it has been loaded since

    def _open(self, source: Source, method: Method, path: Path | None, threads: int | None,
              memory_limit: int | None = None, progress: bool | Listener = False) -> None:
        """Loads or builds the index, by chunks if there is a limit. Every new object calls it."""
        self._method, self._threads, self._progress = method, threads, progress
        self._path = None if path is None else file_name(path)
        self._earlier_builds = 0  # by engines that have been replaced
        self._data: Loaded | Chunked
        with self._working("Indexing", path=self._path or "") as options:
            if isinstance(source, Volume) and memory_limit is not None:
                self._data = Chunked(source, memory_limit, options)
            else:
                self._data = Loaded(source, _engine.Engine(*source.orientation(), False), options)

    def _reindex(self, given: Source, keeps_file: bool) -> None:
        """Takes a source on the same grid, whose arrays may be other ones or have been edited."""
        old = self._data
        with self._working("Indexing") as options:
            if isinstance(old, Chunked) and isinstance(given, Volume):
                path = self._path if keeps_file else None
                options.path = path or ""
                self._data = Chunked(given, old.memory_limit, options, is_stale=True)
                self._earlier_builds += old.engine.statistics()["builds"]
                self._path = path
            else:
                self._data = Loaded(given, old.engine, options)
        self._given = given

    def _options(self, threads: int | None = None, **others: Any) -> Options:
        """Returns the options for one call of the engine. `others` are fields of Options."""
        return Options(thread_count(self._threads if threads is None else threads), _warn,
                       method=self._method, offsets=False, sampling_start=(0, 0, 0), **others)

    def _options_from(self, keywords: dict[str, Any], **others: Any) -> Options:
        """Checks the keywords of `Index.contour`, and returns them as options."""
        properties = {name: value for name, value in keywords.items() if name != "threads"}
        return self._options(keywords.get("threads"),
                             properties=properties_of(properties, self._given.dimension), **others)

    @contextlib.contextmanager
    def _working(self, label: str, options: Options | None = None,
                 **others: Any) -> Iterator[Options]:
        """Gives `options`, or else new ones with the fields `others`, set to show progress."""
        options = options or self._options(**others)
        with showing(self._progress, label) as options.report:
            options.wants_progress = options.report is not None
            yield options
