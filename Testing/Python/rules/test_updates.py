"""What is rebuilt when, and what an update may not disturb."""

import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

from support import grids, surfaces
from support.filters import choose, contour, prepare, stock, update

MAKERS = [grids.image, grids.curvilinear, grids.simplices]


def noise(seed, shape=(6, 7, 20)):
    return np.random.default_rng(seed).random(shape)


def assert_as_new(kind, algorithm, data, **properties):
    assert surfaces.raw_bytes(update(algorithm)) == surfaces.raw_bytes(
        contour(kind, data, algorithm.GetValue(0), **properties))


@pytest.mark.parametrize("make", MAKERS)
def test_the_index_survives_isovalues_options_and_shallow_copies(kind, make):
    data = make(noise(1))
    algorithm = prepare(kind, data)
    update(algorithm, 0.3)
    algorithm.ComputeNormalsOff()
    algorithm.ComputeGradientsOn()
    update(algorithm, 0.6)
    copy = data.NewInstance()
    for _ in range(2):
        copy.ShallowCopy(data)
        algorithm.SetInputData(copy)
        update(algorithm)
    grids.add(copy.GetPointData(), "another", grids.values_of(data))
    update(algorithm)
    assert algorithm.GetNumberOfIndexBuilds() == 1
    assert algorithm.GetIndexMemorySize() > 0

    algorithm.ReleaseIndex()
    assert algorithm.GetIndexMemorySize() == 0
    update(algorithm, 0.5)
    assert algorithm.GetNumberOfIndexBuilds() == 2


@pytest.mark.parametrize("make", MAKERS)
@pytest.mark.parametrize("marked", ["array", "point data", "dataset"])
def test_an_edit_in_place(kind, make, marked):
    data = make(noise(2) * 0.1)
    algorithm = prepare(kind, data, 0.5)
    update(algorithm)
    grids.values_of(data)[:] *= 10
    {"array": data.GetPointData().GetScalars(), "point data": data.GetPointData(),
     "dataset": data}[marked].Modified()
    assert_as_new(kind, algorithm, data)
    assert algorithm.GetOutput().GetNumberOfPolys() > 0


@pytest.mark.parametrize("make", MAKERS)
@pytest.mark.parametrize("in_blocks", [False, True])
@pytest.mark.parametrize("edited", ["values", "points"])
def test_an_edit_in_place_that_arrives_in_a_new_dataset(kind, make, in_blocks, edited):
    def repacked():
        copy = vtkMultiBlockDataSet() if in_blocks else data.NewInstance()
        copy.SetBlock(0, data) if in_blocks else copy.ShallowCopy(data)
        return copy

    data = make(noise(2) * 0.6)
    algorithm = prepare(kind, repacked(), 0.5)
    update(algorithm)
    if edited == "points" and data.IsA("vtkPointSet"):
        vtk_to_numpy(data.GetPoints().GetData())[:, 0] *= -1
    else:
        grids.values_of(data)[:] = noise(3).ravel()
    data.Modified()
    algorithm.SetInputDataObject(repacked())
    surface = update(algorithm).GetBlock(0) if in_blocks else update(algorithm)
    surfaces.assert_same_surface(surface, contour(stock, data, 0.5))
    fresh = contour(kind, data, 0.5)
    np.testing.assert_allclose(surfaces.point_array(surface, "Normals"), surfaces.point_array(
        fresh, "Normals")[surfaces.matching(surface, fresh)], atol=1e-5)


@pytest.mark.parametrize("make", MAKERS)
def test_an_edit_that_is_not_marked_does_not_crash(kind, make):
    data = make(noise(3))
    algorithm = prepare(kind, data, 0.5)
    update(algorithm)
    grids.values_of(data)[::2] = np.nan
    if data.IsA("vtkUnstructuredGrid"):
        vtk_to_numpy(data.GetCells().GetConnectivityArray())[:] = 10**9
    assert np.isfinite(surfaces.points(update(algorithm, 0.4))).all()


