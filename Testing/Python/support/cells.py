"""Meshes of the cells that are not linear."""

import itertools

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonCore import vtkVersion

from . import grids

VTK = (vtkVersion.GetVTKMajorVersion(), vtkVersion.GetVTKMinorVersion())

FIXED = """QuadraticEdge CubicLine QuadraticTriangle BiQuadraticTriangle QuadraticLinearQuad
    QuadraticQuad BiQuadraticQuad QuadraticTetra QuadraticPyramid TriQuadraticPyramid
    QuadraticLinearWedge QuadraticWedge BiQuadraticQuadraticWedge QuadraticHexahedron
    BiQuadraticQuadraticHexahedron TriQuadraticHexahedron""".split()
SIZES = {"Curve": [2, 3, 6], "Triangle": [3, 6, 7, 10, 36], "Quadrilateral": [4, 9, 25],
         "Tetra": [4, 10, 15, 20, 35, 120], "Wedge": [6, 18, 21, 40, 126],
         "Hexahedron": [8, 27, 64, 512]}
SPLIT = [(name, 0) for name in FIXED] + [
    (family + shape, size) for family in ("Lagrange", "Bezier") for shape in SIZES
    for size in SIZES[shape]]


def reference_cell(name, size=0):
    """Its type, and where VTK's own cell says that its nodes are."""
    cell = getattr(model, "vtk" + name)()
    if size:
        cell.GetPoints().SetNumberOfPoints(size)
        cell.GetPointIds().SetNumberOfIds(size)
        if hasattr(cell, "SetUniformOrderFromNumPoints"):
            cell.SetUniformOrderFromNumPoints(size)
        cell.Initialize()
    xyz = np.reshape(cell.GetParametricCoords(), (-1, 3))[:cell.GetNumberOfPoints()].copy()
    if name == "QuadraticPyramid":  # its parameters make a cube
        xyz[:, :2] *= 1 - xyz[:, 2:]
    return cell.GetCellType(), xyz


def apart(name, size, count=6, seed=1):
    """Bent cells that do not touch, with random values. No cell has the first points."""
    cell_type, nodes = reference_cell(name, size)
    random = np.random.default_rng(seed)
    xyz = np.concatenate([np.full((3, 3), -1)] + [
        (nodes + 0.04 * np.sin(3 * nodes[:, ::-1] + i)) * [1, 1, (-1) ** i] + [3 * i, 0, 0]
        for i in range(count)])
    cells = [(cell_type, 3 + i * len(nodes) + np.arange(len(nodes))) for i in range(count)]
    return grids.mesh(xyz, cells, random.random(len(xyz)))


def cubes(name, size, shape, field):
    """Each cube is filled with cells of one type that match their neighbours."""
    cell_type, nodes = reference_cell(name, size)
    frames = [np.eye(4, 3, -1)]
    if "Tetra" in name:
        frames = [np.cumsum(np.eye(4, 3, -1)[[0, *order]], axis=0)
                  for order in itertools.permutations([1, 2, 3])]
    elif "Wedge" in name or "Triangle" in name:
        frames.append(np.array([[1, 1, 0], [0, 1, 0], [1, 0, 0], [1, 1, 1]]))
    one = np.array([frame[0] + nodes @ (frame[1:] - frame[0]) for frame in frames])
    every = one + np.indices(shape).reshape(3, -1).T[:, None, None]
    xyz, ids = np.unique(np.round(every.reshape(-1, 3), 9) + 0.0, axis=0, return_inverse=True)
    return grids.mesh(xyz, [(cell_type, row) for row in ids.reshape(-1, len(nodes))], field(xyz))


def polyhedra(values, xyz=None, seed=0):
    """A cube for each cell, whose faces start anywhere and wind either way."""
    random = np.random.default_rng(seed)
    cells = [(model.VTK_POLYHEDRON,
              [np.roll(h[face], random.integers(4))[::random.choice([1, -1])]
               for face in grids.HEXAHEDRON_FACES]) for h in grids.hexahedron_ids(values.shape)]
    return grids.mesh(grids.bent_positions(values.shape) if xyz is None else xyz, cells, values)


def prism(outline, height=1.0):
    """The points and the faces of a polyhedron over a polygon in the plane z = 0."""
    n = len(outline)
    xyz = [[x, y, z] for z in (0, height) for x, y in outline]
    sides = [[i, (i + 1) % n, n + (i + 1) % n, n + i] for i in range(n)]
    return np.array(xyz, float), [list(range(n)), list(range(n, 2 * n)), *sides]


def voronoi(count, seed=1):
    """The points and the cells of a foam that fills the unit cube."""
    from scipy.spatial import Voronoi
    sites = np.random.default_rng(seed).random((count, 3))
    mirrored = [np.where(np.arange(3) == axis, 2 * side - sites, sites)
                for axis in range(3) for side in (0, 1)]
    foam = Voronoi(np.concatenate([sites, *mirrored]))
    faces = [[] for _ in sites]
    for pair, face in zip(foam.ridge_points, foam.ridge_vertices):
        for site in pair[pair < count]:
            faces[site].append(face)
    return foam.vertices, [(model.VTK_POLYHEDRON, cell) for cell in faces]
