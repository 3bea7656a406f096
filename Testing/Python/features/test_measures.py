"""ComputeMeasures, the spectrum's measures, and regions across blocks and pieces."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkAppendPolyData
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

from support import grids, sight, solids, surfaces
from support.filters import contour, prepare, seed_set, skeleton, span_space, update, variant
from support.solids import measures, ties_and_holes

X = np.indices((4, 5, 6))[2].astype(np.float32)
spectrum = variant("vtkIsovalueSpectrumFilter", ComputeMeasures=True)


def measured(data, *values, kind=span_space, **properties):
    return contour(kind, data, *values, ComputeMeasures=True, **properties)


@pytest.mark.parametrize("kind", [span_space, seed_set, skeleton])
@pytest.mark.parametrize("origin", [(0, 0, 0), (615850.1, 5846925.1, 758)])
def test_a_box_anywhere(kind, origin):
    data = grids.image(X)
    data.SetOrigin(origin)
    surface = measured(data, 1.5, kind=kind, Capping=True)
    area, volume, centroid, closed = measures(surface)
    assert [*area, *volume, *closed] == pytest.approx([73, 42, 1], rel=1e-9)
    np.testing.assert_allclose(centroid - origin, [[3.25, 2, 1.5]], atol=1e-8)
    assert surface.GetPoints().GetData().GetDataTypeAsString() == "float"
    assert surface.GetPointData().GetScalars().GetName() == "s"

    area, volume, centroid, closed = measures(measured(data, 1.5, kind=kind))
    assert [*area, *closed] == pytest.approx([12, 0]) and np.isnan(volume).all()
    np.testing.assert_allclose(centroid - origin, [[1.5, 2, 1.5]], atol=1e-8)


def test_a_cavity_is_negative():
    shell = -abs(grids.ball(40) + 12)
    _, volume, centroid, closed = measures(measured(grids.image(shell), -4))
    np.testing.assert_allclose(volume, 4 / 3 * np.pi * np.array([16**3, -8**3]), rtol=0.01)
    np.testing.assert_allclose(centroid, np.full((2, 3), 19.63), atol=0.01)
    assert closed.all()


@pytest.mark.parametrize("make", [grids.image, grids.curvilinear, grids.simplices])
@pytest.mark.parametrize("options", [
    {}, {"Capping": True}, {"Capping": True, "MinimumRegionSize": 12, "ComputeScalars": False},
    {"ExtractionMode": 1}, {"ExtractionMode": 2}, {"ExtractionMode": 2, "Capping": True}])
def test_each_row_is_its_regions(make, options):
    values = np.random.default_rng(2).random((9, 10, 17))
    surface = measured(make(values), 0.88, OutputPointsPrecision=1, **options)
    triangles = surfaces.triangles(surface)
    regions = surfaces.point_array(surface, "RegionId")[triangles[:, 0]]
    is_open = np.isin(np.arange(regions.max() + 1), surfaces.point_array(surface, "RegionId")[
        np.array(surfaces.open_edges(surface), int).ravel()])
    areas = np.linalg.norm(surfaces.facet_normals(surface), axis=1) / 2
    volumes = np.linalg.det(surfaces.points(surface)[triangles]) / 6
    area, volume, _, closed = measures(surface)
    np.testing.assert_allclose(area, np.bincount(regions, areas))
    np.testing.assert_allclose(
        volume, np.where(is_open, np.nan, np.bincount(regions, volumes)), atol=1e-9)
    np.testing.assert_array_equal(closed, ~is_open)
    assert (len(area) > 10) == ("ExtractionMode" not in options)


@pytest.mark.parametrize("shape, spacing", [
    ((1, 5, 6), (1, 1, 1)), ((1, 5, 6), (1, -1, 1)), ((5, 1, 6), (1, 1, 1))])
@pytest.mark.parametrize("as_mesh", [False, True])
def test_loops_have_a_length_and_an_area(shape, spacing, as_mesh):
    data = grids.image(np.indices(shape)[2] * 1.0)
    data.SetSpacing(spacing)
    data = grids.through(vtkAppendFilter(), data) if as_mesh else data
    length, area, centroid, closed = measures(measured(data, 1.5, Capping=True))
    assert [*length, *area, centroid[0, 0], *closed] == pytest.approx([15, 14, 3.25, 1])


def test_a_loop_on_a_curved_sheet_encloses_no_known_area():
    _, area, _, closed = measures(measured(grids.curvilinear(grids.ball(9)[4:5]), -3))
    assert closed.all() and np.isnan(area).all() and len(area) == 1


def test_nothing_has_no_rows_and_old_measures_are_replaced():
    data = grids.image(X)
    grids.add(data.GetFieldData(), "RegionArea", np.array([-1.0, -2.0]))
    assert [len(column) for column in measures(measured(data, 9))] == [0] * 4
    assert measures(measured(data, 1.5))[0] == pytest.approx([12])


def test_the_threads_change_nothing():
    data = grids.image(ties_and_holes((40, 50, 60), 1))
    outputs = []
    for threads in 1, 2:
        vtkSMPTools.Initialize(threads)
        surface = measured(data, 2, Capping=True)
        outputs.append(surfaces.raw_bytes(surface) + [m.tobytes() for m in measures(surface)])
    assert outputs[0] == outputs[1]


def in_blocks(whole, values, convert):
    """Eight blocks, or four, that each have an origin of their own; and an empty one."""
    blocks = model.vtkMultiBlockDataSet()
    blocks.SetBlock(0, model.vtkImageData())
    halves = [[slice(0, n // 2 + 1), slice(n // 2, n)] if n > 1 else [slice(0, 1)]
              for n in values.shape]
    for box in [(z, y, x) for z in halves[0] for y in halves[1] for x in halves[2]]:
        part = grids.image(values[box])
        part.SetSpacing(whole.GetSpacing())
        part.SetOrigin(np.multiply([s.start for s in box[::-1]], whole.GetSpacing()))
        blocks.SetBlock(blocks.GetNumberOfBlocks(), convert(part))
    return blocks


def joined(blocks):
    append = vtkAppendPolyData()
    for leaf in sight.leaves(blocks):
        append.AddInputData(leaf)
    return update(append)


@pytest.mark.parametrize("convert", [
    lambda image: image, lambda image: grids.through(vtkAppendFilter(), image)],
    ids=["images", "meshes"])
@pytest.mark.parametrize("shape", [(9, 10, 11), (1, 30, 31)])
@pytest.mark.parametrize("options", [
    {}, {"Capping": True}, {"Capping": True, "InsideOut": True}, {"MinimumRegionSize": 9},
    {"ExtractionMode": 1, "Capping": True}, {"ExtractionMode": 2, "ClosestPoint": (0.4, 1.2, 0)}])
def test_regions_that_span_blocks_are_the_wholes(convert, shape, options):
    values = ties_and_holes(shape, 3) * np.random.default_rng(1).integers(1, 4, shape)
    image = grids.image(values)
    image.SetSpacing(0.1, 0.3, 0.7)
    whole = convert(image)
    algorithms = [prepare(span_space, data, 6, 7.5, ComputeMeasures=True, RegionsSpanBlocks=True,
                          **options) for data in (whole, in_blocks(image, values, convert))]
    expected, blocks = map(update, algorithms)
    for holder in blocks, blocks.GetBlock(0), blocks.GetBlock(3):
        for ours, column in zip(measures(holder), measures(expected)):
            np.testing.assert_allclose(ours, column, atol=1e-6)
    surfaces.assert_same_surface(joined(blocks), expected)
    np.testing.assert_array_equal(*(
        np.unique(surfaces.point_array(data, "RegionId")) for data in (joined(blocks), expected)))
    assert [a.GetNumberOfExtractedRegions() for a in algorithms] == [len(measures(expected)[0])] * 2


def test_blocks_are_solids_of_their_own_by_default():
    blocks = measured(in_blocks(grids.image(X), X, lambda image: image), 1.5, Capping=True)
    volumes = [measures(leaf)[1] for leaf in sight.leaves(blocks)]
    assert [len(column) for column in volumes] == [0] + [1] * 8
    assert np.concatenate(volumes).sum() == pytest.approx(42)


def test_blocks_that_overlap_keep_their_caps():
    blocks = model.vtkMultiBlockDataSet()
    for i in range(2):
        blocks.SetBlock(i, grids.image(X))
    surface = contour(span_space, blocks, 1.5, Capping=True, RegionsSpanBlocks=True)
    assert [solids.volume(leaf) for leaf in sight.leaves(surface)] == pytest.approx([42, 42])


def test_streamed_pieces_add_up_to_the_largest_region():
    source = vtkRTAnalyticSource()
    algorithm = span_space(InputConnection=source.GetOutputPort(), ExtractionMode=1)
    algorithm.SetValue(0, 230)
    counts = []
    for piece in range(3):
        algorithm.UpdatePiece(piece, 3, 0)
        counts.append(algorithm.GetOutput().GetNumberOfCells())
    algorithm.UpdatePiece(0, 1, 0)
    assert sum(counts) == algorithm.GetOutput().GetNumberOfCells() > 0


def columns(data, **properties):
    table = grids.through(spectrum(**properties), data)
    return [vtk_to_numpy(table.GetColumnByName(name)) for name in ("Isovalue", "Area", "Volume")]


@pytest.mark.parametrize("split", [False, True])
def test_the_spectrum_of_a_ramp(split):
    data = in_blocks(grids.image(X), X, lambda image: image) if split else grids.image(X)
    values, area, volume = columns(data, NumberOfSamples=11)
    np.testing.assert_allclose(area, [0] + [12] * 10)
    np.testing.assert_allclose(volume, 12 * (5 - values), atol=1e-12)
    values, length, area = columns(grids.image(X[:1]), NumberOfSamples=11)
    np.testing.assert_allclose([length[1:], area[1:]], [[4] * 10, 4 * (5 - values[1:])], atol=1e-12)


@pytest.mark.parametrize("make", [grids.curvilinear, grids.mixed])
def test_the_spectrum_is_the_filters_measure(make):
    data = make(ties_and_holes((6, 7, 8), 2))
    for value, area, volume in zip(*columns(data, NumberOfSamples=7)):
        assert area == pytest.approx(measures(measured(data, value))[0].sum())
        assert volume == pytest.approx(measures(measured(data, value, Capping=True))[1].sum())
