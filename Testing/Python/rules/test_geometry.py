"""Positions, normals, winding and gradients."""

import numpy as np
import pytest
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_DOUBLE, VTK_FLOAT
from vtkmodules.vtkCommonDataModel import VTK_TETRA

from support import grids, surfaces
from support.filters import contour, stock

TURN = [0, -1, 0, 1, 0, 0, 0, 0, 1]


def assert_faces_outwards(surface):
    """For the surface of a ball whose values fall outwards."""
    xyz = surfaces.points(surface)
    outwards = xyz - xyz.mean(axis=0)
    assert ((surfaces.point_array(surface, "Normals") * outwards).sum(axis=1) > 0).all()
    facing = (surfaces.facet_normals(surface) * outwards[surfaces.triangles(surface)[:, 0]])
    assert (facing.sum(axis=1) > 0).mean() > 0.99


def mirror(data):
    if data.IsA("vtkImageData"):
        data.SetSpacing(1, -2, 1)
    elif data.IsA("vtkRectilinearGrid"):
        data.SetXCoordinates(numpy_to_vtk(-vtk_to_numpy(data.GetXCoordinates()), deep=True))
    else:
        data.SetPoints(grids.points_of(grids.positions(data) * [1, 1, -1]))
    return data


@pytest.mark.parametrize("make", grids.SOLIDS[:-1])
def test_normals_and_winding_point_to_lower_values(kind, make):
    assert_faces_outwards(contour(kind, make(grids.ball(10)), -3.4))
    assert_faces_outwards(contour(kind, mirror(make(grids.ball(10))), -3.4))


@pytest.mark.parametrize("flip", [1, -1])
def test_winding_in_every_shape_of_cell(kind, flip):
    data = grids.mixed(np.zeros((6, 6, 6)), polyhedra=True)
    data.SetPoints(grids.points_of(grids.positions(data) * [flip, 1, 1]))
    slope = np.array([0.3, 0.5, 0.8])
    surface = contour(kind, grids.with_values(data, grids.positions(data) @ slope), 3.01)
    assert (surfaces.facet_normals(surface) @ slope < 0).all()
    np.testing.assert_allclose(
        surfaces.point_array(surface, "Normals") @ slope, -np.linalg.norm(slope), atol=1e-5)


def test_an_inverted_cell_among_others(kind):
    xyz = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1]]
    cells = [(VTK_TETRA, [0, 1, 2, 3]), (VTK_TETRA, [0, 1, 2, 4])]
    surface = contour(kind, grids.mesh(xyz, cells, np.array(xyz, float)[:, 0]), 0.5)
    assert (surfaces.facet_normals(surface)[:, 0] < 0).all()


@pytest.mark.parametrize("direction", [TURN, [0, 1, 0, 1, 0, 0, 0, 0, 1],
                                       [0.6, 0.8, 0, 0.8, -0.6, 0, 0, 0, 1]])
def test_direction_origin_spacing_and_extent(kind, direction):
    plain = grids.image(grids.ball(20))
    data = grids.image(grids.ball(20))
    data.SetExtent(5, 24, -30, -11, 0, 19)
    data.SetOrigin(1, 2, 3)
    data.SetSpacing(0.5, 2, 1.5)
    data.SetDirectionMatrix(direction)
    matrix = np.reshape(direction, (3, 3)) * [0.5, 2, 1.5]

    expected = contour(stock, plain, -7.3, ComputeGradients=True)
    expected.SetPoints(grids.points_of((surfaces.points(expected) + [5, -30, 0]) @ matrix.T
                                       + [1, 2, 3]))
    surface = contour(kind, data, -7.3, ComputeGradients=True)
    surfaces.assert_same_surface(surface, expected)
    assert_faces_outwards(surface)
    gradients = surfaces.point_array(expected, "Gradients")[surfaces.matching(surface, expected)]
    np.testing.assert_allclose(
        surfaces.point_array(surface, "Gradients"), gradients @ np.linalg.inv(matrix), atol=1e-5)


