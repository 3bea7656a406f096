"""Adds the accessor `dataset.fastcontour` to PyVista's datasets and multiblocks.

PyVista imports this module on first use, through an entry point.
"""

import contextlib
import warnings
import weakref
from typing import Any, Literal, Sequence

import numpy as np
import pyvista
from numpy.typing import ArrayLike
from pyvista.core.utilities.arrays import get_array_association, set_default_active_scalars
from vtkmodules.vtkCommonMisc import vtkContourValues

from . import _arguments
from ._arrays import plain, real_array
from ._model import Method, Options, as_label
from ._vtk.host import host_of
from ._vtk.leaves import leaves, new_output
from ._vtk.session import Session

_sessions: dict[int, Session] = {}  # by the ids of the datasets, which cannot be hashed


class NoSuchArray(ValueError, TypeError):
    """Raised if the input lacks the array to contour.

    It has both bases because `dataset.contour` raises a TypeError for this, and `Index` a
    ValueError.
    """


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=4)


@pyvista.register_dataset_accessor("fastcontour", pyvista.MultiBlock)
@pyvista.register_dataset_accessor("fastcontour", pyvista.DataSet)
class Accessor:
    """Contours a PyVista dataset or multiblock, from an index that lasts as long as it does.

    Every such dataset has an accessor as `dataset.fastcontour`, so there is no need to make one.
    Write `dataset.fastcontour.contour(...)` in place of `dataset.contour(...)`. It needs PyVista
    0.48 or later.

    Args:
        dataset: The `pyvista.DataSet` or `pyvista.MultiBlock` to contour.
    """

    def __init__(self, dataset: Any) -> None:
        self._dataset = dataset
        if id(dataset) not in _sessions:
            _sessions[id(dataset)] = Session(host_of(dataset))
            weakref.finalize(dataset, _sessions.__delitem__, id(dataset)).atexit = False
        self._session = _sessions[id(dataset)]

    def contour(self, isosurfaces: int | Sequence[float] = 10,
                scalars: str | ArrayLike | None = None, compute_normals: bool = False,
                compute_gradients: bool = False, compute_scalars: bool = True,
                rng: Sequence[float] | None = None, preference: Literal["point", "cell"] = "point",
                method: str = "contour", progress_bar: bool = False, *,
                assume_unchanged: bool = False, threads: int | None = None, **options: Any) -> Any:
        """Returns isosurfaces as `dataset.contour` does, from an index that the first call builds.

        The result is a `pyvista.PolyData`, or for a multiblock a `pyvista.MultiBlock` of them.

        Args:
            isosurfaces: A sequence of isovalues; or a Python `int`, for that many isovalues spaced
                evenly over `rng`.
            scalars: The name of the array to contour; by default, the active scalars. A cell array
                is averaged to the points. Except for a multiblock, this may also be an array of
                values, which is not added to the dataset.
            compute_normals: Whether to add the point array "Normals".
            compute_gradients: Whether to add the point array "Gradients". Only 3D structured grids,
                images among them, have one.
            compute_scalars: Whether to add each point's isovalue, under the contoured array's name.
            rng: The first and the last isovalue, if `isosurfaces` is a count. By default, the
                array's least and greatest value.
            preference: Whether to take the "point" or the "cell" array, if both have the name.
            method: "contour", "marching_cubes" or "flying_edges". It has no effect, and is accepted
                because `dataset.contour` takes it.
            progress_bar: Whether to show a progress bar, which needs tqdm.
            assume_unchanged: Whether to skip the pass over the data by which each call sees if it
                was edited. That suits a slider. An edit in place then goes unseen, unless
                `Modified` is called on the array or the dataset.
            threads: The most threads to use. By default, all the cores that the process is allowed.
            **options: Any other keywords of `Index.contour`, such as `capping`; and
                `regions_span_blocks`, which lets regions go on where the blocks of a multiblock
                meet, with no caps between them.

        Raises:
            TypeError: If an argument has the wrong type, or a keyword is unknown.
            ValueError: If an argument has a wrong value, or the dataset is malformed or lacks the
                array. The error for a missing array is a TypeError too.
            MemoryError: If the index or the surface does not fit in memory.
        """
        _arguments.choice(method, "method", ["contour", "marching_cubes", "flying_edges"])
        if isinstance(self._dataset, pyvista.PointSet):
            self._dataset.contour()  # which raises PyVista's error for a dataset with no cells
        data, name = _with_array(self._dataset, scalars)
        holders = _holders(data, name, preference)
        options.update(compute_normals=compute_normals, compute_gradients=compute_gradients,
                       compute_scalars=compute_scalars)
        wanted = _options_for(name, threads, options)
        wanted.on_cells = all(on_cells for _, on_cells in holders) or (
            preference == "cell" and any(on_cells for _, on_cells in holders))
        wanted.values = (_levels(isosurfaces, rng, [leaf for leaf, _ in holders], name)
                         if isinstance(isosurfaces, int) else _isovalues(isosurfaces))
        surface = self._contour(data, name, wanted, progress_bar, assume_unchanged)
        if (not isinstance(surface, pyvista.MultiBlock) and compute_scalars
                and not wanted["ColorRegions"] and surface.n_points > 0):
            surface.set_active_scalars(name, preference="point")
        return surface

    def contour_labels(self, labels: ArrayLike | None = None,
                       scalars: str | ArrayLike | None = None, *, background: int | None = 0,
                       progress_bar: bool = False, assume_unchanged: bool = False,
                       threads: int | None = None, **options: Any) -> Any:
        """Returns a surface for each label, as `Labels.contour` does, with the cell array "Label".

        The dataset must be an image, a rectilinear grid or a structured grid, or a multiblock of
        those, with the labels on its points. For labels on an image's cells, call its
        `cells_to_points` first.

        Args:
            labels: One label, or a sequence of them. By default, all but the background.
            scalars: The name of the array of labels, or the labels themselves, as for `contour`.
            background: The label that gets no surface unless it is asked for by name, or None.
            progress_bar: Whether to show a progress bar, which needs tqdm.
            assume_unchanged: Whether to skip the search for edits, as for `contour`.
            threads: The most threads to use. By default, all the cores that the process is allowed.
            **options: Any other keywords of `Labels.contour`, and `regions_span_blocks`.

        Raises:
            TypeError: If an argument has the wrong type, or a keyword is unknown.
            ValueError: If a label is no whole number, or the dataset is unfit or lacks the array.
            MemoryError: If the index or the surface does not fit in memory.
        """
        data, name = _with_array(self._dataset, scalars)
        _holders(data, name, "point")
        wanted = _options_for(name, threads, options)
        wanted.method, wanted.has_background = Method.LABELS, background is not None
        wanted.properties["BackgroundLabel"], = _label_ids(background or 0, "background")
        wanted.labels = None if labels is None else _label_ids(labels, "labels")
        return self._contour(data, name, wanted, progress_bar, assume_unchanged)

    def _contour(self, data: Any, name: str, wanted: Options, progress_bar: bool,
                 assume_unchanged: bool) -> Any:
        """Returns the surface of `data`, which is the dataset or a copy that has the array."""
        if not assume_unchanged or data is not self._dataset:
            self._session.describer.suspect_edits()
        blocks = self._session.describer.blocks(data, name)
        if data is not self._dataset:  # the array is new each time, so only its contents tell
            for array in blocks[0].point_arrays + blocks[0].cell_arrays:
                array.stamp = 0 if array.name == name else array.stamp
        output = new_output(data)
        with _progress(wanted) if progress_bar else contextlib.nullcontext():
            self._session.contour(data, blocks, wanted, output)
        surface = pyvista.wrap(output)
        if not isinstance(surface, pyvista.MultiBlock):
            _copy_meta(data, surface, name)
        return surface

    def release(self) -> None:
        """Frees the dataset's index. The next call of `contour` builds it again."""
        self._session.release()

    @property
    def builds(self) -> int:
        """The number of indices built so far: one for each block, each time its data changed."""
        return int(self._session.engine.statistics()["builds"])


