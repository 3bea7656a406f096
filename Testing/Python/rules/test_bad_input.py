"""Nothing to give is no error. Bad input is one error that names the cause."""

import re

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray

from support import grids, surfaces
from support.filters import choose, contour, prepare, update


@pytest.mark.parametrize("name", ["vtkImageData", "vtkRectilinearGrid", "vtkStructuredGrid",
                                  "vtkUnstructuredGrid", "vtkPolyData"])
def test_empty_input(kind, name):
    assert surfaces.is_empty(contour(kind, getattr(model, name)(), 0.5))


@pytest.mark.parametrize("make", [grids.image, grids.hexahedra])
@pytest.mark.parametrize("dtype", ["uint8", "int64", "float32"])
def test_nothing_to_give(kind, make, dtype):
    data = make(grids.ramp().astype(dtype))
    for values in ([], [0], [1.5], [-1e300], [1e300], [np.nan], [np.inf], [-np.inf]):
        assert surfaces.is_empty(contour(kind, data, *values))
    assert contour(kind, data, np.nan, 0.5).GetNumberOfPolys() == 2
    assert surfaces.is_empty(contour(kind, make(np.ones((3, 3, 3), dtype)), 1))
    assert surfaces.is_empty(contour(kind, make(np.ones((1, 1, 1), dtype)), 1))
    assert surfaces.is_empty(contour(kind, make(np.full((3, 3, 3), np.nan)), 1))


def no_scalars(algorithm, data):
    data.GetPointData().SetActiveScalars(None)
    return "no active point scalars.*'s'"


def unknown_name(algorithm, data):
    choose(algorithm, "Pressure")
    return "no point array 'Pressure'.*'s'"


def short_cell_array(algorithm, data):
    grids.add(data.GetCellData(), "Density", np.zeros(0))
    choose(algorithm, "Density", 1)
    return "length of 'Density' is 0 tuples.* cells"


def point_array_asked_as_cells(algorithm, data):
    choose(algorithm, "s", 1)
    return "no cell array 's'.*'s' on points"


def strings(algorithm, data):
    array = vtkStringArray()
    array.SetName("Names")
    data.GetPointData().AddArray(array)
    choose(algorithm, "Names")
    return "'Names'.*no numbers"


def component_too_high(algorithm, data):
    algorithm.SetArrayComponent(1)
    return "Component 1 of 's' is out of range"


def component_negative(algorithm, data):
    algorithm.SetArrayComponent(-1)
    return "Component -1 of 's' is out of range"


def short_scalars(algorithm, data):
    grids.with_values(data, np.arange(5.0))
    return "length of 's' is 5 tuples.* 8 points"


def short_point_array(algorithm, data):
    grids.add(data.GetPointData(), "other", np.arange(3.0))
    return "length of 'other' is 3"


def long_cell_array(algorithm, data):
    grids.add(data.GetCellData(), "other", np.arange(30.0))
    return "length of 'other' is 30"


def short_ghosts(algorithm, data):
    grids.add(data.GetPointData(), "vtkGhostType", np.zeros(2, np.uint8))
    return "length of 'vtkGhostType' is 2"


def assert_one_error_then_recovery(algorithm, pattern, messages):
    assert surfaces.is_empty(update(algorithm))
    errors = messages.take()
    assert len(errors) == 1 and errors[0].startswith("ERROR") and re.search(pattern, errors[0])
    algorithm.SetInputData(grids.image(grids.ramp()))
    algorithm.SetArrayComponent(0)
    choose(algorithm, "s")
    assert update(algorithm).GetNumberOfPolys() == 2


@pytest.mark.parametrize("make", [grids.image, grids.curvilinear, grids.simplices])
@pytest.mark.parametrize("spoil", [
    no_scalars, unknown_name, short_cell_array, point_array_asked_as_cells, strings,
    component_too_high, component_negative, short_scalars, short_point_array, long_cell_array,
    short_ghosts])
def test_bad_arrays(kind, make, spoil, messages):
    data = make(grids.ramp())
    algorithm = prepare(kind, data, 0.5)
    assert not surfaces.is_empty(update(algorithm))
    pattern = spoil(algorithm, data)
    data.Modified()
    stamp = data.GetMTime()
    assert_one_error_then_recovery(algorithm, pattern, messages)
    assert data.GetMTime() == stamp


