"""Turns the array-like objects of other libraries into NumPy's, and keeps their masks.

Where a function takes a `name`, that is the argument's name, for the messages of its errors.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._model import Numbers

ma: Any = np.ma  # which older NumPy leaves untyped


def masked(array: ArrayLike, mask: ArrayLike) -> Numbers:
    result: Numbers = ma.MaskedArray(array, mask)
    return result


def can_be_sliced(array: Any) -> bool:
    return all(hasattr(array, name) for name in ("shape", "dtype", "__getitem__"))


def _computed(values: Any) -> Numbers:
    """Returns `values` as an array, and reads a lazy one once. `numpy.asarray` would drop masks."""
    if hasattr(values, "__dask_graph__") and hasattr(values, "compute"):
        values = values.compute()
    elif can_be_sliced(values) and not hasattr(values, "__array__"):
        values = values[tuple(slice(0, size) for size in values.shape)]
    if isinstance(values, (list, tuple)) and not all(
            issubclass(kind, (int, float, np.generic)) for kind in set(map(type, values))):
        parts = [_computed(part) for part in values]
        if not any(map(ma.is_masked, parts)):
            return np.asarray(parts)
        return masked([np.asarray(part) for part in parts],
                      [ma.getmaskarray(part) for part in parts])
    return np.asanyarray(values)


def load(values: ArrayLike, name: str) -> Numbers:
    """Returns `values` as an array of a type that the engine reads, with no copy if possible.

    The result is a masked array only if some entry is masked.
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
    return masked(array, ma.getmask(given)) if ma.is_masked(given) else array


def real_array(values: ArrayLike, name: str) -> Numbers:
    """Returns `values` as an array that the engine reads, with NaN in place of masked entries."""
    array = load(values, name)
    if not ma.is_masked(array):
        return array
    return np.where(ma.getmask(array), np.nan, np.asarray(array))


def plain(array: Numbers) -> Numbers:
    """Returns the array without gaps in memory, and with booleans as the bytes 0 and 1."""
    array = np.ascontiguousarray(array)
    if array.dtype != bool:
        return array
    # NumPy takes any byte but 0 for true, and Pillow writes 255.
    as_bytes = array.view(np.uint8)
    return as_bytes if as_bytes.max(initial=0) <= 1 else np.minimum(as_bytes, 1)