class _Uncached:
    """A descriptor that makes a new Accessor at each use.

    PyVista's own descriptor stores the accessor in the dataset, which so stays alive.
    """

    def __get__(self, dataset: Any, _class: type | None = None) -> Any:
        return Accessor if dataset is None else Accessor(dataset)


for _class in pyvista.DataSet, pyvista.MultiBlock:
    setattr(_class, "fastcontour", _Uncached())


def _options_for(name: str, threads: int | None, keywords: dict[str, Any]) -> Options:
    """Checks keywords such as those of `Index.contour`, and returns them as options."""
    keywords.setdefault("output_points_precision", _precision_setting())
    return Options(_arguments.thread_count(threads), _warn, array=name,
                   properties=_arguments.properties_of(keywords, 3))


def _label_ids(labels: Any, name: str) -> list[int]:
    ids = _arguments.label_ids(labels, name)
    if not all(-2**63 <= label < 2**64 for label in ids):
        raise ValueError(f"{name} must fit in 64 bits")
    return list(map(as_label, ids))


def _datasets(data: Any) -> list[Any]:
    return [pyvista.wrap(leaf) for leaf, _ in leaves(data) if leaf.IsA("vtkDataSet")]


def _with_array(data: Any, scalars: Any) -> tuple[Any, str]:
    """Returns a dataset that has the array which `scalars` stands for, and the array's name.

    If `scalars` holds the values themselves, the dataset is a shallow copy of `data`.
    """
    if isinstance(scalars, str):
        return data, scalars
    if scalars is None:
        filled = [leaf for leaf in _datasets(data) if leaf.n_points > 0] or [pyvista.PolyData()]
        first = next((leaf for leaf in filled if leaf.active_scalars_name), filled[0])
        return data, set_default_active_scalars(first).name
    if isinstance(data, pyvista.MultiBlock):
        raise TypeError("scalars must be the name of an array of the blocks")
    array = real_array(scalars, "scalars")
    if array.ndim == 0:
        raise TypeError(f"scalars must be a name or an array, not {scalars!r}")
    data = data.copy(deep=False)
    data["Contour Data"] = plain(array)
    return data, "Contour Data"


