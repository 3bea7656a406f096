"""Capping and InsideOut."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkAppendPolyData
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter, vtkTableBasedClipDataSet
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

from support import cells, grids, solids, surfaces
from support.filters import (
    configured, contour, prepare, seed_set, skeleton, span_space, update)
from support.solids import assert_closed, ties_and_holes, volume

X = np.indices((4, 5, 6))[2].astype(np.float32)


@pytest.fixture(params=[span_space, seed_set, skeleton], ids=["span", "seeds", "skeleton"])
def solid_kind(request):
    return request.param


def capped(data, *values, kind=span_space, **properties):
    return contour(kind, data, *values, Capping=True, OutputPointsPrecision=1, **properties)


def as_voxels(values):
    return grids.through(vtkAppendFilter(), grids.image(values))


def as_tetrahedra(values):
    return grids.through(vtkDataSetTriangleFilter(), grids.image(values))


def as_polyhedra(values):
    return cells.polyhedra(values, np.indices(values.shape)[::-1].reshape(3, -1).T)


@pytest.mark.parametrize("make", [grids.image, as_voxels, as_tetrahedra, as_polyhedra])
@pytest.mark.parametrize("values, value, inside, outside", [
    (X, 1.5, 42, 18), (X, 2, 36, 24), (X, 0, 60, 0), (X, 9, 0, 60),
    (np.ones((3, 4, 5)), 0.5, 24, 0)])
def test_a_box(solid_kind, make, values, value, inside, outside):
    for turned, expected in enumerate([inside, outside]):
        surface = capped(make(values), value, kind=solid_kind, InsideOut=turned)
        assert volume(surface) == pytest.approx(expected)
        surfaces.assert_well_formed(surface)
        assert surfaces.open_edges(surface) == []
        assert set(surfaces.edge_runs(surface).values()) <= {1}


def polyhedra_among_others(values):
    return grids.mixed(values, polyhedra=True)


@pytest.mark.parametrize("make", grids.SOLIDS + [cells.polyhedra, polyhedra_among_others])
@pytest.mark.parametrize("value", [1, 1.5, 3])
def test_ties_and_holes_leave_no_gap(solid_kind, make, value):
    data = make(ties_and_holes((18, 5, 17) if make in grids.LATTICES else (6, 7, 8), int(value)))
    inside, outside, whole = (capped(data, v, kind=solid_kind, InsideOut=turned)
                              for v, turned in ((value, 0), (value, 1), (-1, 0)))
    for surface in inside, outside, whole:
        assert_closed(surface)
        surfaces.assert_well_formed(surface)
    is_warped = make not in (grids.image, grids.uniform, grids.rectilinear, grids.voxels,
                             grids.simplices)
    assert volume(inside) + volume(outside) == pytest.approx(
        volume(whole), rel=0.01 if is_warped else 1e-9)


@pytest.mark.parametrize("make", grids.FLATS)
@pytest.mark.parametrize("shape", [(1, 18, 20), (7, 1, 9), (7, 9, 1)])
@pytest.mark.parametrize("value", [1, 1.5])
def test_isolines_close_into_loops(make, shape, value):
    data = make(ties_and_holes(shape, 4))
    parts = [capped(data, v, InsideOut=turned) for v, turned in ((value, 0), (value, 1), (-1, 0))]
    for surface in parts:
        assert_closed(surface)
        surfaces.assert_well_formed(surface)
    normal = np.equal(shape[::-1], 1)
    inside, outside, whole = (abs(solids.enclosed_area(part, normal)) for part in parts)
    assert inside + outside == pytest.approx(whole) and whole > 30


def test_flat_cells_may_wind_either_way():
    xyz = np.indices((1, 2, 7))[::-1].reshape(3, -1).T
    made = [(model.VTK_QUAD, [0, 1, 8, 7]), (model.VTK_QUAD, [1, 8, 9, 2]),
            (model.VTK_POLYGON, [2, 9, 10, 3]), (model.VTK_TRIANGLE_STRIP, [3, 10, 4, 11, 5, 12]),
            (model.VTK_POLYGON, [5, 6, 13, 12])]
    surface = capped(grids.mesh(xyz, made, xyz[:, 1] * 1.0), 0.25)
    assert_closed(surface)
    assert solids.enclosed_area(surface) == pytest.approx(4.5)


@pytest.mark.parametrize("name, size", [case for case in cells.SPLIT if case[1] < 100 and not any(
    line in case[0] for line in ("Edge", "Curve", "CubicLine"))])
def test_every_cell_type_is_closed(name, size):
    data = cells.apart(name, size)
    is_solid = data.GetCell(0).GetCellDimension() == 3
    if not is_solid:
        data.SetPoints(grids.points_of(grids.positions(data) * [1, 1, 0]))
    grids.add(data.GetPointData(), "where", grids.positions(data))
    parts = [capped(data, v, InsideOut=turned) for v, turned in ((0.5, 0), (0.5, 1), (-9, 0))]
    for surface in parts:
        assert_closed(surface)
        np.testing.assert_allclose(
            surfaces.point_array(surface, "where"), surfaces.points(surface), atol=1e-9)
    inside, outside, whole = map(volume if is_solid else solids.enclosed_area, parts)
    assert 0 < inside < whole and inside + outside == pytest.approx(whole, rel=0.02)


@pytest.mark.parametrize("name, size", [
    ("QuadraticTetra", 0), ("QuadraticHexahedron", 0), ("QuadraticWedge", 0), ("LagrangeTetra", 20),
    ("BezierHexahedron", 64)])
def test_split_cells_have_no_caps_between_them(name, size):
    random = np.random.default_rng(2)
    data = cells.cubes(name, size, (3, 3, 3), lambda xyz: random.random(len(xyz)))
    assert surfaces.area(capped(data, -9)) == pytest.approx(54)
    for value in (0.1, 0.5, 0.9):  # some extra points overshoot their nodes
        assert_closed(capped(data, value))


def test_a_foam_and_a_concave_cell():
    xyz, made = cells.voronoi(40)
    data = grids.mesh(xyz, made, np.random.default_rng(1).random(len(xyz)))
    inside, outside = capped(data, 0.5), capped(data, 0.5, InsideOut=True)
    assert_closed(inside)
    assert volume(inside) + volume(outside) == pytest.approx(1)
    xyz, faces = cells.prism([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])
    surface = capped(grids.mesh(xyz, [(model.VTK_POLYHEDRON, faces)], xyz[:, 2]), 0.5)
    assert (volume(surface), surfaces.area(surface)) == pytest.approx((3.5, 22))


def test_on_tetrahedra_the_volume_is_the_clipped_datasets():
    data = grids.simplices(np.random.default_rng(5).random((7, 8, 9)))
    clipped = grids.through(vtkDataSetTriangleFilter(), grids.through(
        configured(vtkTableBasedClipDataSet, Value=0.4, OutputPointsPrecision=1), data))
    corners = grids.positions(clipped)[list(grids.cell_points(clipped))]
    expected = abs(np.linalg.det(corners[:, 1:] - corners[:, :1])).sum() / 6
    assert volume(capped(data, 0.4)) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("make", [grids.image, as_tetrahedra])
@pytest.mark.parametrize("turned", [False, True])
def test_caps_are_marked_flat_and_carry_arrays(make, turned):
    data = make(X)
    grids.add(data.GetPointData(), "where", grids.positions(data))
    grids.add(data.GetCellData(), "cell", np.arange(data.GetNumberOfCells()))
    surface = capped(data, 1.5, InsideOut=turned, ComputeGradients=True)
    xyz, triangles = surfaces.points(surface), surfaces.triangles(surface)
    np.testing.assert_array_equal(
        surfaces.cell_array(surface, "Cap"), (xyz[triangles, 0] != 1.5).any(axis=1))
    np.testing.assert_allclose(surfaces.point_array(surface, "where"), xyz)
    np.testing.assert_allclose(surfaces.point_array(surface, "s"), xyz[:, 0])
    for corners, cell in zip(xyz[triangles], surfaces.cell_array(surface, "cell")):
        bounds = np.reshape(data.GetCell(cell).GetBounds(), (3, 2))
        assert (bounds[:, 0] <= corners).all() and (corners <= bounds[:, 1]).all()
    outward = (xyz == [5, 4, 3]) * 1.0 - (xyz == 0)
    outward[xyz[:, 0] == 1.5] = [1 if turned else -1, 0, 0]
    is_on_one_face = abs(outward).sum(axis=1) == 1
    np.testing.assert_allclose(surfaces.point_array(surface, "Normals")[is_on_one_face],
                               outward[is_on_one_face], atol=1e-6)
    if make is grids.image:
        assert (surfaces.point_array(surface, "Gradients") == [1, 0, 0]).all()


@pytest.mark.parametrize("make", [grids.image, grids.mixed])
def test_the_surface_within_is_unchanged(make):
    data = make(ties_and_holes((9, 17, 18), 1))
    plain = contour(span_space, data, 2, 1.5, OutputPointsPrecision=1)
    surface = capped(data, 2, 1.5)
    is_cap = surfaces.cell_array(surface, "Cap") == 1
    np.testing.assert_array_equal(surfaces.points(surface)[surfaces.triangles(surface)[~is_cap]],
                                  surfaces.points(plain)[surfaces.triangles(plain)])
    assert volume(surface) == pytest.approx(volume(capped(data, 2)) + volume(capped(data, 1.5)))
    merged = capped(data, 2, 1.5, GenerateTriangles=False, Use64BitIds=False)
    assert surfaces.cell_array(merged, "Cap").sum() == is_cap.sum()


def test_inside_out_alone_turns_the_surface():
    for data in grids.image(grids.ball(9)), grids.simplices(grids.ball(9)):
        plain, turned = (contour(span_space, data, -3, InsideOut=flag) for flag in (False, True))
        assert volume(turned) == pytest.approx(-volume(plain))
        np.testing.assert_array_equal(
            surfaces.point_array(turned, "Normals"), -surfaces.point_array(plain, "Normals"))
        assert not turned.GetCellData().HasArray("Cap")


def test_a_mirrored_image_that_moves():
    data = grids.image(X)
    algorithm = prepare(span_space, data, 1.5, Capping=True)
    for spacing in (1, 1, 1), (-2, 1, 1), (1, -1, -3):
        data.SetSpacing(spacing)
        assert volume(update(algorithm)) == pytest.approx(42 * abs(np.prod(spacing)))


@pytest.mark.parametrize("make", [grids.image, as_voxels])
def test_hidden_cells_get_caps_and_ghosts_do_not(make):
    data = make(X)
    flags = np.zeros((3, 4, 5), np.uint8)
    flags[1, 1, 3] = 32
    grids.add(data.GetCellData(), "vtkGhostType", flags.ravel())
    assert volume(capped(data, 1.5)) == pytest.approx(41)
    flags[:, :, 4] = 1
    grids.add(data.GetCellData(), "vtkGhostType", flags.ravel())
    assert surfaces.area(capped(data, 1.5)) == pytest.approx(12 + 14 * 2.5 + 5)


def test_new_values_may_open_a_hole_in_the_same_mesh():
    data = as_voxels(X)
    algorithm = prepare(span_space, data, 1.5, Capping=True)
    for corner, expected in (5, 42), (np.nan, 41), (5, 42):
        grids.values_of(data)[-1] = corner
        data.Modified()
        assert volume(update(algorithm)) == pytest.approx(expected)


def test_cells_that_share_no_ids_have_no_caps_between_them():
    whole = as_tetrahedra(X)
    ids = np.array(list(grids.cell_points(whole))).ravel()
    apart = grids.mesh(grids.positions(whole)[ids], [
        (model.VTK_TETRA, row) for row in np.arange(len(ids)).reshape(-1, 4)], X.ravel()[ids])
    surface = capped(apart, 1.5)
    assert_closed(surface)
    assert surfaces.area(surface) == pytest.approx(73)


def test_integers_that_a_double_cannot_hold():
    values = 2**60 + np.indices((3, 3, 4))[2] * 3 - 2
    assert_closed(capped(grids.image(values), 2.0**60))


def test_a_requested_extent_is_closed_and_streamed_pieces_add_up():
    source = vtkRTAnalyticSource()
    algorithm = span_space(Capping=True, InputConnection=source.GetOutputPort())
    whole = update(algorithm, 100)
    algorithm.UpdateExtent([0, 10, 0, 5, 0, 3])
    assert_closed(algorithm.GetOutput())
    pieces = vtkAppendPolyData()
    for piece in range(3):
        algorithm = span_space(Capping=True, InputConnection=source.GetOutputPort())
        source.Modified()
        algorithm.SetValue(0, 100)
        algorithm.UpdatePiece(piece, 3, 0)
        pieces.AddInputData(algorithm.GetOutput())
    surfaces.assert_same_surface(update(pieces), whole)
