"""Knows what the arrays of other libraries can tell without being read, and imports none of them.

All that differs between NumPy's memory maps, Zarr, h5py, Dask, xarray, netCDF4 and nibabel is here.
"""

import contextlib
import functools
import itertools
import mmap
import os
from typing import Any, Sequence

import numpy as np

from .._arrays import can_be_sliced, ma


def library_of(array: Any) -> str:
    """Returns the name of the package that an array's class, or a base of it, comes from."""
    cls: Any = type(array)
    return _library_of_class(cls)


@functools.lru_cache(maxsize=64)
def _library_of_class(cls: type) -> str:
    known = {"zarr", "h5py", "dask", "xarray", "netCDF4", "nibabel", "numpy"}
    packages = (base.__module__.partition(".")[0] for base in cls.__mro__)
    return next((package for package in packages if package in known), "")


def unwrapped(array: Any) -> Any:
    """Returns the Dask array that an xarray holds, if it holds one, and otherwise `array`."""
    return array.data if library_of(array) == "xarray" and array.chunks else array


def mapping_of(array: Any) -> Any:
    """Returns the np.memmap of the whole mapping that an array is a view of, or None."""
    while isinstance(array, np.ndarray):
        if isinstance(array, np.memmap) and isinstance(array.base, mmap.mmap):
            return array
        array = array.base
    return None


def is_in_memory(array: Any) -> bool:
    return not can_be_sliced(array) or isinstance(array, np.ndarray) and mapping_of(array) is None


def dtype_of(array: Any) -> Any:
    """Returns the type of an array's slices. Two libraries give only the type in the file."""
    is_scaled = library_of(array) == "nibabel" or library_of(array) == "netCDF4" and bool(
        {"scale_factor", "add_offset", "_Unsigned"} & set(array.ncattrs()))
    return np.dtype(array[(slice(1),) * len(array.shape)].dtype if is_scaled else array.dtype)


def may_be_masked(array: Any) -> bool:
    return library_of(array) == "netCDF4" or isinstance(getattr(array, "_meta", array),
                                                        ma.MaskedArray)


def is_thread_safe(array: Any) -> bool:
    """Returns whether several threads may slice an array at once.

    An unknown one may if it has chunks, as Dask would take for granted.
    """
    library = library_of(array)
    return library != "netCDF4" if library else getattr(array, "chunks", None) is not None


def strides_of(array: Any) -> Sequence[int]:
    """Returns positive numbers that are in the order of the strides of an array's slices."""
    if isinstance(array, np.ndarray):
        return [abs(stride) for stride in array.strides]
    ascending = range(1, len(array.shape) + 1)
    return ascending if getattr(array, "order", "C") == "F" else ascending[::-1]


def chunks_of(array: Any) -> list[list[int]] | None:
    """Returns where an array's own chunks start along each axis, and then its size; or None."""
    chunks: Any = getattr(array, "chunks", None)
    if library_of(array) == "netCDF4":
        chunks = array.chunking()
    elif library_of(array) == "xarray":
        preferred = array.encoding.get("preferred_chunks", {})
        chunks = [preferred.get(name, 0) for name in array.dims]
    elif library_of(array) == "nibabel" and str(array.file_like).endswith((".gz", ".bz2", ".zst")):
        chunks = *array.shape[:-1], 32  # such a file can only be read from end to end
    if not isinstance(chunks, (tuple, list)) or len(chunks) != len(array.shape) or not all(chunks):
        return None
    return [[0, *itertools.accumulate(map(int, own))] if np.iterable(own)
            else [*range(0, size, int(own)), int(size)] for own, size in zip(chunks, array.shape)]


def _file_facts(path: Any) -> str:
    try:
        status = os.stat(path)
    except (OSError, TypeError, ValueError):
        return ""
    return f"{status.st_size} bytes at {status.st_mtime_ns}"


def folder_of_zarr(array: Any) -> str | None:
    """Returns the folder of a Zarr array on a local disk, or None if it is elsewhere."""
    store = array.store
    while hasattr(store, "_store"):  # a wrapper, such as one that logs
        store = store._store
    root = getattr(store, "root", None) if hasattr(array, "metadata") else getattr(store, "path",
                                                                                   "")
    return os.path.join(root, array.path) if root and os.path.isdir(root) else None


def identity_of(array: Any) -> str:
    """Returns what is cheaply known of the data behind an array, or "" if nothing is.

    docs/larger-than-memory.md lists these facts, and the changes that they miss.
    """
    library = library_of(array)
    facts: Any = ""
    if (mapping := mapping_of(array)) is not None:
        facts = (_file_facts(mapping.filename), array.strides,
                 mapping.offset + array.ctypes.data - mapping.ctypes.data)
    elif library == "zarr" and (folder := folder_of_zarr(array)):
        facts = [_file_facts(os.path.join(folder, name)) for name in ("zarr.json", ".zarray")]
    elif library == "zarr":
        facts = getattr(array.store, "path", "") and (array.store.path, array.path)
    elif library == "h5py":
        facts = _file_facts(array.file.filename), array.name
    elif library == "netCDF4":
        facts = _file_facts(array.group().filepath()), array.group().path, array.name
    elif library == "nibabel":
        facts = _file_facts(array.file_like), array.offset
    elif library == "dask":
        facts = array.name
    elif library == "xarray":
        facts = (_file_facts(array.encoding.get("source")), getattr(array, "name", None),
                 [(name, str(value.values)) for name, value in getattr(array, "coords", {}).items()
                  if value.ndim == 0])
    return str(facts)


def release_pages(view: Any) -> None:
    """Lets go of the pages of a file that were mapped to read `view`.

    They stay in the system's cache, but no longer count as this process's memory. Those of a
    copy-on-write mapping may hold edits, and are kept.
    """
    mapping = mapping_of(view)
    if mapping is None or mapping.mode == "c" or not hasattr(mmap, "MADV_DONTNEED"):
        return
    reaches = [(size - 1) * stride for size, stride in zip(view.shape, view.strides)]
    first = view.ctypes.data - mapping.ctypes.data + mapping.offset % mmap.ALLOCATIONGRANULARITY
    low = (first + sum(min(reach, 0) for reach in reaches)) // mmap.PAGESIZE * mmap.PAGESIZE
    high = first + sum(max(reach, 0) for reach in reaches) + view.itemsize
    with contextlib.suppress(OSError, ValueError):
        mapping.base.madvise(mmap.MADV_DONTNEED, low, high - low)
