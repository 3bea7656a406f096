"""Finds the volume in an OME-Zarr image, and where the image's metadata places it."""

import contextlib
import os
import posixpath
from typing import Any, NamedTuple

import numpy as np

from .libraries import folder_of_zarr, library_of


class Level(NamedTuple):
    """One level of an image. Its axes of time and channel, which come first, are not placed."""

    array: Any
    leading_axes: int
    spacing: Any
    origin: Any


def _multiscales(group: Any) -> list[Any]:
    attributes = dict(group.attrs)
    return list(attributes.get("ome", attributes).get("multiscales", []))


def _parent_of(array: Any) -> tuple[Any, str]:
    """Returns the group that holds a Zarr array, or None, and the array's name in it."""
    import zarr

    with contextlib.suppress(OSError, ValueError, KeyError):
        if array.path:
            path, name = posixpath.split(array.path)
            return zarr.open_group(array.store, path=path, mode="r"), name
        if folder := folder_of_zarr(array):  # it was opened by its own folder
            path, name = os.path.split(os.path.abspath(folder))
            return zarr.open_group(path, mode="r"), name
    return None, ""


def _place(array: Any, image: Any, dataset: Any) -> Level:
    spacing, origin = np.ones(len(array.shape)), np.zeros(len(array.shape))
    for step in (*dataset.get("coordinateTransformations", []),
                 *image.get("coordinateTransformations", [])):
        spacing = spacing * step.get("scale", 1)
        origin = origin * step.get("scale", 1) + step.get("translation", 0)
    # Before version 0.4 an axis was only a name, and before 0.3 there were always these five.
    kinds = [axis.get("type") if isinstance(axis, dict) else "space" * (axis in "zyx")
             for axis in image.get("axes", "tczyx"[-len(array.shape):])]
    leading = kinds.index("space") if "space" in kinds else 0
    return Level(array, leading, spacing[leading:], origin[leading:])


def level_of(data: Any) -> Level | None:
    """Returns the level that a Zarr array is, or an image's first level; or None for other data."""
    if library_of(data) != "zarr":
        return None
    is_group = not hasattr(data, "shape")
    group, name = (data, None) if is_group else _parent_of(data)
    try:
        for image in [] if group is None else _multiscales(group):
            for dataset in image["datasets"]:
                if is_group or dataset["path"] == name:
                    return _place(group[dataset["path"]] if is_group else data, image, dataset)
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise ValueError(f"the OME-Zarr's 'multiscales' are malformed: {error!r}") from None
    if is_group:
        raise TypeError("the data is a Zarr group that is not an OME-Zarr image: pass one of its "
                        f"arrays, such as {list(data.array_keys())[:5]}")
    return None


class Volume:
    """A view of a level without its leading axes, each of which must have one entry."""

    def __init__(self, level: Level) -> None:
        self.whole, self.leading_axes = level.array, level.leading_axes
        if any(size != 1 for size in level.array.shape[:self.leading_axes]):
            raise ValueError(
                f"the OME-Zarr has the shape {level.array.shape}, with several times or channels: "
                f"choose one, as in dask.array.from_zarr(level)[{'0, ' * self.leading_axes}...], "
                f"and pass spacing={level.spacing.tolist()}")
        self.shape, self.dtype = level.array.shape[self.leading_axes:], level.array.dtype
        self.chunks = level.array.chunks[self.leading_axes:]

    def __getitem__(self, slices: tuple[slice, ...]) -> Any:
        return self.whole[(0,) * self.leading_axes + slices]

    def __array__(self, *_: Any, **__: Any) -> Any:
        return self[()]


def placed(data: Any, spacing: Any, origin: Any) -> tuple[Any, Any, Any]:
    """Returns the volume in any data, with its spacing and origin. Each may be given, or None."""
    level = level_of(data)
    if level:
        data = Volume(level) if level.leading_axes else level.array
    return (data, (level.spacing if level else 1) if spacing is None else spacing,
            (level.origin if level else 0) if origin is None else origin)
