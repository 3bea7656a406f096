"""SampleStep gives the surface of every n-th sample, and PreviewStep a rough one."""

import numpy as np
import pytest
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkFiltersGeneral import vtkPolyDataStreamer
from vtkmodules.vtkImagingCore import vtkExtractVOI, vtkRTAnalyticSource

from support import grids, surfaces
from support.filters import KINDS, choose, configured, contour, prepare, stock, update


def every(step, data, shape):
    """Returns a copy of every n-th sample of a lattice, with all its arrays, made by NumPy."""
    def thinned(array, size, counts):
        values = vtk_to_numpy(array).reshape(*size, -1)[::step, ::step, ::step]
        return values[tuple(map(slice, counts))].reshape(-1, values.shape[-1])

    counts = [len(range(0, size, step)) for size in shape]
    coarse = data.NewInstance()
    coarse.SetDimensions(counts[::-1])
    if data.IsA("vtkImageData"):
        coarse.SetSpacing(step * np.array(data.GetSpacing()))
        coarse.SetOrigin(data.GetPoint(0))
        coarse.SetDirectionMatrix(data.GetDirectionMatrix())
    elif data.IsA("vtkRectilinearGrid"):
        for axis in "XYZ":
            ticks = vtk_to_numpy(getattr(data, f"Get{axis}Coordinates")())[::step]
            getattr(coarse, f"Set{axis}Coordinates")(numpy_to_vtk(ticks.copy(), deep=True))
    else:
        coarse.SetPoints(grids.points_of(thinned(data.GetPoints().GetData(), shape, counts)))
    for side in 0, 1:
        arrays = data.GetAttributes(side)
        sizes = [[max(n - side, 1) for n in each] for each in (shape, counts)]
        for array in map(arrays.GetArray, range(arrays.GetNumberOfArrays())):
            grids.add(coarse.GetAttributes(side), array.GetName(), thinned(array, *sizes))
    coarse.GetPointData().SetActiveScalars("s")
    return coarse


def assert_same_arrays(ours, expected):
    assert ours.GetNumberOfCells() == expected.GetNumberOfCells() > 0
    np.testing.assert_allclose(surfaces.points(ours), surfaces.points(expected), atol=1e-5)
    np.testing.assert_array_equal(surfaces.triangles(ours), surfaces.triangles(expected))
    for side in 0, 1:
        wanted = expected.GetAttributes(side)
        for name in map(wanted.GetArrayName, range(wanted.GetNumberOfArrays())):
            np.testing.assert_allclose(vtk_to_numpy(ours.GetAttributes(side).GetArray(name)),
                                       vtk_to_numpy(wanted.GetArray(name)), atol=1e-4, err_msg=name)


@pytest.mark.parametrize("make", grids.LATTICES)
@pytest.mark.parametrize("shape, step", [((11, 12, 40), 2), ((13, 9, 53), 3), ((1, 20, 22), 3),
                                         ((17, 1, 14), 2), ((9, 3, 14), 4), ((1, 1, 30), 2)])
def test_it_is_stocks_surface_of_every_nth_sample(kind, make, shape, step):
    data = make(np.random.default_rng(step).random(shape, np.float32))
    surfaces.assert_same_surface(contour(kind, data, 0.5, SampleStep=step),
                                 contour(stock, every(step, data, shape), 0.5))


def test_it_is_extract_vois_too(whole_kind):
    source = vtkRTAnalyticSource()
    subset = configured(vtkExtractVOI, InputConnection=source.GetOutputPort(), VOI=[-10, 10] * 3,
                        SampleRate=(3, 3, 3))
    ours = whole_kind(InputConnection=source.GetOutputPort(), SampleStep=3)
    surfaces.assert_same_surface(update(ours, 150), contour(stock, update(subset), 150))


@pytest.mark.parametrize("make", [grids.image, grids.rectilinear, grids.curvilinear])
@pytest.mark.parametrize("dtype", ["uint8", "float64"])
def test_arrays_holes_ties_caps_and_measures_are_those_of_a_copy(whole_kind, make, dtype):
    shape, random = (14, 17, 36), np.random.default_rng(3)
    values = random.integers(0, 6, shape).astype(dtype)
    if dtype == "float64":
        values[random.random(shape) < 0.01] = np.nan
    data = make(values)
    if make is grids.image:
        data.SetExtent(-3, 32, 5, 21, 0, 13)
        data.SetSpacing(0.5, -1, 2)
        data.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    grids.add(data.GetPointData(), "v", random.random((values.size, 3)))
    grids.add(data.GetCellData(), "id", np.arange(data.GetNumberOfCells()))
    for side, hidden in (0, 2), (1, 32):
        flags = hidden * (random.random(data.GetNumberOfElements(side)) < 0.02)
        grids.add(data.GetAttributes(side), "vtkGhostType", flags.astype(np.uint8))
    options = {"ComputeGradients": 1}
    if hasattr(whole_kind(), "SetCapping"):
        options |= {"Capping": 1, "ComputeMeasures": 1}
    assert_same_arrays(contour(whole_kind, data, 2, 3.5, SampleStep=2, **options),
                       contour(whole_kind, every(2, data, shape), 2, 3.5, **options))