@pytest.mark.parametrize("make", [grids.image, grids.rectilinear, grids.curvilinear])
@pytest.mark.parametrize("value", [20.5, 20])
def test_gradients_and_normals_are_stocks(kind, make, value):
    data = make(np.random.default_rng(5).integers(0, 40, (6, 19, 35)).astype(np.int16))
    surface = contour(kind, data, value, ComputeGradients=True)
    expected = contour(stock, data, value, ComputeGradients=True, ComputeNormals=True)
    twins = surfaces.matching(surface, expected)
    steep = np.linalg.norm(surfaces.point_array(surface, "Gradients"), axis=1) > 0.1
    names = {"Normals": "Normals", "Gradients": "Gradients"}
    if not expected.GetPointData().HasArray("Normals"):  # VTK 9.7 misnames a rectilinear grid's
        names = {"Normals": "Gradients"}
    for ours, stocks in names.items():
        np.testing.assert_allclose(surfaces.point_array(surface, ours)[steep],
                                   surfaces.point_array(expected, stocks)[twins][steep], atol=2e-4)


def test_normals_on_a_mesh_are_stocks(whole_kind):
    data = grids.simplices(grids.ball(24))
    surface = contour(whole_kind, data, -9.3)
    expected = contour(stock, data, -9.3, ComputeNormals=True)
    normals = surfaces.point_array(expected, "Normals")[surfaces.matching(surface, expected)]
    np.testing.assert_allclose(
        abs((surfaces.point_array(surface, "Normals") * normals).sum(axis=1)), 1, atol=1e-4)


def test_a_flat_gradient_still_gives_a_normal(kind):
    stripes = (np.indices((5, 5, 8))[2] % 2).astype(np.uint8)
    surface = contour(kind, grids.image(stripes), 0.5)
    downhill = np.where(np.floor(surfaces.points(surface)[:, 0]) % 2 == 0, -1, 1)
    np.testing.assert_array_equal(surfaces.point_array(surface, "Normals")[:, 0], downhill)


def test_double_precision_on_an_image(kind):
    data = grids.image(grids.ramp())
    data.SetOrigin(1e9, 0, 0)
    assert contour(kind, data, 0.1).GetPoints().GetDataType() == VTK_FLOAT
    surface = contour(kind, data, 0.1, OutputPointsPrecision=1)
    assert set(surfaces.points(surface)[:, 0]) == {1e9 + 0.1}


@pytest.mark.parametrize("make", [grids.curvilinear, grids.hexahedra])
def test_default_precision_follows_the_points(kind, make):
    data = make(grids.ramp())
    assert contour(kind, data, 0.5).GetPoints().GetDataType() == VTK_DOUBLE
    assert contour(kind, data, 0.5, OutputPointsPrecision=0).GetPoints().GetDataType() == VTK_FLOAT
    whole = (grids.positions(data) * 100).astype(np.int32)
    data.SetPoints(grids.points_of(whole))
    expected = contour(stock, data, 0.5)
    data.GetPoints().SetData(numpy_to_vtk(whole, deep=True))
    surfaces.assert_same_surface(contour(kind, data, 0.5), expected, 1e-3)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("system", ["cylinder", "sphere"])
def test_normals_beside_an_axis(kind, system, dtype):
    w, angle, r = np.meshgrid(np.linspace(0, 1, 10), np.linspace(0, 2 * np.pi, 33),
                              np.linspace(0, 1, 10), indexing="ij")
    reach, z = (r, w) if system == "cylinder" else (r * np.sin(np.pi * w), r * np.cos(np.pi * w))
    xyz = np.stack([reach * np.cos(angle), reach * np.sin(angle), z], axis=-1).astype(dtype)
    slope = np.array([0.48, 0.6, 0.64])
    data = grids.curvilinear(xyz @ slope)
    data.GetPoints().SetData(numpy_to_vtk(xyz.reshape(-1, 3), deep=True))
    surface = contour(kind, data, 0.31 if system == "cylinder" else 0.04)
    assert (surfaces.point_array(surface, "Normals") @ -slope).min() > np.cos(np.radians(1))