def one_cell(cell_type, ids):
    return grids.mesh(grids.bent_positions((3, 2, 2)), [(cell_type, ids)], np.arange(12.0))


def bad_offsets():
    data = grids.simplices(grids.ramp())
    vtk_to_numpy(data.GetCells().GetOffsetsArray())[1] = 1000
    return data


def bad_polydata():
    data = grids.polydata(grids.ramp()[:1])
    vtk_to_numpy(data.GetPolys().GetConnectivityArray())[0] = 77
    return data


def bad_face():
    data = one_cell(model.VTK_POLYHEDRON, grids.HEXAHEDRON_FACES)
    if hasattr(data, "GetPolyhedronFaces"):
        data.GetPolyhedronFaces().GetConnectivityArray().SetTuple1(1, 99)
    else:
        data.GetFaces().SetValue(3, 99)
    return data


def faces_cut_short():
    data = one_cell(model.VTK_POLYHEDRON, grids.HEXAHEDRON_FACES)
    if hasattr(data, "GetPolyhedronFaces"):
        data.GetPolyhedronFaceLocations().GetConnectivityArray().SetTuple1(5, 50)
    else:
        data.GetFaces().SetValue(0, 50)
    return data


def curve_of_degree(degree):
    xyz = np.outer(np.arange(degree + 1), [1, 0, 0])
    return grids.mesh(xyz, [(model.VTK_LAGRANGE_CURVE, range(degree + 1))], xyz[:, 0])


def short_coordinates():
    data = grids.rectilinear(grids.ramp())
    data.SetYCoordinates(numpy_to_vtk(np.zeros(1), deep=True))
    return data


def wrong_extent():
    data = grids.curvilinear(grids.ramp())
    data.SetDimensions(3, 3, 3)
    return data


def nan_spacing():
    data = grids.image(grids.ramp())
    data.SetSpacing(1, np.nan, 1)
    return data


@pytest.mark.parametrize("make, pattern", [
    (lambda: one_cell(model.VTK_TETRA, [0, 1, 2, 12]), "Cell 0 has point id 12, out of range"),
    (lambda: one_cell(model.VTK_TETRA, [0, 1, 2, -1]), "Cell 0 has point id -1, out of range"),
    (lambda: one_cell(model.VTK_QUADRATIC_EDGE, [0, 1, 50]), "point id 50, out of range"),
    (lambda: one_cell(model.VTK_HEXAHEDRON, [0, 1, 2]), "has 3 points, but its type takes 8"),
    (lambda: one_cell(model.VTK_QUADRATIC_TETRA, [0, 1, 2]), "has 3 points"),
    (lambda: one_cell(model.VTK_LAGRANGE_HEXAHEDRON, range(11)), "has 11 points"),
    (lambda: one_cell(200, [0, 1, 2]), "type 200"),
    (bad_offsets, "offsets outside"),
    (bad_polydata, "point id 77"),
    (bad_face, "face with point id 99"),
    (faces_cut_short, "faces are missing"),
    (lambda: one_cell(model.VTK_POLYHEDRON, grids.HEXAHEDRON_FACES[1:]), "do not close up"),
    (lambda: one_cell(model.VTK_POLYHEDRON, grids.HEXAHEDRON_FACES + [[0, 1]]), "fewer than 3"),
    (lambda: curve_of_degree(33), "degree 33, and the limit is 32"),
    (short_coordinates, "Y coordinates have the wrong length"),
    (wrong_extent, "8 points, but its extent takes 27"),
    (nan_spacing, "spacing"),
])
def test_bad_grids(kind, make, pattern, messages):
    assert_one_error_then_recovery(prepare(kind, make(), 0.5), pattern, messages)


def test_many_bad_blocks_give_one_error(kind, messages):
    data = model.vtkMultiBlockDataSet()
    for i in range(3):
        data.SetBlock(i, grids.image(grids.ramp()))
    assert contour(kind, data, 0.5, array="absent").GetNumberOfPoints() == 0
    assert len(messages.take()) == 1
