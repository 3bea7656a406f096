"""Polyhedra, prisms and polygons, which are cut by tracing their faces."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkFiltersCore import vtkTriangleFilter

from support import cells, grids, surfaces
from support.filters import contour, span_space, stock
from support.solids import volume


def assert_closed(surface):
    """Each edge is run along once each way."""
    assert surface.GetNumberOfPolys() > 0 and surfaces.open_edges(surface) == []
    assert max(surfaces.edge_runs(surface).values()) == 1


def test_a_ball_in_map_coordinates(whole_kind):
    xyz = np.indices((9, 9, 9))[::-1].reshape(3, -1).T * 0.1
    values = -np.linalg.norm(xyz - 0.4, axis=1).reshape(9, 9, 9)
    origin = np.array([615850, 5846925, 758])
    near, far = (contour(whole_kind, cells.polyhedra(values, xyz + shift), -0.27)
                 for shift in (0, origin))
    assert_closed(far)
    assert volume(far) == pytest.approx(4 / 3 * np.pi * 0.27**3, rel=0.1)
    far.SetPoints(grids.points_of(surfaces.points(far) - origin))
    assert far.GetNumberOfPoints() == near.GetNumberOfPoints()
    np.testing.assert_allclose(
        surfaces.points(far), surfaces.points(near)[surfaces.matching(far, near)], atol=1e-8)


def conforming(values, seed):
    """Each cube is one of several things at random, all with the cube's own faces."""
    random = np.random.default_rng(seed)
    xyz, flat, made = list(grids.bent_positions(values.shape)), list(values.ravel()), []
    for h in grids.hexahedron_ids(values.shape):
        faces = [np.roll(h[face], random.integers(4))[::random.choice([1, -1])]
                 for face in grids.HEXAHEDRON_FACES]
        choice = random.integers(3)
        if choice < 2:
            made.append([(model.VTK_HEXAHEDRON, h), (model.VTK_POLYHEDRON, faces)][choice])
            continue
        xyz.append(np.mean([xyz[i] for i in h], axis=0))
        flat.append(flat[h[random.integers(8)]])
        for face in faces:
            tip = len(xyz) - 1
            sides = [[face[i - 1], face[i], tip] for i in range(4)]
            made.append([(model.VTK_PYRAMID, [*face, tip]),
                         (model.VTK_POLYHEDRON, [face, *sides])][random.integers(2)])
    return grids.mesh(xyz, made, np.array(flat))


@pytest.mark.parametrize("seed", range(3))
def test_polyhedra_among_linear_cells_on_random_fields(whole_kind, seed):
    values = np.pad(np.random.default_rng(seed).integers(0, 6, (6, 7, 8)), 1).astype(float)
    data = conforming(values, seed)
    surface = contour(whole_kind, data, 2.5)
    assert_closed(surface)
    assert volume(surface) > 0
    tied = contour(whole_kind, data, 3)
    assert surfaces.open_edges(tied) == []
    surfaces.assert_well_formed(tied)


@pytest.fixture(scope="module")
def foam():
    return cells.voronoi(1500)


def test_a_foam(whole_kind, foam):
    xyz, made = foam
    distance = np.linalg.norm(xyz - 0.5, axis=1)
    data = grids.mesh(xyz, made, -distance)
    grids.add(data.GetPointData(), "where", xyz)
    surface = contour(whole_kind, data, -0.4)
    assert_closed(surface)
    assert volume(surface) == pytest.approx(4 / 3 * np.pi * 0.4**3, rel=0.05)
    np.testing.assert_allclose(surfaces.point_array(surface, "where"), surfaces.points(surface))

    # Faces are crossed four times and more.
    noise = np.random.default_rng(2).integers(0, 9, len(xyz)) * (distance < 0.45)
    data = grids.mesh(xyz, made, noise.astype(float))
    assert_closed(contour(whole_kind, data, 3.5))
    assert surfaces.open_edges(contour(whole_kind, data, 4)) == []


def test_the_area_in_a_foam_is_stocks(foam, messages):
    xyz, made = foam

    def outwards(face, centre):  # as VTK 9.7 needs them
        corners = xyz[face] - centre
        area = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)
        return face if area @ corners[0] > 0 else face[::-1]

    data = grids.mesh(xyz, [
        (kind, [outwards(face, xyz[sum(faces, [])].mean(axis=0)) for face in faces])
        for kind, faces in made], np.sin(5 * xyz).sum(axis=1))
    expected = surfaces.area(grids.through(vtkTriangleFilter(), contour(stock, data, 0.7)))
    messages.take()  # stock may complain of small faces
    assert surfaces.area(contour(span_space, data, 0.7)) == pytest.approx(expected, rel=0.02)


