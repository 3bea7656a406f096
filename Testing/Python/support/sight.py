"""Aims a camera at a dataset, and finds what it sees with no renderer."""

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

VIEWPORT = (160, 120)


def leaves(data):
    if data is None or not data.IsA("vtkCompositeDataSet"):
        return [data] if data is not None else []
    at, found = data.NewIterator(), []
    at.InitTraversal()
    while not at.IsDoneWithTraversal():
        found.append(at.GetCurrentDataObject())
        at.GoToNextItem()
    return found


def outline(data):
    """Points that have the dataset's bounds. It reads no cell, since tests spoil those."""
    if data.GetNumberOfPoints() == 0:
        return np.zeros((0, 3))
    if data.IsA("vtkPointSet"):
        return vtk_to_numpy(data.GetPoints().GetData())
    return np.reshape(data.GetBounds(), (3, 2)).T


def aim(camera, data):
    """At all of the data, from a slant. Returns the matrix from the world to clip space."""
    xyz = np.concatenate([np.zeros((0, 3)), *map(outline, leaves(data))])
    xyz = xyz[np.isfinite(xyz).all(axis=1)]
    low, high = (xyz.min(axis=0), xyz.max(axis=0)) if len(xyz) else np.zeros((2, 3))
    size = np.linalg.norm(high - low) or 1
    camera.SetFocalPoint((low + high) / 2)
    camera.SetPosition((low + high) / 2 + size * np.array([1.5, 0.9, 1.1]))
    camera.SetClippingRange(size, 4 * size)
    matrix = camera.GetCompositeProjectionTransformMatrix(VIEWPORT[0] / VIEWPORT[1], -1, 1)
    return [matrix.GetElement(i // 4, i % 4) for i in range(16)]


def depths(corners, matrix):
    """At each pixel's centre, that of the nearest triangle; 1 where there is none."""
    clip = np.insert(corners, 3, 1, axis=2) @ np.reshape(matrix, (4, 4)).T
    screen = (clip[..., :2] / clip[..., 3:] + 1) / 2 * VIEWPORT - 0.5
    low = np.ceil(screen.min(axis=1)).astype(int).clip(0)
    size = (np.minimum(np.floor(screen.max(axis=1)) + 1, VIEWPORT).astype(int) - low).clip(0)
    counts = size.prod(axis=1)
    owner = np.repeat(np.arange(len(corners)), counts)
    place = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
    pixel = low[owner] + np.stack(np.divmod(place, size[owner, 1]), axis=1)

    spokes = screen[owner] - pixel[:, None]
    a, b = np.roll(spokes, 1, axis=1), np.roll(spokes, 2, axis=1)
    weights = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
    inside = (weights > 0).all(axis=1) | (weights < 0).all(axis=1)
    z = (weights * (clip[..., 2] / clip[..., 3])[owner])[inside].sum(axis=1)
    buffer = np.ones(VIEWPORT)
    np.minimum.at(buffer, tuple(pixel[inside].T), z / weights[inside].sum(axis=1))
    return buffer
