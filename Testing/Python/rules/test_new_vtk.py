"""What only newer versions of VTK can make or do."""

import numpy as np
import pytest
from vtkmodules import vtkCommonCore as core
from vtkmodules.vtkCommonDataModel import VTK_TETRA, vtkCellArray
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D, vtkTriangleFilter
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

from support import cells, grids, surfaces
from support.filters import contour, prepare, stock, update

pytestmark = pytest.mark.skipif(cells.VTK < (9, 6), reason="needs VTK 9.6")


def with_fixed_cells(data):
    copy, fixed = data.NewInstance(), vtkCellArray()
    copy.ShallowCopy(data)
    fixed.SetData(4, data.GetCells().GetConnectivityArray())
    copy.SetCells(VTK_TETRA, fixed)
    assert fixed.IsStorageFixedSize() and not copy.GetCellTypes().HasStandardMemoryLayout()
    return copy


def test_cells_of_one_size_and_type_and_their_saved_index(kind, tmp_path):
    plain = grids.simplices(grids.ball(7))
    expected = contour(kind, plain, -2.2, IndexFileName=str(tmp_path / "index"))
    algorithm = prepare(kind, with_fixed_cells(plain), -2.2, IndexFileName=str(tmp_path / "index"))
    assert surfaces.raw_bytes(update(algorithm)) == surfaces.raw_bytes(expected)
    assert algorithm.GetNumberOfIndexLoads() == 1


def test_isolines_on_the_output_of_flying_edges(kind):
    sphere = contour(vtkFlyingEdges3D, grids.image(grids.ball(9)), -3)
    grids.with_values(sphere, grids.positions(sphere)[:, 0])
    surfaces.assert_same_surface(contour(kind, sphere, 4.3), contour(stock, sphere, 4.3))


@pytest.mark.parametrize("make", [grids.image, grids.simplices])
def test_implicit_arrays_are_contoured_and_carried(kind, make):
    data = make(np.zeros((4, 5, 6)))
    held = []  # once VTK 9.6 has had to wrap one anew, it can make no more of that class
    for name, family, backend in (("ramp", "vtkAffine", (0.5, 1)), ("seven", "vtkConstant", (7,))):
        template = getattr(core, family + "Array", None)
        implicit = (template["float64"] if template else getattr(
            core, family + "TypeFloat64Array", None) or getattr(core, family + "DoubleArray"))()
        implicit.ConstructBackend(*backend)
        implicit.SetNumberOfTuples(data.GetNumberOfPoints())
        implicit.SetName(name)
        data.GetPointData().AddArray(implicit)
        held.append(implicit)
    surface = contour(kind, data, 30.2, array="ramp")
    grids.with_values(data, 1 + 0.5 * np.arange(data.GetNumberOfPoints()))
    surfaces.assert_same_surface(surface, contour(stock, data, 30.2))
    np.testing.assert_allclose(surfaces.point_array(surface, "seven"), 7)


def test_keywords_and_pipelines_of_arrows(whole_kind):
    ours = type(whole_kind())(contour_values=[150], compute_normals=False)
    assert ours.contour_values == (150,) and not ours.compute_normals
    assert (vtkRTAnalyticSource() >> ours >> vtkTriangleFilter())().number_of_cells == 5768
    ours.contour_values = [0.5]
    ours.RemoveAllInputConnections(0)
    assert ours(grids.image(grids.ramp())).number_of_cells == 2
