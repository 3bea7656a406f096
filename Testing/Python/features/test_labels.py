"""Each label's surface is that of `volume == label` at 0.5."""

import pickle
from dataclasses import replace
from functools import partial

import fastcontour
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkImagingCore import vtkImageCast, vtkRTAnalyticSource

from support import chunks, finishing, grids, refined, sight, solids, surfaces
from support.filters import configured, contour, prepare, span_space, stock, update

pytest.importorskip("fastcontour._engine")
from fastcontour._vtk import classes  # noqa: E402

IDS = {np.uint8: [0, 1, 2, 200, 255], np.int16: [-300, -1, 0, 5, 32767],
       np.uint32: [0, 1, 2**24 + 1, 2**31, 2**32 - 1], np.float32: [-7, 0, 1, 3, 2**30],
       np.int64: [-2**63, 0, 2**53, 2**53 + 1, 2**63 - 1], float: [-1, 0, 2, 2**40, 2**60],
       np.uint64: [0, 1, 2**63 - 1, 2**63, 2**64 - 1]}


@pytest.fixture(params=dict.fromkeys([fastcontour.vtkLabelContourFilter,
                                      classes.vtkLabelContourFilter]), ids=lambda c: c.__module__)
def label_contour(request):
    return partial(configured, request.param)


def segmentation(shape, dtype=np.uint8, seed=0):
    """Five labels in blobs, which touch each other and the boundary, with some specks."""
    random = np.random.default_rng(seed)
    places = np.argmax([chunks.waves(shape, seed + i) for i in range(5)], axis=0)
    places = np.where(random.random(shape) < 0.01, random.integers(0, 5, shape), places)
    return np.array(IDS[dtype], dtype)[places]


def assert_same(ours, expected):
    cell_data = {name: array for name, array in ours.cell_data.items() if name != "Label"}
    chunks.assert_same(replace(ours, cell_data=cell_data), replace(expected, values=None))


def assert_surfaces_are_the_masks(labels, volume, placing={}, **options):
    found = labels.surfaces(**options)
    assert list(found) == labels.values.tolist() and len(found) > 0
    for label, surface in zip(labels.values, found.values()):
        assert (surface.cell_data["Label"] == label).all()
        assert_same(surface, fastcontour.contour(volume == label, 0.5, **placing, **options))


@pytest.mark.parametrize("dtype", IDS)
@pytest.mark.parametrize("limit", [None, "1MB"])
def test_every_type_of_label(dtype, limit):
    volume = segmentation((19, 20, 35), dtype)
    labels = fastcontour.Labels(chunks.Store(volume, (8, 9, 20)) if limit else volume,
                                memory_limit=limit)
    assert labels.values.dtype == dtype
    assert labels.values.tolist() == [label for label in IDS[dtype] if label != 0]
    assert_surfaces_are_the_masks(labels, volume, capping=True)
    some = labels.contour([IDS[dtype][4], IDS[dtype][3], IDS[dtype][4], 77, 2**70])
    assert some.cell_data["Label"].dtype == dtype and some.values is None
    assert list(dict.fromkeys(some.cell_data["Label"].tolist())) == IDS[dtype][3:]


@pytest.mark.parametrize("limit", [None, "1MB"])
@pytest.mark.parametrize("shape", [(17, 18, 33), (40, 33), (50,), (20, 1, 18)])
@pytest.mark.parametrize("options", [
    {}, {"capping": True, "inside_out": True}, {"sample_step": 2, "capping": True},
    {"extraction_mode": "largest"}, {"minimum_region_size": 9, "use_64bit_ids": False}], ids=str)
def test_options_masks_and_arrays(limit, shape, options):
    volume = segmentation(shape, np.int16, 1)
    random = np.random.default_rng(0)
    placing = dict(spacing=np.arange(1, len(shape) + 1) * -0.5, mask=random.random(shape) > 0.02,
                   point_data={"p": random.random(shape)},
                   cell_data={"c": random.random([max(size - 1, 1) for size in shape])})
    stored = chunks.Store(volume, (8,) * len(shape)) if limit else volume
    labels = fastcontour.Labels(stored, memory_limit=limit, **placing)
    assert_surfaces_are_the_masks(labels, volume, placing, **options)


def test_views_booleans_and_nan():
    volume = segmentation((18, 19, 20), np.float32)
    volume[3:9, 0:4, 5:7] = np.nan
    for view in volume.T, volume[::-1, :, ::2], volume == 1:
        assert_surfaces_are_the_masks(fastcontour.Labels(view), view)
    assert_surfaces_are_the_masks(fastcontour.Labels(volume), volume, capping=True)
    in_chunks = fastcontour.Labels(chunks.Store(volume, (8, 8, 8)), memory_limit="1MB")
    assert_surfaces_are_the_masks(in_chunks, volume, capping=True)


