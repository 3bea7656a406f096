"""The datasets: scans from Debian's mricron-data, and what is made from them."""

import functools
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (
    VTK_HEXAHEDRON, VTK_TETRA, vtkCellArray, vtkImageData, vtkStructuredGrid, vtkUnstructuredGrid)
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkImagingCore import vtkImageShrink3D, vtkRTAnalyticSource
from vtkmodules.vtkIOImage import vtkNIFTIImageReader


def output_of(algorithm: Any) -> Any:
    algorithm.Update()
    result = algorithm.GetOutput().NewInstance()
    result.ShallowCopy(algorithm.GetOutput())
    return result


@functools.cache
def scan(name: str) -> Any:
    reader = vtkNIFTIImageReader()
    reader.SetFileName(f"/usr/share/mricron/templates/{name}.nii.gz")
    return output_of(reader)


def brain() -> Any:
    return scan("ch2better")


def values_of(data: Any) -> Any:
    return vtk_to_numpy(data.GetPointData().GetScalars())


def with_values(data: Any, values: Any) -> Any:
    array = numpy_to_vtk(values.ravel(), deep=True)
    array.SetName("values")
    data.GetPointData().SetScalars(array)
    return data


def image(values: Any) -> Any:
    """From an array indexed by z, y, x."""
    result = vtkImageData()
    result.SetDimensions(values.shape[::-1])
    return with_values(result, values)


def cast(source: Any, dtype: Any) -> Any:
    result = vtkImageData()
    result.CopyStructure(source)
    return with_values(result, values_of(source).astype(dtype))


def ten_brains() -> Any:
    """ch2better, repeated 1 by 2 by 5 times."""
    return image(np.tile(values_of(brain()).reshape(brain().GetDimensions()[::-1]), (5, 2, 1)))


def wavelet(size: int) -> Any:
    source = vtkRTAnalyticSource()
    source.SetWholeExtent(*[-size // 2, size // 2 - 1] * 3)
    return output_of(source)


def small_head() -> Any:
    """ch2, shrunk to half by averaging, as floats."""
    shrink = vtkImageShrink3D()
    shrink.SetInputData(scan("ch2"))
    shrink.SetShrinkFactors(2, 2, 2)
    shrink.AveragingOn()
    return cast(output_of(shrink), np.float32)


@functools.cache
def head_tets() -> Any:
    triangulate = vtkDataSetTriangleFilter()
    triangulate.SetInputData(small_head())
    return output_of(triangulate)


def points_of(xyz: Any) -> Any:
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.ascontiguousarray(xyz, np.float32), deep=True))
    return points


def positions(source: Any) -> Any:
    indices = np.indices(source.GetDimensions()[::-1], np.float32)[::-1].reshape(3, -1).T
    return indices * source.GetSpacing()


def mesh(xyz: Any, cell_type: int, cells: Any, values: Any) -> Any:
    array = vtkCellArray()
    array.SetData(cells.shape[1], numpy_to_vtkIdTypeArray(cells.ravel().astype(np.int64), True))
    result = vtkUnstructuredGrid()
    result.SetPoints(points_of(xyz))
    result.SetCells(cell_type, array)
    return with_values(result, values)


def head_hexahedra() -> Any:
    head = small_head()
    nx, ny, nz = head.GetDimensions()
    lowest = np.arange(nx * ny * nz).reshape(nz, ny, nx)[:-1, :-1, :-1].reshape(-1, 1)
    face = np.array([0, 1, nx + 1, nx])
    cells = lowest + np.concatenate([face, face + nx * ny])
    return mesh(positions(head), VTK_HEXAHEDRON, cells, values_of(head))


def shuffled_head_tets() -> Any:
    tets = head_tets()
    random = np.random.default_rng(1)
    order = random.permutation(tets.GetNumberOfPoints())
    cells = vtk_to_numpy(tets.GetCells().GetConnectivityArray()).reshape(-1, 4)
    cells = np.argsort(order)[cells[random.permutation(len(cells))]]
    xyz = vtk_to_numpy(tets.GetPoints().GetData())
    return mesh(xyz[order], VTK_TETRA, cells, values_of(tets)[order])


def bent_head() -> Any:
    """ch2 as a curvilinear grid of 7 million cells."""
    head = scan("ch2")
    xyz = positions(head)
    result = vtkStructuredGrid()
    result.SetDimensions(head.GetDimensions())
    result.SetPoints(points_of(xyz + 8 * np.sin(xyz[:, [1, 2, 0]] / 30)))
    return with_values(result, values_of(head).astype(np.float32))
