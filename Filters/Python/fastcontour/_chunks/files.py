"""Opens an array of a Zarr or an HDF5 file by its name, as an image whose x is the last axis."""

import importlib
import math
import os
from typing import Any, Iterator

import numpy as np

from .._model import Chunks, Lattice
from .._volume import Layout, Volume
from . import ome
from .chunked import describe


def _open(path: str) -> Any:
    """Returns the array or the group in a file. A Zarr may be named by its file of metadata."""
    if os.path.isfile(path):
        with open(path, "rb") as file:
            if file.read(4) == b"\x89HDF":
                return importlib.import_module("h5py").File(path, "r")
        path = os.path.dirname(os.path.abspath(path))
    return importlib.import_module("zarr").open(path, mode="r")


def _volumes_in(node: Any, name: str) -> Iterator[tuple[str, Any]]:
    """Yields the path and the array of each volume of numbers in or below a node."""
    if not hasattr(node, "shape"):
        for key in sorted(node.keys() if hasattr(node, "keys") else ()):
            if (child := node.get(key)) is not None:  # a link may lead nowhere
                yield from _volumes_in(child, f"{name}/{key}".lstrip("/"))
    elif node.shape and node.dtype.kind in "biuf" and (len(node.shape) <= 3 or ome.level_of(node)):
        yield name, node


def find_array(path: str, array_path: str, chooser: str) -> tuple[str, Any]:
    """Returns the name and the array at `array_path` in a file, or by default those of its largest.

    Raises LookupError if there is none. `chooser` is the setting that the user names the array by.
    """
    root = _open(path)
    inner = array_path.strip("/")
    is_there = not inner or not hasattr(root, "shape") and inner in root
    volumes = dict(_volumes_in(root[inner] if inner else root, inner)) if is_there else {}
    if not volumes:
        names = ", ".join(map(repr, list(dict(_volumes_in(root, "")))[:10])) or "none"
        raise LookupError(f"it has no array {array_path!r} of numbers with up to three axes. "
                          f"Set {chooser} to one that it has: {names}")
    return max(volumes.items(), key=lambda item: int(math.prod(item[1].shape)))


def open_array(path: str, array_path: str) -> Chunks:
    """Returns what `find_array` finds, for the engine.

    Raises ValueError, with a message for the user, if it cannot.
    """
    try:
        name, array = find_array(path, array_path, "ArrayPath")
    except ImportError as error:
        raise ValueError(f"Cannot read '{path}': this Python lacks the package {error.name}, so "
                         "install that.") from error
    except Exception as error:
        raise ValueError(f"Cannot read '{path}': {error}.") from error
    array, spacing, origin = ome.placed(array, None, None)
    axes = len(array.shape)
    layout = Layout(array.shape, range(axes, 0, -1), spacing, origin)
    _, _, chunks = describe(
        Volume(values=array, mask=None, point_data=None, cell_data=None, layout=layout))
    steps, corner = (each[:axes][::-1] for each in (layout.steps, layout.corner))
    chunks.block.lattice = Lattice(
        (*array.shape[::-1], 1, 1)[:3], origin=(*corner, 0, 0)[:3],
        axes=np.diag((*steps, 1, 1)[:3]).tolist(), is_plain_image=True)
    chunks.block.point_arrays[0].name = name.rpartition("/")[2] or "Values"
    return chunks
