"""What the NumPy interface gives."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray


@dataclass(frozen=True, eq=False, repr=False)
class Surface:
    """An isosurface, or isolines. Its arrays are its own, and outlive the index and the input."""

    points: NDArray[Any]
    """A row for each point, and a column for each axis of the input."""
    triangles: NDArray[Any]
    """Three point ids each, anticlockwise as seen from lower values."""
    lines: NDArray[Any]
    """Two point ids each, from 2D cells."""
    vertices: NDArray[Any]
    """A point id each, from 1D cells."""
    normals: NDArray[Any] | None
    """Unit vectors towards lower values. None unless asked for, and for isolines."""
    gradients: NDArray[Any] | None
    """None unless asked for, of a volume."""
    values: NDArray[Any] | None
    """Each point's isovalue."""
    region_ids: NDArray[Any] | None
    """With `color_regions`, each point's region: 0 for the largest."""
    point_data: dict[str, NDArray[Any]]
    """The index's `point_data`, interpolated."""
    cell_data: dict[str, NDArray[Any]]
    """The index's `cell_data`, for each vertex, then each line, and then each triangle."""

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
