"""Takes the arguments of an index, and decides whether its volume is loaded or read in chunks."""

import math
from dataclasses import replace
from typing import Any, Mapping, NamedTuple

from . import _engine
from ._arrays import can_be_sliced, load
from ._chunks import libraries, ome
from ._chunks.chunked import fits_in_memory
from ._source import Arrays
from ._volume import Layout, Volume


class Placing(NamedTuple):
    """The arguments that say where the samples are. Each may be None."""

    spacing: Any
    origin: Any
    affine: Any
    axes: Any

    def check(self) -> None:
        given = [name for name, value in self._asdict().items() if value is not None]
        if len(given) > 1 and given not in (["spacing", "origin"], ["affine", "axes"]):
            raise ValueError(f"{given[-1]} places the samples by itself: give no {given[0]} too")


def open_volume(values: Any, placing: Placing, mask: Any, point_data: Arrays | None,
                cell_data: Arrays | None, memory_limit: int | None, may_use_chunks: bool,
                path: str | None) -> tuple[Volume, Volume, int | None]:
    """Returns the volume as it was given, the same as it is to be indexed, and its memory limit.

    The limit is None for a volume that is loaded, and 0 for one that gets the engine's default.
    """
    placing.check()
    values, spacing, origin = ome.placed(values, placing.spacing, placing.origin)
    if memory_limit is None and may_use_chunks and not fits_in_memory([values, mask, *(
            array for arrays in (point_data, cell_data) if isinstance(arrays, Mapping)
            for array in arrays.values())]):
        # A mapped file of any size can be read in place, and keeps an index that was made so.
        is_mapped = libraries.mapping_of(values) is not None
        memory_limit = None if is_mapped and path and _engine.holds_whole_index(path) else 0

    # A Dask array may not know its size, which is then NaN.
    if memory_limit is not None and can_be_sliced(values) and math.isnan(
            math.prod(values.shape)):
        raise ValueError("the data's shape is unknown: call its compute_chunk_sizes first")
    is_lazy = (memory_limit is not None and can_be_sliced(values)
               and math.prod(values.shape) > 1)
    samples = values if is_lazy else load(values, "the data")
    strides = libraries.strides_of(samples) if is_lazy else samples.strides
    layout = Layout(tuple(samples.shape), strides, spacing, origin)
    if placing.axes is not None:
        layout.place_by_ticks(placing.axes)
    if placing.affine is not None:
        layout.place_by_matrix(placing.affine)
    given = Volume(values=values, mask=mask, point_data=point_data, cell_data=cell_data,
                   layout=layout)
    return given, replace(given, values=samples), memory_limit if given.has_cells else None
