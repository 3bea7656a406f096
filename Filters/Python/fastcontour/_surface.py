"""What the NumPy interface gives."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray


class Measures(NamedTuple):
    """A row for each region, by `region_ids`."""

    area: NDArray[Any]
    """With the caps. For isolines, their length."""
    volume: NDArray[Any]
    """Negative for a cavity, and NaN for an open region. For isolines, the area inside."""
    centroid: NDArray[Any]
    """Of the volume; or of the surface, if it encloses none."""
    closed: NDArray[Any]


@dataclass(frozen=True, eq=False, repr=False)
class Surface:
    """An isosurface, or isolines. Its arrays are its own, and outlive the index and the input."""

    points: NDArray[Any]
    """A row for each point, and a column for each axis of the input."""
    triangles: NDArray[Any]
    """Three point ids each, anticlockwise as seen from outside the solid."""
    lines: NDArray[Any]
    """Two point ids each, from 2D cells."""
    vertices: NDArray[Any]
    """A point id each, from 1D cells."""
    normals: NDArray[Any] | None
    """Unit vectors out of the solid. None unless asked for, and for isolines."""
    gradients: NDArray[Any] | None
    """None unless asked for, of a volume."""
    values: NDArray[Any] | None
    """Each point's isovalue; or on a cap, its sample."""
    region_ids: NDArray[Any] | None
    """With `color_regions` or `compute_measures`, each point's region: 0 for the largest."""
    point_data: dict[str, NDArray[Any]]
    """The index's `point_data`, interpolated."""
    cell_data: dict[str, NDArray[Any]]
    """The index's `cell_data`, for each vertex, then each line, and then each triangle."""
    caps: NDArray[Any] | None = None
    """With `capping`, in the order of `cell_data`: whether it is part of a cap."""
    measures: Measures | None = None
    """With `compute_measures`."""

    def __repr__(self) -> str:
        parts = {name: len(getattr(self, name)) for name in ("triangles", "lines", "vertices")}
        counts = "".join(f", {count:,} {name}" for name, count in parts.items() if count)
        return f"<Surface of {len(self.points):,} points{counts}>"


class Spectrum(NamedTuple):
    """Counts of cells at evenly spaced isovalues."""

    isovalues: NDArray[Any]
    active_cells: NDArray[Any]
    """The cells that the isovalue cuts."""
    cells_below: NDArray[Any]
    """The cells that lie wholly below it."""


class MeasuredSpectrum(NamedTuple):
    """A `Spectrum` with two more columns."""

    isovalues: NDArray[Any]
    active_cells: NDArray[Any]
    cells_below: NDArray[Any]
    area: NDArray[Any]
    """Of the isosurface, without caps."""
    volume: NDArray[Any]
    """Of the solid at or above the isovalue."""
