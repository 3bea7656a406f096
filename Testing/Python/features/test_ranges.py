"""The output's arrays find their own ranges, and those are exactly the ones that VTK would find."""

import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkPolyData

from support import grids
from support.filters import contour, span_space


def ranges_of(surface):
    """Returns the bounds, and each array's class and ranges by every way of asking."""
    found = [surface.GetBounds()]
    for arrays in surface.GetPointData(), surface.GetCellData():
        for i in range(arrays.GetNumberOfArrays()):
            array = arrays.GetArray(i)
            for c in range(-1, array.GetNumberOfComponents()):
                found += [array.GetClassName(), array.GetRange(c), array.GetFiniteRange(c)]
                if hasattr(arrays, "GetRange"):  # as ParaView asks, from VTK 9.2
                    arrays.GetRange(i, ends := [0.0, 0.0], c)
                    found.append(ends)
    return found


def stock_ranges_of(surface):
    copy = vtkPolyData()
    copy.DeepCopy(surface)
    return ranges_of(copy)


@pytest.mark.parametrize("precision", [0, 1])
@pytest.mark.parametrize("size", [6, 45])
def test_they_are_vtks_own_also_after_an_edit(precision, size):
    random = np.random.default_rng(size)
    data = grids.image(random.random((size,) * 3))
    for name, width, dtype in ("v", 3, "f4"), ("pairs", 2, "f8"), ("w", 1, "f4"), ("k", 1, "i4"):
        grids.add(data.GetPointData(), name, random.normal(0, 9, (size**3, width)).astype(dtype))
    grids.add(data.GetCellData(), "c", random.choice([-1, 4, np.inf, np.nan], (size - 1)**3))
    surface = contour(span_space, data, 0.3, 0.6, ComputeGradients=1,
                      OutputPointsPrecision=precision)
    assert ranges_of(surface) == stock_ranges_of(surface)

    for array in surface.GetPoints().GetData(), surface.GetPointData().GetArray("v"):
        vtk_to_numpy(array)[-1] = [-1e3, np.inf, 5]
        array.Modified()
    assert ranges_of(surface) == stock_ranges_of(surface)


def test_an_edit_before_the_first_question_needs_no_modified():
    surface = contour(span_space, grids.image(grids.ramp()), 0.5)
    vtk_to_numpy(surface.GetPoints().GetData())[:] *= 4
    assert surface.GetBounds() == (2, 2, 0, 4, 0, 4)
