"""The two filters that propagate from seeds."""

from typing import Any

import numpy as np
from fastcontour import (
    vtkExtremaSkeletonContourFilter, vtkSeedSetContourFilter, vtkSpanSpaceContourFilter)
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import (
    vtkConnectivityFilter, vtkContourFilter, vtkPolyDataConnectivityFilter)

from . import data, images, meshes
from .memory import in_new_process, peak_during
from .report import Report
from .timing import Step, connect, cut, first_calls, index_build, race, tour, triangles

KINDS = {"Seed set": vtkSeedSetContourFilter, "Skeleton": vtkExtremaSkeletonContourFilter}


def sampled(field: Any, end: tuple[float, ...], step: float) -> Any:
    x, y, z = (np.linspace(0, e, round(e / step) + 1) for e in end)
    return data.image(field(x, y[:, None], z[:, None, None]))


def quadrics() -> dict[str, tuple[Any, int]]:
    """Mahaadevan's appendix A, with the sizes of the skeletons in table 4.3."""
    return {
        "ellipsoid": (sampled(lambda x, y, z: (x**2 + y**2) / 64 + z**2 / 25, (10, 4, 8), .25),
                      551),
        "hyperboloid": (sampled(lambda x, y, z: (x**2 + y**2) / 64 - z**2 / 25, (6, 9, 8), .2),
                        113),
        "paraboloid": (sampled(lambda x, y, z: 2 * (x**2 + y**2) - z, (1, 4, 2), .05), 138)}


def point_on_small_region(kind: Any, brain: Any) -> Any:
    """On the region of median size."""
    contour = connect(kind(), brain, ColorRegions=True)
    cut(contour)(90.5)
    ids = data.values_of(contour.GetOutput())
    return vtk_to_numpy(contour.GetOutput().GetPoints().GetData())[ids == ids.max() // 2][0].copy()


def anew(contour: Any, last: Any) -> Step:
    """Contours again even if another pipeline on the same filter just has."""
    def step(value: float) -> None:
        contour.Modified()
        cut(contour, last)(value)
    return step


def regions(report: Report, kind: Any, brain: Any) -> None:
    point = point_on_small_region(kind, brain)
    for name, mode, goal in (("largest", "LargestRegion", 8),
                             ("closest", "ClosestPointRegion", 100)):
        ours, edges = connect(kind(), brain, ClosestPoint=point), images.flying_edges(brain)
        peers = vtkPolyDataConnectivityFilter(), vtkConnectivityFilter()
        for peer in peers:
            peer.SetInputConnection(edges.GetOutputPort())
            peer.SetClosestPoint(point)
        for algorithm in (ours, *peers):
            getattr(algorithm, f"SetExtractionModeTo{mode}")()
        steps = [cut(ours), *(anew(edges, peer) for peer in peers)]
        times = tour(steps, (90.5, 118.5), 3)[90.5]
        report.speed(f"{name} region at 90.5, against it plus the quicker connectivity filter",
                     triangles(ours, 90.5), times[0], min(times[1:]), goal)


def against_stock(name: str, repeats: int) -> list[float]:
    return first_calls([lambda brain: connect(KINDS[name](), brain),
                        lambda brain: connect(vtkContourFilter(), brain, ComputeNormals=True)],
                       data.brain, 90.5, repeats)


def peak(name: str) -> int:
    contour = connect(KINDS[name](), data.scan("ch2better"))
    return peak_during(contour.GetNumberOfSeedCells)


def sizes(report: Report, name: str, brain: Any) -> None:
    kind, cells = KINDS[name], brain.GetNumberOfCells()
    report.limit_table(f"{name}: building and size")
    ours, stock = in_new_process(against_stock, name, report.repeats)
    report.limit(f"first call on ch2better ({ours:.2f} s), in calls of vtkContourFilter",
                 ours / stock, 2 if name == "Seed set" else 5, "")

    contour = connect(kind(), brain)
    share = 100 * contour.GetNumberOfSeedCells() / cells
    report.limit("seeds, of ch2better's cells", share, 8 if name == "Seed set" else None, "%")
    report.limit("index, a cell", contour.GetIndexMemorySize() / cells, 2, " bytes")
    report.limit("peak while building, a cell", in_new_process(peak, name) / cells, 8, " bytes")
    report.limit("building on head tets, median of 3",
                 race([index_build(kind, data.head_tets())], 3)[0],
                 1.6 / 3 if name == "Seed set" else 7 / 5, " s")
    if name == "Seed set":
        waves = sampled(lambda x, y, z: np.sin(x) * np.cos(y) + np.sin(y + z), (10, 10, 10), 0.08)
        share = 100 * connect(kind(), waves).GetNumberOfSeedCells() / waves.GetNumberOfCells()
        report.limit("seeds, of the cells of sin x cos y + sin(y + z)", share, 1, "%")
    else:
        for label, (image, size) in quadrics().items():
            report.limit(f"cells on the {label}", connect(kind(), image).GetNumberOfSeedCells(),
                         3 * size, "")


def run(report: Report) -> None:
    brain = data.scan("ch2better")
    report.speed_table("Regions, with span space", "Flying Edges")
    regions(report, vtkSpanSpaceContourFilter, brain)
    for name, kind in KINDS.items():
        report.speed_table(f"{name} on images, with normals", "Flying Edges")
        images.warm(report, "ch2better", brain, {90.5: 1.5, 118.5: 3, 125.5: 20}, kind)
        report.speed_table(f"{name} on meshes", "vtkContour3DLinearGrid")
        meshes.warm(report, "head tets", data.head_tets(), {40.3: 1.5, 130.3: 1.5}, kind)
        sizes(report, name, brain)
