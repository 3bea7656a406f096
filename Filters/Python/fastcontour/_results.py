"""Turns what the engine gives into the user's Surface."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ._model import Method, Numbers, Options, Result, Table
from ._source import Carried
from ._surface import Measures, Surface


def _nothing(options: Options) -> Result:
    """Returns an empty result with the types that were asked for, for input that has no cell."""
    ids = np.zeros(0, np.int64 if options["Use64BitIds"] else np.int32)
    points = np.zeros((0, 3), float if options["OutputPointsPrecision"] == 1 else np.float32)
    return Result(points, [], (None, None, ids), None, None, None, None, {}, {}, (False, 0))


def _first_columns(rows: Numbers, count: int) -> Numbers:
    """Returns `rows[:, :count]` as a contiguous array.

    It copies column by column, which NumPy does several times faster than short rows.
    """
    return rows if count == rows.shape[1] else np.stack(list(rows.T[:count]), axis=1)


@dataclass(frozen=True)
class SurfaceMaker:
    """Holds what must be known of the input to make its surfaces, and none of its data."""

    dimension: int
    carried: list[Carried]

    def make(self, fields: dict[str, Any] | None, table: Table | None, options: Options) -> Surface:
        """Returns the Surface that has the fields of a Result, and a table of measures if any."""
        result = Result(**fields) if fields else _nothing(options)

        def given(array: Numbers | None, wanted: bool, dtype: type, *shape: int) -> Numbers | None:
            """Returns `array`, or an empty one if it is wanted and the surface is empty.

            An empty surface so has all that was asked for, and callers need no special case.
            """
            return np.zeros((0, *shape), dtype) if wanted and len(result.points) == 0 else array

        dimension = self.dimension
        carried: list[dict[str, Numbers]] = [{}, {}]
        for array in self.carried:
            carried[array.on_cells][array.name] = array.pick(
                result.on_cells if array.on_cells else result.on_points)
        has_values = options.method != Method.LABELS
        if result.labels is not None:
            carried[1]["Label"] = result.labels
        vertices, lines, triangles = (np.zeros(0, result.connectivity[2].dtype) if ids is None
                                      else ids for ids in result.connectivity)
        caps = given(result.caps, options["Capping"], np.uint8)
        measures = None if table is None else Measures(
            table[0], table[1], _first_columns(table[2], dimension), table[3].view(bool))
        has_regions = options["ColorRegions"] or options["ComputeMeasures"]
        return Surface(
            _first_columns(result.points, dimension), triangles.reshape(-1, 3),
            lines.reshape(-1, 2), vertices,
            given(result.normals, options["ComputeNormals"] and dimension == 3, np.float32, 3),
            given(result.gradients, has_values and options["ComputeGradients"] and dimension == 3,
                  np.float32, 3),
            given(result.values, has_values and options["ComputeScalars"], float),
            given(result.region_ids, has_regions, np.int64),
            carried[0], carried[1], None if caps is None else caps.view(bool), measures,
            result.reduction_error or 0.0 if options["TargetReduction"] else None)
