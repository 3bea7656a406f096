"""The NumPy interface."""

import math
import os
import warnings
from dataclasses import replace
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _engine
from ._arguments import choice, numbers, properties_of, thread_count, vector, whole_number
from ._arrays import load
from ._mesh import CellBlocks, Mesh, blocks_of
from ._model import Method, Numbers, Options, Result, Table
from ._properties import BY_KEYWORD
from ._source import Arrays, Description, Source
from ._surface import MeasuredSpectrum, Measures, Spectrum, Surface
from ._volume import Layout, Volume

MethodName = Literal["span", "seeds", "skeleton"]
_METHODS = "span", "seeds", "skeleton"
Path = str | os.PathLike[str]


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=4)


def _file_name(path: Path) -> str:
    name = os.fsdecode(path)
    if not name or "\0" in name:
        raise ValueError(f"{path!r} is not the name of a file")
    return name


class Index:
    """Reads an array of samples once, and then gives any isosurface at the cost of the surface.

    The index keeps the array alive and does not copy it, so call `modified` after an edit. Any
    thread may use it; calls on one index take turns. A pickle holds the arrays, and indexes them
    again when it is loaded.

    Args:
        volume: 1, 2 or 3 axes of real numbers or booleans. A cell with a NaN, infinite or masked
            corner gives nothing.
        spacing: The distance between samples: one number, or one for each axis.
        origin: Where the first sample is.
        method: How cells are found. All give the same surface, and "span" is the quickest.
        mask: False at the samples to leave out.
        point_data: Arrays to interpolate on the surface, whose shapes start with the volume's.
            A point is masked if a masked entry has a share in it.
        cell_data: Arrays to copy to the triangles, one shorter than the volume along each axis.
        index_file_name: The index is loaded from this file if it matches, or else saved to it.
        threads: The most to use. By default, all the cores that the process is allowed.

    Raises:
        TypeError, ValueError: For bad input.
        MemoryError: If the index or a surface does not fit.
    """

    def __init__(self, volume: ArrayLike, *, spacing: ArrayLike = 1, origin: ArrayLike = 0,
                 method: MethodName = "span", mask: ArrayLike | None = None,
                 point_data: Arrays | None = None, cell_data: Arrays | None = None,
                 index_file_name: Path | None = None, threads: int | None = None) -> None:
        values = load(volume, "the data")
        self._given: Source = Volume(values=volume, mask=mask, point_data=point_data,
                                     cell_data=cell_data, layout=Layout(values, spacing, origin))
        self._open(replace(self._given, values=values), method, index_file_name, threads)

    @classmethod
    def from_mesh(cls, points: ArrayLike, cells: CellBlocks, values: ArrayLike, *,
                  method: MethodName = "span", mask: ArrayLike | None = None,
                  point_data: Arrays | None = None, cell_data: Arrays | None = None,
                  index_file_name: Path | None = None, threads: int | None = None) -> "Index":
        """An index of a mesh. The keywords are those of `Index`.

        Args:
            points: A row of 2 or 3 coordinates for each point.
            cells: For each of meshio's names, a row of point ids for each cell, as in
                `{"tetra": ids}`; or meshio's own list. A polyhedron is a list of faces. The
                nodes of higher-order cells may be in the order of VTK, Gmsh or Exodus.
            values: One for each point; or one for each cell, to be averaged to the points. Here
                and in `cell_data`, those of the cells may be a list of arrays, one for each block.
        """
        index = cls.__new__(cls)
        index._given = Mesh(values=values, mask=mask, point_data=point_data, cell_data=cell_data,
                            points=points, cells=blocks_of(cells))
        index._open(index._given, method, index_file_name, threads)
        return index

    @classmethod
    def from_meshio(cls, mesh: Any, values: str | ArrayLike, **keywords: Any) -> "Index":
        """An index of what `meshio.read` returns. All its numeric arrays are carried.

        Args:
            values: The name of one of its point or cell arrays; or as for `from_mesh`.
            keywords: Those of `from_mesh`.
        """
        if isinstance(values, str):
            arrays = {**mesh.cell_data, **mesh.point_data}
            if values not in arrays:
                raise ValueError(f"the mesh has no array {values!r}: choose from {list(arrays)}")
            values = arrays[values]

        def are_numbers(parts: Any) -> bool:
            return all(np.asarray(part).dtype.kind in "biuf" for part in parts if len(part) > 0)

        carried: dict[str, Any] = {
            "point_data": {name: array for name, array in mesh.point_data.items()
                           if are_numbers([array])},
            "cell_data": {name: parts for name, parts in mesh.cell_data.items()
                          if are_numbers(parts)}}
        return cls.from_mesh(mesh.points, mesh.cells, values, **(carried | keywords))

    def __getstate__(self) -> tuple[Source, str, int | None]:
        return self._input.source, _METHODS[self._method], self._threads

    def __setstate__(self, state: tuple[Source, str, int | None]) -> None:
        self._given, method, threads = state
        self._open(self._given, method, None, threads)

    def _open(self, source: Source, method: str, path: Path | None, threads: int | None) -> None:
        self._method = Method(choice(method, "method", _METHODS))
        self._threads = threads
        self._engine = _engine.Engine(*source.orientation(), False)
        self._input = source.loaded().describe()
        self._engine.build([self._input.block], self._options(
            self._input, path="" if path is None else _file_name(path)))

    def _options(self, data: Description, threads: int | None = None,
                 properties: dict[str, Any] | None = None, **others: Any) -> Options:
        return Options(thread_count(self._threads if threads is None else threads), _warn,
                       properties={"ArrayComponent": data.component, **(properties or {})},
                       method=self._method, offsets=False, **others)

    def modified(self, values: ArrayLike | None = None) -> None:
        """Takes up edits of any of the arrays; or new `values` on the same grid.

        Only what has changed is indexed again.
        """
        given = self._given if values is None else replace(self._given, values=values)
        data = given.loaded().describe()
        self._engine.build([data.block], self._options(data))
        self._given, self._input = given, data

    def contour(self, isovalues: ArrayLike, *, compute_normals: bool = True,
                compute_gradients: bool = False, compute_scalars: bool = True,
                output_points_precision: Literal["single", "double", "default"] = "default",
                use_64bit_ids: bool = True,
                extraction_mode: Literal["all", "largest", "closest"] | None = None,
                closest_point: ArrayLike | None = None, minimum_region_size: int = 0,
                color_regions: bool = False, capping: bool = False, inside_out: bool = False,
                compute_measures: bool = False, threads: int | None = None) -> Surface:
        """The surface of one isovalue or of several. A sample is inside if it is not less.

        Args:
            compute_normals, compute_gradients: Give `normals`; give `gradients`.
            compute_scalars: Give `values`.
            output_points_precision: By default, double only for a mesh whose points are.
            use_64bit_ids: If false, point ids are 32-bit where they fit.
            extraction_mode: Which connected regions to keep. By default all, or the closest if
                there is a `closest_point`.
            minimum_region_size: Leave out regions of fewer triangles or lines.
            color_regions: Give `region_ids`.
            capping: Close the surface where the solid meets the data's boundary or a missing cell,
                and give `caps`.
            inside_out: The solid is where the values are less than the isovalue.
            compute_measures: Give `measures` and `region_ids`.
            threads: In place of the index's own limit.
        """
        keywords = {name: value for name, value in locals().items() if name in BY_KEYWORD}
        data = self._input
        options = self._options(data, threads, properties_of(keywords, data.source.dimension),
                                values=numbers(isovalues, "isovalues"))
        (fields, table), = self._engine.contour([data.block], options)
        surface = _surface(Result(**fields) if fields else _nothing(options), table, data, options)
        if len(surface.points) == 0 and options.values and not minimum_region_size:
            self._warn_of_minimum(data, options)
        return surface

    def _warn_of_minimum(self, data: Description, options: Options) -> None:
        """Samples that equal the isovalue are inside here, and outside in scikit-image."""
        above = [math.nextafter(value, math.inf) for value in options.values]
        (fields, _), = self._engine.contour(
            [data.block], self._options(data, options.threads, {"ComputeNormals": 0}, values=above))
        if fields and len(fields["points"]) > 0:
            value = math.nextafter(fields["values"][0], -math.inf)
            warnings.warn(
                f"The surface at {value:g} is empty: samples that equal the isovalue count as "
                "inside, and none is below it. For the surface round the greater samples, pass a "
                f"greater isovalue, such as {value + 0.5:g} for integers or booleans.",
                RuntimeWarning, stacklevel=3)

    def count(self, isovalue: float, *, below: bool = False) -> int:
        """How many cells the isovalue cuts; or how many lie wholly `below` it.

        The count is exact, and takes logarithmic time after the first.
        """
        if np.ndim(isovalue) != 0:
            raise TypeError("count takes one isovalue")
        value, = numbers(isovalue, "isovalue")
        data = self._input
        return self._engine.count([data.block], self._options(data), value)[bool(below)]

    @overload
    def spectrum(self, samples: int = ..., range: ArrayLike | None = ..., *,
                 compute_measures: Literal[False] = ...) -> Spectrum: ...

    @overload
    def spectrum(self, samples: int = ..., range: ArrayLike | None = ..., *,
                 compute_measures: Literal[True]) -> MeasuredSpectrum: ...

    def spectrum(self, samples: int = 256, range: ArrayLike | None = None, *,
                 compute_measures: bool = False) -> Spectrum | MeasuredSpectrum:
        """The counts at evenly spaced isovalues, by default over the data's whole range.

        With `compute_measures`, also each one's area and volume, at the cost of its surface.
        """
        data = self._input
        rows: dict[str, Any] = {"NumberOfSamples": whole_number(samples, "samples", 2),
                                "ComputeMeasures": int(bool(compute_measures))}
        if range is not None:
            rows.update(UseCustomRange=1, CustomRange=vector(range, "range", 2)[:2])
        columns = self._engine.tabulate([data.block], self._options(data, None, rows))
        return MeasuredSpectrum(*columns) if compute_measures else Spectrum(*columns[:3])

    def save(self, path: Path) -> None:
        """Writes the index, but not the data, to a file that `index_file_name` loads.

        Raises:
            OSError: If the file cannot be written, or is there and is not an index.
        """
        data = self._input
        if failure := self._engine.save([data.block], self._options(data), _file_name(path)):
            raise OSError(failure)

    @property
    def nbytes(self) -> int:
        """The memory that the index takes, without the data."""
        return int(self._engine.statistics()["bytes"])

    @property
    def builds(self) -> int:
        """How often the values were indexed: 0 after loading a file."""
        return int(self._engine.statistics()["builds"])