def test_the_background_is_the_users_choice():
    volume = segmentation((12, 12, 12))
    for background, values in (200, [0, 1, 2, 255]), (None, IDS[np.uint8]), (-1, IDS[np.uint8]):
        labels = fastcontour.Labels(volume, background=background)
        assert labels.values.tolist() == values == np.unique(
            labels.contour().cell_data["Label"]).tolist()
    assert_same(fastcontour.Labels(volume).contour(0), fastcontour.contour(volume == 0, 0.5))


def test_a_label_that_fills_the_volume_has_only_caps():
    labels = fastcontour.Labels(np.full((20, 3, 4), 9))
    assert labels.values.tolist() == [9] and len(labels.surfaces()[9].points) == 0
    solid = labels.contour(capping=True, compute_measures=True)
    assert solid.measures.volume == pytest.approx([114])
    nothing = fastcontour.Labels(np.zeros((3, 3, 3), int))
    assert nothing.surfaces() == {} and len(labels.contour([]).cell_data["Label"]) == 0


@pytest.mark.parametrize("shape", [(18, 19, 20), (30, 31)])
def test_the_measures_have_a_row_for_each_label(shape):
    volume = segmentation(shape)
    labels, options = fastcontour.Labels(volume), dict(capping=True, compute_measures=True)
    whole, parts = labels.contour(**options), labels.surfaces(**options)
    for row, label in enumerate(labels.values):
        regions = fastcontour.contour(volume == label, 0.5, **options).measures
        sums = regions.area.sum(), regions.volume.sum()
        assert (whole.measures.area[row], whole.measures.volume[row]) == pytest.approx(sums)
        np.testing.assert_allclose(whole.measures.centroid[row],
                                   regions.volume @ regions.centroid / sums[1])
        assert parts[label].measures.volume == pytest.approx([sums[1]])
    np.testing.assert_array_equal(labels.values[whole.region_ids[chunks.primitives(whole)[:, 0]]],
                                  whole.cell_data["Label"])


def test_each_label_is_finished_on_its_own():
    volume = segmentation((24, 25, 26))
    volume[12, 12, 12] = 77
    labels = fastcontour.Labels(volume)
    rough = labels.surfaces(capping=True, compute_measures=True)
    for label, surface in labels.surfaces(capping=True, compute_measures=True, manifold=True,
                                          smoothing_iterations=10, target_reduction=0.6).items():
        points, triangles = finishing.merged(surface.points, surface.triangles)
        assert finishing.is_closed(triangles) and finishing.is_manifold(triangles)
        assert len(triangles) <= max(0.42 * len(rough[label].triangles), 8)
        assert surface.measures.volume == pytest.approx([finishing.volume(points, triangles)], 1e-4)
        assert surface.measures.volume == pytest.approx(rough[label].measures.volume, rel=0.03)


@pytest.mark.many_cameras
def test_a_hundred_thousand_labels():
    ids = np.random.default_rng(0).permutation(100_000).reshape(40, 50, 50) * 2**40 + 1
    labels = fastcontour.Labels(np.pad(ids, 1))
    surface = labels.contour(compute_normals=False)
    np.testing.assert_array_equal(surface.cell_data["Label"], np.sort(ids, axis=None).repeat(8))
    centres = surface.points.reshape(-1, 6, 3).mean(axis=1).astype(int) - 1
    np.testing.assert_array_equal(ids[tuple(centres.T)], labels.values)


def test_one_label_reads_only_its_own_cells_and_chunks(label_contour):
    volume = np.zeros((64, 64, 64), np.uint8)
    volume[:, :, 48:] = np.random.default_rng(0).integers(0, 3, (64, 64, 16)) * 2
    volume[20:24, 20:24, 20:24] = 3
    algorithm = prepare(label_contour, grids.image(volume), 3)
    assert update(algorithm).GetNumberOfCells() > 0 and algorithm.GetNumberOfVisitedCells() == 15**3
    labels = fastcontour.Labels(chunks.Store(volume, (16, 16, 16)), memory_limit=50_000)
    before = labels.chunk_reads
    assert len(labels.contour(3).triangles) > 0 and labels.chunk_reads - before == 1


def test_edits_pickles_and_bad_input():
    volume = segmentation((9, 9, 9), float)
    labels = fastcontour.Labels(volume, background=2)
    volume[4, 4, 4] = 99
    labels.modified()
    again = pickle.loads(pickle.dumps(labels))
    assert again.values.tolist() == labels.values.tolist() == sorted({*volume.flat} - {2})
    for limit in None, "1MB":
        with pytest.raises(ValueError, match="must be whole numbers .* but one is 0.5"):
            fastcontour.Labels(np.where(volume == 99, 0.5, volume), memory_limit=limit)
    with pytest.raises(ValueError, match="labels must be whole numbers, not 1.5"):
        labels.contour([1.5])
    with pytest.raises(TypeError, match="labels must be whole numbers, not 'liver'"):
        labels.contour("liver")
    with pytest.raises(TypeError, match="unexpected keyword argument 'smooth'"):
        labels.contour(smooth=3)


