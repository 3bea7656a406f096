"""Points that the connectivity alone does not tell to be the same."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk

from support import grids, surfaces
from support.filters import contour, stock

BESIDE_A_HANGING_NODE = np.array(
    [[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [3, 0, 0], [3, 1, 0], [2, 1, 0], [3, 2, 0]], float)
QUADS = [[0, 1, 2, 3], [1, 4, 5, 6], [6, 5, 7, 2]]


@pytest.mark.parametrize("value", [0.5, 1.7])
def test_an_isoline_runs_through_a_hanging_node(kind, value):
    xyz = BESIDE_A_HANGING_NODE
    data = grids.mesh(xyz, [(model.VTK_QUAD, ids) for ids in QUADS], xyz[:, 1])
    line = contour(kind, data, value)
    assert (line.GetNumberOfPoints(), line.GetNumberOfLines()) == (3, 2)


def test_a_surface_runs_through_a_hanging_node(whole_kind):
    xyz = np.concatenate([BESIDE_A_HANGING_NODE, BESIDE_A_HANGING_NODE + [0, 0, 1]])
    cells = [(model.VTK_HEXAHEDRON, ids + [i + 8 for i in ids]) for ids in QUADS]
    surface = contour(whole_kind, grids.mesh(xyz, cells, xyz[:, 1]), 0.5)
    assert (surface.GetNumberOfPoints(), surface.GetNumberOfPolys()) == (6, 4)


def test_an_isoline_closes_round_a_sheet_that_wraps(kind):
    radius, angle = np.indices((3, 13)).reshape(2, -1) * [[1], [np.pi / 6]] + [[1], [0]]
    data = grids.curvilinear(radius.reshape(1, 3, 13))
    data.SetPoints(grids.points_of(
        np.round(np.stack([radius * np.cos(angle), radius * np.sin(angle), 0 * angle], 1), 9)))
    line = contour(kind, data, 1.5)
    assert (line.GetNumberOfPoints(), line.GetNumberOfLines()) == (12, 12)


def in_singles(data, shift):
    if data.IsA("vtkImageData"):
        data.SetOrigin(shift)
    elif data.IsA("vtkPointSet"):
        data.GetPoints().SetData(
            numpy_to_vtk((grids.positions(data) + shift).astype(np.float32), deep=True))
    return data


@pytest.mark.parametrize("make", [make for make in grids.FLATS if make is not grids.rectilinear])
def test_a_fill_value_leaves_no_segment_without_length(kind, make):
    values = np.array([[[0, 1e20], [1e20, 1e20]]], np.float32)
    assert surfaces.is_empty(contour(kind, in_singles(make(values), (1, 1, 0)), 0.2))


@pytest.mark.parametrize("make", grids.FLATS)
def test_a_coast_of_fill_values(kind, make):
    random = np.random.default_rng(1)
    values = random.random((1, 20, 33)).astype(np.float32)
    values[random.random(values.shape) < 0.3] = 1e20
    data = in_singles(make(values), (1, 1, 0))
    lines = contour(kind, data, 0.4)
    surfaces.assert_well_formed(lines)
    surfaces.assert_same_surface(lines, contour(stock, data, 0.4))


def test_thousands_of_cells_at_one_point(kind):
    count = 3000
    angles = np.arange(count) * 2 * np.pi / count
    xyz = np.r_[np.c_[np.cos(angles), np.sin(angles), 0 * angles], [[0, 0, 1], [0, 0, -1]]]
    data = grids.mesh(xyz, [(model.VTK_TETRA, [i, (i + 1) % count, count, count + 1])
                            for i in range(count)],
                      xyz[:, 2])
    surface = contour(kind, data, 0.5)
    surfaces.assert_same_surface(surface, contour(stock, data, 0.5))
    assert surface.GetNumberOfPoints() <= count + 1
