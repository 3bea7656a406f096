"""Quadratic, cubic, Lagrange and Bézier cells, which are split into linear pieces."""

import numpy as np
import pytest
from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model

from support import cells, grids, surfaces
from support.filters import KINDS, contour, prepare, span_space, stock, update


def ball(xyz):
    return -np.linalg.norm(xyz - [2.1, 1.9, 2.05], axis=1)


@pytest.mark.parametrize("name, size", cells.SPLIT)
def test_the_triangles_are_stocks_and_carry_their_positions(name, size):
    data = cells.apart(name, size)
    grids.add(data.GetPointData(), "where", grids.positions(data))
    split = core.vtkSOADataArrayTemplate["float64"]()
    split.DeepCopy(data.GetPointData().GetArray("where"))
    split.SetName("split")
    data.GetPointData().AddArray(split)
    surface = contour(span_space, data, 0.5)
    assert surface.GetNumberOfCells() > 0
    surfaces.assert_well_formed(surface)
    for array in ("where", "split"):
        np.testing.assert_allclose(
            surfaces.point_array(surface, array), surfaces.points(surface), atol=1e-9)
    data.GetPointData().RemoveArray("split")
    if "Wedge" not in name or cells.VTK < (9, 7):  # which turned its wedges over
        surfaces.assert_same_surface(surface, contour(stock, data, 0.5))


MESHES = [("QuadraticTetra", 0), ("QuadraticHexahedron", 0), ("QuadraticWedge", 0),
          ("TriQuadraticHexahedron", 0), ("LagrangeTetra", 20), ("LagrangeWedge", 21),
          ("LagrangeWedge", 40), ("BezierHexahedron", 64)]


@pytest.mark.parametrize("name, size", MESHES)
def test_a_ball_is_closed_and_faces_outwards(kind, name, size):
    data = cells.cubes(name, size, (4, 4, 4), ball)
    surface = contour(kind, data, -1.6)
    surfaces.assert_well_formed(surface)
    if "Wedge" not in name or cells.VTK < (9, 7):
        surfaces.assert_same_surface(surface, contour(stock, data, -1.6))
    centres = surfaces.points(surface)[surfaces.triangles(surface)].mean(axis=1)
    assert ((surfaces.facet_normals(surface) * (centres - 2)).sum(axis=1) > 0).all()
    assert hasattr(surface, "seen_through") or surfaces.open_edges(surface) == []


@pytest.mark.parametrize("name, size", [("QuadraticHexahedron", 0), ("BezierHexahedron", 27)])
def test_points_are_shared_between_districts_and_at_ties(name, size):
    data = cells.cubes(name, size, (11, 11, 11), lambda xyz: np.round(-4 * np.hypot(
        np.hypot(*(xyz[:, :2] - 5.5).T), xyz[:, 2] - 5.5)))
    surface = contour(span_space, data, -16, -10.5)
    surfaces.assert_well_formed(surface)
    surfaces.assert_same_surface(surface, contour(stock, data, -16, -10.5))


@pytest.mark.parametrize("name, size", [
    ("BezierCurve", 3), ("BezierQuadrilateral", 9), ("BezierHexahedron", 27)])
def test_rational_weights(name, size):
    data = cells.apart(name, size)
    plain = contour(span_space, data, 0.5)
    weights = np.random.default_rng(2).uniform(0.5, 2, data.GetNumberOfPoints())
    data.GetPointData().SetRationalWeights(grids.add(data.GetPointData(), "weights", weights))
    grids.add(data.GetPointData(), "where", grids.positions(data))
    surface = contour(span_space, data, 0.5)
    surfaces.assert_same_surface(surface, contour(stock, data, 0.5))
    assert abs(surfaces.points(surface) - surfaces.points(plain)).max() > 0.01
    np.testing.assert_allclose(surfaces.point_array(surface, "where"), surfaces.points(surface))