@pytest.mark.parametrize("make", [grids.image, grids.rectilinear, grids.curvilinear])
@pytest.mark.parametrize("shape", [(9, 10, 18), (1, 20, 18)])
def test_the_filter_gives_stocks_surface_of_each_mask(label_contour, make, shape):
    volume = segmentation(shape, np.int16)
    algorithm = prepare(label_contour, make(volume))
    everything = update(algorithm)
    labels = surfaces.cell_array(everything, "Label")
    assert everything.GetCellData().GetScalars().GetName() == "Label" and labels.dtype == np.int16
    assert everything.GetPointData().GetScalars() is None and 0 not in labels
    for label in np.unique(labels):
        ours, mask = update(algorithm, label), make((volume == label).astype(np.float32))
        surfaces.assert_same_surface(ours, contour(stock, mask, 0.5))
        assert ours.GetNumberOfCells() == (labels == label).sum()
        if shape[0] > 1:
            np.testing.assert_allclose(surfaces.point_array(ours, "Normals"), surfaces.point_array(
                contour(span_space, mask, 0.5), "Normals"), atol=1e-6)
    assert algorithm.GetNumberOfIndexBuilds() == 1


def test_the_filters_labels_measures_and_saved_index(label_contour, tmp_path):
    data = grids.image(segmentation((9, 10, 11), np.int64))
    options = dict(Capping=1, ComputeMeasures=1, IndexFileName=str(tmp_path / "labels"))
    first, second = (prepare(label_contour, data, BackgroundLabel=2**53, **options) for _ in "12")
    assert surfaces.raw_bytes(update(first)) == surfaces.raw_bytes(update(second))
    assert (second.GetNumberOfIndexBuilds(), second.GetNumberOfIndexLoads()) == (0, 1)
    table = update(prepare(fastcontour.vtkRegionTableFilter, update(first)))
    assert sorted(vtk_to_numpy(table.GetColumnByName("RegionLabel")).tolist()) == [
        -2**63, 0, 2**53 + 1, 2**63 - 1]
    first.AddLabel(2**53 + 1)
    assert np.unique(surfaces.cell_array(update(first, 0), "Label")).tolist() == [0, 2**53 + 1]
    first.RemoveAllLabels()
    assert len(solids.measures(update(first))[1]) == 4


def test_labels_go_on_across_blocks(label_contour):
    volume = segmentation((17, 10, 11))
    volume[10:][volume[10:] == 1] = 9  # a label that the first block lacks
    blocks = vtkMultiBlockDataSet()
    for i in range(2):
        blocks.SetBlock(i, grids.image(volume[8 * i:8 * i + 9]))
        blocks.GetBlock(i).SetOrigin(0, 0, 8 * i)
    options = dict(Capping=1, ComputeMeasures=1, SmoothingIterations=5, RegionsSpanBlocks=1)
    parts, whole = (contour(label_contour, data, **options)
                    for data in (blocks, grids.image(volume)))
    for ours, expected in zip(solids.measures(parts), solids.measures(whole)):
        np.testing.assert_allclose(ours, expected, rtol=1e-4)
    assert sum(leaf.GetNumberOfCells() for leaf in sight.leaves(parts)) == whole.GetNumberOfCells()


def test_the_filter_reads_a_pipeline_in_chunks(label_contour):
    source, cast = vtkRTAnalyticSource(), vtkImageCast()
    source.SetWholeExtent(-40, 40, -40, 40, -40, 40)
    cast.SetInputConnection(source.GetOutputPort())
    cast.SetOutputScalarTypeToInt()
    outputs = []
    for limit in 1, 0:
        algorithm = label_contour(MemoryLimit=limit, Capping=1)
        algorithm.SetInputConnection(cast.GetOutputPort())
        algorithm.GenerateValues(2, 100, 270)
        outputs.append(update(algorithm))
    surfaces.assert_same_surface(*outputs)
    np.testing.assert_array_equal(*(surfaces.cell_array(each, "Label") for each in outputs))


def test_the_filter_refuses_what_has_no_labels_on_a_lattice(label_contour, messages):
    on_cells = grids.image(np.zeros((3, 3, 3)))
    grids.add(on_cells.GetCellData(), "c", np.arange(8))
    for data, array, cause in ((grids.hexahedra(grids.ramp()), "s", "resample this dataset"),
                               (refined.trees(refined.plane)[0], "c", "resample this dataset"),
                               (on_cells, "c", "The labels in 'c' are on the cells"),
                               (grids.image(grids.ramp() / 4), "s", "one is 0.25")):
        assert surfaces.is_empty(contour(label_contour, data, array=array))
        error, = messages.take()
        assert cause in error
