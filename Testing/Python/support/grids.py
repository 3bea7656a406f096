"""Small datasets of every kind. Arrays of values are indexed by z, y, x."""

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from .filters import update

TYPES = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32",
         "float64"]


def add(attributes, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)
    return array


def with_values(data, values):
    data.GetPointData().SetScalars(add(data.GetPointData(), "s", np.ravel(values)))
    return data


def values_of(data):
    return vtk_to_numpy(data.GetPointData().GetScalars())


def points_of(xyz):
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.ascontiguousarray(xyz, float), deep=True))
    return points


def positions(data):
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def through(algorithm, data):
    algorithm.SetInputData(data)
    return update(algorithm)


def ramp():
    """2×2×2, and the value is x."""
    return np.indices((2, 2, 2))[2].astype(np.float32)


def ball(size, centre=None):
    """Falls with the distance from a point near the centre."""
    centre = np.full(3, size / 2 - 0.37) if centre is None else np.array(centre)[::-1]
    return -np.linalg.norm(np.indices((size,) * 3).T - centre, axis=-1).T


def image(values, cls=model.vtkImageData):
    data = cls()
    data.SetDimensions(values.shape[::-1])
    return with_values(data, values)


def uniform(values):
    return image(values, model.vtkUniformGrid)


def rectilinear(values):
    data = image(values, model.vtkRectilinearGrid)
    for axis, count in zip("ZYX", values.shape):
        ticks = np.arange(count) + 0.3 * np.sin(np.arange(count) + ord(axis))
        getattr(data, f"Set{axis}Coordinates")(numpy_to_vtk(ticks, deep=True))
    return data


def bent_positions(shape):
    xyz = np.indices(shape)[::-1].reshape(3, -1).T
    return xyz + 0.15 * np.sin(xyz[:, [1, 2, 0]] * 0.9 + xyz[:, [2, 0, 1]] * 0.5 + xyz * 0.3)


def curvilinear(values):
    data = image(values, model.vtkStructuredGrid)
    data.SetPoints(points_of(bent_positions(values.shape)))
    return data


def voxels(values):
    return through(vtkAppendFilter(), rectilinear(values))


def hexahedra(values):
    return through(vtkAppendFilter(), curvilinear(values))


def simplices(values):
    return through(vtkDataSetTriangleFilter(), hexahedra(values))


def polydata(values):
    """For 2D and 1D values."""
    return through(vtkGeometryFilter(), hexahedra(values))


def mesh(xyz, cells, values):
    """`cells` are (type, point ids); for a polyhedron, the ids are a list for each face."""
    data = model.vtkUnstructuredGrid()
    data.SetPoints(points_of(xyz))
    data.Allocate(len(cells))
    for cell_type, ids in cells:
        if cell_type == model.VTK_POLYHEDRON:
            stream = [int(i) for face in ids for i in [len(face), *face]]
            faces = vtkIdList()
            for i in [len(ids)] + stream:
                faces.InsertNextId(i)
            data.InsertNextCell(cell_type, faces)
        else:
            data.InsertNextCell(cell_type, len(ids), [int(i) for i in ids])
    return with_values(data, values)


HEXAHEDRON_FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6],
                    [3, 0, 4, 7]]


def hexahedron_ids(shape):
    _, ny, nx = shape
    lowest = np.arange(np.prod(shape)).reshape(shape)[:-1, :-1, :-1].reshape(-1, 1)
    face = np.array([0, 1, nx + 1, nx])
    return lowest + np.concatenate([face, face + nx * ny])


def mixed(values, polyhedra=False, seed=0):
    """Each cube is one of several things at random, in random order. Not all faces match."""
    random = np.random.default_rng(seed)
    xyz, cells = list(bent_positions(values.shape)), []
    flat = list(values.ravel())
    for h in hexahedron_ids(values.shape):
        choice = random.integers(5 if polyhedra else 4)
        if choice == 0:
            cells.append((model.VTK_HEXAHEDRON, h))
        elif choice == 1:
            cells += [(model.VTK_WEDGE, h[w]) for w in ([0, 2, 1, 4, 6, 5], [0, 3, 2, 4, 7, 6])]
        elif choice == 2:
            xyz.append(np.mean([xyz[i] for i in h], axis=0))
            flat.append(flat[h[random.integers(8)]])
            cells += [(model.VTK_PYRAMID, [*h[face[::-1]], len(xyz) - 1])
                      for face in HEXAHEDRON_FACES]
        elif choice == 3:
            cells += [(model.VTK_TETRA, h[t]) for t in
                      ([0, 1, 3, 4], [1, 2, 3, 6], [1, 4, 5, 6], [3, 4, 6, 7], [1, 3, 4, 6])]
        else:
            cells.append((model.VTK_POLYHEDRON, [h[face] for face in HEXAHEDRON_FACES]))
    order = random.permutation(len(cells))
    return mesh(xyz, [cells[i] for i in order], np.array(flat, values.dtype))


LATTICES = [image, uniform, rectilinear, curvilinear]
SOLIDS = LATTICES + [voxels, hexahedra, simplices, mixed]
FLATS = LATTICES + [voxels, hexahedra, simplices, polydata]


def cell_points(data):
    ids = vtkIdList()
    for cell in range(data.GetNumberOfCells()):
        data.GetCellPoints(cell, ids)
        yield [ids.GetId(i) for i in range(ids.GetNumberOfIds())]


def only_cells(data, keep):
    cells = [(data.GetCellType(i), ids) for i, ids in enumerate(cell_points(data)) if keep[i]]
    return mesh(positions(data), cells, values_of(data))


def without_holes(data):
    """The cells whose corners are all finite."""
    finite = np.isfinite(values_of(data))
    return only_cells(data, [finite[ids].all() for ids in cell_points(data)])
