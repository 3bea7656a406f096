"""The span-space filter against VTK's fastest filters for meshes and curvilinear grids."""

from typing import Any

from fastcontour import vtkSpanSpaceContourFilter
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkContour3DLinearGrid, vtkContourFilter

from . import data
from .report import Report
from .timing import connect, first_call, race, slide


def linear_grid(mesh: Any, normals: bool, tree: bool) -> Any:
    """With `tree`, it makes and keeps a vtkSpanSpace."""
    return connect(vtkContour3DLinearGrid(), mesh, MergePoints=True, ComputeNormals=normals,
                   UseScalarTree=tree)


def warm(report: Report, name: str, mesh: Any, goals: dict[float, float],
         kind: Any = vtkSpanSpaceContourFilter) -> None:
    for normals in (False, True):
        ours = connect(kind(), mesh, ComputeNormals=normals)
        peers = [linear_grid(mesh, normals, tree) for tree in (False, True)]
        for value, goal in goals.items():
            times = race([slide(contour, value) for contour in [ours] + peers], report.repeats)
            report.speed(f"{name} at {value}{', normals' if normals else ''}",
                         ours.GetOutput().GetNumberOfPolys(), times[0], min(times[1:]), goal)


def mesh_bytes(mesh: Any) -> int:
    cells = mesh.GetCells()
    return sum(vtk_to_numpy(array).nbytes for array in (
        mesh.GetPoints().GetData(), mesh.GetCellTypesArray(), cells.GetOffsetsArray(),
        cells.GetConnectivityArray()))


def run(report: Report) -> None:
    tets = data.head_tets()
    meshes = {"head tets": tets, "head hexahedra": data.head_hexahedra(),
              "shuffled head tets": data.shuffled_head_tets()}
    sizes = {}
    report.speed_table("Span space on meshes", "vtkContour3DLinearGrid")
    for name, mesh in meshes.items():
        warm(report, name, mesh,
             {40.3: 4, 130.3: 4, 200.3: 2} if mesh is tets else {40.3: 3, 130.3: 3})
        times = race([first_call(lambda: connect(vtkSpanSpaceContourFilter(), mesh), 40.3),
                      first_call(lambda: linear_grid(mesh, True, True), 40.3)], 3)
        contour = connect(vtkSpanSpaceContourFilter(), mesh)
        slide(contour, 40.3)(0)
        report.speed(f"{name} at 40.3, first call", contour.GetOutput().GetNumberOfPolys(),
                     times[0], times[1], 0.5)
        sizes[name] = 100 * contour.GetIndexMemorySize() / mesh_bytes(mesh)

    report.speed_table("Span space on a curvilinear grid, with normals", "vtkContourFilter")
    grid = data.bent_head()
    ours = connect(vtkSpanSpaceContourFilter(), grid)
    peer = connect(vtkContourFilter(), grid, ComputeNormals=True)
    for value in (40.3, 130.3, 200.3):
        times = race([slide(ours, value), slide(peer, value)], 3)
        report.speed(f"bent head at {value}", ours.GetOutput().GetNumberOfPolys(),
                     times[0], times[1], 10)

    report.limit_table("Span space on meshes: index, of the mesh's points and cells")
    for name, size in sizes.items():
        report.limit(name, size, 100, "%")
