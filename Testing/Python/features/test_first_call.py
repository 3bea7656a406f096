"""A large mesh is first cut from its crossed cells alone, and indexed when it is asked again."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter

from support import grids, surfaces
from support.filters import contour, prepare, span_space, stock, update


def waves(size=30):
    z, y, x = np.indices((size,) * 3) / 5
    return np.round(8 * (np.sin(x) * np.cos(y) + np.sin(y + z)))


def halves_with_points_of_their_own():
    """Tetrahedra, and beside them voxels."""
    values, append = waves(), vtkAppendFilter()
    append.AddInputData(grids.through(vtkDataSetTriangleFilter(), grids.image(values)))
    mirror = grids.image(values[:, :, ::-1])
    mirror.SetOrigin(29, 0, 0)
    append.AddInputData(mirror)
    return update(append)


def with_holes():
    values = waves()
    values[::7, ::5, ::3] = np.nan
    return grids.simplices(values)


@pytest.mark.parametrize("make", [lambda: grids.simplices(waves()), lambda: grids.voxels(waves(48)),
                                  halves_with_points_of_their_own, with_holes])
@pytest.mark.parametrize("values", [[3.3], [4], [-9, np.nan, 7.5], [99]])
def test_the_first_answer_is_the_later_one(make, values):
    data = make()
    grids.add(data.GetCellData(), "id", np.arange(data.GetNumberOfCells()))
    algorithm = prepare(span_space, data, *values)
    first, size = update(algorithm), algorithm.GetIndexMemorySize()
    algorithm.Modified()
    later = update(algorithm)
    assert size < algorithm.GetIndexMemorySize() / 3
    assert (algorithm.GetNumberOfIndexBuilds(), algorithm.GetNumberOfTopologyBuilds()) == (1, 1)
    assert first.GetNumberOfPoints() == later.GetNumberOfPoints()
    surfaces.assert_same_surface(first, later)
    assert sorted(surfaces.cell_array(first, "id")) == sorted(surfaces.cell_array(later, "id"))
    assert surfaces.facet_normals(first).sum(0) == pytest.approx(
        surfaces.facet_normals(later).sum(0), abs=1e-2)


def test_threads_do_not_change_it():
    data, results = grids.simplices(waves()), []
    for threads in (1, 2):
        vtkSMPTools.Initialize(threads)
        results.append(surfaces.raw_bytes(contour(span_space, data, 4)))
    assert results[0] == results[1]


def test_new_values_after_it_are_a_new_build():
    data = grids.simplices(waves())
    algorithm = prepare(span_space, data, 3.3)
    update(algorithm)
    grids.with_values(data, -waves())
    surfaces.assert_same_surface(update(algorithm), contour(stock, data, 3.3))
    assert (algorithm.GetNumberOfIndexBuilds(), algorithm.GetNumberOfTopologyBuilds()) == (2, 1)


def test_blocks_with_the_same_cells():
    data, blocks = grids.simplices(waves()), model.vtkMultiBlockDataSet()
    for i in range(5):
        blocks.SetBlock(i, data.NewInstance())
        blocks.GetBlock(i).ShallowCopy(data)
        grids.with_values(blocks.GetBlock(i), waves() + i)
    algorithm = prepare(span_space, blocks)
    for value in (3.3, 5.3):
        surfaces.assert_same_surface(update(algorithm, value).GetBlock(4),
                                     contour(stock, blocks.GetBlock(4), value))
    assert algorithm.GetNumberOfIndexBuilds() == 5


def test_a_bad_cell_that_is_not_crossed_is_still_named(messages):
    data = grids.simplices(waves())
    vtk_to_numpy(data.GetCells().GetConnectivityArray())[-1] = -5
    assert surfaces.is_empty(contour(span_space, data, 99))
    assert ["point id -5" in message for message in messages.take()] == [True]


@pytest.mark.parametrize("turn", [(1, 1, 1), (-1, -1, 1), (1, -1, -1)])
def test_normals_that_cancel_do_not_flip(turn):
    """On a sheet of ties, which is seen from both sides."""
    data = grids.hexahedra(-abs(np.indices((48,) * 3)[2] - 20.0))
    data.SetPoints(grids.points_of(np.indices((48,) * 3)[::-1].reshape(3, -1).T * np.float32(turn)))
    algorithm = prepare(span_space, data, 0)
    first = update(algorithm)
    algorithm.Modified()
    second = update(algorithm)
    assert first.GetNumberOfPoints() == 48**2
    np.testing.assert_array_equal(
        surfaces.point_array(first, "Normals"),
        surfaces.point_array(second, "Normals")[surfaces.matching(first, second)])
