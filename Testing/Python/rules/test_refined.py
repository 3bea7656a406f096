"""AMR with stitched levels, and hyper tree grids."""

import re

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkFiltersCore import vtkCellDataToPointData
from vtkmodules.vtkFiltersHyperTree import vtkHyperTreeGridContour

from support import grids, refined, sight, solids, surfaces
from support.filters import (configured, contour, prepare, seed_set, span_space, stock, update,
                             variant)
from support.refined import assert_no_cracks, box_of, noise, plane

DOUBLES = {"OutputPointsPrecision": 1}
SOLID = {"Capping": 1, "ComputeMeasures": 1, **DOUBLES}

# Each takes a field, the flat axis or None, and a seed.
LAYOUTS = {
    "nested": lambda *a: refined.nested(a[0], (2, 2), *a[1:]),
    "ratios": lambda *a: refined.nested(a[0], (3, 4), *a[1:]),
    "ghosts": lambda *a: refined.nested(a[0], (2, 2), *a[1:], ghosts=2),
    "tiled": lambda *a: refined.tiled(a[0], 2, *a[1:])[0],
    "tiled-ghosts": lambda *a: refined.tiled(a[0], 3, *a[1:], ghosts=1)[0],
}
each_layout = pytest.mark.parametrize("make", LAYOUTS.values(), ids=LAYOUTS)
each_side = pytest.mark.parametrize("array", ["c", "p"])


def joined(output, name):
    return np.concatenate([surfaces.point_array(leaf, name) if name else surfaces.points(leaf)
                           for leaf in sight.leaves(output) if leaf.GetNumberOfPoints()])


def volume_of(output):
    _, volumes, _, closed = solids.measures(output)
    assert closed.all()
    return volumes.sum()


def ball(x, y, z):
    return -np.sqrt((x - 4.1)**2 + (y - 3.9)**2 + (z - 4.2)**2)


def three_levels(field=ball):
    return refined.amr([[refined.block([0] * 3, [16] * 3, 0.5, field)],
                        [refined.block([0, 0, 0], [20, 32, 32], 0.25, field)],
                        [refined.block([0, 16, 16], [32, 16, 32], 0.125, field),
                         refined.block([0, 32, 16], [32, 16, 32], 0.125, field)]])


@each_layout
@each_side
@pytest.mark.parametrize("flat", [None, 0, 1, 2])
def test_noise_gives_a_surface_without_cracks(make, array, flat):
    for seed in range(3):
        output = contour(span_space, make(noise(seed), flat, seed), 0.5, array=array, **DOUBLES)
        assert_no_cracks(output, box_of(flat), 3 if flat is None else 2)
        for leaf in sight.leaves(output):
            surfaces.assert_well_formed(leaf)


@each_side
def test_a_jump_of_many_levels_does_not_pinch_the_surface(array):
    for seed in range(4):
        data = refined.nested(noise(seed), (5,), seed=seed)
        assert_no_cracks(contour(span_space, data, 0.5, array=array, **DOUBLES), box_of())


@each_side
def test_every_filter_gives_the_same_surface(whole_kind, array):
    data = refined.nested(noise(1))
    expected = contour(span_space, data, 0.4, 0.7, array=array)
    for ours, wanted in zip(sight.leaves(contour(whole_kind, data, 0.4, 0.7, array=array)),
                            sight.leaves(expected), strict=True):
        surfaces.assert_same_surface(ours, wanted)


@each_side
def test_a_camera_sees_the_near_side_of_a_ball(kind, array):
    xyz = joined(contour(kind, three_levels(), -3, array=array), None)
    assert len(xyz) > 1000
    np.testing.assert_allclose(ball(*xyz.T), -3, atol=0.05)


