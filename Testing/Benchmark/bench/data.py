"""The datasets: scans from Debian's mricron-data, and what is made from them."""

import functools
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (
    VTK_HEXAHEDRON, VTK_TETRA, vtkCellArray, vtkImageData, vtkMultiBlockDataSet, vtkRectilinearGrid,
    vtkStructuredGrid, vtkUnstructuredGrid)
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkImagingCore import vtkImageShrink3D, vtkRTAnalyticSource
from vtkmodules.vtkIOImage import vtkNIFTIImageReader


def output_of(algorithm: Any) -> Any:
    algorithm.Update()
    result = algorithm.GetOutput().NewInstance()
    result.ShallowCopy(algorithm.GetOutput())
    return result


def scan_path(name: str) -> str:
    return f"/usr/share/mricron/templates/{name}.nii.gz"


@functools.cache
def scan(name: str) -> Any:
    reader = vtkNIFTIImageReader()
    reader.SetFileName(scan_path(name))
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


def head_voxels() -> Any:
    append = vtkAppendFilter()
    append.SetInputData(small_head())
    return output_of(append)


@functools.cache
def delaunay() -> Any:
    """A million tetrahedra between random points, in Qhull's order, with a gyroid on them."""
    from scipy.spatial import Delaunay
    xyz = np.random.default_rng(1).random((150_000, 3))
    return mesh(xyz, VTK_TETRA, Delaunay(xyz).simplices, gyroid_at(*(12 * xyz.T)))


def gyroid_at(x: Any, y: Any, z: Any) -> Any:
    return np.float32(np.sin(x) * np.cos(y) + np.sin(y) * np.cos(z) + np.sin(z) * np.cos(x))


def gyroid() -> Any:
    ticks = np.linspace(0, 25, 224)
    return image(gyroid_at(ticks[:, None, None], ticks[:, None], ticks))


def waves(shape: tuple[int, ...]) -> Any:
    """A gyroid with a period of 16 samples, in an array of any shape."""
    return image(gyroid_at(*(0.4 * axis + 0.1 for axis in np.indices(shape, sparse=True))))


def terrain() -> Any:
    """A smooth image of 2500² doubles."""
    y, x = np.ogrid[:2500, :2500]
    hills = np.sin(0.021 * x + np.cos(0.013 * y)) * np.cos(0.017 * y)
    return image((hills + 0.3 * np.sin(0.05 * x + 0.031 * y))[None])


def white_noise() -> Any:
    return image(np.random.default_rng(1).random((128,) * 3, np.float32))


def noisy_scan() -> Any:
    """Like a CT: ch2better in 12 bits of 16, with noise in the air too."""
    values = values_of(brain()).astype(np.int16) * 16 - 1000
    values += np.random.default_rng(1).integers(-20, 21, len(values), np.int16)
    return image(values.reshape(brain().GetDimensions()[::-1]))


def with_more_arrays() -> Any:
    """ch2 as floats, with three more scalars and two vectors."""
    result = cast(scan("ch2"), np.float32)
    for i, width in enumerate((1, 1, 1, 3, 3)):
        array = numpy_to_vtk(np.outer(values_of(result), np.arange(1, 1 + width, dtype="f4")), True)
        array.SetName(f"array {i}")
        result.GetPointData().AddArray(array)
    return result


def in_blocks() -> Any:
    """The middle of ch2, in 1,350 blocks of 16³ cells."""
    values = values_of(scan("ch2")).reshape(scan("ch2").GetDimensions()[::-1])
    values = np.pad(values, ((0, 0), (12, 12), (0, 0)))[18:, :, 10:]
    blocks = vtkMultiBlockDataSet()
    for i, (z, y, x) in enumerate(16 * np.indices((9, 15, 10)).reshape(3, -1).T):
        blocks.SetBlock(i, image(values[z:z + 17, y:y + 17, x:x + 17]))
        blocks.GetBlock(i).SetOrigin(x, y, z)
    return blocks


def shuffled_head_tets() -> Any:
    tets = head_tets()
    random = np.random.default_rng(1)
    order = random.permutation(tets.GetNumberOfPoints())
    cells = vtk_to_numpy(tets.GetCells().GetConnectivityArray()).reshape(-1, 4)
    cells = np.argsort(order)[cells[random.permutation(len(cells))]]
    xyz = vtk_to_numpy(tets.GetPoints().GetData())
    return mesh(xyz[order], VTK_TETRA, cells, values_of(tets)[order])


def stretched_head() -> Any:
    """ch2 as a rectilinear grid, whose cells widen along each axis."""
    head, result = scan("ch2"), vtkRectilinearGrid()
    result.SetDimensions(head.GetDimensions())
    for axis, count in zip("XYZ", head.GetDimensions()):
        getattr(result, f"Set{axis}Coordinates")(numpy_to_vtk(np.arange(count) ** 1.1, deep=True))
    return with_values(result, values_of(head).astype(np.float32))


def bent_head() -> Any:
    """ch2 as a curvilinear grid of 7 million cells."""
    head = scan("ch2")
    xyz = positions(head)
    result = vtkStructuredGrid()
    result.SetDimensions(head.GetDimensions())
    result.SetPoints(points_of(xyz + 8 * np.sin(xyz[:, [1, 2, 0]] / 30)))
    return with_values(result, values_of(head).astype(np.float32))
