"""No component of any isosurface is lost, and the seeds are few."""

import numpy as np
import pytest
from scipy import ndimage
from vtkmodules.vtkCommonComputationalGeometry import vtkParametricTorus
from vtkmodules.vtkCommonCore import vtkIdList
from vtkmodules.vtkCommonDataModel import VTK_POLYGON, vtkDataSetAttributes
from vtkmodules.vtkFiltersCore import vtkCleanPolyData
from vtkmodules.vtkFiltersSources import vtkParametricFunctionSource, vtkSphereSource

from support import cells, grids, surfaces
from support.filters import configured, contour, prepare, seed_set, skeleton, span_space, update


@pytest.fixture(params=["seeds", "skeleton"])
def seeded(request):
    return {"seeds": seed_set, "skeleton": skeleton}[request.param]


def smooth(random, shape):
    return np.round(ndimage.gaussian_filter(random.normal(size=shape), 1.5) * 100)


def noisy(random, shape):
    return random.integers(0, 40, shape).astype(float)


def few_valued(random, shape):
    return np.digitize(smooth(random, shape), [-8, 0, 8]) + (random.random(shape) < 0.02) * 1.0


def checkerboard(random, shape):
    return np.indices(shape).sum(axis=0) % 2 * random.integers(1, 4, shape).astype(float)


def slope(random, shape):
    """No extremum inside, so only the domain's topology can hold the skeleton."""
    return np.round(np.indices(shape).T @ random.normal(size=3)).T


def assert_complete(seeded, data):
    ours, expected = prepare(seeded, data), prepare(span_space, data)
    values = grids.values_of(data)
    for value in np.unique(values[np.isfinite(values)]):
        for isovalue in (value, value - 0.5):
            assert (surfaces.raw_bytes(update(ours, isovalue))
                    == surfaces.raw_bytes(update(expected, isovalue))), isovalue


@pytest.mark.parametrize("holes", [0, 0.03, 0.15])
@pytest.mark.parametrize("field", [smooth, noisy, few_valued, checkerboard, slope])
@pytest.mark.parametrize("make, shape", [
    (grids.image, (7, 8, 9)), (grids.image, (17, 18, 19)), (grids.image, (64, 66, 3)),
    (grids.image, (1, 70, 33)), (grids.image, (1, 1, 50)), (grids.hexahedra, (8, 9, 10)),
    (grids.simplices, (7, 8, 9)), (grids.mixed, (5, 6, 7)), (grids.simplices, (1, 20, 21)),
    (grids.polydata, (19, 1, 22)), (cells.polyhedra, (6, 6, 7)),
    (lambda values: grids.mixed(values, polyhedra=True), (5, 6, 6))])
def test_every_isovalue_of_random_fields(seeded, make, shape, field, holes):
    random = np.random.default_rng([*shape, int(holes * 100)])
    values = field(random, shape)
    values[random.random(shape) < holes] = np.nan
    data = make(values)
    if holes:
        hidden = (random.random(data.GetNumberOfCells()) < holes) * vtkDataSetAttributes.HIDDENCELL
        grids.add(data.GetCellData(), "vtkGhostType", hidden.astype(np.uint8))
    assert_complete(seeded, data)


