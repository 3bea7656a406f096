"""The triangles are stock Contour's, and well formed."""

import numpy as np
import pytest
from vtkmodules.vtkFiltersCore import vtkTriangleFilter

from support import grids, surfaces
from support.filters import contour, prepare, stock, update


def test_the_ramp(kind):
    surface = contour(kind, grids.image(grids.ramp()), 0.5)
    assert (surface.GetNumberOfPoints(), surface.GetNumberOfPolys()) == (4, 2)
    assert surfaces.area(surface) == 1
    np.testing.assert_array_equal(surfaces.point_array(surface, "Normals"), [[-1, 0, 0]] * 4)


@pytest.mark.parametrize("make", [grids.image, grids.hexahedra])
def test_every_case_of_a_cube(kind, make):
    bits = (np.arange(256)[:, None] >> np.arange(8)) & 1
    data = make(bits.reshape(256, 2, 2, 2).transpose(1, 2, 0, 3).reshape(2, 2, 512).astype(float))
    surfaces.assert_same_surface(contour(kind, data, 0.4), contour(stock, data, 0.4))


@pytest.mark.parametrize("dtype", grids.TYPES)
@pytest.mark.parametrize("make", [grids.image, grids.simplices])
def test_every_scalar_type(kind, make, dtype):
    data = make(np.random.default_rng(1).integers(0, 100, (4, 5, 37)).astype(dtype))
    algorithm = prepare(kind, data)
    for value in (0.5, 49.3, 50, 99):
        surface = update(algorithm, value)
        surfaces.assert_same_surface(surface, contour(stock, data, value))
        surfaces.assert_well_formed(surface)


@pytest.mark.parametrize("make", [grids.image, grids.simplices])
@pytest.mark.parametrize("dtype, base", [("int64", 2**62), ("int64", -2**62), ("uint64", 2**63)])
def test_64_bit_integers_compare_as_real_numbers(kind, make, dtype, base):
    """As doubles, all of these samples would equal the isovalue."""
    offsets = np.random.default_rng(2).integers(-3, 4, (4, 4, 4))
    huge = make((offsets.astype(object) + base).astype(dtype))
    expected = contour(stock, make(offsets.astype(float)), 0)
    surfaces.assert_same_surface(contour(kind, huge, float(base)), expected)


def test_a_float_is_not_compared_with_a_rounded_isovalue(kind):
    data = grids.image(grids.ramp() * np.float32(0.1))
    assert contour(kind, data, float(np.float32(0.1))).GetNumberOfPolys() == 2
    assert surfaces.is_empty(contour(kind, data, float(np.float32(0.1)) + 1e-12))


@pytest.mark.parametrize("make", [grids.image, grids.hexahedra])
@pytest.mark.parametrize("scale", [1e-300, 1e-30, 1e30, 1.7e308])
def test_extreme_magnitudes(kind, make, scale):
    values = np.random.default_rng(3).uniform(-1, 1, (5, 5, 5))
    surface = contour(kind, make(values * scale), 0.3 * scale, ComputeGradients=True)
    surfaces.assert_same_surface(surface, contour(stock, make(values), 0.3))
    surfaces.assert_well_formed(surface)


@pytest.mark.parametrize("make", grids.SOLIDS[:-1])
def test_a_lone_tie_gives_nothing(kind, make):
    values = np.zeros((3, 3, 3), np.uint8)
    values[1, 1, 1] = 1
    assert surfaces.is_empty(contour(kind, make(values), 1))


@pytest.mark.parametrize("make", [grids.image, grids.curvilinear, grids.simplices])
def test_ties_leave_no_hole(whole_kind, make):
    values = np.pad(np.random.default_rng(4).integers(0, 4, (16, 17, 18)), 1).astype(np.uint8)
    surface = contour(whole_kind, make(values), 2)
    assert surface.GetNumberOfPolys() > 1000
    assert surfaces.open_edges(surface) == []
    surfaces.assert_well_formed(surface)


@pytest.mark.parametrize("make", grids.SOLIDS)
def test_several_isovalues(kind, make):
    data = make(grids.ball(9))
    values = [-2.1, -3.3, -1.4]
    surface = contour(kind, data, *values)
    surfaces.assert_same_surface(surface, contour(stock, data, *values))
    hidden = {-2.1, -1.4} if hasattr(surface, "seen_through") else set()
    assert set(surfaces.point_array(surface, "s")) | hidden == set(values)


def test_a_large_mesh_shares_points_between_its_districts(kind):
    data = grids.simplices(np.round(4 * grids.ball(42)))
    values = [-40, -70.5]  # one with ties
    surface = contour(kind, data, *values)
    surfaces.assert_same_surface(surface, contour(stock, data, *values))
    surfaces.assert_well_formed(surface)


@pytest.mark.parametrize("make", grids.SOLIDS)
def test_polygons_cover_the_triangles(whole_kind, make):
    data = make(grids.ball(9))
    polygons = contour(whole_kind, data, -3.3, GenerateTriangles=False)
    expected = contour(stock, data, -3.3, GenerateTriangles=False)
    assert polygons.GetNumberOfPolys() == expected.GetNumberOfPolys()
    split = grids.through(vtkTriangleFilter(), polygons)
    whole = contour(whole_kind, data, -3.3)
    assert split.GetNumberOfPolys() == whole.GetNumberOfPolys() > polygons.GetNumberOfPolys()
    assert surfaces.area(split) == pytest.approx(surfaces.area(whole), rel=0.02)


@pytest.mark.parametrize("seed", range(48))
def test_random_grids_types_ties_and_holes(kind, seed):
    random = np.random.default_rng(seed)
    shape = random.integers(2, 8, 3)
    shape[random.integers(3)] += random.integers(30)
    make = grids.SOLIDS[seed % 8]
    if seed % 3 == 2:
        shape[random.choice(3, random.integers(1, 3), replace=False)] = 1
        make = grids.FLATS[seed % 8]
    values = random.integers(0, random.choice([3, 50]), shape).astype(random.choice(grids.TYPES))
    if seed % 5 == 0:
        values = values.astype(random.choice(["float32", "float64"]))
        holes = random.random(shape) < 0.05
        values[holes] = random.choice([np.nan, np.inf, -np.inf], holes.sum())
    data = make(values)
    clean = grids.without_holes(data) if seed % 5 == 0 else data
    algorithm = prepare(kind, data)
    for value in (1, 1.37, 2, 24.6):
        surface = update(algorithm, value)
        surfaces.assert_same_surface(surface, contour(stock, clean, value))
        surfaces.assert_well_formed(surface)
