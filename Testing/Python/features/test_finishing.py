"""Smoothing, simplifying, and making manifold."""

import fastcontour
import numpy as np
import pytest
from scipy.spatial import cKDTree
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

from support import chunks, finishing, grids, refined, sight, solids, surfaces
from support.filters import contour, prepare, seed_set, span_space, update

pytest.importorskip("fastcontour._engine")

ALL = dict(smoothing_iterations=8, target_reduction=0.7, manifold=True)
ALL_IN_VTK = dict(SmoothingIterations=8, TargetReduction=0.7, Manifold=1)


def mesh_of(surface):
    if isinstance(surface, fastcontour.Surface):
        return surface.points, surface.triangles
    return surfaces.points(surface), surfaces.triangles(surface)


def whole_of(output):
    return finishing.joined(map(mesh_of, sight.leaves(output)))


def assert_same_points(ours, expected, tolerance):
    assert len(ours) == len(expected) and cKDTree(expected).query(ours)[0].max() < tolerance


@pytest.mark.parametrize("radius", [2, 4, 12])
@pytest.mark.parametrize("iterations", [1, 15, 200])
def test_smoothing_keeps_the_volume_of_a_ball(radius, iterations):
    index = fastcontour.Index(finishing.ball(radius), spacing=(1, 1.5, 0.7), origin=1e3)
    rough, smooth = index.contour(0.5), index.contour(0.5, smoothing_iterations=iterations)
    np.testing.assert_array_equal(smooth.triangles, rough.triangles)
    assert finishing.volume(*mesh_of(smooth)) == pytest.approx(
        finishing.volume(*mesh_of(rough)), rel=0.005)
    assert finishing.area(*mesh_of(smooth)) < 1.001 * finishing.area(*mesh_of(rough))


def test_smoothing_removes_the_staircase():
    smooth = fastcontour.contour(finishing.ball(20), 0.5, origin=-23, smoothing_iterations=20)
    radii = np.linalg.norm(smooth.points, axis=1)
    assert radii.std() < 0.08  # 0.22 without
    assert (np.sum(smooth.normals * smooth.points, axis=1) / radii).min() > 0.97
    assert finishing.area(*mesh_of(smooth)) == pytest.approx(4 * np.pi * 400, rel=0.01)


def test_smoothing_leaves_specks_and_threads():
    volume = np.pad(finishing.ball(6), ((0, 14), (0, 0), (0, 0)))
    volume[9:30, 9, 9] = volume[25, 2, 2] = volume[25:27, 14:16, 14:16] = 1
    rough, smooth = (fastcontour.contour(volume, 0.5, smoothing_iterations=count,
                                         compute_measures=True) for count in (0, 40))
    np.testing.assert_allclose(smooth.measures.volume, rough.measures.volume, rtol=0.005)
    on_thread = (smooth.region_ids == 0) & (abs(rough.points[:, 0] - 25) < 2)
    assert np.linalg.norm(smooth.points[on_thread, 1:] - 9, axis=1).min() > 0.4


def test_smoothing_leaves_rims_and_caps_in_place():
    index = fastcontour.Index(chunks.waves((20, 22, 24)) > 50)
    rough, smooth = (index.contour(0.5, smoothing_iterations=count) for count in (0, 15))
    moved = (rough.points != smooth.points).any(axis=1)
    assert moved.mean() > 0.7 and not moved[finishing.rim_points(rough.triangles)].any()
    rough, smooth = (index.contour(0.5, smoothing_iterations=count, capping=True)
                     for count in (0, 15))
    on_caps = rough.triangles[rough.caps]
    np.testing.assert_array_equal(smooth.points[on_caps], rough.points[on_caps])


def test_isolines_are_smoothed_too():
    disc = finishing.ball(15)[18]
    rough, smooth = (fastcontour.contour(disc, 0.5, origin=-18, smoothing_iterations=count,
                                         target_reduction=0.5, compute_measures=True)
                     for count in (0, 15))
    assert np.linalg.norm(smooth.points, axis=1).std() < 0.15 and len(smooth.paths()) == 1
    assert smooth.measures.volume == pytest.approx(rough.measures.volume, rel=0.01)
    assert smooth.measures.area == pytest.approx(2 * np.pi * 15, rel=0.01)


