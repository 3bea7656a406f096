"""The span-space filter against VTK's fastest filters for meshes and curvilinear grids."""

from typing import Any, Callable

from fastcontour import vtkSpanSpaceContourFilter
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkContour3DLinearGrid, vtkContourFilter

from . import data
from .images import span_space
from .report import Report
from .timing import connect, cut, indexed, tour, triangles


def linear_grid(mesh: Any, normals: bool = True, tree: bool = False) -> Any:
    """With `tree`, it makes and keeps a vtkSpanSpace."""
    return connect(vtkContour3DLinearGrid(), mesh, MergePoints=True, ComputeNormals=normals,
                   UseScalarTree=tree)


def warm(report: Report, name: str, mesh: Any, goals: dict[float, float],
         kind: Any = vtkSpanSpaceContourFilter) -> None:
    for normals in (False, True):
        ours = connect(kind(), mesh, ComputeNormals=normals)
        peers = [linear_grid(mesh, normals, tree) for tree in (False, True)]
        steps = [cut(contour) for contour in [ours] + peers]
        for value, times in tour(steps, goals, report.repeats).items():
            report.speed(f"{name} at {value}{', normals' if normals else ''}",
                         triangles(ours, value), times[0], min(times[1:]), goals[value])


def mesh_bytes(mesh: Any) -> int:
    """With an offset and a type for each cell."""
    return 9 * int(mesh.GetNumberOfCells()) + sum(int(vtk_to_numpy(array).nbytes) for array in (
        mesh.GetPoints().GetData(), mesh.GetCells().GetConnectivityArray()))


def run(report: Report) -> None:
    loaders: dict[str, Callable[[], Any]] = {
        "head tets": data.head_tets, "head hexahedra": data.head_hexahedra,
        "shuffled head tets": data.shuffled_head_tets}
    sizes = {}
    report.speed_table("Span space on meshes", "vtkContour3DLinearGrid")
    for name, load in loaders.items():
        mesh = load()
        warm(report, name, mesh,
             {40.3: 4, 130.3: 4, 200.3: 2} if name == "head tets" else {40.3: 3, 130.3: 3})
        sizes[name] = 100 * indexed(vtkSpanSpaceContourFilter, mesh).GetIndexMemorySize() / (
            mesh_bytes(mesh))

    report.speed_table("Span space on a curvilinear grid, with normals", "vtkContourFilter")
    grid = data.bent_head()
    ours, peer = span_space(grid), connect(vtkContourFilter(), grid, ComputeNormals=True)
    for value, times in tour([cut(ours), cut(peer)], (40.3, 130.3, 200.3), report.repeats).items():
        report.speed(f"bent head at {value}", triangles(ours, value), times[0], times[1], 12)

    report.limit_table("Span space on meshes: index, of the mesh's points and cells")
    for name, size in sizes.items():
        report.limit(name, size, 100, "%")
