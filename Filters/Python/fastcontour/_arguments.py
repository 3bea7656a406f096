"""Checks what the user passes, and brings it into the forms that the engine takes."""

import functools
import operator
import os
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _engine
from ._arrays import real_array
from ._model import Options


def numbers(values: ArrayLike, name: str) -> list[float]:
    """From one number, or from several."""
    array = real_array(values, name)
    if array.ndim > 1:
        raise ValueError(f"{name} must be one number or a list, not of shape {array.shape}")
    return list(map(float, array.reshape(-1).tolist()))


def vector(values: ArrayLike, name: str, size: int) -> list[float]:
    """One number stands for all. It is padded with zeros to three."""
    array = real_array(values, name)
    found = numbers(array, name) * (size if array.ndim == 0 else 1)
    if len(found) != size or not np.isfinite(found).all():
        raise ValueError(f"{name} must be {size} finite numbers, one for each axis, not {found}")
    return found + [0.0] * (3 - size)


def whole_number(value: Any, name: str, least: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if not least <= number < 2**63:
        raise ValueError(f"{name} must be at least {least} and less than 2**63, not {number}")
    return number


def choice(value: Any, name: str, choices: Sequence[str]) -> int:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


@functools.lru_cache(maxsize=1)
def _cores_among(_affinity: int) -> int:
    return _engine.allowed_cores()


def thread_count(threads: int | None) -> int:
    if threads is not None:
        return min(whole_number(threads, "threads", 1), 1024)
    return _cores_among(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else 0)


def configure(options: Options, dimension: int, *, compute_normals: bool = True,
              compute_gradients: bool = False, compute_scalars: bool = True,
              output_points_precision: str = "default", use_64bit_ids: bool = True,
              extraction_mode: str | None = None, closest_point: ArrayLike | None = None,
              minimum_region_size: int = 0, color_regions: bool = False, capping: bool = False,
              inside_out: bool = False, compute_measures: bool = False,
              regions_span_blocks: bool = False) -> None:
    """From the keywords of `Index.contour`."""
    options.normals = bool(compute_normals)
    options.gradients = bool(compute_gradients)
    options.scalars = bool(compute_scalars)
    options.precision = choice(
        output_points_precision, "output_points_precision", ["single", "double", "default"])
    options.wide_ids = bool(use_64bit_ids)
    mode = extraction_mode or ("all" if closest_point is None else "closest")
    options.regions = choice(mode, "extraction_mode", ["all", "largest", "closest"])
    if closest_point is not None:
        options.closest_point = vector(closest_point, "closest_point", dimension)
    elif mode == "closest":
        raise ValueError("extraction_mode 'closest' needs a closest_point")
    options.minimum_size = whole_number(minimum_region_size, "minimum_region_size", 0)
    options.label_regions = bool(color_regions)
    options.capping = bool(capping)
    options.inside_out = bool(inside_out)
    options.measures = bool(compute_measures)
    options.span_blocks = bool(regions_span_blocks)
