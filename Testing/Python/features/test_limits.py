"""Very large inputs, and too little memory."""

import os
import resource

import numpy as np
import pytest
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkRenderingCore import vtkCamera

from support import grids, surfaces
from support.filters import KINDS, configured, contour, prepare, stock, update


@pytest.mark.parametrize("make", [grids.image, lambda values: grids.mixed(values, polyhedra=True)])
def test_64_bit_connectivity(kind, make):
    data = make(grids.ball(8))
    for triangles in (False, True):
        narrow, wide = (contour(kind, data, -2.6, Use64BitIds=flag, GenerateTriangles=triangles)
                        for flag in (False, True))
        assert wide.GetPolys().IsStorage64Bit() and not narrow.GetPolys().IsStorage64Bit()
        assert contour(kind, data, -2.6).GetPolys().IsStorage64Bit()
        assert list(grids.cell_points(wide)) == list(grids.cell_points(narrow))


def test_a_surface_that_cannot_fit(whole_kind, messages):
    if whole_kind.keywords.get("BlockSize"):
        pytest.skip("small blocks make the index the larger")
    line = np.arange(200, dtype=np.uint8)
    values = (line[:, None, None] + line[:, None] + line) % 2
    values[5, 5, 5] = 9
    algorithm = prepare(whole_kind, grids.image(values), 5)
    assert update(algorithm).GetNumberOfPolys() == 8
    algorithm.ReleaseIndex()

    with open("/proc/self/statm") as status:
        size = int(status.read().split()[0]) * resource.getpagesize()
    limits = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (size + 400 * 2**20, limits[1]))
    try:
        assert surfaces.is_empty(update(algorithm, 0.5))
        assert ["Not enough memory" in message for message in messages.take()] == [True]
        assert update(algorithm, 5).GetNumberOfPolys() == 8
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)


@pytest.mark.skipif(not os.environ.get("FASTCONTOUR_TEST_LARGE"),
                    reason="needs 8 GB: set FASTCONTOUR_TEST_LARGE=1")
@pytest.mark.parametrize("name", ["span", "seeds", "skeleton", "view"])
def test_more_than_2_to_the_31_samples(name):
    feature = np.clip(grids.ball(20) * 20 + 160, 0, 255).astype(np.uint8)
    values = np.zeros((1300,) * 3, np.uint8)
    values[-20:, -20:, -20:] = feature
    data = vtkImageData()
    data.SetDimensions(values.shape)
    data.GetPointData().SetScalars(numpy_to_vtk(values.ravel()))
    small = grids.image(feature)
    small.SetOrigin(1280, 1280, 1280)
    expected = contour(stock, small, 50.5, ComputeNormals=True)

    algorithm = prepare(KINDS[name], data, 50.5)
    surface = update(algorithm)
    surfaces.assert_same_surface(surface, expected, 1e-3)
    np.testing.assert_allclose(
        surfaces.point_array(surface, "Normals"),
        surfaces.point_array(expected, "Normals")[surfaces.matching(surface, expected)], atol=1e-4)
    assert algorithm.GetNumberOfVisitedCells() < 10**5
    if name == "view":
        algorithm.SetCamera(
            configured(vtkCamera, Position=(1290, 1290, 1400), FocalPoint=(1290, 1290, 0)))
        for method in range(3):
            algorithm.SetMethod(method)
            assert 0.4 < update(algorithm).GetNumberOfPolys() / expected.GetNumberOfPolys() <= 1
