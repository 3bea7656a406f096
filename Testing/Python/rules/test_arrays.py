"""The arrays that go in, and those that come out."""

import numpy as np
import pytest
from vtkmodules import vtkCommonCore as core

from support import grids, surfaces
from support.filters import contour, prepare, stock, update

ALL = grids.SOLIDS + [lambda values: grids.mixed(values, polyhedra=True)]


@pytest.mark.parametrize("make", ALL)
def test_point_arrays_are_interpolated(kind, make):
    data = make(grids.ball(7))
    grids.add(data.GetPointData(), "where", grids.positions(data))
    grids.add(data.GetPointData(), "rounded", (grids.positions(data)[:, 0] * 1e4).astype(np.int32))
    data.GetPointData().SetActiveVectors("where")
    surface = contour(kind, data, -2.2, -1.3)
    xyz = surfaces.points(surface)
    np.testing.assert_allclose(surfaces.point_array(surface, "where"), xyz, atol=1e-5)
    np.testing.assert_allclose(surfaces.point_array(surface, "rounded"), xyz[:, 0] * 1e4, atol=1.6)
    assert surface.GetPointData().GetVectors().GetName() == "where"


def test_integers_round_as_stocks_do(kind):
    data = grids.image(grids.ramp())
    grids.add(data.GetPointData(), "n", np.array([0, 1, 0, -1, 3, -4, -128, 127], np.int8))
    surface, expected = contour(kind, data, 0.5), contour(stock, data, 0.5)
    twins = surfaces.matching(surface, expected)
    np.testing.assert_array_equal(
        surfaces.point_array(surface, "n"), surfaces.point_array(expected, "n")[twins])


@pytest.mark.parametrize("triangles", [True, False])
@pytest.mark.parametrize("make", ALL)
def test_cell_arrays_are_copied(kind, make, triangles):
    data = make(grids.ball(7))
    count = data.GetNumberOfCells()
    grids.add(data.GetCellData(), "id", np.arange(count))
    names = core.vtkStringArray()
    names.SetName("name")
    for cell in range(count):
        names.InsertNextValue(str(cell))
    data.GetCellData().AddArray(names)

    surface = contour(kind, data, -2.2, GenerateTriangles=triangles)
    sources = surfaces.cell_array(surface, "id")
    assert len(sources) == surface.GetNumberOfCells() > 0
    for cell, source in enumerate(sources):
        inner = np.array(surface.GetCell(cell).GetBounds())
        outer = np.array(data.GetCell(source).GetBounds())
        assert ((inner - outer) * ([1, -1] * 3) > -1e-5).all()
        assert surface.GetCellData().GetAbstractArray("name").GetValue(cell) == str(source)


def test_the_contoured_array_holds_the_isovalue_exactly(kind):
    data = grids.image(grids.ramp().astype(np.uint8))
    surface = contour(kind, data, 0.1)
    assert surface.GetPointData().GetScalars().GetName() == "s"
    assert set(surfaces.point_array(surface, "s")) == {0.1}
    bare = contour(kind, data, 0.1, ComputeScalars=False, ComputeNormals=False)
    assert bare.GetPointData().GetNumberOfArrays() == 0


def test_the_active_scalars_survive_contouring_by_another_array(kind):
    data = grids.image(grids.ramp())
    grids.add(data.GetPointData(), "y", grids.positions(data)[:, 1])
    surface = contour(kind, data, 0.25, array="y")
    assert surface.GetPointData().GetScalars().GetName() == "y"
    np.testing.assert_array_equal(
        surfaces.point_array(surface, "s"), surfaces.points(surface)[:, 0])
    assert data.GetPointData().GetScalars().GetName() == "s"


def split_array(columns):
    array = core.vtkSOADataArrayTemplate["float64"]()
    array.SetName("v")
    array.SetNumberOfComponents(columns.shape[1])
    array.SetNumberOfTuples(len(columns))
    for i, row in enumerate(columns):
        array.SetTuple(i, row)
    return array


