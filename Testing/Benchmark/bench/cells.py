"""Quadratic and higher-order cells, prisms and polyhedra, against Contour."""

import functools
import itertools
from typing import Any, Callable

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkIdList
from vtkmodules.vtkCommonExecutionModel import vtkSpanSpace
from vtkmodules.vtkFiltersCore import vtkCellDataToPointData, vtkContourFilter

from . import data
from .images import flying_edges, span_space
from .memory import in_new_process
from .report import Report
from .timing import connect, cut, first_calls, race, tour, triangles

VALUES = (0.1, -0.15)


def waves(xyz: Any, cell_size: float) -> Any:
    """A gyroid that crosses about a third of the cells of that size."""
    phase = xyz * 0.42 / cell_size
    return (np.sin(phase) * np.cos(phase[:, [1, 2, 0]])).sum(axis=1)


def welded(cell_type: int, nodes: Any, cell_size: float) -> Any:
    """From the position of each node of each cell."""
    steps = np.round(nodes.reshape(-1, 3) * 60).astype(np.int64) + 600
    _, first, ids = np.unique(steps @ [1, 1 << 20, 1 << 40], return_index=True, return_inverse=True)
    xyz = nodes.reshape(-1, 3)[first]
    return data.mesh(xyz, cell_type, ids.reshape(-1, nodes.shape[-2]), waves(xyz, cell_size))


def cubes(name: str, count: int, nodes: int = 0) -> Any:
    """About `count` cells of one type, which fill a cube."""
    cell = getattr(model, "vtk" + name)()
    if nodes:
        cell.GetPoints().SetNumberOfPoints(nodes)
        cell.GetPointIds().SetNumberOfIds(nodes)
        if hasattr(cell, "SetUniformOrderFromNumPoints"):
            cell.SetUniformOrderFromNumPoints(nodes)
        cell.Initialize()
    places = np.reshape(cell.GetParametricCoords(), (-1, 3))[:cell.GetNumberOfPoints()]
    one = [places]
    if "Tetra" in name:
        one = [places @ np.cumsum(np.eye(3)[list(order)], axis=0)
               for order in itertools.permutations(range(3))]
    side = int(np.ceil((count / len(one)) ** (1 / 3)))
    corners = np.indices((side,) * 3).reshape(3, -1).T
    return welded(cell.GetCellType(), np.array(one) + corners[:, None, None], len(one) ** -0.18)


def honeycomb(count: int) -> Any:
    side = int(np.ceil(count ** (1 / 3)))
    z, y, x = np.indices((side,) * 3).reshape(3, -1)
    centres = np.stack([x + y % 2 / 2, y * 0.75, z], axis=1)
    ring = [(0, -0.5), (0.5, -0.25), (0.5, 0.25), (0, 0.5), (-0.5, 0.25), (-0.5, -0.25)]
    one = np.array([(*corner, height) for height in (0, 1) for corner in ring])
    return welded(model.VTK_HEXAGONAL_PRISM, centres[:, None] + one, 0.9)


def polyhedra(xyz: Any, cells: list[list[list[int]]], values: Any) -> Any:
    mesh = model.vtkUnstructuredGrid()
    mesh.SetPoints(data.points_of(xyz))
    mesh.Allocate(len(cells))
    for faces in cells:
        stream = vtkIdList()
        for number in [len(faces)] + [i for face in faces for i in (len(face), *face)]:
            stream.InsertNextId(number)
        mesh.InsertNextCell(model.VTK_POLYHEDRON, stream)
    return data.with_values(mesh, values)


def foam(count: int) -> Any:
    """The Voronoi cells of a shaken body-centred lattice: some 14 faces each."""
    from scipy.spatial import Voronoi
    side = int(np.ceil((count / 2) ** (1 / 3)))
    corners = np.indices((side + 2,) * 3).reshape(3, -1).T - 1.0
    sites = np.concatenate([corners, corners + 0.5])
    inner = ((sites >= 0) & (sites < side)).all(axis=1)
    found = Voronoi(sites + np.random.default_rng(1).uniform(-0.08, 0.08, sites.shape))
    cells: dict[int, list[list[int]]] = {site: [] for site in np.flatnonzero(inner)}
    for pair, face in zip(found.ridge_points, found.ridge_vertices):
        for site in pair[inner[pair]]:
            cells[site].append(face)
    xyz = np.clip(found.vertices, -2, side + 2)
    return polyhedra(xyz, list(cells.values()), waves(xyz, 0.75))


