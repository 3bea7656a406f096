"""`dataset.fastcontour`. PyVista imports this on first use, through an entry point."""

import contextlib
import itertools
import warnings
from typing import Any, Literal, Sequence

import numpy as np
import pyvista
from numpy.typing import ArrayLike

from . import _arguments
from ._model import Options
from ._vtk.host import host_of
from ._vtk.leaves import leaves, new_output
from ._vtk.session import Session

_stamps = itertools.count(1)


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=4)


@pyvista.register_dataset_accessor("fastcontour", pyvista.MultiBlock)
@pyvista.register_dataset_accessor("fastcontour", pyvista.DataSet)
class Accessor:
    """Keeps the index of one dataset between calls."""

    def __init__(self, dataset: Any) -> None:
        self._dataset = dataset
        self._session = Session(host_of(dataset))

    def contour(self, isosurfaces: int | Sequence[float] = 10,
                scalars: str | ArrayLike | None = None, compute_normals: bool = False,
                compute_gradients: bool = False, compute_scalars: bool = True,
                rng: Sequence[float] | None = None, preference: Literal["point", "cell"] = "point",
                method: str = "contour", progress_bar: bool = False, *,
                threads: int | None = None, **options: Any) -> Any:
        """As `dataset.contour`, from an index that the first call builds.

        `method` has no effect. A cell array is averaged to the points. An array that is passed as
        `scalars` is not added to the dataset. The other keywords are those of `Index.contour`,
        and `regions_span_blocks`.
        """
        _arguments.choice(method, "method", ["contour", "marching_cubes", "flying_edges"])
        on_cells = _arguments.choice(preference, "preference", ["point", "cell"]) == 1
        data, name, on_cells = self._choose(scalars, on_cells)
        wanted = Options(_arguments.thread_count(threads), _warn, array=name, on_cells=on_cells)
        _arguments.configure(wanted, 3, compute_normals=compute_normals,
                             compute_gradients=compute_gradients, compute_scalars=compute_scalars,
                             **options)
        if isinstance(isosurfaces, (int, np.integer)):
            first, last = _arguments.vector(
                data.get_data_range(name, preference="cell" if on_cells else "point")
                if rng is None else rng, "rng", 2)[:2]
            wanted.values = np.linspace(
                first, last, _arguments.whole_number(isosurfaces, "isosurfaces", 0)).tolist()
        else:
            wanted.values = _arguments.numbers(isosurfaces, "isosurfaces")

        blocks = self._session.describer.blocks(data, name)
        if data is not self._dataset:  # so only the contents tell whether the values are new
            blocks[0].stamp = next(_stamps)
            for array in blocks[0].point_arrays + blocks[0].cell_arrays:
                array.stamp = 0 if array.name == name else array.stamp
        output = new_output(data)
        with _progress(wanted) if progress_bar else contextlib.nullcontext():
            self._session.contour(data, blocks, wanted, output)
        surface = pyvista.wrap(output)
        if not isinstance(surface, pyvista.MultiBlock):
            surface.copy_meta_from(data, deep=True)
            if wanted.scalars and not wanted.label_regions and surface.n_points > 0:
                surface.set_active_scalars(name, preference="point")
        return surface

    def _choose(self, scalars: Any, on_cells: bool) -> tuple[Any, str, bool]:
        """A dataset that has the array, its name, and whether it is on cells."""
        data = self._dataset
        if scalars is not None and not isinstance(scalars, str):
            if isinstance(data, pyvista.MultiBlock):
                raise TypeError("scalars must be the name of an array of the blocks")
            data = data.copy(deep=False)
            data["Contour Data"] = _arguments.plain(_arguments.real_array(scalars, "scalars"))
            scalars = "Contour Data"
        sides = [leaf.GetAttributes(side) for leaf, _ in leaves(data) for side in (0, 1)]
        if scalars is None:
            arrays = [side.GetScalars() for side in sides] + [
                side.GetAbstractArray(0) for side in sides
                if sum(other.GetNumberOfArrays() for other in sides[:2]) == 1]
            found = next((i for i, array in enumerate(arrays) if array is not None), None)
            if found is None:
                raise ValueError("the dataset has no active scalars: name an array as `scalars`")
            return data, arrays[found].GetName() or "", found % 2 == 1
        return data, scalars, on_cells and any(side.HasArray(scalars) for side in sides[1::2])

    def release(self) -> None:
        """Frees the index."""
        self._session.release()

    @property
    def builds(self) -> int:
        """How many indices have been built: one for each block, each time its data changed."""
        return int(self._session.engine.statistics()["builds"])


def _progress(options: Options) -> Any:
    from tqdm import tqdm
    bar = tqdm(total=100, desc="Computing Contour", bar_format="{l_bar}{bar}[{elapsed}]")

    def report(progress: float) -> None:
        bar.update(round(100 * progress) - bar.n)

    options.report, options.wants_progress = report, True
    return bar
