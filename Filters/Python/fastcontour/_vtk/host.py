"""Gives access to the VTK that a dataset comes from, and settles all that differs by version.

The arrays of newer VTKs compare as NumPy's do, so they are only ever tested with `is`.
"""

import functools
import importlib
from typing import Any

import numpy as np

from .. import _engine
from .._model import Numbers

BIT, UNSIGNED_CHAR, ID_TYPE = 1, 3, 12  # VTK's codes for these data types
NEAREST_NEIGHBOUR = 2  # the value of the INTERPOLATE flag for a role that must not be blended
INTERPOLATE = 1  # vtkDataSetAttributes.INTERPOLATE


class Host:
    """Holds the modules of one VTK package, and moves numbers between its arrays and NumPy's."""

    def __init__(self, package: str) -> None:
        self.package = package
        self.core = importlib.import_module(package + ".vtkCommonCore")
        self.model = importlib.import_module(package + ".vtkCommonDataModel")
        self._support = importlib.import_module(package + ".util.numpy_support")
        types = self._support.get_vtk_to_numpy_typemap()
        self.dtypes = {code: np.dtype(dtype) for code, dtype in types.items()}
        version = self.core.vtkVersion
        self.version = version.GetVTKMajorVersion(), version.GetVTKMinorVersion()
        # From VTK 9.7 an array's memory is an object, which can keep our pool's alive. Before, a
        # shallow copy may outlive every object that Python sees, so VTK must own the memory.
        self.has_buffers = hasattr(self.core.vtkFloatArray(), "GetBuffer")
        self.roles = range(self.model.vtkDataSetAttributes.NUM_ATTRIBUTES)

    def as_unstructured(self, data: Any) -> Any:
        """Returns an unstructured grid with the cells of `data`, in order, and with no arrays."""
        bare = data.NewInstance()
        bare.CopyStructure(data)
        append = importlib.import_module(self.package + ".vtkFiltersCore").vtkAppendFilter()
        append.SetInputData(bare)
        append.Update()
        return append.GetOutput()

    def array_for(self, dtype: Any) -> Any:
        """Returns a new, empty VTK array for numbers of a NumPy type."""
        return self.core.vtkDataArray.CreateDataArray(self._support.get_vtk_array_type(dtype))

    def view(self, array: Any) -> Numbers | None:
        """Returns a NumPy view of a VTK array, or None unless its tuples lie one after another."""
        code, count = array.GetDataType(), array.GetNumberOfTuples()
        if code == BIT or not array.HasStandardMemoryLayout():
            return None
        shape = count, array.GetNumberOfComponents()
        return np.ndarray(shape, self.dtypes[code], array if count else None)

    def copy(self, array: Any) -> Numbers:
        """Returns a contiguous NumPy copy of a VTK array of any layout. Bits become bytes."""
        code = array.GetDataType()
        copy = self.core.vtkDataArray.CreateDataArray(UNSIGNED_CHAR if code == BIT else code)
        copy.DeepCopy(array)
        numbers = self.view(copy)
        assert numbers is not None
        return numbers

    def fill(self, array: Any, numbers: Numbers) -> Any:
        """Gives a new VTK array those numbers, without a copy if it can, and returns the array.

        The numbers must not be used again, since VTK may free them.
        """
        if array.GetDataType() == BIT:
            array.DeepCopy(self.fill(self.core.vtkUnsignedCharArray(), numbers))
            return array
        if numbers.ndim > 1:
            array.SetNumberOfComponents(numbers.shape[1])
        # Sharing is the second choice: Python keeps a list of the objects that hold our memory,
        # and walks it for each new one.
        if numbers.size > 0 and _engine.disown(numbers):
            array.SetVoidArray(numbers, numbers.size, 0)
        elif numbers.size > 0 and self.has_buffers:
            array.SetVoidArray(numbers, numbers.size, 1)
            array.GetBuffer()._numpy_reference = numbers
        else:
            array.SetNumberOfTuples(len(numbers))
            np.ndarray(numbers.shape, numbers.dtype, array if len(numbers) else None)[...] = numbers
        return array


@functools.cache
def _host_named(package: str) -> Host:
    return Host(package)


@functools.cache
def _host_of_class(cls: type) -> Host:
    base = next(base for base in cls.__mro__ if base.__name__ == "vtkObjectBase")
    return _host_named(base.__module__.rpartition(".")[0])


def host_of(data: Any) -> Host:
    """Returns the Host for the VTK package that an object comes from.

    PyVista may run on a fork of VTK, whose objects do not mix with VTK's own.
    """
    cls: Any = type(data)
    return _host_of_class(cls)


def cell_types(grid: Any) -> Any:
    """Returns the array of an unstructured grid's cell types, or None if it never had cells."""
    if hasattr(grid.GetCells(), "IsStorageFixedSize"):
        return grid.GetCellTypes()
    return grid.GetCellTypesArray()


def distinct_cell_types(data: Any) -> Any:
    """Returns a vtkCellTypes that lists each type of cell in the dataset once."""
    types = host_of(data).model.vtkCellTypes()
    (getattr(data, "GetDistinctCellTypes", None) or data.GetCellTypes)(types)
    return types


def is_series(array: Any) -> bool:
    """Returns whether a VTK array stores only its first value and its step."""
    return not array.HasStandardMemoryLayout() and array.GetArrayTypeAsString() in (
        "VTK_CONSTANT_ARRAY", "VTK_AFFINE_ARRAY")


def face_arrays(grid: Any) -> list[Any]:
    """Returns the two or four arrays that hold the faces of polyhedra, or None for each."""
    if not hasattr(grid, "GetPolyhedronFaces"):
        return [grid.GetFaces(), grid.GetFaceLocations()]
    return [array for cells in (grid.GetPolyhedronFaces(), grid.GetPolyhedronFaceLocations())
            for array in ((None, None) if cells is None else
                          (cells.GetOffsetsArray(), cells.GetConnectivityArray()))]


def holds_any_dataset(data: Any) -> bool:
    """Returns whether `data` is a composite whose leaves may be of any type.

    From VTK 9.6 AMR is a tree too, but holds only grids.
    """
    return bool(data.IsA("vtkDataObjectTree") and not data.IsA("vtkUniformGridAMR")
                and not data.IsA("vtkAMRDataObject"))


def wants_to_abort(algorithm: Any) -> bool:
    return bool(getattr(algorithm, "CheckAbort", algorithm.GetAbortExecute)())