def test_a_mesh_large_enough_to_be_swept_in_parts(seeded):
    assert_complete(seeded, grids.simplices(smooth(np.random.default_rng(1), (36, 37, 38)) // 4))


@pytest.mark.parametrize("make", [grids.image, grids.hexahedra, grids.simplices])
@pytest.mark.parametrize("axes", [1, 2, 3], ids=["two pieces", "through-hole", "void"])
def test_domains_with_topology(seeded, make, axes):
    """Round a through-hole, the field is a slope: one of its two halves holds no extremum."""
    z, y, x = np.indices((11, 12, 13))
    values = (z + 2.0 * x + 0.3 * y).round()
    values[np.all([abs(c - 6) < 2 for c in (x, y, z)[:axes]], axis=0)] = np.nan
    assert_complete(seeded, make(values))


def polygons(field):
    """Six-sided bricks."""
    xyz = grids.bent_positions((1, 25, 49))
    return grids.mesh(xyz, [(VTK_POLYGON, 49 * y + x + np.array([0, 1, 2, 51, 50, 49]))
                            for y in range(24) for x in range(y % 2, 47, 2)], field(xyz))


def closed_surface(source, field):
    data = grids.through(vtkCleanPolyData(), update(source))
    return grids.with_values(data, field(grids.positions(data) * 4))


OTHERS = {
    "polyhedra": lambda field: cells.polyhedra(
        field(grids.bent_positions((12,) * 3)).reshape((12,) * 3)),
    "quadratic": lambda field: cells.cubes("QuadraticHexahedron", 0, (10, 10, 10), field),
    "lagrange": lambda field: cells.cubes("LagrangeTetra", 20, (6, 6, 6), field),
    "triangles": lambda field: cells.cubes("QuadraticTriangle", 0, (25, 25, 1), field),
    "polygons": polygons,
    "sphere": lambda field: closed_surface(
        configured(vtkSphereSource, ThetaResolution=40, PhiResolution=40), field),
    "torus": lambda field: closed_surface(
        configured(vtkParametricFunctionSource, ParametricFunction=vtkParametricTorus()), field)}


@pytest.mark.parametrize("name", OTHERS)
def test_other_cells_and_closed_surfaces(seeded, name):
    data = OTHERS[name](lambda xyz: -np.linalg.norm(xyz - [3.1, 2.7, 2.2], axis=1))
    assert 0 < prepare(seeded, data).GetNumberOfSeedCells() < data.GetNumberOfCells() / 3
    random = np.random.default_rng(1)
    for field in (lambda xyz: np.round(4 * np.sin(xyz @ random.normal(size=(3, 3))).sum(axis=1)),
                  lambda xyz: np.round(xyz @ [1, 0.3, 0.2]),
                  lambda xyz: random.integers(0, 12, len(xyz)).astype(float)):
        assert_complete(seeded, OTHERS[name](field))


def test_hubs_and_cells_of_many_points(seeded):
    random = np.random.default_rng(1)
    angles = np.arange(300) * 2 * np.pi / 300
    ring = np.c_[np.cos(angles), np.sin(angles), 0 * angles]
    rim = [(VTK_POLYGON, [i, 300 + i, 300 + (i + 1) % 300, (i + 1) % 300]) for i in range(300)]
    for field in (lambda xyz: np.round(3 * xyz @ [1, 0.3, 0.2]),
                  lambda xyz: np.round(-3 * np.linalg.norm(xyz[:, :2], axis=1)),
                  lambda xyz: random.integers(0, 5, len(xyz)).astype(float)):
        assert_complete(seeded, closed_surface(
            configured(vtkSphereSource, ThetaResolution=300, PhiResolution=6), field))
        xyz = np.r_[ring, 2 * ring]
        assert_complete(seeded, grids.mesh(xyz, [(VTK_POLYGON, range(300)), *rim], field(xyz)))


def seed_ids(algorithm):
    ids = vtkIdList()
    algorithm.GetSeedCellIds(ids)
    return np.array([ids.GetId(i) for i in range(ids.GetNumberOfIds())])


@pytest.mark.parametrize("make", [grids.image, grids.simplices])
def test_a_smooth_field_has_few_seeds(seeded, make):
    data = make(grids.ball(40))
    algorithm = prepare(seeded, data)
    assert 0 < algorithm.GetNumberOfSeedCells() < data.GetNumberOfCells() / 100
    update(algorithm, -5)
    assert algorithm.GetNumberOfIndexBuilds() == 1


def test_the_skeleton_keeps_pieces_and_voids():
    values = grids.ball(20)
    values[4:7, 4:7, 4:7] = values[:, :, 14] = np.nan
    cells = np.zeros((19, 19, 19), bool)
    cells.ravel()[seed_ids(prepare(skeleton, grids.image(values)))] = True
    assert ndimage.label(cells, np.ones((3, 3, 3)))[1] == 2
    assert ndimage.label(~np.pad(cells, 1))[1] == 2


@pytest.mark.parametrize("make", [grids.image, grids.curvilinear, grids.mixed])
def test_the_seeds_can_be_shown(seeded, make):
    data = make(noisy(np.random.default_rng(2), (5, 18, 6)))
    grids.add(data.GetCellData(), "id", np.arange(data.GetNumberOfCells()))
    ids = seed_ids(prepare(seeded, data))
    shown = contour(seeded, data, OutputSeedCells=True)
    assert shown.GetNumberOfVerts() == len(ids) == prepare(seeded, data).GetNumberOfSeedCells()
    np.testing.assert_array_equal(np.sort(surfaces.cell_array(shown, "id")), ids)
    xyz, corners = grids.positions(data), list(grids.cell_points(data))
    np.testing.assert_allclose(
        surfaces.points(shown),
        [xyz[corners[i]].mean(axis=0) for i in surfaces.cell_array(shown, "id")], atol=1e-5)
