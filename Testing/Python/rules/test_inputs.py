"""Every kind of dataset and cell, and cells that are missing."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkFiltersCore import vtkStripper, vtkTriangleFilter
from vtkmodules.vtkFiltersGeneral import vtkShrinkFilter

from support import grids, surfaces
from support.filters import contour, prepare, stock, update


@pytest.mark.parametrize("make", grids.FLATS)
@pytest.mark.parametrize("shape", [(1, 18, 33), (18, 1, 33), (18, 33, 1), (1, 1, 40), (1, 40, 1),
                                   (40, 1, 1)])
def test_flat_grids_in_any_plane(kind, make, shape):
    data = make(np.random.default_rng(7).random(shape))
    if data.IsA("vtkImageData"):
        data.SetOrigin(1, 2, 3)
        data.SetExtent(*[end + 4 for end in data.GetExtent()])
    surface = contour(kind, data, 0.5)
    assert surface.GetNumberOfCells() > 0
    surfaces.assert_same_surface(surface, contour(stock, data, 0.5))
    surfaces.assert_well_formed(surface)


def test_polyhedra_join_their_linear_neighbours(kind):
    values = grids.ball(9)
    cells = [(model.VTK_POLYHEDRON, [h[face] for face in grids.HEXAHEDRON_FACES]) if i % 7 == 0
             else (model.VTK_HEXAHEDRON, h)
             for i, h in enumerate(grids.hexahedron_ids(values.shape))]
    data = grids.mesh(grids.bent_positions(values.shape), cells, values)
    surface = contour(kind, data, -3.1)
    assert surfaces.open_edges(surface) == []
    surfaces.assert_well_formed(surface)
    expected = grids.through(vtkTriangleFilter(), contour(stock, data, -3.1))
    assert surface.GetNumberOfPolys() == expected.GetNumberOfPolys()
    assert surfaces.area(surface) == pytest.approx(surfaces.area(expected), rel=0.01)


def test_a_quadratic_cell_shares_points_with_its_linear_neighbour(kind):
    corners = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1]]) * 0.7 + 0.1
    middles = [(corners[a] + corners[b]) / 2
               for a, b in ((0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3))]
    xyz = np.concatenate([corners, middles]).astype(np.float32)
    cells = [(model.VTK_QUADRATIC_TETRA, [0, 1, 2, 3, 5, 6, 7, 8, 9, 10]),
             (model.VTK_TETRA, [0, 2, 1, 4])]
    surface = contour(kind, grids.mesh(xyz, cells, xyz[:, 0] * np.float32(3)), 1.9)
    assert (surface.GetNumberOfPoints(), surface.GetNumberOfPolys()) == (4, 2)


def test_cells_of_all_dimensions_in_one_mesh(kind):
    xyz = grids.positions(grids.image(grids.ramp()))
    cells = [(model.VTK_VOXEL, range(8)), (model.VTK_VERTEX, [0]), (model.VTK_LINE, [0, 7]),
             (model.VTK_TRIANGLE, [0, 1, 6]), (model.VTK_POLY_LINE, [2, 5, 4]),
             (model.VTK_EMPTY_CELL, []), (model.VTK_POLYGON, [0, 1, 3])]
    data = grids.mesh(xyz, cells, grids.ramp())
    grids.add(data.GetCellData(), "id", np.arange(len(cells)))
    surface = contour(kind, data, 0.3)
    surfaces.assert_same_surface(surface, contour(stock, data, 0.3))
    surfaces.assert_well_formed(surface)
    assert sorted(surfaces.cell_array(surface, "id")[:3]) == [2, 4, 4]
    assert list(surfaces.cell_array(surface, "id")[-2:]) == [0, 0]


def test_triangle_strips(kind):
    flat = grids.polydata(np.random.default_rng(8).random((1, 9, 9)))
    strips = grids.through(vtkStripper(), grids.through(vtkTriangleFilter(), flat))
    assert strips.GetNumberOfStrips() > 0
    surfaces.assert_same_surface(contour(kind, strips, 0.5), contour(stock, strips, 0.5))


def test_cells_with_points_of_their_own_are_joined(kind):
    joined = grids.hexahedra(grids.ball(8))
    cells = [(model.VTK_HEXAHEDRON, range(8 * i, 8 * i + 8))
             for i in range(joined.GetNumberOfCells())]
    ids = np.ravel(list(grids.cell_points(joined)))
    apart = grids.mesh(grids.positions(joined)[ids], cells, grids.values_of(joined)[ids])
    surface = contour(kind, apart, -2.6)
    assert surface.GetNumberOfPoints() == contour(stock, joined, -2.6).GetNumberOfPoints()
    assert surfaces.open_edges(surface) == []


def test_cells_that_do_not_touch(kind):
    data = grids.through(vtkShrinkFilter(), grids.simplices(grids.ball(6)))
    surfaces.assert_same_surface(contour(kind, data, -2.1), contour(stock, data, -2.1))


def test_a_collapsed_hexahedron(kind):
    xyz = grids.positions(grids.image(grids.ramp()))
    data = grids.mesh(xyz, [(model.VTK_HEXAHEDRON, [0, 1, 3, 3, 4, 5, 7, 7])], xyz[:, 2])
    surface = contour(kind, data, 0.5)
    assert (surface.GetNumberOfPoints(), surface.GetNumberOfPolys()) == (3, 1)


def test_an_explicit_structured_grid(kind):
    from vtkmodules.vtkFiltersCore import vtkUnstructuredGridToExplicitStructuredGrid
    source = grids.hexahedra(grids.ball(6))
    convert = vtkUnstructuredGridToExplicitStructuredGrid()
    for axis, indices in enumerate(np.indices((5, 5, 5))[::-1]):
        grids.add(source.GetCellData(), "ijk"[axis], indices.ravel().astype(np.int32))
        convert.SetInputArrayToProcess(axis, 0, 0, 1, "ijk"[axis])
    data = grids.through(convert, source)
    surfaces.assert_same_surface(
        contour(kind, data, -2.1, array="s"), contour(stock, source, -2.1))


@pytest.mark.parametrize("hole", [np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("make", [grids.image, grids.curvilinear, grids.hexahedra])
def test_a_cell_with_a_hole_gives_nothing(kind, make, hole):
    values = np.indices((2, 2, 3))[1].astype(np.float32)
    values[0, 0, 2] = hole
    surface = contour(kind, make(values), 0.5, ComputeGradients=True)
    surfaces.assert_same_surface(surface, contour(stock, make(values[:, :, :2]), 0.5))
    surfaces.assert_well_formed(surface)
    for i in range(surface.GetPointData().GetNumberOfArrays()):
        assert np.isfinite(surfaces.point_array(surface, i)).all()


@pytest.mark.parametrize("make", [grids.curvilinear, grids.hexahedra])
def test_a_cell_with_a_point_that_is_nowhere_gives_nothing(kind, make):
    values = np.indices((2, 2, 3))[1].astype(np.float32)
    data = make(values)
    data.GetPoints().SetPoint(2, np.nan, 0, 0)
    surface = contour(kind, data, 0.5)
    surfaces.assert_same_surface(surface, contour(stock, make(values[:, :, :2]), 0.5))
    surfaces.assert_well_formed(surface)


@pytest.mark.parametrize("make", grids.SOLIDS)
def test_hidden_cells_and_points(kind, make):
    random = np.random.default_rng(9)
    values = random.integers(0, 5, (4, 18, 17)).astype(np.uint8)
    data = make(values)
    points = random.random(data.GetNumberOfPoints()) < 0.03
    cells = random.random(data.GetNumberOfCells()) < 0.1
    visible = grids.only_cells(data, ~cells & [not points[ids].any()
                                               for ids in grids.cell_points(data)])
    flags = model.vtkDataSetAttributes
    grids.add(data.GetPointData(), "vtkGhostType", (points * flags.HIDDENPOINT).astype(np.uint8))
    grids.add(data.GetCellData(), "vtkGhostType", (cells * flags.HIDDENCELL).astype(np.uint8))
    for value in (1.5, 2):
        surface = contour(kind, data, value)
        surfaces.assert_same_surface(surface, contour(stock, visible, value))
        surfaces.assert_well_formed(surface)


def test_polydata_with_deleted_cells_and_kinds_out_of_order(kind):
    data = model.vtkPolyData()
    data.SetPoints(grids.points_of([[x, y, 0] for y in range(5) for x in range(2)]))
    data.AllocateEstimate(4, 4)
    cells = [(model.VTK_QUAD, [0, 1, 3, 2]), (model.VTK_LINE, [4, 5]),
             (model.VTK_TRIANGLE, [6, 7, 9]), (model.VTK_LINE, [8, 9])]
    for cell_type, ids in cells:
        data.InsertNextCell(cell_type, len(ids), ids)
    grids.with_values(data, grids.positions(data)[:, 0])
    grids.add(data.GetCellData(), "y", np.array([0, 2, 3, 4]))
    algorithm = prepare(kind, data, 0.5)
    for deleted, expected in ((None, [0, 2, 3, 4]), (2, [0, 2, 4]), (1, [0, 4])):
        if deleted:
            data.DeleteCell(deleted)
            data.Modified()
        surface = update(algorithm)
        assert sorted(surfaces.cell_array(surface, "y")) == expected
        assert list(surfaces.cell_array(surface, "y")) == [
            surface.GetCell(i).GetBounds()[2] for i in range(len(expected))]