def comb(teeth):
    """Teeth 1 wide and 2 long, on a back that is 1 thick."""
    return [(0, 0), (2 * teeth - 1, 0)] + [
        (x, y) for t in range(teeth)[::-1]
        for x, y in ((2 * t + 1, 1), (2 * t + 1, 3), (2 * t, 3), (2 * t, 1))][1:-1]


@pytest.mark.parametrize("teeth", [2, 7, 60])
@pytest.mark.parametrize("sign", [1, -1])
def test_concave_cells(kind, teeth, sign):
    xyz, faces = cells.prism(comb(teeth))
    solid = [(model.VTK_POLYHEDRON, faces)]
    for axis, value, area in ((1, 2, teeth), (2, 0.5, 4 * teeth - 1)):
        surface = contour(kind, grids.mesh(xyz, solid, sign * xyz[:, axis]), sign * value)
        assert surfaces.area(surface) == pytest.approx(area)
        assert (sign * surfaces.facet_normals(surface)[:, axis] <= 0).all()
    lines = contour(kind, grids.mesh(xyz, [(model.VTK_POLYGON, faces[0])], sign * xyz[:, 1]),
                    sign * 2)
    ends = np.sort(surfaces.points(lines)[surfaces.primitives(lines, 2), 0])
    assert sorted(ends.tolist()) == [[2 * t, 2 * t + 1] for t in range(teeth)]


def circle(sides):
    angles = np.arange(sides) * 2 * np.pi / sides
    return np.stack([np.cos(angles), np.sin(angles)], axis=1)


@pytest.mark.parametrize("cell_type, sides", [
    (model.VTK_PENTAGONAL_PRISM, 5), (model.VTK_HEXAGONAL_PRISM, 6),
    (model.VTK_CONVEX_POINT_SET, 4), (model.VTK_CONVEX_POINT_SET, 9), (model.VTK_POLYHEDRON, 3000)])
@pytest.mark.parametrize("height", [1, -1])
def test_prisms(whole_kind, cell_type, sides, height):
    xyz, faces = cells.prism(circle(sides), height)
    ids = np.arange(2 * sides)
    if cell_type == model.VTK_CONVEX_POINT_SET:
        np.random.default_rng(1).shuffle(ids)
    ids = [np.add(face, 1) for face in faces] if cell_type == model.VTK_POLYHEDRON else ids + 1
    xyz = np.concatenate([[[9, 9, 9]], xyz])
    data = grids.mesh(xyz, [(cell_type, ids)], xyz[:, 2])
    grids.add(data.GetPointData(), "where", xyz)
    surface = contour(whole_kind, data, 0.3 * height)
    assert (surface.GetNumberOfPoints(), surface.GetNumberOfPolys()) == (sides, sides - 2)
    assert surfaces.area(surface) == pytest.approx(sides / 2 * np.sin(2 * np.pi / sides))
    assert (surfaces.facet_normals(surface)[:, 2] < 0).all()
    np.testing.assert_allclose(surfaces.point_array(surface, "where"), surfaces.points(surface))


def test_a_quadratic_polygon_runs_through_its_middle_nodes(kind):
    xyz = np.array([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0],
                    [1, 0, 0], [3, 1, 0], [1, 2, 0], [0, 1, 0]], float)
    line = contour(kind, grids.mesh(xyz, [(model.VTK_QUADRATIC_POLYGON, range(8))], xyz[:, 1]), 0.5)
    assert sorted(surfaces.points(line).tolist()) == [[0, 0.5, 0], [2.5, 0.5, 0]]


def test_a_collapsed_polyhedron_and_one_that_touches_itself(whole_kind):
    xyz = grids.positions(grids.image(np.zeros((2, 3, 3))))
    first, _, _, last = grids.hexahedron_ids((2, 3, 3))
    both = [h[face] for h in (first, last) for face in grids.HEXAHEDRON_FACES]
    wedge = [first[[0, 1, 2, 2, 4, 5, 6, 6]][face] for face in grids.HEXAHEDRON_FACES]
    for faces, area in ((both, 2), (wedge, 0.5)):
        data = grids.mesh(xyz, [(model.VTK_POLYHEDRON, faces)], xyz[:, 2])
        assert surfaces.area(contour(whole_kind, data, 0.5)) == pytest.approx(area)


def test_the_triangles_of_a_large_cell_merge_into_one_polygon_for_each_isovalue(whole_kind):
    angles = np.arange(300) * 2 * np.pi / 300
    xyz, faces = cells.prism(np.c_[np.cos(angles), np.sin(angles)])
    data = grids.mesh(xyz, [(model.VTK_POLYHEDRON, faces)], np.asarray(xyz)[:, 2])
    surface = contour(whole_kind, data, 0.25, 0.5, GenerateTriangles=False)
    assert [len(ids) for ids in grids.cell_points(surface)] == [300, 300]
    for ids in grids.cell_points(surface):
        corners = surfaces.points(surface)[ids]
        assert np.linalg.norm(corners - np.roll(corners, 1, axis=0), axis=1).max() < 0.021
