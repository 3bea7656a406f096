"""Judges meshes that are given as points and triangles, with NumPy and SciPy alone."""

import numpy as np

from .surfaces import components


def ball(radius, margin=3):
    """Voxels that are 1 within the radius of the middle one."""
    axis = np.arange(-radius - margin, radius + margin + 1)
    return (axis[:, None, None]**2 + axis[:, None]**2 + axis**2 <= radius**2).astype(np.uint8)


def area_vectors(points, triangles):
    a, b, c = points[triangles].astype(float).transpose(1, 0, 2)
    return np.cross(b - a, c - a) / 2


def area(points, triangles):
    return np.linalg.norm(area_vectors(points, triangles), axis=1).sum()


def volume(points, triangles):
    return np.linalg.det(points[triangles].astype(float) - points[:1]).sum() / 6


def edge_codes(triangles):
    """A number for each corner's edge, and one for the same edge reversed."""
    starts, ends = triangles.ravel().astype(np.int64), np.roll(triangles, -1, axis=1).ravel()
    return starts << 32 | ends, ends.astype(np.int64) << 32 | starts


def is_closed(triangles):
    forwards, backwards = edge_codes(triangles)
    return len(triangles) > 0 and np.array_equal(np.sort(forwards), np.sort(backwards))


def rim_points(triangles):
    forwards, backwards = edge_codes(triangles)
    return np.unique(forwards[~np.isin(forwards, backwards)] >> 32)


def is_manifold(triangles):
    """No edge is run along twice in one direction, and each point's corners are one fan."""
    forwards, backwards = edge_codes(triangles)
    order = np.argsort(forwards)
    if (np.diff(forwards[order]) == 0).any():
        return False
    twins = order[np.searchsorted(forwards[order], backwards) % len(order)]
    corners = np.flatnonzero(forwards[twins] == backwards)
    after_twins = twins[corners] // 3 * 3 + (twins[corners] + 1) % 3
    fans = components(len(forwards), np.stack([corners, after_twins], axis=1))
    return len(np.unique(fans)) == len(np.unique(triangles))


def merged(points, triangles):
    """The mesh as a reader of STL has it: in floats, with the points that coincide as one."""
    unique, ids = np.unique(points.astype(np.float32) + np.float32(0), axis=0, return_inverse=True)
    return unique, ids.reshape(-1)[triangles]


def joined(meshes):
    """Several meshes as one, with the points that coincide merged."""
    meshes = list(meshes)
    firsts = np.cumsum([0] + [len(points) for points, _ in meshes])
    return merged(np.concatenate([points for points, _ in meshes]), np.concatenate(
        [triangles + first for (_, triangles), first in zip(meshes, firsts)]))
