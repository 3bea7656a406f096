"""Defines the NumPy interface: `Index`, and `contour` for data that is contoured only once."""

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

    The constructor takes samples on a regular grid. For a mesh, use `from_mesh` or `from_meshio`.

    The index keeps the array alive and does not copy it if it can be read in place, so call
    `modified` after an edit. Any thread may use the index; calls on one index take turns. A pickle
    holds the arrays, and indexes them again when it is loaded.

    Args:
        volume: The samples, as an array of real numbers or booleans with 1, 2 or 3 axes. A cell
            with a NaN, infinite or masked corner gives nothing.
        spacing: The distance between samples: one number, or one for each axis.
        origin: The position of the first sample: one number, or one for each axis.
        method: How the cells that an isovalue cuts are found: "span" searches their ranges of
            values, and "seeds" and "skeleton" grow the surface from a seed set or from an extrema
            skeleton. All give the same surface, and "span" is the quickest.
        mask: An array of the volume's shape that is false at the samples to leave out. A cell with
            such a corner gives nothing.
        point_data: Arrays to interpolate at the surface's points, by name. Each one's shape starts
            with the volume's. A result is masked where a masked entry has a share in it.
        cell_data: Arrays to copy from each cell to its triangles, by name. Each is one shorter than
            the volume along each axis, and may have further axes.
        index_file_name: A file in which the index is kept between runs. The index is loaded from it
            if it matches the data, and is otherwise built and saved to it.
        threads: The most threads to use. By default, all the cores that the process is allowed.

    Raises:
        TypeError: If an argument has the wrong type, such as an array of complex numbers.
        ValueError: If an argument has the wrong shape or value.
        MemoryError: If the index or a surface does not fit in memory.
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
        """Returns an index of an unstructured mesh.

        Args:
            points: The mesh's points, as a row of 1, 2 or 3 coordinates for each.
            cells: A mapping from meshio's names of cell types to a row of point ids for each cell,
                as in `{"tetra": ids}`; or meshio's own list of cell blocks. A polyhedron is a list
                of faces, each a list of point ids. The nodes of higher-order cells may be in the
                order of VTK, Gmsh or Exodus.
            values: The field to contour: one number for each point, or one for each cell, to be
                averaged to the points. Those of the cells may be a list of arrays, one for each
                entry of `cells`.
            method: How cells are found: "span", "seeds" or "skeleton". All give the same surface,
                and "span" is the quickest.
            mask: An array with an entry for each point, which is false at those to leave out. A
                cell with such a point gives nothing.
            point_data: Arrays to interpolate at the surface's points, by name. Each has an entry
                for each point of the mesh.
            cell_data: Arrays to copy from each cell to its triangles, by name. Each has an entry
                for each cell, or is a list of arrays, one for each entry of `cells`.
            index_file_name: A file in which the index is kept between runs. The index is loaded
                from it if it matches the data, and is otherwise built and saved to it.
            threads: The most threads to use. By default, all the cores that the process is allowed.

        Raises:
            TypeError: If an argument has the wrong type, such as point ids that are not integers.
            ValueError: If an array has the wrong shape, or a cell is malformed or of no known type.
            MemoryError: If the index does not fit in memory.
        """
        index = cls.__new__(cls)
        index._given = Mesh(values=values, mask=mask, point_data=point_data, cell_data=cell_data,
                            points=points, cells=blocks_of(cells))
        index._open(index._given, method, index_file_name, threads)
        return index

    @classmethod
    def from_meshio(cls, mesh: Any, values: str | ArrayLike, **keywords: Any) -> "Index":
        """Returns an index of a mesh from meshio, which carries all the mesh's numeric arrays.

        Args:
            mesh: A `meshio.Mesh`, such as `meshio.read` returns.
            values: The field to contour: the name of one of the mesh's point or cell arrays, or an
                array with one number for each point or for each cell.
            **keywords: Any keywords of `from_mesh`. `point_data` and `cell_data` take the place of
                the mesh's own arrays.

        Raises:
            ValueError: If the mesh has no array of that name, or `from_mesh` refuses it.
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
        """Makes the engine, and loads or builds the index. Every way to make an Index calls it."""
        self._method = Method(choice(method, "method", _METHODS))
        self._threads = threads
        self._engine = _engine.Engine(*source.orientation(), False)
        self._input = source.loaded().describe()
        self._engine.build([self._input.block], self._options(
            self._input, path="" if path is None else _file_name(path)))

    def _options(self, data: Description, threads: int | None = None,
                 properties: dict[str, Any] | None = None, **others: Any) -> Options:
        """Returns the options for one call of the engine. `others` are fields of Options."""
        return Options(thread_count(self._threads if threads is None else threads), _warn,
                       properties={"ArrayComponent": data.component, **(properties or {})},
                       method=self._method, offsets=False, sampling_start=(0, 0, 0), **others)

    def modified(self, values: ArrayLike | None = None) -> None:
        """Brings the index up to date after an edit in place of any of its arrays.

        Only what has changed is indexed again.

        Args:
            values: New values to contour on the same grid or mesh, such as the next time step's. By
                default the index keeps the array that it has.

        Raises:
            ValueError: If `values` does not have the shape that the grid or mesh needs.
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
                compute_measures: bool = False, sample_step: int = 1,
                threads: int | None = None) -> Surface:
        """Returns the `Surface` at one isovalue or at several.

        3D cells give triangles, 2D cells give lines, and 1D cells give vertices. The surface bounds
        the solid, which is where the values are at or above the isovalue. So an isovalue at the
        data's least value cuts no cell, and its empty surface comes with a RuntimeWarning. One
        outside the data's range cuts none either, and is no error.

        Args:
            isovalues: One number, or a sequence of them. All their surfaces come in one result.
            compute_normals: Whether to give `Surface.normals`. They come from the gradient in a
                volume, and from the triangles in a mesh.
            compute_gradients: Whether to give `Surface.gradients`. Only a 3D volume has them.
            compute_scalars: Whether to give `Surface.values`, which holds each point's isovalue.
            output_points_precision: The type of the points: "single" for float32, or "double" for
                float64. "default" gives float32, unless a mesh has float64 or integer points.
            use_64bit_ids: Whether point ids are always 64-bit. If false, they are 32-bit where they
                fit, which takes half the memory.
            extraction_mode: Which connected regions of the surface to keep: "all", the "largest",
                or the "closest" to `closest_point`. By default it is "closest" if that point is
                given, and otherwise "all".
            closest_point: A position, with a coordinate for each axis. The closest region is the
                one that has the surface point nearest to it.
            minimum_region_size: Regions of fewer triangles, or of fewer lines for isolines, are
                left out before `extraction_mode` chooses.
            color_regions: Whether to give `Surface.region_ids`, which numbers the regions from the
                largest.
            capping: Whether to close the surface where the solid meets the data's boundary, or a
                cell with a NaN or masked corner. `Surface.caps` marks what closes it.
            inside_out: Whether the solid is where the values are below the isovalue instead.
                Normals and winding turn with it.
            compute_measures: Whether to give `Surface.measures`, with each region's area, volume
                and centroid, and `Surface.region_ids`.
            sample_step: With a step of n, the surface is that of `volume[::n, ::n, ::n]`, in the
                same place. The volume is not copied, and each step's small index is kept. A mesh
                is not affected.
            threads: The most threads to use in this call, in place of the index's own limit.

        Raises:
            TypeError: If an argument has the wrong type.
            ValueError: If an argument has a wrong value, or "closest" has no `closest_point`.
            MemoryError: If the surface does not fit in memory.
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
        """Warns if a surface is empty only because its isovalue equals the least samples.

        Samples that equal the isovalue are inside here, and outside in scikit-image.
        """
        above = [math.nextafter(value, math.inf) for value in options.values]
        properties = {"ComputeNormals": 0, "SampleStep": options["SampleStep"]}
        (fields, _), = self._engine.contour(
            [data.block], self._options(data, options.threads, properties, values=above))
        if fields and len(fields["points"]) > 0:
            value = math.nextafter(fields["values"][0], -math.inf)
            warnings.warn(
                f"The surface at {value:g} is empty: samples that equal the isovalue count as "
                "inside, and none is below it. For the surface round the greater samples, pass a "
                f"greater isovalue, such as {value + 0.5:g} for integers or booleans.",
                RuntimeWarning, stacklevel=3)

    def count(self, isovalue: float, *, below: bool = False) -> int:
        """Returns how many cells an isovalue cuts, without building the surface.

        The count is exact. The first call reads the data, and later ones take logarithmic time.
        Cells with a NaN or masked corner are not counted.

        Args:
            isovalue: One number. It cuts the cells that have corners on both sides of it.
            below: Whether to count instead the cells that have all their corners below it.

        Raises:
            TypeError: If `isovalue` is not a single number.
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
        """Returns counts of cells at evenly spaced isovalues, to show where the surfaces are.

        The result is a `Spectrum`, or with `compute_measures` a `MeasuredSpectrum`.

        Args:
            samples: How many isovalues to count at. It must be at least 2.
            range: The first and the last isovalue. By default, the data's least and greatest value.
            compute_measures: Whether to give also the surface's area and the solid's volume at each
                isovalue. Each then costs as much as extracting its surface.

        Raises:
            ValueError: If `samples` is less than 2, or `range` is not two finite numbers.
        """
        data = self._input
        rows: dict[str, Any] = {"NumberOfSamples": whole_number(samples, "samples", 2),
                                "ComputeMeasures": int(bool(compute_measures))}
        if range is not None:
            rows.update(UseCustomRange=1, CustomRange=vector(range, "range", 2)[:2])
        columns = self._engine.tabulate([data.block], self._options(data, None, rows))
        return MeasuredSpectrum(*columns) if compute_measures else Spectrum(*columns[:3])

    def save(self, path: Path) -> None:
        """Writes the index, but not the data, to a file.

        To load it, pass the file as `index_file_name` when making an index of the same data.

        Args:
            path: The file to write. An index that is there already is replaced.

        Raises:
            OSError: If the file cannot be written, or is there and is not an index.
        """
        data = self._input
        if failure := self._engine.save([data.block], self._options(data), _file_name(path)):
            raise OSError(failure)

    @property
    def nbytes(self) -> int:
        """The number of bytes of memory that the index takes, without the data."""
        return int(self._engine.statistics()["bytes"])

    @property
    def builds(self) -> int:
        """The number of times that the values have been indexed. It is 0 after loading a file."""
        return int(self._engine.statistics()["builds"])


