"""A program that was written for vtkContourFilter runs with one name changed."""

from vtkmodules.vtkCommonDataModel import vtkNonMergingPointLocator
from vtkmodules.vtkCommonExecutionModel import vtkSpanSpace

from support import grids, surfaces
from support.filters import prepare, stock, update


def test_every_method_of_stocks_is_there(kind):
    assert {name for name in dir(stock()) if not name.startswith("_")} <= set(dir(kind()))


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