@pytest.mark.parametrize("size, reduction", [(20, 0.3), (20, 0.9), (76, 0.9), (76, 0.99)])
def test_simplifying_reaches_its_target_near_the_surface(size, reduction):
    centre, radius = size / 2 - 0.3, 0.45 * size
    index = fastcontour.Index(-chunks.ball((size,) * 3, [centre] * 3))
    whole, simple = index.contour(-radius), index.contour(-radius, target_reduction=reduction)
    assert len(simple.triangles) == pytest.approx((1 - reduction) * len(whole.triangles), rel=0.02)
    assert finishing.is_closed(simple.triangles) and whole.reduction_error is None
    assert len(np.unique(simple.triangles)) == len(simple.points)

    def off_the_sphere(surface):
        places = np.concatenate([surface.points[surface.triangles].mean(axis=1), surface.points])
        return abs(np.linalg.norm(places - centre, axis=1) - radius).max()

    estimate = simple.reduction_error
    assert estimate / 5 < off_the_sphere(simple) < off_the_sphere(whole) + 3 * estimate
    assert estimate < radius / 30


@pytest.mark.parametrize("reduction", [0.5, 0.8, 0.9, 0.97])
def test_simplifying_folds_no_flat_face(reduction):
    block = np.pad(np.ones((40, 44, 48)), [(2, 2), (2, 2), (0, 0)])  # two of its faces are caps
    whole, simple = (fastcontour.contour(block, 0.5, capping=True, target_reduction=share)
                     for share in (0, reduction))
    outwards = simple.points[simple.triangles].mean(axis=1) - np.divide(block.shape, 2)
    areas = finishing.area_vectors(simple.points, simple.triangles)
    assert (np.einsum("ij,ij->i", areas, outwards) > -1e-2).all()
    assert finishing.area(simple.points, simple.triangles) == pytest.approx(
        finishing.area(whole.points, whole.triangles), rel=1e-3)


@pytest.mark.parametrize("value", [2, 2 + 1e-12, 2 - 1e-7])
@pytest.mark.parametrize("reduction", [0.1, 0.5, 0.9])
def test_simplifying_opens_no_hole_where_points_coincide(value, reduction):
    index = fastcontour.Index((chunks.waves((30, 32, 34)) / 25).round())
    whole, simple = (index.contour(value, capping=True, target_reduction=share)
                     for share in (0, reduction))
    assert finishing.is_closed(simple.triangles)
    assert len(simple.triangles) == pytest.approx((1 - reduction) * len(whole.triangles), rel=0.03)
    assert finishing.volume(*mesh_of(simple)) == pytest.approx(
        finishing.volume(*mesh_of(whole)), rel=0.01)


def test_simplifying_keeps_caps_flat_and_marked_and_arrays_in_place():
    values = chunks.waves((40, 44, 48))
    places = np.moveaxis(np.indices(values.shape), 0, -1).astype(float)
    index = fastcontour.Index(values, point_data={"place": places},
                              cell_data={"corner": places[:-1, :-1, :-1]})
    whole, simple = (index.contour(50, capping=True, target_reduction=share, compute_measures=True)
                     for share in (0, 0.9))
    assert finishing.is_closed(simple.triangles)
    assert len(simple.triangles) == pytest.approx(len(whole.triangles) / 10, rel=0.03)
    corners = simple.points[simple.triangles]
    on_face = ((corners == 0).all(axis=1) | (corners == np.subtract(values.shape, 1)).all(axis=1))
    assert on_face.any(axis=1)[simple.caps].all() and on_face[~simple.caps].mean() < 0.01
    assert finishing.area(simple.points, simple.triangles[simple.caps]) == pytest.approx(
        finishing.area(whole.points, whole.triangles[whole.caps]), rel=0.02)
    assert simple.measures.volume.sum() == pytest.approx(whole.measures.volume.sum(), rel=0.01)
    assert np.median(np.linalg.norm(simple.point_data["place"] - simple.points, axis=1)) < 0.5
    distances = np.linalg.norm(corners - simple.cell_data["corner"][:, None], axis=2).min(axis=1)
    assert (distances < 3 + np.linalg.norm(np.ptp(corners, axis=1), axis=1)).all()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("options", [{}, {"target_reduction": 0.8}, ALL], ids=str)
def test_manifold_at_ties_round_holes_and_after_simplifying(seed, options):
    values = solids.ties_and_holes((9, 10, 11), seed)
    index = fastcontour.Index(values, origin=[0, 0, 500 * (seed % 2)])
    given = dict(options, inside_out=seed % 3 == 0)
    plain = index.contour(2, capping=True, **given | {"manifold": False})
    solid = index.contour(2, capping=True, **given | {"manifold": True})
    assert not finishing.is_manifold(plain.triangles)
    points, triangles = finishing.merged(*mesh_of(solid))
    assert len(points) == len(solid.points) == len(np.unique(triangles))
    assert finishing.is_closed(triangles) and finishing.is_manifold(triangles)
    assert finishing.volume(points, triangles) == pytest.approx(
        finishing.volume(*mesh_of(plain)), rel=0.005)
    assert finishing.is_manifold(index.contour(2, **given | {"manifold": True}).triangles)