@each_layout
@each_side
def test_a_linear_field_gives_a_plane(make, array):
    for seed in range(3):
        output = contour(span_space, make(plane, None, seed), 6.3, array=array, ComputeGradients=1,
                         **DOUBLES)
        xyz, triangles = refined.welded(output)
        margin = 1 if array == "c" else -1  # half of the coarsest cell
        is_inner = (abs(xyz - 4) < 4 - margin).all(axis=1)
        assert is_inner.sum() > 10
        np.testing.assert_allclose(plane(*xyz[is_inner].T), 6.3, atol=1e-6)
        a, b, c = xyz[triangles[is_inner[triangles].all(axis=1)]].transpose(1, 0, 2)
        areas = plane(*np.cross(b - a, c - a).T)  # a twisted dual cell may fold a sliver over
        assert areas[areas > 0].sum() < 1e-3 * -areas.sum()
        slope = np.array([0.31, 0.53, 0.79])
        assert np.median(joined(output, "Normals") @ slope) == pytest.approx(-np.linalg.norm(slope))
        errors = abs(joined(output, "Gradients") - slope).max(axis=1)
        is_deep = (abs(joined(output, None) - 4) < 3 - margin).all(axis=1)
        assert errors[is_deep].max(initial=0) < 1e-4


@each_side
def test_a_ball_through_three_levels_is_one_region(whole_kind, array):
    output = contour(whole_kind, three_levels(), -3, array=array, **SOLID) if hasattr(
        whole_kind(), "SetCapping") else pytest.skip("this filter makes no solids")
    assert all(leaf.GetNumberOfPolys() > 0 for leaf in sight.leaves(output))
    assert solids.measures(output)[1] == pytest.approx([36 * np.pi], rel=0.03)
    assert not any(surfaces.cell_array(leaf, "Cap").any() for leaf in sight.leaves(output))
    assert_no_cracks(output)


@each_layout
@each_side
@pytest.mark.parametrize("flat", [None, 1])
def test_a_solid_and_its_complement_fill_the_domain(make, array, flat):
    data = make(noise(5), flat, 5)
    both = [contour(span_space, data, 0.5, array=array, InsideOut=out, **SOLID) for out in (0, 1)]
    assert sum(map(volume_of, both)) == pytest.approx(512 if flat is None else 64, rel=1e-9)
    assert_no_cracks(both[0], size=3 if flat is None else 2)


@each_side
@pytest.mark.parametrize("flat", [None, 2])
def test_a_domain_need_not_be_a_box(array, flat):
    for seed in range(4):
        data, volume = refined.tiled(noise(seed), 2, flat, seed, gaps=1 if flat else 1 + seed)
        both = [contour(span_space, data, 0.5, array=array, InsideOut=out, **SOLID)
                for out in (0, 1)]
        assert sum(map(volume_of, both)) == pytest.approx(volume, rel=1e-9)


@each_side
def test_ties_and_holes_leave_the_solid_closed(array):
    for seed in range(3):
        data = refined.nested(lambda x, y, z: solids.ties_and_holes(len(x), seed), seed=seed)
        assert_no_cracks(contour(span_space, data, 2, array=array, Capping=1), once=False)


@each_side
def test_ghosts_need_no_flags(array):
    def levels(ghosts):
        return refined.amr([[refined.block([0] * 3, [8] * 3, 1, ball)], [
            refined.block([x, 4, 4], [4, 8, 8], 0.5, ball, ghosts, flags=False) for x in (4, 8)]])
    for ours, wanted in zip(*(sight.leaves(contour(span_space, levels(ghosts), -2.3, array=array))
                              for ghosts in (1, 0))):
        surfaces.assert_same_surface(ours, wanted)


def test_point_data_on_one_level_gives_the_stock_surface(whole_kind):
    blocks = [refined.block([x, 0, 0], [4, 8, 8], 1, ball) for x in (0, 4)]
    output = contour(whole_kind, refined.amr([blocks]), -3, array="p")
    for ours, block in zip(sight.leaves(output), blocks, strict=True):
        expected = contour(stock, block, -3, array="p")
        assert ours.GetNumberOfPoints() == expected.GetNumberOfPoints()
        assert ours.GetNumberOfPolys() == expected.GetNumberOfPolys()
        assert surfaces.area(ours) == pytest.approx(surfaces.area(expected), rel=1e-3)