@pytest.mark.parametrize("make", MAKERS)
def test_another_array_or_grid(kind, make):
    data = make(noise(4))
    grids.add(data.GetPointData(), "t", noise(5).ravel())
    algorithm = prepare(kind, data, 0.5)
    update(algorithm)
    choose(algorithm, "t")
    assert_as_new(kind, algorithm, data, array="t")
    other = make(noise(4, (20, 7, 6)))
    other.GetPointData().AddArray(data.GetPointData().GetArray("t"))
    algorithm.SetInputData(other)
    assert_as_new(kind, algorithm, other, array="t")


def test_a_new_time_step_keeps_the_topology(kind):
    algorithm = prepare(kind, None, 0.5)
    for step in range(3):
        data = grids.simplices(noise(step))  # equal cells in new arrays, as from a reader
        algorithm.SetInputData(data)
        assert_as_new(kind, algorithm, data)
    assert (algorithm.GetNumberOfIndexBuilds(), algorithm.GetNumberOfTopologyBuilds()) == (3, 1)


def test_points_that_move(kind):
    data = grids.simplices(noise(6))
    algorithm = prepare(kind, data, 0.5)
    before = update(algorithm)
    vtk_to_numpy(data.GetPoints().GetData())[:, 0] *= -1
    data.GetPoints().Modified()
    np.testing.assert_allclose(surfaces.point_array(update(algorithm), "Normals"),
                               surfaces.point_array(before, "Normals") * [-1, 1, 1], atol=1e-5)
    assert algorithm.GetNumberOfTopologyBuilds() == 1


def test_cells_that_change(kind):
    data = grids.simplices(noise(7))
    algorithm = prepare(kind, data, 0.5)
    update(algorithm)
    ids = vtk_to_numpy(data.GetCells().GetConnectivityArray())
    ids[:400] = ids[400:800][::-1]
    data.Modified()
    assert_as_new(kind, algorithm, data)


@pytest.mark.parametrize("make", [grids.image, grids.simplices])
def test_threads_do_not_change_a_bit_nor_updates_an_earlier_output(kind, make):
    data = make(np.random.default_rng(8).integers(0, 9, (36, 37, 50)).astype(np.uint8))
    grids.add(data.GetPointData(), "other", noise(9, data.GetNumberOfPoints()))
    results = []
    for threads in (1, 2, 5):
        vtkSMPTools.Initialize(threads)
        algorithm = prepare(kind, data, 4, 6.5)
        held = update(algorithm)
        results.append(surfaces.raw_bytes(held))
        for value in (3.5, 4.2):
            update(algorithm, value)
        assert surfaces.raw_bytes(held) == results[0]


def test_a_small_surface_visits_few_cells(kind):
    data = grids.image(grids.ball(100, (20, 22, 24)).astype(np.float32))
    algorithm = prepare(kind, data, -3)
    assert 0 < update(algorithm).GetNumberOfPolys() / 5 <= algorithm.GetNumberOfVisitedCells()
    assert algorithm.GetNumberOfVisitedCells() < data.GetNumberOfCells() / 100


@pytest.mark.parametrize("make", [grids.image, grids.simplices])
def test_progress_and_abort(kind, make):
    data = make(noise(10, (20, 20, 20)))
    expected = surfaces.raw_bytes(contour(kind, data, 0.5))
    reports = []
    algorithm = prepare(kind, data, 0.5)
    algorithm.AddObserver("ProgressEvent", lambda a, _: reports.append(a.GetProgress()))
    update(algorithm)
    assert reports == sorted(reports) and sum(0 < report < 1 for report in reports) >= 3

    for limit in (0.01, 0.25, 0.65):
        algorithm = prepare(kind, data, 0.5)
        observer = algorithm.AddObserver(
            "ProgressEvent", lambda a, _: limit < a.GetProgress() < 1 and a.SetAbortExecute(1))
        assert surfaces.is_empty(update(algorithm))
        algorithm.RemoveObserver(observer)
        algorithm.SetAbortExecute(0)
        algorithm.Modified()
        assert surfaces.raw_bytes(update(algorithm)) == expected
