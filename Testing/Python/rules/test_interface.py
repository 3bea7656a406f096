"""A program that was written for vtkContourFilter runs with one name changed."""

from vtkmodules.vtkCommonDataModel import vtkNonMergingPointLocator
from vtkmodules.vtkCommonExecutionModel import vtkSpanSpace
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D

from support import grids, surfaces
from support.filters import choose, contour, prepare, stock, update


def test_every_method_of_stocks_is_there(kind):
    assert {name for name in dir(stock()) if not name.startswith("_")} <= set(dir(kind()))


def test_every_method_of_flying_edges_is_there(kind):
    assert {name for name in dir(vtkFlyingEdges3D()) if name[0] != "_"} <= set(dir(kind()))


def test_stocks_strategies_are_kept_and_change_nothing(kind):
    algorithm = prepare(kind, grids.simplices(grids.ball(6)), -2)
    expected = surfaces.raw_bytes(update(algorithm))
    algorithm.CreateDefaultLocator()
    assert algorithm.GetLocator().IsA("vtkMergePoints")
    locator, tree = vtkNonMergingPointLocator(), vtkSpanSpace()
    algorithm.SetLocator(locator)
    algorithm.SetScalarTree(tree)
    algorithm.UseScalarTreeOn()
    algorithm.FastModeOn()
    algorithm.InterpolateAttributesOff()
    assert (algorithm.GetLocator(), algorithm.GetScalarTree()) == (locator, tree)
    assert algorithm.GetUseScalarTree() and algorithm.GetFastMode()
    assert surfaces.raw_bytes(update(algorithm)) == expected


def test_the_short_ways_to_set_values_and_the_array(kind):
    data = grids.image(grids.ramp())
    grids.add(data.GetPointData(), "y", grids.positions(data)[:, 1])
    algorithm = prepare(kind, data, 1, 2, 3)
    algorithm.SetContourValues([0.25])
    algorithm.SetInputArray("y")
    assert algorithm.GetContourValues() == (0.25,)
    assert set(surfaces.points(update(algorithm))[:, 1]) == {0.25}


def test_an_empty_name_takes_the_active_array_or_else_the_first(kind):
    data = grids.image(grids.ramp())
    data.GetPointData().Initialize()
    for axis, name in enumerate("xy"):
        grids.add(data.GetPointData(), name, grids.positions(data)[:, axis])
    for axis, active in enumerate([None, "y"]):
        data.GetPointData().SetActiveScalars(active)
        algorithm = prepare(kind, data, 0.25)
        choose(algorithm, "")
        assert set(surfaces.points(update(algorithm))[:, axis]) == {0.25}


def test_names_need_not_be_utf_8(kind, messages, tmp_path):
    name = "T_°C".encode("latin-1")
    data = grids.image(grids.ramp())
    grids.add(data.GetPointData(), name, grids.positions(data)[:, 1])
    assert set(surfaces.point_array(contour(kind, data, 0.5), name)) == {0, 1}
    file = bytes(tmp_path) + b"/" + name
    surface = contour(kind, data, 0.25, array=name, IndexFileName=file)
    assert set(surfaces.points(surface)[:, 1]) == {0.25} and len(list(tmp_path.iterdir())) == 1
    assert surfaces.is_empty(contour(kind, data, 0.5, array="absent"))
    assert ["no point array 'absent'" in message for message in messages.take()] == [True]