def _nothing(options: Options) -> Result:
    """Returns an empty result with the types that were asked for, for input that has no cell."""
    ids = np.zeros(0, np.int64 if options["Use64BitIds"] else np.int32)
    points = np.zeros((0, 3), float if options["OutputPointsPrecision"] == 1 else np.float32)
    return Result(points, [], [ids] * 3, None, None, None, None, {}, {}, (False, 0))


def _surface(result: Result, table: Table | None, data: Description, options: Options) -> Surface:
    """Turns the engine's result, and its table of measures if any, into the user's Surface."""
    def given(array: Numbers | None, wanted: bool, dtype: type, *shape: int) -> Numbers | None:
        """Returns `array`, or an empty one if it is wanted and the surface is empty.

        An empty surface so has all that was asked for, and callers need no special case.
        """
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
    """Returns the isosurface of a 3D array, or the isolines of a 2D one, as a `Surface`.

    In the result, `points[:, k]` runs along the array's axis `k`. This function builds an index and
    uses it once. To contour the same data again, keep an `Index`.

    Args:
        volume: The samples, as an array of real numbers or booleans with 1, 2 or 3 axes. A cell
            with a NaN, infinite or masked corner gives nothing.
        isovalues: One number, or a sequence of them. A sample that equals one counts as above it.
        spacing: The distance between samples: one number, or one for each axis.
        origin: The position of the first sample: one number, or one for each axis.
        method: How cells are found: "span", "seeds" or "skeleton". All give the same surface, and
            "span" is the quickest.
        mask: An array of the volume's shape that is false at the samples to leave out.
        point_data: Arrays to interpolate at the surface's points, by name. Each one's shape starts
            with the volume's.
        cell_data: Arrays to copy from each cell to its triangles, by name. Each is one shorter than
            the volume along each axis.
        threads: The most threads to use. By default, all the cores that the process is allowed.
        **options: Any keywords of `Index.contour`, such as `capping` or `extraction_mode`.

    Raises:
        TypeError: If an argument has the wrong type, or a keyword is unknown.
        ValueError: If an argument has the wrong shape or value.
        MemoryError: If the index or the surface does not fit in memory.
    """
    return Index(volume, spacing=spacing, origin=origin, method=method, mask=mask,
                 point_data=point_data, cell_data=cell_data,
                 threads=threads).contour(isovalues, **options)