def test_a_component_and_a_cell_array(whole_kind):
    shape, random = (9, 10, 21), np.random.default_rng(4)
    data = grids.image(np.zeros(shape))
    grids.add(data.GetPointData(), "v", random.random((np.prod(shape), 3)))
    surfaces.assert_same_surface(
        contour(whole_kind, data, 0.5, array="v", ArrayComponent=2, SampleStep=2),
        contour(whole_kind, every(2, data, shape), 0.5, array="v", ArrayComponent=2))

    # The average of a linear field is itself, away from the boundary.
    grids.add(data.GetCellData(), "x", np.arange(data.GetNumberOfCells()) % 20 + 0.5)
    algorithm = prepare(whole_kind, data, 7.25, SampleStep=3)
    choose(algorithm, "x", 1)
    xyz = surfaces.points(update(algorithm))
    assert len(xyz) == 3 * 4 and np.allclose(xyz[:, 0], 7.25)


def test_each_steps_index_is_kept_and_holds_no_samples(whole_kind):
    data = grids.image(grids.ball(60))
    algorithm = prepare(whole_kind, data, -20)
    sizes = []
    for step in 1, 2, 4, 1, 2, 4:
        algorithm.SetSampleStep(step)
        update(algorithm, -20)
        sizes.append(algorithm.GetIndexMemorySize())
    assert algorithm.GetNumberOfIndexBuilds() == 3
    assert sizes[2] == sizes[5] < 1.5 * sizes[0] + 20_000  # every other sample would take 216,000

    grids.values_of(data)[:] += 5
    data.Modified()
    surfaces.assert_same_surface(update(algorithm, -9),
                                 contour(stock, every(4, data, (60,) * 3), -9))


@pytest.mark.parametrize("step", [2, 3, 7])
def test_pieces_and_extents_add_up_with_no_seam(whole_kind, step):
    source = vtkRTAnalyticSource()
    source.SetWholeExtent(-10, 13, -7, 14, -11, 12)
    algorithm = whole_kind(InputConnection=source.GetOutputPort(), SampleStep=step)
    algorithm.SetValue(0, 150)
    streamed = update(configured(
        vtkPolyDataStreamer, InputConnection=algorithm.GetOutputPort(), NumberOfStreamDivisions=5))
    algorithm.UpdateWholeExtent()
    whole = update(algorithm)
    surfaces.assert_same_surface(streamed, whole)
    np.testing.assert_allclose(
        surfaces.point_array(streamed, "Normals"),
        surfaces.point_array(whole, "Normals")[surfaces.matching(streamed, whole)], atol=1e-4)
    counts = []
    for first, last in (-10, -2), (-2, 6), (6, 13):
        algorithm.UpdateExtent((first, last, -7, 14, -11, 12))
        counts.append(algorithm.GetOutput().GetNumberOfPolys())
    assert sum(counts) == whole.GetNumberOfPolys() > max(counts)


def test_meshes_are_left_alone_and_too_long_a_step_gives_nothing(whole_kind):
    blocks = vtkMultiBlockDataSet()
    blocks.SetBlock(0, grids.hexahedra(grids.ball(8)))
    blocks.SetBlock(1, grids.image(grids.ball(8)))
    output = contour(whole_kind, blocks, -2.5, SampleStep=2**31 - 1)
    surfaces.assert_same_surface(output.GetBlock(0), contour(stock, blocks.GetBlock(0), -2.5))
    assert surfaces.is_empty(output.GetBlock(1))


def test_a_saved_index_stays_the_full_one(whole_kind, tmp_path):
    data, name = grids.image(grids.ball(20)), str(tmp_path / "index")
    contour(whole_kind, data, -6, IndexFileName=name)
    saved = (tmp_path / "index").read_bytes()
    algorithm = prepare(whole_kind, data, -6, IndexFileName=name, SampleStep=2)
    surfaces.assert_same_surface(update(algorithm), contour(stock, every(2, data, (20,) * 3), -6))
    algorithm.SetSampleStep(1)
    update(algorithm)
    assert algorithm.GetNumberOfIndexLoads() == 1 and (tmp_path / "index").read_bytes() == saved


def test_a_preview_is_whole_and_keeps_thin_blocks():
    data = grids.image(grids.ball(33))
    rough = prepare(KINDS["camera-sage"], data, -12, SampleStep=2, PreviewStep=2)
    update(rough)
    surfaces.assert_same_surface(rough.GetOutput(), contour(stock, every(4, data, (33,) * 3), -12))

    slab = grids.image(np.indices((3, 33, 33))[2].astype(float))
    assert surfaces.area(contour(KINDS["span"], slab, 9.5, PreviewStep=8)) == pytest.approx(2 * 32)


def test_a_preview_does_not_make_the_source_run_again(whole_kind):
    source, runs = vtkRTAnalyticSource(), []
    source.AddObserver("StartEvent", lambda *_: runs.append(1))
    algorithm = whole_kind(InputConnection=source.GetOutputPort())
    algorithm.SetValue(0, 150)
    counts = []
    for step in 0, 2:
        algorithm.SetPreviewStep(step)
        algorithm.UpdatePiece(1, 2, 0)
        counts.append(algorithm.GetOutput().GetNumberOfPolys())
    assert len(runs) == 1 and 0 < counts[1] < counts[0] / 2
