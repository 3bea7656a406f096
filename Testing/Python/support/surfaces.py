"""Reads and compares surfaces."""

from collections import Counter

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree
from vtkmodules.util.numpy_support import vtk_to_numpy

from . import sight


def points(surface):
    if surface.GetNumberOfPoints() == 0:
        return np.zeros((0, 3))
    return vtk_to_numpy(surface.GetPoints().GetData()).astype(float)


def point_array(surface, name):
    return vtk_to_numpy(surface.GetPointData().GetArray(name))


def cell_array(surface, name):
    return vtk_to_numpy(surface.GetCellData().GetArray(name))


def primitives(surface, size):
    cells = (surface.GetVerts(), surface.GetLines(), surface.GetPolys())[size - 1]
    if cells.GetNumberOfCells() == 0:
        return np.zeros((0, size), int)
    return vtk_to_numpy(cells.GetConnectivityArray()).reshape(cells.GetNumberOfCells(), size)


def triangles(surface):
    return primitives(surface, 3)


def facet_normals(surface):
    """As long as twice the area."""
    a, b, c = points(surface)[triangles(surface)].transpose(1, 0, 2)
    return np.cross(b - a, c - a)


def area(surface):
    return np.linalg.norm(facet_normals(surface), axis=1).sum() / 2


def edge_runs(surface):
    """How often each edge is run along in each direction."""
    t = triangles(surface)
    return Counter(map(tuple, np.concatenate([t[:, :2], t[:, 1:], t[:, [2, 0]]]).tolist()))


def open_edges(surface):
    """The edges that are not run as often one way as the other."""
    runs = edge_runs(surface)
    return [edge for edge, count in runs.items() if runs[edge[::-1]] != count]


def components(count, pairs):
    graph = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count))
    return connected_components(graph, directed=False)[1]


def label_by_position(xyz, tolerance):
    if len(xyz) == 0:
        return np.zeros(0, int)
    return components(len(xyz), cKDTree(xyz).query_pairs(tolerance, output_type="ndarray"))


def canonical(rows):
    rows = np.sort(rows, axis=1)
    rows = rows[(np.diff(rows, axis=1) != 0).all(axis=1)]
    return rows[np.lexsort(rows.T)]


def wrong_and_covered_pixels(ours, expected):
    """Counts both, as the camera that ours was made for sees them."""
    seen, wanted = (sight.depths(points(surface)[triangles(surface)], ours.seen_through)
                    for surface in (ours, expected))
    return (abs(seen - wanted) > 1e-3).sum(), (wanted < 1).sum()


def assert_same_surface(ours, expected, tolerance=1e-5):
    """The same vertices, segments and triangles, in any order, but for those with no size.

    If ours was made for a camera, then some of the triangles, and enough to look the same.
    """
    labels = label_by_position(np.concatenate([points(ours), points(expected)]), tolerance)
    for size in (1, 2, 3):
        own = canonical(labels[primitives(ours, size)])
        others = canonical(labels[ours.GetNumberOfPoints() + primitives(expected, size)])
        if size == 3 and hasattr(ours, "seen_through"):
            assert not Counter(map(tuple, own.tolist())) - Counter(map(tuple, others.tolist()))
            wrong, covered = wrong_and_covered_pixels(ours, expected)
            assert wrong <= 2 + covered / 500
        else:
            np.testing.assert_array_equal(own, others)


def assert_well_formed(surface):
    """No unused or doubled point, no collapsed primitive, no NaN, and unit normals."""
    xyz = points(surface)
    assert np.isfinite(xyz).all()
    assert len(np.unique(xyz, axis=0)) == len(xyz)
    used = np.concatenate([primitives(surface, size).ravel() for size in (1, 2, 3)])
    np.testing.assert_array_equal(np.unique(used), np.arange(len(xyz)))
    for size in (2, 3):
        assert len(canonical(primitives(surface, size))) == len(primitives(surface, size))
    if surface.GetPointData().HasArray("Normals"):
        lengths = np.linalg.norm(point_array(surface, "Normals"), axis=1)
        np.testing.assert_allclose(lengths, 1, atol=1e-5)


def matching(ours, expected):
    """For each of our points, the id of the nearest in `expected`."""
    return cKDTree(points(expected)).query(points(ours))[1]


def raw_bytes(surface):
    data = [surface.GetPointData(), surface.GetCellData()]
    ids = [vtk_to_numpy(cells.GetConnectivityArray())
           for cells in (surface.GetVerts(), surface.GetLines(), surface.GetPolys())]
    return [array.tobytes() for array in (points(surface), *ids)] + [
        vtk_to_numpy(d.GetArray(i)).tobytes() for d in data for i in range(d.GetNumberOfArrays())]


def is_empty(surface):
    return surface.GetNumberOfPoints() == 0 and surface.GetNumberOfCells() == 0
