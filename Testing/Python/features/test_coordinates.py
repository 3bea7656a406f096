"""World coordinates, integers by the nearer end, and isolines as paths."""

from collections import Counter

import fastcontour
import numpy as np
import pytest
from scipy import ndimage
from scipy.spatial import cKDTree

from support import chunks, finishing, grids, refined, sight, surfaces
from support.filters import contour, span_space

pytest.importorskip("fastcontour._engine")

SHEAR = np.array([[0.2, 1.5, 0.3, -40], [1.1, 0.1, -0.4, 12], [0.3, 0.5, 2, 7], [0, 0, 0, 1]])
LAYOUTS = [lambda a: a, np.asfortranarray, lambda a: a[::-1, :, ::-1].copy()[::-1, :, ::-1]]


@pytest.mark.parametrize("affine", [SHEAR, SHEAR * [-1, 1, 1, 1]], ids=["mirrored", "sheared"])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("limit", [None, "1MB"])
def test_an_affine_matrix_moves_points_and_normals(affine, layout, limit):
    values = layout(chunks.waves((12, 14, 17)))
    plain, ours = (fastcontour.contour(values, 50, capping=True, memory_limit=limit,
                                       compute_gradients=True, **given)
                   for given in ({}, {"affine": affine}))
    linear = affine[:3, :3]
    distances, matches = cKDTree(plain.points @ linear.T + affine[:3, 3]).query(ours.points)
    assert distances.max() < 1e-4 and len(ours.points) == len(plain.points)
    gradients = plain.gradients[matches] @ np.linalg.inv(linear)
    np.testing.assert_allclose(ours.gradients, gradients, atol=1e-3)
    curved = np.unique(ours.triangles[~ours.caps])
    np.testing.assert_allclose(ours.normals[curved], -gradients[curved] / np.linalg.norm(
        gradients[curved], axis=1, keepdims=True), atol=1e-4)
    assert finishing.is_closed(ours.triangles)
    assert finishing.volume(ours.points, ours.triangles) == pytest.approx(
        abs(np.linalg.det(linear)) * finishing.volume(plain.points, plain.triangles), rel=0.002)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("limit", [None, "1MB"])
def test_uneven_axes_give_an_exact_plane(layout, limit):
    x, y, z = np.linspace(1, 2, 9)**3, -np.linspace(0, 2, 11)**2, np.geomspace(1, 9, 7)
    values = layout(x[:, None, None] + 2 * y[:, None] + 2 * z)
    index = fastcontour.Index(values, axes=(x, y, z), memory_limit=limit)
    plane = index.contour(9)
    np.testing.assert_allclose(plane.points @ [1, 2, 2], 9, atol=1e-4)
    np.testing.assert_allclose(plane.normals * -3, np.tile([1, 2, 2], (len(plane.points), 1)), 1e-3)
    assert (finishing.area_vectors(plane.points, plane.triangles) @ [1, 2, 2] <= 1e-6).all()
    assert sum(index.contour(9, capping=True, compute_measures=True, inside_out=side)
               .measures.volume.sum() for side in (False, True)) == pytest.approx(7 * 4 * 8)
    moved = fastcontour.contour(values, 9, axes=(x, y, z), affine=SHEAR, memory_limit=limit)
    np.testing.assert_allclose(moved.points, plane.points @ SHEAR[:3, :3].T + SHEAR[:3, 3],
                               atol=1e-4)


def test_two_axes_take_both():
    values = chunks.waves((9, 12))
    plain = fastcontour.contour(values, 50).points
    affine = np.array([[0, 2, 5], [-1, 0.5, 1], [0, 0, 1]])
    np.testing.assert_allclose(fastcontour.contour(values, 50, affine=affine).points,
                               plain @ affine[:2, :2].T + affine[:2, 2], atol=1e-5)
    np.testing.assert_allclose(
        fastcontour.contour(values, 50, axes=(np.arange(9), np.arange(12)**2)).points[:, 1],
        np.interp(plain[:, 1], np.arange(12), np.arange(12)**2), atol=1e-4)


@pytest.mark.parametrize("given, cause", [
    (dict(affine=np.eye(3)), r"must have the shape \(4, 4\)"),
    (dict(affine=np.diag([1, 0, 1, 1])), "singular"), (dict(affine=SHEAR.T), "last row"),
    (dict(affine=SHEAR * np.nan), "must be finite"), (dict(affine=SHEAR, spacing=2), "no spacing"),
    (dict(axes=[range(3)] * 2), "must be 3 arrays"), (dict(axes=[range(4)] * 3), r"axes\[0\] has"),
    (dict(axes=[[0, 1, 1]] * 3), "all rise or all fall"),
    (dict(axes=[range(3)] * 3, origin=1), "no origin")])