@each_side
@pytest.mark.parametrize("triangles", [0, 1])
def test_arrays_stay_on_their_sides(whole_kind, array, triangles):
    data = three_levels()
    for number, block in enumerate(sight.leaves(data)):
        grids.add(block.GetPointData(), "xyz", grids.positions(block))
        grids.add(block.GetCellData(), "block", np.full(block.GetNumberOfCells(), number))
        names = vtkStringArray()
        names.SetName("names")
        names.SetNumberOfValues(block.GetNumberOfPoints())
        block.GetPointData().AddArray(names)
    grids.add(block.GetPointData(), "only here", np.zeros(block.GetNumberOfPoints()))
    output = contour(whole_kind, data, -4.5, array=array, GenerateTriangles=triangles)
    np.testing.assert_allclose(joined(output, "xyz"), joined(output, None), atol=1e-5)
    np.testing.assert_array_equal(joined(output, array), -4.5)
    for number, leaf in enumerate(sight.leaves(output)):
        assert surfaces.cell_array(leaf, "block").tolist() == [number] * leaf.GetNumberOfCells()
        assert not any(map(leaf.GetPointData().HasArray, ["names", "only here"]))
        if array == "p":
            np.testing.assert_allclose(surfaces.cell_array(leaf, "c"), -4.5, atol=0.5)


@each_side
def test_the_seams_are_kept_when_values_change(whole_kind, array):
    data = three_levels()
    algorithm = prepare(whole_kind, data, array=array)
    for value in -3, -2:
        update(algorithm, value)
    builds = algorithm.GetNumberOfIndexBuilds(), algorithm.GetNumberOfTopologyBuilds()
    data.Modified()
    update(algorithm, -2.5)
    assert (algorithm.GetNumberOfIndexBuilds(), algorithm.GetNumberOfTopologyBuilds()) == builds
    for block in sight.leaves(data):
        values = block.GetAttributes(array == "c").GetArray(array)
        grids.vtk_to_numpy(values)[:] -= 1
        values.Modified()
    algorithm.Modified()
    np.testing.assert_allclose(ball(*joined(update(algorithm, -4), None).T), -3, atol=0.05)
    assert algorithm.GetNumberOfTopologyBuilds() == builds[1]


def test_indices_are_saved_beside_those_of_single_blocks(whole_kind, tmp_path):
    data, settings = three_levels(), {"array": "c", "IndexFileName": str(tmp_path / "index")}
    first = [contour(whole_kind, data, -3, StitchLevels=on, **settings) for on in (0, 1)]
    for on in (0, 1):
        again = prepare(whole_kind, data, -3, StitchLevels=on, **settings)
        np.testing.assert_array_equal(joined(update(again), None), joined(first[on], None))
        assert (again.GetNumberOfIndexBuilds(), again.GetNumberOfIndexLoads()) == (0, 4 + 4 * on)


def test_without_stitching_cells_are_averaged_as_stock_does(whole_kind):
    block = refined.block([0] * 3, [6] * 3, 1, noise(3))
    is_refined = np.arange(6**3) % 6 >= 4
    grids.add(block.GetCellData(), "vtkGhostType", (is_refined * 8).astype(np.uint8))
    averaged = grids.through(vtkCellDataToPointData(), block)
    averaged.GetPointData().RemoveArray("vtkGhostType")
    averaged.GetCellData().AddArray(block.GetCellData().GetArray("vtkGhostType"))
    ours, = sight.leaves(contour(whole_kind, refined.amr([[block]]), 0.5, array="c",
                                 StitchLevels=0))
    surfaces.assert_same_surface(ours, contour(whole_kind, averaged, 0.5, array="c"))
    assert surfaces.points(ours)[:, 0].max() == 4


@each_side
def test_the_spectrum_measures_the_whole(array):
    table = update(prepare(variant("vtkIsovalueSpectrumFilter"), three_levels(), array=array,
                           NumberOfSamples=2, UseCustomRange=1, CustomRange=(-99, -3),
                           ComputeMeasures=1))
    volumes = grids.vtk_to_numpy(table.GetColumnByName("Volume"))
    assert volumes == pytest.approx([512, 36 * np.pi], rel=0.03)


@each_side
def test_seeds_are_shown_in_every_block(array):
    output = contour(seed_set, refined.nested(noise(2)), 0.5, array=array, OutputSeedCells=1)
    assert all(leaf.GetNumberOfVerts() > 0 for leaf in sight.leaves(output))