def one_prism(sides: int) -> Any:
    angles = np.arange(2 * sides) * 2 * np.pi / sides
    xyz = np.stack([np.cos(angles), np.sin(angles), np.arange(2 * sides) // sides - 0.5], axis=1)
    walls = [[i, (i + 1) % sides, sides + (i + 1) % sides, sides + i] for i in range(sides)]
    return polyhedra(xyz, [[list(range(sides)), list(range(sides, 2 * sides)), *walls]], xyz[:, 2])


def contour(mesh: Any) -> Any:
    """Without normals, which stock would find in a slow pass of their own."""
    return connect(vtkContourFilter(), mesh, ComputeNormals=False)


def plain(mesh: Any) -> Any:
    return connect(span_space(mesh), mesh, ComputeNormals=False)


def cell_array(report: Report) -> None:
    image = data.cast(data.scan("ch2"), np.float32)
    values = image.GetPointData().GetScalars()
    image.GetPointData().Initialize()
    image.SetDimensions([size + 1 for size in image.GetDimensions()])
    image.GetCellData().SetScalars(values)
    averages = connect(vtkCellDataToPointData(), image)
    ours, peer = span_space(image), flying_edges(image)
    peer.SetInputConnection(averages.GetOutputPort())

    def anew(contour: Any) -> Callable[[float], None]:
        def step(value: float) -> None:
            image.Modified()
            data_of_cells[0] += 1
            values.Modified()
            cut(contour)(value)
        return step

    data_of_cells = vtk_to_numpy(values)
    report.speed_table("A cell array, with normals", "Cell Data to Point Data, Flying Edges")
    times = race([anew(ours), anew(peer)], 3, 40.3)
    report.speed("ch2 at 40.3, new time step, median of 3", triangles(ours, 40.3), times[0],
                 times[1], None)


def growth(report: Report) -> None:
    report.limit_table("Ten times as much, against the usual: medians of 3")
    cases: list[tuple[str, Callable[[int], Any], int]] = [
        ("quadratic hexahedra", functools.partial(cubes, "QuadraticHexahedron"), 27000),
        ("polyhedra", foam, 6750), ("faces of one polyhedron", one_prism, 2000)]
    for name, make, count in cases:
        meshes = [make(count), make(10 * count)]
        size = [mesh.GetCells().GetNumberOfConnectivityIds() for mesh in meshes]
        first = [first_calls([plain], lambda: mesh, VALUES[0], 3)[0] for mesh in meshes]
        ours = [plain(mesh) for mesh in meshes]
        warm = tour([cut(one) for one in ours], VALUES, 3)[VALUES[0]]
        memory = [one.GetIndexMemorySize() for one in ours]
        for what, (small, large) in {"first call": first, "new isovalue": warm,
                                     "index memory": memory}.items():
            report.limit(f"{name}: {what}", large / small * 10 * size[0] / size[1], 15, "×")


def run(report: Report) -> None:
    loaders: dict[str, tuple[Callable[[], Any], float]] = {
        "quadratic tetrahedra": (functools.partial(cubes, "QuadraticTetra", 100000), 8),
        "quadratic hexahedra": (functools.partial(cubes, "QuadraticHexahedron", 27000), 8),
        "cubic Lagrange tetrahedra": (functools.partial(cubes, "LagrangeTetra", 24000, 20), 8),
        "cubic Lagrange hexahedra": (functools.partial(cubes, "LagrangeHexahedron", 21000, 64), 8),
        "hexagonal prisms": (functools.partial(honeycomb, 100000), 8),
        "polyhedra": (functools.partial(foam, 21000), 20)}
    report.speed_table("Other cells, without normals: medians of 3",
                       "vtkContourFilter, with a scalar tree if that is quicker")
    for name, (load, goal) in loaders.items():
        mesh = load()
        ours = plain(mesh)
        with_tree = connect(contour(mesh), mesh, UseScalarTree=True, ScalarTree=vtkSpanSpace())
        times = tour([cut(ours), cut(contour(mesh)), cut(with_tree)], VALUES, 3)[VALUES[0]]
        count, crossed = mesh.GetNumberOfCells(), ours.CountActiveCells(VALUES[0])
        size = triangles(ours, VALUES[0])
        report.speed(f"{count:,} {name}, {crossed / count:.0%} crossed", size, times[0],
                     min(times[1:]), goal)
        times = in_new_process(first_calls, [plain, contour], load, VALUES[0], 3)
        report.speed(f"{name}, first call", size, times[0], times[1], 1)
    cell_array(report)
    if not report.quick:
        growth(report)
