"""Regions, against vtkPolyDataConnectivityFilter."""

import numpy as np
import pytest
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkFiltersCore import vtkPolyDataConnectivityFilter

from support import grids, surfaces
from support.filters import (
    KINDS, configured, contour, prepare, seed_set, skeleton, span_space, update)


def blobs(shape):
    field = ndimage.gaussian_filter(np.random.default_rng(3).normal(size=shape), 0.9)
    return np.round(field / field.std() * 10)


@pytest.fixture(params=[
    (span_space, grids.image, (50, 51, 64), [12.5]), (span_space, grids.mixed, (14, 14, 15), [11]),
    (KINDS["span-kd-cells"], grids.polydata, (1, 40, 40), [6.5]),
    (seed_set, grids.image, (20, 21, 34), [12.5]), (skeleton, grids.image, (20, 34, 20), [11]),
    (seed_set, grids.curvilinear, (18, 18, 20), [13.5, -14.5]),
    (skeleton, grids.rectilinear, (1, 60, 60), [6.5]),
    (seed_set, grids.simplices, (16, 17, 18), [11]),
    (skeleton, grids.hexahedra, (16, 17, 18), [12.5])], ids=lambda case: case[1].__name__)
def case(request):
    """A filter with its input, and the whole surface."""
    kind, make, shape, values = request.param
    data = make(blobs(shape))
    return prepare(kind, data, *values), contour(span_space, data, *values)


def connectivity(surface, **properties):
    algorithm = configured(vtkPolyDataConnectivityFilter, **properties)
    return algorithm, grids.through(algorithm, surface)


def sizes_of(surface):
    algorithm, _ = connectivity(surface, ExtractionMode=5)
    return sorted(vtk_to_numpy(algorithm.GetRegionSizes()), reverse=True)


def test_all_regions_are_counted_and_coloured_largest_first(case):
    ours, whole = case
    expected = sizes_of(whole)
    update(ours)
    assert ours.GetNumberOfExtractedRegions() == len(expected) > 5
    ours.ColorRegionsOn()
    surface = update(ours)
    assert surface.GetPointData().GetScalars().GetName() == "RegionId"
    ids = surfaces.point_array(surface, "RegionId")[
        surfaces.primitives(surface, 3 if surface.GetNumberOfPolys() else 2)]
    assert (ids == ids[:, :1]).all()
    assert list(np.bincount(ids[:, 0])) == expected


def test_the_largest_region(case):
    ours, whole = case
    ours.SetExtractionModeToLargestRegion()
    surface = update(ours)
    surfaces.assert_same_surface(surface, connectivity(whole, ExtractionMode=4)[1])
    surfaces.assert_well_formed(surface)
    twins = surfaces.matching(surface, whole)
    np.testing.assert_array_equal(
        surfaces.point_array(surface, "s"), surfaces.point_array(whole, "s")[twins])
    assert ours.GetNumberOfExtractedRegions() == 1


def test_a_minimum_size(case):
    ours, whole = case
    sizes = sizes_of(whole)
    ours.SetMinimumRegionSize(sizes[4])
    assert sizes_of(update(ours)) == [size for size in sizes if size >= sizes[4]]
    ours.SetMinimumRegionSize(sizes[0] + 1)
    for mode in range(3):
        ours.SetExtractionMode(mode)
        assert surfaces.is_empty(update(ours))


@pytest.mark.parametrize("minimum", [0, 40])
def test_the_closest_region(case, minimum):
    ours, _ = case
    ours.SetMinimumRegionSize(minimum)
    large = update(ours)
    ours.SetExtractionModeToClosestPointRegion()
    for point in np.random.default_rng(4).uniform(-8, 40, (12, 3)):
        ours.SetClosestPoint(point)
        expected = connectivity(large, ExtractionMode=6, ClosestPoint=point)[1]
        surfaces.assert_same_surface(update(ours), expected)


def test_one_cell_can_hold_two_regions():
    values = np.zeros((4, 4, 4))
    values[1, 1, 1] = values[2, 2, 2] = 1
    surface = contour(seed_set, grids.image(values), 0.5, ExtractionMode=2, ClosestPoint=(3, 3, 3))
    assert surface.GetNumberOfPolys() == 8
    np.testing.assert_allclose(surfaces.points(surface).mean(axis=0), 2)


def test_a_small_region_beside_a_large_one_costs_little():
    values = grids.ball(150).astype(np.float32)
    values[75, 75, 5] = 0
    algorithm = prepare(seed_set, grids.image(values), -68.1, ExtractionMode=2,
                        ClosestPoint=(3, 75, 75))
    assert update(algorithm).GetNumberOfPolys() == 8
    assert algorithm.GetNumberOfVisitedCells() < values.size / 50


def test_regions_are_per_block():
    data = vtkMultiBlockDataSet()
    for i in range(2):
        data.SetBlock(i, grids.image(blobs((12, 12, 12))))
    algorithm = prepare(seed_set, data, 10.5, ExtractionMode=1, GenerateTriangles=False)
    update(algorithm)
    assert algorithm.GetNumberOfExtractedRegions() == 2


def test_a_point_that_is_nowhere(messages):
    assert surfaces.is_empty(contour(seed_set, grids.image(grids.ramp()), 0.5, ExtractionMode=2,
                                     ClosestPoint=(np.nan, 0, 0)))
    assert ["ClosestPoint" in message for message in messages.take()] == [True]


@pytest.mark.parametrize("flip", [1, -1])
def test_of_equally_near_regions_the_larger_is_the_closest(flip):
    values = np.zeros((3, 3, 61))
    values[1, 1, 5:29], values[1, 1, 32] = 1, 1
    data = grids.image(values[:, :, ::flip])
    for measures in False, True:  # the one grows a region, and the other picks from all
        surface = contour(span_space, data, 0.5, ExtractionMode=2, ClosestPoint=(30, 1, 1),
                          ComputeMeasures=measures)
        assert surface.GetNumberOfPoints() == 4 * 24 + 2
