"""Defines `Labels`, the NumPy interface to segmentations."""

from dataclasses import replace
from typing import Any, Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import byte_count, label_ids
from ._chunks.chunked import Chunked
from ._indexed import Indexed
from ._model import Method, Numbers, Options, as_label
from ._opening import Placing, open_volume
from ._progress import Listener
from ._source import Arrays
from ._surface import Measures, Surface


class Labels(Indexed):
    """Reads a segmentation once, and then gives any label's surface at the cost of that surface.

    A label's surface is exactly that of `volume == label` at 0.5. The array is kept and not copied,
    as by `Index`, so call `modified` after an edit. One that does not fit in memory, or any with a
    `memory_limit`, is read in chunks.

    Args:
        volume: The labels, as an array with 1, 2 or 3 axes. They may be integers of any type,
            booleans, or floats that hold whole numbers. A NaN belongs to no label.
        spacing: The distance between samples, as for `Index`.
        origin: The position of the first sample, as for `Index`.
        affine: The matrix from the samples' indices to the world, as for `Index`.
        axes: The samples' coordinates along each axis, as for `Index`.
        background: The label that gets no surface unless it is asked for by name, or None.
        mask: An array of the volume's shape that is false at the samples to leave out. A cell with
            such a corner gives nothing.
        point_data: Arrays to interpolate at the surfaces' points, by name, as for `Index`.
        cell_data: Arrays to copy from each cell to its triangles, by name, as for `Index`.
        threads: The most threads to use. By default, all the cores that the process is allowed.
        memory_limit: How much of the arrays to hold at once, as for `Index`.
        progress: Whether to draw a bar of progress, or a function to report it to, as for `Index`.

    Raises:
        ChunkError: If a chunk cannot be read. Any call that reads chunks may raise it.
        TypeError: If an argument has the wrong type, such as an array of complex numbers.
        ValueError: If a label is no whole number, or an argument has the wrong shape or value.
        MemoryError: If the index or a surface does not fit in memory.
    """

    def __init__(self, volume: ArrayLike, *, spacing: ArrayLike | None = None,
                 origin: ArrayLike | None = None, affine: ArrayLike | None = None,
                 axes: Sequence[ArrayLike] | None = None, background: int | None = 0,
                 mask: ArrayLike | None = None, point_data: Arrays | None = None,
                 cell_data: Arrays | None = None, threads: int | None = None,
                 memory_limit: float | str | None = None,
                 progress: bool | Listener = False) -> None:
        if np.ndim(background) != 0:  # type: ignore[arg-type]
            raise TypeError(f"background must be one label or None, not {background!r}")
        self._background = None if background is None else label_ids(background, "background")[0]
        limit = None if memory_limit is None else byte_count(memory_limit, "memory_limit")
        self._given, source, limit = open_volume(
            volume, Placing(spacing, origin, affine, axes), mask, point_data, cell_data, limit,
            True, None)
        self._open(source, Method.LABELS, None, threads, limit, progress)
        if "Label" in (cell_data or {}):
            raise ValueError("cell_data must not have the name 'Label', which the surfaces get")
        self._list_values()

    def __getstate__(self) -> tuple[Any, ...]:
        limit = self._data.memory_limit if isinstance(self._data, Chunked) else None
        return self._data.source, self._background, self._threads, limit

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._given, self._background, threads, limit = state
        self._open(self._given, Method.LABELS, None, threads, limit)
        self._list_values()

    def _held(self, labels: list[int]) -> list[int]:
        """Returns those labels that the volume's type can hold, as the engine names them."""
        least = 0 if self._data.dtype == np.uint64 else -2**63
        return [as_label(label) for label in labels if least <= label < least + 2**64]

    def _with_background(self, options: Options) -> Options:
        held = self._held([] if self._background is None else [self._background])
        options.has_background, options.properties["BackgroundLabel"] = bool(held), sum(held)
        return options

    def _list_values(self) -> None:
        with self._working("Listing labels") as options:
            self._values = self._data.labels(self._with_background(options)).astype(
                self._data.dtype)
        self._values.flags.writeable = False

    @property
    def values(self) -> NDArray[Any]:
        """The labels that the volume holds, in ascending order and without the background."""
        return self._values

    def modified(self, volume: ArrayLike | None = None) -> None:
        """Brings the index up to date after an edit in place of any of its arrays.

        Args:
            volume: New labels on the same grid. By default the index keeps the array that it has.

        Raises:
            ValueError: If `volume` has another shape, or a label is no whole number.
        """
        self._reindex(self._given if volume is None else replace(self._given, values=volume), False)
        self._list_values()

    def contour(self, labels: ArrayLike | None = None, **options: Any) -> Surface:
        """Returns one `Surface` for some labels, whose `cell_data["Label"]` tells them apart.

        The labels come in ascending order, and share no points. One that the volume lacks gives
        nothing. The surface has no `values` and no `gradients`.

        Args:
            labels: One label, or a sequence of them. By default, all of `values`.
            **options: Any keywords of `Index.contour`. Each label is capped, smoothed and
                simplified on its own, and `extraction_mode` chooses a region of each. For
                `color_regions` and `compute_measures` all of a label is one region, so the measures
                have a row for each label that has a surface.

        Raises:
            TypeError: If an argument has the wrong type, or a keyword is unknown.
            ValueError: If a label is no whole number, or an argument has a wrong value.
            MemoryError: If the surface does not fit in memory.
        """
        wanted = self._with_background(self._options_from(
            options, labels=None if labels is None else self._held(label_ids(labels, "labels"))))
        data = self._data
        with self._working("Contouring", wanted):
            surface = data.contour(wanted)
        found = surface.cell_data.get("Label", np.zeros(0))
        surface.cell_data["Label"] = found.astype(data.dtype, copy=False)
        return surface

    def surfaces(self, labels: ArrayLike | None = None, **options: Any) -> dict[int, Surface]:
        """Returns a `Surface` for each label, by its id, in ascending order.

        Args:
            labels: One label, or a sequence of them. By default, all of `values`. One that has no
                surface gets an empty `Surface`.
            **options: Any keywords of `contour`.
        """
        names = sorted(set(label_ids(self._values if labels is None else labels, "labels")))
        whole = self.contour(names, **options)
        found = dict(_split(whole))
        return {name: found.get(name) or _part_of(whole, slice(0), slice(0), slice(0))
                for name in names}

    @property
    def nbytes(self) -> int:
        """The number of bytes of memory that the index takes, without the data."""
        return self._data.nbytes

    @property
    def chunk_reads(self) -> int:
        """The number of times that this process has read a chunk, since the last `modified`."""
        return int(self._data.engine.statistics()["chunk_reads"])