def _holders(data: Any, name: str, preference: Any) -> list[tuple[Any, bool]]:
    """Returns each dataset that has the array, and whether a cell array is meant there.

    Raises NoSuchArray if none has it, unless all are empty.
    """
    datasets, sides = _datasets(data), pyvista.FieldAssociation
    found = [(leaf, get_array_association(leaf, name, preference=preference)) for leaf in datasets]
    holders = [(leaf, side == sides.CELL) for leaf, side in found if side != sides.NONE]
    if not holders and any(leaf.n_points > 0 for leaf in datasets):
        names = {other for leaf in datasets for other in (*leaf.point_data, *leaf.cell_data)}
        raise NoSuchArray(f"The input has no point array '{name}', and no cell array of that name: "
                          f"contour by one of its arrays, {sorted(names, key=str)}.")
    return holders


def _isovalues(isosurfaces: Any) -> list[float]:
    """Returns the isovalues that were given, as a list. PyVista takes a table of one row too.

    Only Python's own integers are a count of levels, so one of NumPy's is an isovalue.
    """
    values = real_array(isosurfaces, "isosurfaces")
    is_row = values.ndim == 2 and len(values) == 1
    return _arguments.numbers(values[0] if is_row else values, "isosurfaces")


def _levels(count: int, rng: Any, datasets: list[Any], name: str) -> list[float]:
    """Returns `count` isovalues spaced evenly over `rng`, rounded as stock Contour rounds them."""
    if rng is None:
        ends = np.array([leaf.get_data_range(name) for leaf in datasets], float).reshape(-1)
        rng = [np.fmin.reduce(ends, initial=np.nan), np.fmax.reduce(ends, initial=np.nan)]
    else:
        rng = _arguments.numbers(rng, "rng")
        if len(rng) != 2 or not np.isfinite(rng).all():
            raise ValueError(f"rng must be two finite numbers, not {rng}")
    levels = vtkContourValues()
    levels.GenerateValues(max(count, 0), *map(float, rng))
    return [levels.GetValue(i) for i in range(levels.GetNumberOfContours())]


def _precision_setting() -> str:
    """Returns the precision that `pyvista.global_config.points_dtype` (from 0.49) asks for."""
    setting = getattr(getattr(pyvista, "global_config", None), "points_dtype", None)
    if setting is None or str(setting) == "preserve":
        return "default"
    return "double" if np.dtype(setting) == np.float64 else "single"


def _copy_meta(data: Any, surface: Any, name: str) -> None:
    """Copies PyVista's metadata from `data` to the surface. `name` is the contoured array's."""
    surface.copy_meta_from(data, deep=True)
    # PyVista reads arrays as booleans or complex numbers by their names, and isovalues are neither.
    for names in surface._association_bitarray_names, surface._association_complex_names:
        names.get("POINT", set()).discard(name)


def _progress(options: Options) -> Any:
    """Returns a progress bar, to be used as a context, and makes `options` report to it."""
    from tqdm import tqdm
    bar = tqdm(total=100, desc="Computing Contour", bar_format="{l_bar}{bar}[{elapsed}]")

    def report(progress: float) -> None:
        bar.update(round(100 * progress) - bar.n)

    options.report, options.wants_progress = report, True
    return bar
