"""Cell arrays are averaged to the points, and then contoured."""

import numpy as np
import pytest
from vtkmodules.vtkCommonDataModel import VTK_VERTEX, VTK_VOXEL, vtkDataSetAttributes
from vtkmodules.vtkFiltersCore import vtkCellDataToPointData

from support import cells, grids, surfaces
from support.filters import choose, contour, prepare, span_space, update


def with_cell_values(data, dtype=float, seed=1, components=1):
    data.GetPointData().Initialize()
    values = np.random.default_rng(seed).random((data.GetNumberOfCells(), components)) * 100
    data.GetCellData().SetScalars(grids.add(data.GetCellData(), "c", values.astype(dtype)))
    return data


def expected_of(data, value, **properties):
    return contour(span_space, grids.through(vtkCellDataToPointData(), data), value, array="c",
                   **properties)


@pytest.mark.parametrize("make, shape", [(make, (4, 5, 18)) for make in grids.SOLIDS] + [
    (cells.polyhedra, (4, 4, 5)), (grids.image, (9, 1, 18)), (grids.polydata, (1, 9, 9)),
    (grids.rectilinear, (1, 30, 1))])
@pytest.mark.parametrize("dtype", [np.float32, np.int32])
def test_it_is_cell_data_to_point_data(kind, make, shape, dtype):
    data = with_cell_values(make(np.zeros(shape)), dtype)
    surface = contour(kind, data, 47.3)
    surfaces.assert_same_surface(surface, expected_of(data, 47.3), 1e-3)
    assert set(surfaces.point_array(surface, "c")) == {47.3}


def test_a_component_of_a_vector_on_quadratic_cells():
    data = with_cell_values(cells.cubes("QuadraticTetra", 0, (2, 2, 2), np.transpose),
                            components=3)
    surfaces.assert_same_surface(contour(span_space, data, 50, ArrayComponent=2),
                                 expected_of(data, 50, ArrayComponent=2))


def test_vertices_count_too():
    xyz = grids.positions(grids.image(grids.ramp()))
    data = with_cell_values(grids.mesh(xyz, [(VTK_VOXEL, range(8)), (VTK_VERTEX, [3])], xyz[:, 0]))
    assert contour(span_space, data, 60).GetNumberOfPolys() == 1
    surfaces.assert_same_surface(contour(span_space, data, 60), expected_of(data, 60))


def test_hidden_cells_of_a_lattice_do_not_count():
    data = grids.image(np.zeros((2, 2, 5)))
    grids.add(data.GetCellData(), "c", np.array([0, 2, 4, 1e20]))
    grids.add(data.GetCellData(), "vtkGhostType",
              np.array([0, 0, 0, vtkDataSetAttributes.HIDDENCELL], np.uint8))
    assert set(surfaces.points(contour(span_space, data, 3.5, array="c"))[:, 0]) == {2.5}


@pytest.mark.parametrize("make", [grids.image, grids.simplices])
def test_it_is_averaged_once_for_each_time_step(whole_kind, make):
    data = with_cell_values(make(np.zeros((5, 6, 7))))
    grids.add(data.GetPointData(), "c", np.zeros(data.GetNumberOfPoints()))
    algorithm = prepare(whole_kind, data)
    choose(algorithm, "c", 1)
    for step in range(2):
        for value in (45, 55):
            assert update(algorithm, value).GetNumberOfPolys() > 0
        assert algorithm.GetNumberOfIndexBuilds() == step + 1
        with_cell_values(data, seed=2)
    surfaces.assert_same_surface(update(algorithm), expected_of(data, 55))


def test_an_extent_has_the_values_of_the_whole():
    data = with_cell_values(grids.image(np.zeros((9, 9, 9))))
    algorithm, whole = prepare(span_space, data, 50), contour(span_space, data, 50)
    algorithm.UpdateExtent([3, 6] * 3)
    part = algorithm.GetOutput()
    twins = surfaces.matching(part, whole)
    np.testing.assert_allclose(surfaces.points(part), surfaces.points(whole)[twins], atol=1e-5)
    np.testing.assert_allclose(surfaces.point_array(part, "Normals"),
                               surfaces.point_array(whole, "Normals")[twins], atol=1e-5)