def _nothing(options: Options) -> Result:
    """For input with no cell."""
    ids = np.zeros(0, np.int64 if options["Use64BitIds"] else np.int32)
    points = np.zeros((0, 3), float if options["OutputPointsPrecision"] == 1 else np.float32)
    return Result(points, [], [ids] * 3, None, None, None, None, {}, {}, (False, 0))


def _surface(result: Result, table: Table | None, data: Description, options: Options) -> Surface:
    def given(array: Numbers | None, wanted: bool, dtype: type, *shape: int) -> Numbers | None:
        """An empty surface has all that was asked for, so that callers need no special case."""
        return np.zeros((0, *shape), dtype) if wanted and len(result.points) == 0 else array

    dimension = data.source.dimension
    carried: list[dict[str, Numbers]] = [{}, {}]
    for array in data.carried:
        carried[array.on_cells][array.name] = array.pick(
            result.on_cells if array.on_cells else result.on_points)
    vertices, lines, triangles = result.connectivity
    caps = given(result.caps, options["Capping"], np.uint8)
    measures = None if table is None else Measures(
        table[0], table[1], np.ascontiguousarray(table[2][:, :dimension]), table[3].view(bool))
    return Surface(
        np.ascontiguousarray(result.points[:, :dimension]), triangles.reshape(-1, 3),
        lines.reshape(-1, 2), vertices,
        given(result.normals, options["ComputeNormals"] and dimension == 3, np.float32, 3),
        given(result.gradients, options["ComputeGradients"] and dimension == 3, np.float32, 3),
        given(result.values, options["ComputeScalars"], float),
        given(result.region_ids, options["ColorRegions"] or options["ComputeMeasures"], np.int64),
        carried[0], carried[1], None if caps is None else caps.view(bool), measures)


def contour(volume: ArrayLike, isovalues: ArrayLike, *, spacing: ArrayLike = 1,
            origin: ArrayLike = 0, method: MethodName = "span", mask: ArrayLike | None = None,
            point_data: Arrays | None = None, cell_data: Arrays | None = None,
            threads: int | None = None, **options: Any) -> Surface:
    """The isosurface of a 3D array, or the isolines of a 2D one.

    `points[:, k]` runs along the array's axis `k`. The keywords are those of `Index` and of
    `Index.contour`. To cut the same data again, keep an `Index`.
    """
    return Index(volume, spacing=spacing, origin=origin, method=method, mask=mask,
                 point_data=point_data, cell_data=cell_data,
                 threads=threads).contour(isovalues, **options)
