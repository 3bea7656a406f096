"""Turns the array-like objects of other libraries into NumPy's, and keeps their masks."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._model import Numbers


def _computed(values: Any) -> Numbers:
    """Reads a lazy array once. `numpy.asarray` would drop the masks that this keeps."""
    if hasattr(values, "__dask_graph__") and hasattr(values, "compute"):
        values = values.compute()
    if isinstance(values, (list, tuple)) and not all(
            issubclass(kind, (int, float, np.generic)) for kind in set(map(type, values))):
        parts = [_computed(part) for part in values]
        if not any(map(np.ma.is_masked, parts)):
            return np.asarray(parts)
        return np.ma.MaskedArray([np.asarray(part) for part in parts],
                                 [np.ma.getmaskarray(part) for part in parts])
    return np.asanyarray(values)


def load(values: ArrayLike, name: str) -> Numbers:
    """An array of a type that the engine reads, which is a view if it can be.

    It is a masked array only if some entry is masked.
    """
    try:
        given = _computed(values)
    except ValueError as error:
        raise ValueError(f"{name} is not an array: {error}") from None
    array = np.asarray(given)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers or booleans, not {array.dtype}")
    dtype = array.dtype.newbyteorder("=")
    if dtype.kind == "f" and dtype.itemsize not in (4, 8):
        dtype = np.dtype(np.float32 if dtype.itemsize < 4 else np.float64)
    if dtype != array.dtype or not array.flags.aligned:
        array = array.astype(dtype)
    return np.ma.MaskedArray(array, np.ma.getmask(given)) if np.ma.is_masked(given) else array


def real_array(values: ArrayLike, name: str) -> Numbers:
    """As `load`, but with NaN in place of masked entries."""
    array = load(values, name)
    if not np.ma.is_masked(array):
        return array
    return np.where(np.ma.getmask(array), np.nan, np.asarray(array))


def plain(array: Numbers) -> Numbers:
    """The array without gaps in memory, and with booleans as the bytes 0 and 1."""
    array = np.ascontiguousarray(array)
    if array.dtype != bool:
        return array
    # NumPy takes any byte but 0 for true, and Pillow writes 255.
    as_bytes = array.view(np.uint8)
    return as_bytes if as_bytes.max(initial=0) <= 1 else np.minimum(as_bytes, 1)