@pytest.mark.parametrize("first, cells, step, cause", [
    ([2.5, 2, 2], [4] * 3, 0.5, "block .* has an origin that is off the lattice"),
    ([2, 2, 2], [4] * 3, 0.4, "block .* has a spacing that does not divide"),
    ([2, 2, 2], [4] * 3, [0.5, 0, 0.5], "block .* has a spacing of zero"),
    ([2, 2, 2], [1, 4, 4], 0.5, "block .* refines only a part of a cell"),
])
def test_malformed_levels_give_one_error(whole_kind, messages, first, cells, step, cause):
    data = refined.amr([[refined.block([0] * 3, [8] * 3, 1, plane)],
                        [refined.block(first, cells, np.array(step), plane)]], overlapping=False)
    messages.take()  # VTK has its own doubts
    algorithm = prepare(whole_kind, data, 3, array="c")
    assert sight.leaves(update(algorithm)) == []
    message, = messages.take()
    assert re.search(cause, message) and "StitchLevels" in message
    algorithm.SetInputDataObject(three_levels())
    assert_no_cracks(update(algorithm, -3))


@pytest.mark.parametrize("factor, depth", [(2, 2), (3, 2)])
@pytest.mark.parametrize("flat", [None, 0, 1, 2])
@pytest.mark.parametrize("masked", [0, 0.1])
def test_trees_give_the_stock_surface(whole_kind, factor, depth, flat, masked):
    def grid(flat):
        return refined.trees(noise(1), factor, flat, 2, depth, masked, 3 if flat is None else 5)[0]

    # Stock's isolines are right only in the xy plane, so they are turned from there.
    ours = contour(whole_kind, grid(flat), 0.4, 0.6)
    peer = configured(vtkHyperTreeGridContour, InputData=grid(None if flat is None else 2))
    peer.GenerateValues(2, 0.4, 0.6)
    expected = update(peer)
    axes = {0: [2, 0, 1], 1: [0, 2, 1]}.get(flat, [0, 1, 2])
    expected.SetPoints(grids.points_of(surfaces.points(expected)[:, axes]))
    assert ours.GetNumberOfCells() > 20
    surfaces.assert_same_surface(ours, expected)
    np.testing.assert_allclose(surfaces.point_array(ours, "Centre"), surfaces.points(ours),
                               atol=1e-5)


@pytest.mark.parametrize("factor, depth", [(2, 3), (3, 2)])
@pytest.mark.parametrize("flat", [None, 1])
@pytest.mark.parametrize("masked", [0, 0.1])
def test_capped_trees_fill_their_leaves(factor, depth, flat, masked):
    grid, volume = refined.trees(noise(2), factor, flat, 2, depth, masked, 2)
    both = [contour(span_space, grid, 0.5, InsideOut=out, **SOLID) for out in (0, 1)]
    solids.assert_closed(both[0])
    assert sum(map(volume_of, both)) == pytest.approx(volume, rel=1e-9)


def test_trees_follow_their_mask_and_depth_limiter(whole_kind):
    grid, _ = refined.trees(ball, masked=0.05)
    algorithm = prepare(whole_kind, grid, -3)
    counts = [update(algorithm).GetNumberOfPolys()]
    for edit in lambda: grid.GetMask().Fill(0), lambda: grid.SetDepthLimiter(1):
        edit()
        grid.Modified()
        peer = configured(vtkHyperTreeGridContour, InputData=grid)
        surfaces.assert_same_surface(update(algorithm), update(peer, -3))
        counts.append(update(algorithm).GetNumberOfPolys())
    assert counts[0] < counts[1] > counts[2] > 0


def test_trees_among_other_blocks(whole_kind):
    parts = [refined.trees(ball)[0], model.vtkHyperTreeGrid(),
             refined.block([0] * 3, [8] * 3, 1, ball)]
    data = model.vtkMultiBlockDataSet()
    for i, part in enumerate(parts):
        data.SetBlock(i, part)
    output = contour(whole_kind, data, -3, array="c")
    for i, part in enumerate(parts):
        surfaces.assert_same_surface(output.GetBlock(i), contour(whole_kind, part, -3, array="c"))
    assert [leaf.GetNumberOfPolys() > 0 for leaf in sight.leaves(output)] == [True, False, True]


def test_a_short_array_of_trees_gives_one_error(whole_kind, messages):
    grid, _ = refined.trees(ball)
    grid.GetCellData().GetArray("c").SetNumberOfTuples(5)
    assert surfaces.is_empty(contour(whole_kind, grid, -3))
    message, = messages.take()
    assert "The length of 'c' is 5 tuples" in message
