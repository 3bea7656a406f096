"""Defines the results of the NumPy interface: surfaces, their measures, and spectra."""

import itertools
import warnings
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._arguments import thread_count
from ._model import Array, Options


class Measures(NamedTuple):
    """The measures of a surface's connected regions, from `compute_measures=True`.

    Each array has a row for each region, in the order of the numbers in `Surface.region_ids`.

    Attributes:
        area: The region's area, with its caps. For isolines, it is their length.
        volume: The volume that the region encloses. It is negative for a cavity, and NaN for an
            open region. For isolines, it is the area inside.
        centroid: The centroid of that volume, or of the surface if it encloses none, with a column
            for each axis of the input.
        closed: Whether the region is closed, and so has no open edge.
    """

    area: NDArray[Any]
    volume: NDArray[Any]
    centroid: NDArray[Any]
    closed: NDArray[Any]


@dataclass(frozen=True, eq=False, repr=False)
class Surface:
    """An isosurface, or isolines, as `contour` and `Index.contour` return them.

    Its arrays are its own, and outlive the index and the input. A point id is the number of a row
    of `points`. The solid is where the values are at or above the isovalue, or with `inside_out`
    below it.

    Attributes:
        points: The coordinates, with a row for each point and a column for each axis of the input.
        triangles: A row of three point ids for each triangle, anticlockwise as seen from outside
            the solid. Triangles come from 3D cells.
        lines: A row of two point ids for each line segment. Segments come from 2D cells.
        vertices: A point id for each vertex. Vertices come from 1D cells.
        normals: A unit vector out of the solid for each point. It is None if `compute_normals` is
            false, and for isolines.
        gradients: The field's gradient at each point. It is None unless `compute_gradients` is true
            and the input is a 3D volume.
        values: Each point's isovalue, or inside a cap the input's own value there. It is None if
            `compute_scalars` is false, and for labels.
        region_ids: The number of each point's connected region, from 0 for the largest. It is None
            without `color_regions` or `compute_measures`.
        point_data: The index's `point_data` by name, interpolated at each point.
        cell_data: The index's `cell_data` by name, with an entry for each vertex, then each line,
            and then each triangle. The surface of `Labels` has "Label" too.
        caps: Whether each vertex, line and triangle, in that order, belongs to a cap. It is None
            without `capping`.
        measures: The `Measures` of the regions. It is None without `compute_measures`.
        reduction_error: An estimate of how far simplifying moved the surface, as a distance. It is
            None without `target_reduction`.
    """

    points: NDArray[Any]
    triangles: NDArray[Any]
    lines: NDArray[Any]
    vertices: NDArray[Any]
    normals: NDArray[Any] | None
    gradients: NDArray[Any] | None
    values: NDArray[Any] | None
    region_ids: NDArray[Any] | None
    point_data: dict[str, NDArray[Any]]
    cell_data: dict[str, NDArray[Any]]
    caps: NDArray[Any] | None = None
    measures: Measures | None = None
    reduction_error: float | None = None

    def paths(self, threads: int | None = None) -> list[NDArray[Any]]:
        """Returns the isolines in order, as an array of point ids for each.

        So `surface.points[path]` can be plotted. A loop repeats its first point, and open paths
        come before loops. Each of `lines` is in one path, and runs the same way there. A path goes
        on through a point where isolines touch.

        Args:
            threads: The most threads to use. By default, all the cores that the process is allowed.
        """
        ids, starts = _engine.join_segments(
            Array(np.ascontiguousarray(self.lines, np.int64).reshape(-1)), len(self.points),
            Options(thread_count(threads), warnings.warn))
        return [ids[begin:end] for begin, end in itertools.pairwise(starts.tolist())]

    def __repr__(self) -> str:
        parts = {name: len(getattr(self, name)) for name in ("triangles", "lines", "vertices")}
        counts = "".join(f", {count:,} {name}" for name, count in parts.items() if count)
        return f"<Surface of {len(self.points):,} points{counts}>"


class Spectrum(NamedTuple):
    """Counts of cells at evenly spaced isovalues, as `Index.spectrum` returns them.

    Attributes:
        isovalues: The isovalues. Each of the other arrays has an entry for each of them.
        active_cells: How many cells the isovalue cuts, which estimates the surface's area.
        cells_below: How many cells lie wholly below the isovalue.
    """

    isovalues: NDArray[Any]
    active_cells: NDArray[Any]
    cells_below: NDArray[Any]


class MeasuredSpectrum(NamedTuple):
    """A `Spectrum` with areas and volumes, from `Index.spectrum` with `compute_measures=True`.

    Attributes:
        isovalues: The isovalues. Each of the other arrays has an entry for each of them.
        active_cells: How many cells the isovalue cuts.
        cells_below: How many cells lie wholly below the isovalue.
        area: The area of the isosurface, without caps.
        volume: The volume of the solid, where the values are at or above the isovalue.
    """

    isovalues: NDArray[Any]
    active_cells: NDArray[Any]
    cells_below: NDArray[Any]
    area: NDArray[Any]
    volume: NDArray[Any]