def test_manifold_parts_solids_that_touch_and_points_that_round_alike():
    values = np.zeros((7, 5, 5), np.float32)
    values[2, 2, 2] = values[4, 2, 2] = 2
    values[3, 2, 2] = 1
    for value, regions in (1, 2), (1 + 1e-12, 2), (1 - 1e-12, 1):
        solid = fastcontour.contour(values, value, manifold=True, compute_measures=True)
        points, triangles = finishing.merged(*mesh_of(solid))
        assert len(points) == len(solid.points) and len(solid.measures.volume) == regions
        assert finishing.is_closed(triangles) and finishing.is_manifold(triangles)


def test_normals_and_measures_are_those_of_the_final_surface():
    surface = fastcontour.contour(chunks.waves((30, 30, 30)).round(), [40, 70], capping=True,
                                  compute_measures=True, **ALL)
    regions = surface.region_ids[surface.triangles[:, 0]]
    assert surface.measures.closed.all() and regions.max() + 1 == len(surface.measures.area) > 1
    for region, (area, volume) in enumerate(zip(*surface.measures[:2])):
        own = surface.points, surface.triangles[regions == region]
        assert (finishing.area(*own), finishing.volume(*own)) == pytest.approx(
            (area, volume), rel=1e-4, abs=1e-3)
    sums = np.zeros(surface.points.shape)
    curved = surface.triangles[~surface.caps]
    np.add.at(sums, curved, finishing.area_vectors(surface.points, curved)[:, None])
    lengths = np.linalg.norm(sums, axis=1)
    assert (np.sum(sums * surface.normals, axis=1) >= 0.999 * lengths - 1e-4).all()


def test_the_result_does_not_depend_on_the_threads():
    index = fastcontour.Index(chunks.waves((70, 72, 74)).round())
    one, *others = (index.contour(50, capping=True, threads=threads, **ALL)
                    for threads in (1, 2, 5))
    assert len(one.triangles) > 0.3 * 4 * 8192  # it had several patches
    for other in others:
        for name in "points", "triangles", "normals", "caps", "reduction_error":
            np.testing.assert_array_equal(getattr(other, name), getattr(one, name))


def test_regions_are_chosen_before_they_are_simplified():
    index = fastcontour.Index(chunks.waves((30, 30, 30)))
    largest, simple = (index.contour(60, extraction_mode="largest", capping=True,
                                     target_reduction=share) for share in (0, 0.8))
    assert len(simple.triangles) == pytest.approx(len(largest.triangles) / 5, rel=0.03)


@pytest.mark.parametrize("make", [grids.image, grids.curvilinear, grids.simplices])
def test_the_filters_finish_and_carry_arrays(whole_kind, make):
    if not hasattr(whole_kind(), "SetManifold"):
        pytest.skip("a view gives no whole surface")
    data = make(grids.ball(12))
    grids.add(data.GetPointData(), "x", grids.positions(data)[:, 0])
    names = vtkStringArray()
    names.SetName("name")
    for cell in range(data.GetNumberOfCells()):
        names.InsertNextValue(str(cell))
    data.GetCellData().AddArray(names)
    grids.add(data.GetCellData(), "number", np.arange(data.GetNumberOfCells()))
    value = np.median(grids.values_of(data))
    whole = contour(whole_kind, data, value, Capping=1)
    algorithm = prepare(whole_kind, data, value, Capping=1, ComputeMeasures=1, GenerateTriangles=0,
                        **ALL_IN_VTK)
    ours = update(algorithm)
    surfaces.assert_well_formed(ours)
    solids.assert_closed(ours)
    assert ours.GetNumberOfCells() == pytest.approx(0.3 * whole.GetNumberOfCells(), rel=0.05)
    assert ours.GetPoints().GetDataType() == whole.GetPoints().GetDataType()
    assert solids.measures(ours)[1] == pytest.approx([solids.volume(whole)], rel=0.01)
    reported = ours.GetFieldData().GetArray("ReductionError").GetValue(0)
    assert algorithm.GetReductionError() == reported > 0
    assert abs(surfaces.point_array(ours, "x") - surfaces.points(ours)[:, 0]).max() < 1
    carried = ours.GetCellData().GetAbstractArray("name")
    assert [int(carried.GetValue(i)) for i in range(ours.GetNumberOfCells())] == (
        surfaces.cell_array(ours, "number").tolist())
    algorithm.SetPreviewStep(1)
    assert update(algorithm).GetNumberOfPoints() == whole.GetNumberOfPoints()