def test_integers_and_labels_at_extra_points():
    data = cells.cubes("QuadraticHexahedron", 0, (4, 4, 4), ball)
    points = data.GetPointData()
    grids.add(points, "x", (grids.positions(data)[:, 0] * 50).astype(np.uint8))
    points.SetScalars(grids.add(points, "label", np.arange(data.GetNumberOfPoints()) % 2 * 10.0))
    points.SetCopyAttribute(points.SCALARS, 2, points.INTERPOLATE)
    grids.add(points, "s", ball(grids.positions(data)))
    surface = contour(span_space, data, -1.6, array="s")
    np.testing.assert_allclose(
        surfaces.point_array(surface, "x"), surfaces.points(surface)[:, 0] * 50, atol=0.501)
    assert set(surfaces.point_array(surface, "label")) == {0, 10}


def unit_cell(name, degrees):
    """One cell of a degree for each direction. Its nodes are where their parameters say."""
    cell = getattr(model, "vtk" + name)()
    flat = name.endswith("Quadrilateral")
    p, q, r = degrees
    count = (p + 1) * (q + 1) * (1 if flat else r + 1)
    if name.endswith("Wedge"):
        count = (p + 1) * (p + 2) // 2 * (r + 1)
    order = [p, q, r]
    xyz = np.zeros((count, 3))
    for index in np.ndindex(p + 1, q + 1, 1 if flat else r + 1):
        if not name.endswith("Wedge") or index[0] + index[1] <= p:
            node = (cell.PointIndexFromIJK(*index[:2], order) if flat else
                    cell.PointIndexFromIJK(*index, order + [count]))
            xyz[node] = np.divide(index, degrees)
    data = grids.mesh(xyz, [(cell.GetCellType(), range(count))], xyz[:, 0])
    data.GetCellData().SetHigherOrderDegrees(
        grids.add(data.GetCellData(), "HigherOrderDegrees", np.array([degrees], float)))
    return data


@pytest.mark.parametrize("degrees", [(3, 3, 1), (4, 4, 2), (2, 2, 1), (1, 1, 3)])
@pytest.mark.parametrize("family", ["Lagrange", "Bezier"])
@pytest.mark.parametrize("shape, size", [("Hexahedron", 1), ("Wedge", 0.6)])
def test_a_degree_for_each_direction(kind, family, shape, size, degrees):
    surface = contour(kind, unit_cell(family + shape, degrees), 0.4)
    assert surfaces.area(surface) == pytest.approx(size)
    np.testing.assert_allclose(surfaces.points(surface)[:, 0], 0.4)


@pytest.mark.parametrize("family", ["Lagrange", "Bezier"])
def test_a_degree_for_each_direction_in_two_dimensions(kind, family):
    line = contour(kind, unit_cell(family + "Quadrilateral", (3, 2, 1)), 0.4)
    np.testing.assert_allclose(
        sorted(surfaces.points(line).tolist(), key=sum), [[0.4, y, 0] for y in (0, 0.5, 1)])


def test_degrees_that_do_not_fit_the_cell(kind, messages):
    data = unit_cell("LagrangeHexahedron", (2, 2, 1))
    data.GetCellData().GetHigherOrderDegrees().SetTuple3(0, 2, 2, 5)
    assert surfaces.is_empty(contour(kind, data, 0.4))
    assert ["HigherOrderDegrees" in message for message in messages.take()] == [True]


@pytest.mark.parametrize("properties", [{}, {"Capping": True}, {"ExtractionMode": 2}])
@pytest.mark.parametrize("name", ["span", "seeds", "skeleton"])
def test_a_change_of_degrees_alone(name, properties):
    data = unit_cell("LagrangeHexahedron", (2, 1, 1))
    algorithm = prepare(KINDS[name], data, 0.4, **properties)
    update(algorithm)
    degrees = data.GetCellData().GetHigherOrderDegrees()
    degrees.SetTuple3(0, 1, 2, 1)
    degrees.Modified()
    assert surfaces.raw_bytes(update(algorithm)) == surfaces.raw_bytes(
        contour(KINDS[name], data, 0.4, **properties))


def test_the_highest_degree():
    surface = contour(span_space, unit_cell("BezierHexahedron", (32, 32, 2)), 0.4)
    assert surfaces.area(surface) == pytest.approx(1)