def _split(whole: Surface) -> Iterator[tuple[int, Surface]]:
    """Yields each label of a result of `Labels.contour`, with its own part of that."""
    labels = whole.cell_data["Label"]
    if len(labels) == 0:
        return
    ids = max(whole.triangles, whole.lines, whole.vertices[:, None], key=len)  # it has one kind
    cells = np.flatnonzero(np.append(True, labels[1:] != labels[:-1]))
    points = np.minimum.reduceat(ids.reshape(-1), cells * ids.shape[1])
    cell_starts, point_starts = [*cells.tolist(), len(ids)], [*points.tolist(), len(whole.points)]
    for row, label in enumerate(labels[cells].tolist()):
        yield int(label), _part_of(whole, slice(*point_starts[row:row + 2]),
                                   slice(*cell_starts[row:row + 2]), slice(row, row + 1))


def _part_of(whole: Surface, points: slice, cells: slice, rows: slice) -> Surface:
    """Returns a copy of a run of a surface's cells, with their points and rows of measures."""
    def part(array: Numbers | None, items: slice) -> Any:
        return None if array is None else array[items].copy()

    first = points.start or 0
    measures = whole.measures
    return Surface(
        part(whole.points, points), whole.triangles[cells] - first, whole.lines[cells] - first,
        whole.vertices[cells] - first, part(whole.normals, points), None, None,
        None if whole.region_ids is None else np.zeros_like(whole.region_ids[points]),
        {name: part(array, points) for name, array in whole.point_data.items()},
        {name: part(array, cells) for name, array in whole.cell_data.items()},
        part(whole.caps, cells), measures and Measures(*(part(each, rows) for each in measures)),
        whole.reduction_error)