def blocks_of(values):
    data = vtkMultiBlockDataSet()
    for i, (z, y) in enumerate(np.ndindex(2, 2)):
        block = grids.image(values[12 * z:12 * z + 13, 12 * y:12 * y + 13])
        block.SetOrigin(0, 12 * y, 12 * z)
        data.SetBlock(i, block)
    return data


def test_blocks_that_regions_span_are_smoothed_as_one():
    values = (chunks.waves((25, 25, 20)) > 50).astype(np.float32)
    options = dict(Capping=1, SmoothingIterations=12, ComputeMeasures=1)
    whole = contour(span_space, grids.image(values), 0.5, **options)
    parts = contour(span_space, blocks_of(values), 0.5, RegionsSpanBlocks=1, **options)
    assert_same_points(whole_of(parts)[0], surfaces.points(whole), 1e-4)
    np.testing.assert_allclose(solids.measures(parts)[1], solids.measures(whole)[1], rtol=1e-5)
    for leaf in sight.leaves(parts):
        np.testing.assert_allclose(surfaces.point_array(leaf, "Normals"), surfaces.point_array(
            whole, "Normals")[surfaces.matching(leaf, whole)], atol=1e-3)


@pytest.mark.parametrize("spans", [0, 1])
def test_the_seams_between_blocks_stay_shut(spans):
    parts = contour(seed_set, blocks_of(finishing.ball(9).astype(np.float32)), 0.5,
                    RegionsSpanBlocks=spans, **ALL_IN_VTK)
    points, triangles = whole_of(parts)
    assert finishing.is_closed(triangles) and len(triangles) < 1200
    assert finishing.volume(points, triangles) == pytest.approx(4 / 3 * np.pi * 9**3, rel=0.02)


@pytest.mark.parametrize("make, array", [(refined.nested, "p"), (refined.nested, "c"),
                                         (lambda field: refined.trees(field)[0], "c")])
def test_refined_grids_are_finished_without_cracks(make, array):
    data = make(lambda x, y, z: -np.sqrt((x - 4)**2 + (y - 4)**2 + (z - 2.5)**2))
    whole, ours = (contour(span_space, data, -3, array=array, Capping=1, ComputeMeasures=1, **given)
                   for given in ({}, ALL_IN_VTK))
    points, triangles = whole_of(ours)
    assert finishing.is_closed(triangles) and len(triangles) < 0.8 * len(whole_of(whole)[1])
    assert solids.measures(ours)[1] == pytest.approx(solids.measures(whole)[1], rel=0.02)
    assert solids.measures(ours)[1] == pytest.approx([finishing.volume(points, triangles)], 1e-5)


def test_a_volume_in_chunks_is_finished_whole_or_in_pieces_that_meet(tmp_path):
    values = chunks.waves((40, 42, 44)).round()
    index = fastcontour.Index(chunks.Store(values, (16, 16, 16)), memory_limit="8MB")
    options = dict(capping=True, smoothing_iterations=10, compute_measures=True)
    whole, expected = index.contour(50.5, **options), fastcontour.contour(values, 50.5, **options)
    assert_same_points(whole.points, expected.points, 1e-3)
    np.testing.assert_allclose(whole.measures.volume, expected.measures.volume, rtol=1e-5)
    assert len(list(index.pieces(50.5, **options))) == 1

    pieces = list(index.pieces(50.5, capping=True, **ALL))
    points, triangles = finishing.joined(map(mesh_of, pieces))
    assert len(pieces) > 8 and finishing.is_closed(triangles)
    assert len(triangles) < len(whole.triangles) / 2

    for given in {"target_reduction": 0.7}, ALL:
        count = index.write(tmp_path / "a.ply", 50, capping=True, **given)
        _, triangles = chunks.read_ply(tmp_path / "a.ply")
        assert len(triangles) == count < len(whole.triangles) / 2
        assert finishing.is_closed(triangles)
    assert finishing.is_manifold(triangles)


def test_an_empty_surface_and_bad_values():
    index = fastcontour.Index(finishing.ball(3))
    empty = index.contour(7, compute_measures=True, capping=True, **ALL)
    assert (empty.normals.shape, empty.reduction_error, len(empty.measures.area)) == ((0, 3), 0, 0)
    assert len(fastcontour.contour([0, 1, 0], 0.5, **ALL).vertices) == 2
    for bad in -0.1, 1, np.nan:
        with pytest.raises(ValueError, match="target_reduction must be at least 0 and less than 1"):
            index.contour(0.5, target_reduction=bad)
    with pytest.raises(TypeError, match="target_reduction must be a number"):
        index.contour(0.5, target_reduction="most")
    with pytest.raises(ValueError, match="smoothing_iterations must be at least 0"):
        index.contour(0.5, smoothing_iterations=-1)