@pytest.mark.parametrize("split", [False, True])
@pytest.mark.parametrize("make", grids.SOLIDS)
def test_any_component_in_any_layout(kind, make, split):
    data = make(np.zeros((4, 5, 19)))
    columns = np.random.default_rng(6).random((data.GetNumberOfPoints(), 3))
    if split:
        data.GetPointData().AddArray(split_array(columns))
    else:
        grids.add(data.GetPointData(), "v", columns)
    algorithm = prepare(kind, data, 0.5, array="v")
    for component in range(3):
        algorithm.SetArrayComponent(component)
        surface = update(algorithm)
        plain = grids.with_values(make(np.zeros((4, 5, 19))), columns[:, component])
        surfaces.assert_same_surface(surface, contour(stock, plain, 0.5))
        np.testing.assert_array_equal(surfaces.point_array(surface, "Normals"),
                                      surfaces.point_array(contour(kind, plain, 0.5), "Normals"))


def test_a_split_array_is_interpolated(kind):
    data = grids.image(grids.ball(5))
    data.GetPointData().AddArray(split_array(grids.positions(data)))
    surface = contour(kind, data, -1.5)
    np.testing.assert_allclose(
        surfaces.point_array(surface, "v"), surfaces.points(surface), atol=1e-5)


def test_bits(kind):
    inside = grids.ball(7) > -2
    data = grids.image(inside.astype(np.uint8))
    expected = contour(stock, data, 0.5)
    bits = core.vtkBitArray()
    for bit in inside.ravel():
        bits.InsertNextValue(int(bit))
    data.GetPointData().SetScalars(bits)
    surfaces.assert_same_surface(contour(kind, data, 0.5), expected)


def test_an_output_array_can_be_reallocated(kind):
    """VTK then frees memory from malloc with the function that was meant for ours."""
    surface = contour(kind, grids.image(grids.ball(110)), -50)
    normals = surface.GetPointData().GetNormals()
    count = normals.GetNumberOfTuples()
    normals.Allocate(30 * count)
    normals.SetNumberOfTuples(10 * count)
    assert normals.GetNumberOfTuples() == 10 * count


@pytest.mark.parametrize("make", ALL)
def test_an_array_flagged_for_the_nearest_neighbour_is_not_blended(kind, make):
    data = make(grids.ball(7))
    points = data.GetPointData()
    points.SetScalars(grids.add(points, "label", np.arange(data.GetNumberOfPoints()) % 3 * 10.0))
    points.SetCopyAttribute(points.SCALARS, 2, points.INTERPOLATE)
    grids.add(points, "distance", np.linalg.norm(grids.positions(data) - 3.1, axis=1))
    surface = contour(kind, data, 2.2, array="distance")
    assert set(surfaces.point_array(surface, "label")) == {0, 10, 20}


@pytest.mark.parametrize("make", [grids.image, grids.simplices, ALL[-1]])
def test_arrays_keep_their_keys_tables_and_component_names(kind, make):
    data, table = make(grids.ball(7)), core.vtkLookupTable()
    arrays = [data.GetPointData().GetScalars(),
              grids.add(data.GetPointData(), "p", grids.positions(data)),
              grids.add(data.GetCellData(), "c", np.ones((data.GetNumberOfCells(), 3)))]
    for array in arrays:
        array.GetRange()  # which is kept among the keys, and must not come along
        array.GetInformation().Set(core.vtkDataArray.UNITS_LABEL(), "m")
        array.SetLookupTable(table)
        array.SetComponentName(0, "first")
    surface = contour(kind, data, -2.2)
    points = surface.GetPointData()
    carried = [points.GetArray("p"), surface.GetCellData().GetArray("c")]
    for array in [points.GetArray("s"), *carried]:
        assert array.GetInformation().Get(core.vtkDataArray.UNITS_LABEL()) == "m"
        assert array.GetLookupTable() is table
    assert [array.GetComponentName(0) for array in carried] == ["first"] * 2
    assert points.GetArray("s").GetRange() == (-2.2, -2.2)
