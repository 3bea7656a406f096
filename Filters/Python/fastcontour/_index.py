"""Defines the NumPy interface: `Index`, and `contour` for data that is contoured only once."""

import math
import warnings
from dataclasses import replace
from typing import Any, Iterator, Literal, Sequence, overload

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import byte_count, choice, numbers, vector, whole_number
from ._chunks.chunked import Chunked
from ._indexed import Indexed, Path, file_name
from ._loaded import Loaded, as_delayed
from ._mesh import CellBlocks, Mesh, blocks_of
from ._model import Method, Options
from ._opening import Placing, open_volume
from ._progress import Listener
from ._properties import BY_KEYWORD
from ._source import Arrays
from ._surface import MeasuredSpectrum, Spectrum, Surface

MethodName = Literal["span", "seeds", "skeleton"]
_METHODS = "span", "seeds", "skeleton"


def _method_named(name: str) -> Method:
    return Method(choice(name, "method", _METHODS))


def _needs_whole(options: Options) -> bool:
    """Returns whether the options ask for measures that no surface in pieces can give."""
    return options.finishes and bool(options["ComputeMeasures"])


class Index(Indexed):
    """Reads an array of samples once, and then gives any isosurface at the cost of the surface.

    The constructor takes samples on a regular grid. For a mesh, use `from_mesh` or `from_meshio`.

    The index keeps the array alive and does not copy it if it can be read in place, so call
    `modified` after an edit. Any thread may use the index; calls on one index take turns. A pickle
    holds the arrays, and indexes them again when it is loaded.

    A volume that does not fit in memory, or any with a `memory_limit`, is read in chunks: once to
    index it, and then only where a surface lies. It may be anything that has `shape`, `dtype` and
    slicing, and its file must stay open. A Dask array is read and contoured by the workers of the
    active scheduler.

    Args:
        volume: The samples, as an array of real numbers or booleans with 1, 2 or 3 axes. A cell
            with a NaN, infinite or masked corner gives nothing.
        spacing: The distance between samples: one number, or one for each axis. By default it is 1,
            or the scale of an OME-Zarr's level.
        origin: The position of the first sample: one number, or one for each axis. By default it is
            0, or the translation of an OME-Zarr's level.
        affine: In place of those two, the matrix from the samples' indices to the world, as nibabel
            gives it: 4 by 4, or 3 by 3 for an array with two axes. It may turn, shear and mirror.
        axes: In place of `spacing` and `origin`, the samples' coordinates along each axis, as in
            `(x, y, z)`. They may be uneven, and must all rise or all fall. An `affine` then takes
            these to the world, and not the indices.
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
        memory_limit: How much of the arrays to hold at once: a number of bytes, or a text such as
            "2GB". By default they are loaded if they fit, and otherwise get a quarter of the free
            memory. Only the method "span" takes a limit.
        progress: Whether work that takes long draws a bar on the standard error stream; or a
            function to call with the fraction that is done.

    Raises:
        ChunkError: If a chunk cannot be read. Any call that reads chunks may raise it.
        TypeError: If an argument has the wrong type, such as an array of complex numbers.
        ValueError: If an argument has the wrong shape or value.
        MemoryError: If the index or a surface does not fit in memory.
    """

    def __init__(self, volume: ArrayLike, *, spacing: ArrayLike | None = None,
                 origin: ArrayLike | None = None, affine: ArrayLike | None = None,
                 axes: Sequence[ArrayLike] | None = None, method: MethodName = "span",
                 mask: ArrayLike | None = None, point_data: Arrays | None = None,
                 cell_data: Arrays | None = None, index_file_name: Path | None = None,
                 threads: int | None = None, memory_limit: float | str | None = None,
                 progress: bool | Listener = False) -> None:
        limit = None if memory_limit is None else byte_count(memory_limit, "memory_limit")
        if limit and _method_named(method) != Method.SPAN:
            raise ValueError(f"the method {method!r} needs all the data in memory: use 'span', or "
                             "give no memory_limit")
        path = None if index_file_name is None else file_name(index_file_name)
        self._given, source, limit = open_volume(
            volume, Placing(spacing, origin, affine, axes), mask, point_data, cell_data, limit,
            method == "span", path)
        self._open(source, _method_named(method), path, threads, limit, progress)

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
        index._open(index._given, _method_named(method), index_file_name, threads)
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

    def __getstate__(self) -> tuple[Any, ...]:
        state = self._data.source, _METHODS[self._method], self._threads
        if isinstance(self._data, Chunked):
            return *state, self._data.memory_limit, self._path
        return state

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._given, method, threads, limit, path = (*state, None, None)[:5]
        self._open(self._given, _method_named(method), path, threads, limit)

    def _options_for(self, isovalues: ArrayLike, keywords: dict[str, Any]) -> Options:
        """Checks the arguments of `contour`, and returns them as options."""
        return self._options_from(keywords, values=numbers(isovalues, "isovalues"))

    def modified(self, values: ArrayLike | None = None) -> None:
        """Brings the index up to date after an edit in place of any of its arrays.

        In memory, only what has changed is indexed again. A volume in chunks is all read again, and
        without `values` its `index_file_name` is brought up to date.

        Args:
            values: New values to contour on the same grid or mesh, such as the next time step's. By
                default the index keeps the array that it has.

        Raises:
            ValueError: If `values` does not have the shape that the grid or mesh needs.
        """
        given = self._given if values is None else replace(self._given, values=values)
        self._reindex(given, values is None)

    def contour(self, isovalues: ArrayLike, *, compute_normals: bool = True,
                compute_gradients: bool = False, compute_scalars: bool = True,
                output_points_precision: Literal["single", "double", "default"] = "default",
                use_64bit_ids: bool = True,
                extraction_mode: Literal["all", "largest", "closest"] | None = None,
                closest_point: ArrayLike | None = None, minimum_region_size: int = 0,
                color_regions: bool = False, capping: bool = False, inside_out: bool = False,
                compute_measures: bool = False, sample_step: int = 1,
                smoothing_iterations: int = 0, target_reduction: float = 0.0,
                manifold: bool = False, interpolate_integers: bool = True,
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
            smoothing_iterations: How far to smooth away the staircase of voxels, up to 1000; 10 to
                20 suit most data. Each region keeps its volume. Caps, open rims and parts that are
                too thin to smooth stay in place.
            target_reduction: The share of the triangles to remove: 0.9 leaves a tenth. Closed
                surfaces stay closed, and `Surface.reduction_error` says about how far they moved.
            manifold: Whether to give every edge at most two triangles, and every point one fan of
                them. Where the solid touches itself, each side gets points a little apart. With
                this or the last two options, normals come from the final triangles.
            interpolate_integers: Whether `point_data` of integers is interpolated and rounded. If
                false, it takes the value at the nearer end of each edge, as ids and classes need.
            threads: The most threads to use in this call, in place of the index's own limit.

        Raises:
            TypeError: If an argument has the wrong type.
            ValueError: If an argument has a wrong value, or "closest" has no `closest_point`.
            MemoryError: If the surface does not fit in memory.
        """
        keywords = {name: value for name, value in locals().items() if name in BY_KEYWORD}
        data = self._data
        wanted = self._options_for(isovalues, keywords | {"threads": threads})
        with self._working("Contouring", wanted) as options:
            surface = data.contour(options)
        if len(surface.points) == 0 and options.values and not minimum_region_size:
            self._warn_of_minimum(data, options)
        return surface

    def pieces(self, isovalues: ArrayLike, **options: Any) -> Iterator[Surface]:
        """Returns an iterator of `Surface`s that add up to that of `contour`, and never holds all.

        Each piece is what one chunk has at one isovalue, and none is empty. A point between pieces
        is in each, with the same position and normal. Regions are those of the whole, and every
        piece has the whole's `measures`. A mesh gives one piece.

        Each piece is smoothed, simplified and made manifold on its own, with its rim fixed. With
        `compute_measures` too, the whole surface is one piece.

        Args:
            isovalues: One number, or a sequence of them.
            **options: Any keywords of `contour`. Those for regions cost another pass over the
                chunks, and `compute_measures` one more.
        """
        def each(data: Loaded | Chunked, wanted: Options) -> Iterator[Surface]:
            with self._working("Contouring", wanted):
                if not _needs_whole(wanted):
                    yield from data.pieces(wanted)
                elif len((whole := data.contour(wanted)).points) > 0:
                    yield whole
        return each(self._data, self._options_for(isovalues, options))

    def to_delayed(self, isovalues: ArrayLike, **options: Any) -> list[Any]:
        """Returns the `pieces` as a list of Dask's `Delayed`, each of which gives a `Surface`.

        Only the chunks that the surface comes near are in their graph. A few pieces may be empty.

        Args:
            isovalues: One number, or a sequence of them.
            **options: Any keywords of `contour`. Regions are chosen and measured at once.
        """
        with self._working("Finding regions", self._options_for(isovalues, options)) as wanted:
            if _needs_whole(wanted):
                return as_delayed([self._data.contour(wanted)])
            return self._data.to_delayed(wanted)

    def write(self, path: Path, isovalues: ArrayLike, **options: Any) -> int:
        """Writes the surface to a file without holding all of it, and returns how many triangles.

        The file appears under its name only when it is whole. It has the triangles alone, and in
        PLY their shared points with any normals.

        A surface that is smoothed or made manifold is held whole. So is one that is simplified,
        unless the volume is read in chunks: then each chunk's is simplified with its rim fixed.

        Args:
            path: The file to write, in binary. Its name must end in ".ply" or ".stl".
            isovalues: One number, or a sequence of them.
            **options: Any keywords of `contour`.

        Raises:
            OSError: If the file cannot be written. Any file of that name is then left as it was.
            ValueError: If the surface is not one of triangles, or is too large for the format.
        """
        name, wanted = file_name(path), self._options_for(isovalues, options)
        has_normals = wanted["ComputeNormals"] and name.lower().endswith(".ply")
        wanted.properties.update(ComputeNormals=int(has_normals), ComputeGradients=0,
                                 ComputeScalars=0, ColorRegions=0, ComputeMeasures=0)
        with self._working("Writing", wanted):
            return self._data.write(wanted, name)

    def _warn_of_minimum(self, data: Loaded | Chunked, options: Options) -> None:
        """Warns if a surface is empty only because its isovalue equals the least samples.

        Samples that equal the isovalue are inside here, and outside in scikit-image.
        """
        above = [math.nextafter(value, math.inf) for value in options.values]
        properties = {"ComputeNormals": 0, "SampleStep": options["SampleStep"]}
        found = data.contour(self._options(options.threads, properties=properties, values=above))
        if found.values is not None and len(found.values) > 0:
            value = math.nextafter(found.values[0], -math.inf)
            warnings.warn(
                f"The surface at {value:g} is empty: samples that equal the isovalue count as "
                "inside, and none is below it. For the surface round the greater samples, pass a "
                f"greater isovalue, such as {value + 0.5:g} for integers or booleans.",
                RuntimeWarning, stacklevel=3)

    def count(self, isovalue: float, *, below: bool = False) -> int:
        """Returns how many cells an isovalue cuts, without building the surface.

        The count is exact. The first call reads the data, and later ones take logarithmic time;
        but a volume in chunks reads those that the isovalue cuts. Cells with a NaN or masked
        corner are not counted.

        Args:
            isovalue: One number. It cuts the cells that have corners on both sides of it.
            below: Whether to count instead the cells that have all their corners below it.

        Raises:
            TypeError: If `isovalue` is not a single number.
        """
        if np.ndim(isovalue) != 0:
            raise TypeError("count takes one isovalue")
        value, = numbers(isovalue, "isovalue")
        with self._working("Counting") as options:
            return self._data.count(options, value, bool(below))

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
        rows: dict[str, Any] = {"NumberOfSamples": whole_number(samples, "samples", 2),
                                "ComputeMeasures": int(bool(compute_measures))}
        if range is not None:
            rows.update(UseCustomRange=1, CustomRange=vector(range, "range", 2)[:2])
        with self._working("Counting", properties=rows) as options:
            columns = self._data.tabulate(options)
        return MeasuredSpectrum(*columns) if compute_measures else Spectrum(*columns[:3])

    def save(self, path: Path) -> None:
        """Writes the index, but not the data, to a file.

        To load it, pass the file as `index_file_name` when making an index of the same data.

        Args:
            path: The file to write. An index that is there already is replaced.

        Raises:
            OSError: If the file cannot be written, or is there and is not an index.
        """
        if failure := self._data.save(self._options(), file_name(path)):
            raise OSError(failure)

    @property
    def nbytes(self) -> int:
        """The number of bytes of memory that the index takes, without the data."""
        return self._data.nbytes

    @property
    def builds(self) -> int:
        """The number of times that the values have been indexed. It is 0 after loading a file."""
        return self._earlier_builds + int(self._data.engine.statistics()["builds"])

    @property
    def chunk_reads(self) -> int:
        """The number of times that this process has read a chunk, since the last `modified`."""
        return int(self._data.engine.statistics()["chunk_reads"])


def contour(volume: ArrayLike, isovalues: ArrayLike, *, spacing: ArrayLike | None = None,
            origin: ArrayLike | None = None, affine: ArrayLike | None = None,
            axes: Sequence[ArrayLike] | None = None, method: MethodName = "span",
            mask: ArrayLike | None = None, point_data: Arrays | None = None,
            cell_data: Arrays | None = None, threads: int | None = None,
            memory_limit: float | str | None = None, progress: bool | Listener = False,
            **options: Any) -> Surface:
    """Returns the isosurface of a 3D array, or the isolines of a 2D one, as a `Surface`.

    In the result, `points[:, k]` runs along the array's axis `k`. This function builds an index and
    uses it once. To contour the same data again, keep an `Index`.

    Args:
        volume: The samples, as an array of real numbers or booleans with 1, 2 or 3 axes. A cell
            with a NaN, infinite or masked corner gives nothing.
        isovalues: One number, or a sequence of them. A sample that equals one counts as above it.
        spacing: The distance between samples: one number, or one for each axis. By default it is 1,
            or the scale of an OME-Zarr's level.
        origin: The position of the first sample: one number, or one for each axis. By default it is
            0, or the translation of an OME-Zarr's level.
        affine: In place of those two, the matrix from indices to the world, as for `Index`.
        axes: The samples' coordinates along each axis, which may be uneven, as for `Index`.
        method: How cells are found: "span", "seeds" or "skeleton". All give the same surface, and
            "span" is the quickest.
        mask: An array of the volume's shape that is false at the samples to leave out.
        point_data: Arrays to interpolate at the surface's points, by name. Each one's shape starts
            with the volume's.
        cell_data: Arrays to copy from each cell to its triangles, by name. Each is one shorter than
            the volume along each axis.
        threads: The most threads to use. By default, all the cores that the process is allowed.
        memory_limit: How much of the arrays to hold at once, as for `Index`.
        progress: Whether to draw a bar of progress, or a function to report it to, as for `Index`.
        **options: Any keywords of `Index.contour`, such as `capping` or `extraction_mode`.

    Raises:
        TypeError: If an argument has the wrong type, or a keyword is unknown.
        ValueError: If an argument has the wrong shape or value.
        MemoryError: If the index or the surface does not fit in memory.
    """
    return Index(volume, spacing=spacing, origin=origin, affine=affine, axes=axes, method=method,
                 mask=mask, point_data=point_data, cell_data=cell_data, threads=threads,
                 memory_limit=memory_limit, progress=progress).contour(isovalues, **options)
