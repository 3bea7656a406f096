"""Measures closed surfaces, with NumPy alone."""

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from . import surfaces

MEASURES = ["RegionArea", "RegionVolume", "RegionCentroid", "RegionClosed"]


def volume(surface):
    corners = surfaces.points(surface)[surfaces.triangles(surface)]
    return np.linalg.det(corners - corners[:1, :1]).sum() / 6


def enclosed_area(surface, normal=(0, 0, 1)):
    ends = surfaces.points(surface)[surfaces.primitives(surface, 2)]
    return (np.cross(*(ends - ends[:1, :1]).transpose(1, 0, 2)) @ normal).sum() / 2


def assert_closed(surface):
    """Each edge is run along as often one way as the other, and each loop's point is left."""
    assert surface.GetNumberOfCells() > 0 and surfaces.open_edges(surface) == []
    starts, ends = np.sort(surfaces.primitives(surface, 2), axis=0).T
    np.testing.assert_array_equal(starts, ends)


def measures(surface):
    return [vtk_to_numpy(surface.GetFieldData().GetArray(name)) for name in MEASURES]


def ties_and_holes(shape, seed, holes=0.03):
    random = np.random.default_rng(seed)
    return np.where(random.random(shape) < holes, np.nan, random.integers(0, 4, shape))