def test_bad_coordinates(given, cause):
    with pytest.raises(ValueError, match=cause):
        fastcontour.Index(np.zeros((3, 3, 3)), **given)


@pytest.mark.parametrize("limit", [None, "1MB"])
def test_integers_by_the_nearer_end(limit):
    values = chunks.waves((9, 10, 11))
    ids = np.random.default_rng(0).integers(0, 2**62, values.shape)
    index = fastcontour.Index(values, point_data={"id": ids, "x": np.indices(ids.shape)[0] * 1.0},
                              memory_limit=limit)
    surface = index.contour(50, interpolate_integers=False)
    np.testing.assert_array_equal(surface.point_data["id"],
                                  ids[tuple(surface.points.round().astype(int).T)])
    np.testing.assert_allclose(surface.point_data["x"], surface.points[:, 0], atol=1e-5)
    assert not np.isin(index.contour(50).point_data["id"], ids).any()


@pytest.mark.parametrize("array", ["p", "c"])
def test_integers_by_the_nearer_end_between_levels(array):
    data = refined.nested(refined.plane)
    for block in sight.leaves(data):
        grids.add(block.GetPointData(), "id", np.arange(block.GetNumberOfPoints()) % 3 * 1000)
    for leaf in sight.leaves(contour(span_space, data, 6.1, array=array, InterpolateIntegers=0)):
        assert leaf.GetNumberOfPoints() == 0 or not (surfaces.point_array(leaf, "id") % 1000).any()


def steps_along(paths):
    return np.concatenate([np.stack([path[:-1], path[1:]], axis=1) for path in paths])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("options", [{}, {"capping": True}, {"use_64bit_ids": False}], ids=str)
def test_paths_take_each_line_once_and_forwards(seed, options):
    values = np.random.default_rng(seed).integers(0, 5, (20, 30)).astype(float)
    values[5, 5] = np.nan
    surface = fastcontour.contour(values, [1.5, 3], **options)
    paths = surface.paths()
    steps = steps_along(paths)
    assert Counter(map(tuple, steps.tolist())) == Counter(map(tuple, surface.lines.tolist()))
    is_loop = [path[0] == path[-1] for path in paths]
    assert is_loop == sorted(is_loop) and all(is_loop) == ("capping" in options)


def test_long_paths_are_whole():
    y, x = np.ogrid[:1500, :200]
    stripes = np.sin(0.4 * x + np.sin(y / 9))
    surface = fastcontour.contour(np.pad(stripes, 1, constant_values=-1), 0.1)
    paths = surface.paths()
    assert len(paths) == ndimage.label(stripes >= 0.1)[1] and max(map(len, paths)) > 3000
    steps = steps_along(paths)
    assert Counter(map(tuple, steps.tolist())) == Counter(map(tuple, surface.lines.tolist()))


def test_paths_through_many_ties_are_the_same_on_any_threads():
    values = np.random.default_rng(1).integers(0, 4, (300, 250))
    surface = fastcontour.contour(values, 2)
    paths, again = surface.paths(threads=1), surface.paths(threads=3)
    assert list(map(list, paths)) == list(map(list, again))
    steps = steps_along(paths)
    assert Counter(map(tuple, np.sort(steps).tolist())) == Counter(
        map(tuple, np.sort(surface.lines).tolist()))
    ends = [point for path in paths if path[0] != path[-1] for point in (path[0], path[-1])]
    assert sorted(ends) == np.flatnonzero(np.bincount(surface.lines.ravel()) % 2).tolist()
    for bad in -1, len(surface.points), 2**32:
        surface.lines[-1, 1] = bad
        with pytest.raises(ValueError, match="a point id that is out of range"):
            surface.paths()


def test_paths_of_a_mesh_whose_cells_wind_both_ways():
    points = [(x, y) for x in range(4) for y in range(2)]
    cells = {"quad": [[0, 2, 3, 1], [2, 3, 5, 4], [4, 6, 7, 5]]}
    surface = fastcontour.Index.from_mesh(points, cells, [0, 1] * 4).contour(0.5)
    path, = surface.paths()
    assert surface.points[path, 0].tolist() in ([0, 1, 2, 3], [3, 2, 1, 0])
    assert fastcontour.contour(finishing.ball(2), 0.5).paths() == []
