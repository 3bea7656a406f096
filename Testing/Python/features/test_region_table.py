"""Region Table lists each measured region once."""

import fastcontour
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet, vtkPolyData

from support import grids
from support.filters import contour, span_space

TABLES = [fastcontour.vtkRegionTableFilter]
if fastcontour._IS_NATIVE and "Index" in fastcontour.__all__:
    from fastcontour._vtk.classes import vtkRegionTableFilter
    TABLES.append(vtkRegionTableFilter)


@pytest.fixture(params=TABLES)
def table_of(request):
    def columns(surface):
        table = grids.through(request.param(), surface)
        return {table.GetColumnName(i): vtk_to_numpy(table.GetColumn(i))
                for i in range(table.GetNumberOfColumns())}
    return columns


def boxes():
    """Bars of samples: a long thin one, a cube of more volume and less area, and an open one."""
    values = np.zeros((9, 12, 31))
    values[1, 1, 1:30] = values[3:7, 3:7, 13:17] = values[0, 10, 5] = 1
    return values


def slabs(values):
    blocks = vtkMultiBlockDataSet()
    for i in range(3):
        blocks.SetBlock(i, grids.image(values[:, :, 10 * i:10 * i + 11]))
        blocks.GetBlock(i).SetOrigin(10 * i, 0, 0)
    return blocks


BAR, CUBE = 28 / 2 + 1 / 6, 27 + 6 * 9 / 2 + 12 * 3 / 8 + 8 / 48


def test_the_greatest_volume_comes_first_and_open_regions_last(table_of):
    surface = contour(span_space, grids.image(boxes()), 0.5, ComputeMeasures=1)
    table = table_of(surface)
    assert list(table) == ["EnclosedVolume", "RegionArea", "RegionCentroid", "RegionClosed",
                           "RegionId"]
    np.testing.assert_allclose(table["EnclosedVolume"], [CUBE, BAR, np.nan])
    np.testing.assert_allclose(table["RegionCentroid"][:2], [[14.5, 4.5, 4.5], [15, 1, 1]])
    assert list(table["RegionClosed"]) == [1, 1, 0] and list(table["RegionId"]) == [1, 0, 2]
    areas = vtk_to_numpy(surface.GetFieldData().GetArray("RegionArea"))
    np.testing.assert_array_equal(table["RegionArea"], areas[table["RegionId"]])


def test_regions_that_span_blocks_are_listed_once(table_of):
    table = table_of(contour(span_space, slabs(boxes()), 0.5, ComputeMeasures=1,
                             RegionsSpanBlocks=1))
    np.testing.assert_allclose(table["EnclosedVolume"], [CUBE, BAR, np.nan])
    assert list(table["SourceBlock"]) == [-1] * 3


def test_each_block_lists_its_own_even_if_they_are_alike(table_of):
    blocks = slabs(boxes())
    blocks.SetBlock(4, blocks.GetBlock(1))
    table = table_of(contour(span_space, blocks, 0.5, ComputeMeasures=1, Capping=1))
    assert sorted(table["SourceBlock"]) == [1, 1, 2, 2, 3, 5, 5]
    assert list(table["SourceBlock"][:2]) == [2, 5]
    assert table["EnclosedVolume"].sum() == pytest.approx(2 * CUBE + BAR + 10 / 2 + 1 / 12)


def test_no_surface_gives_no_rows(table_of):
    for empty in vtkPolyData(), contour(span_space, slabs(boxes()), 7, ComputeMeasures=1):
        assert len(table_of(empty)["EnclosedVolume"]) == 0


def test_missing_measures_give_one_error(table_of, messages):
    assert table_of(contour(span_space, slabs(boxes()), 0.5)) == {}
    error, = messages.take()
    assert "turn on ComputeMeasures" in error

    surface = contour(span_space, grids.image(boxes()), 0.5, ComputeMeasures=1)
    surface.GetFieldData().RemoveArray("RegionArea")
    assert table_of(surface) == {}
    error, = messages.take()
    assert "do not match" in error
