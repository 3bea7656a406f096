"""The cases of finishing.py, as a program for the wheel's environment.

Its arguments are the numbers of threads and of repeats. Each line of output is the name of a method
of `Report` and its arguments, in JSON. No peer gives normals, so neither do we.
"""

import json
import sys
from typing import Any

import contourpy
import fast_simplification
import fastcontour
import nibabel
import numpy as np
import pyvista
import trimesh
from vtkmodules import vtkFiltersCore
from vtkmodules.vtkCommonCore import vtkSMPTools

from . import data
from .timing import Step, connect, race, tour

THREADS, REPEATS = map(int, sys.argv[1:])


def report(*call: object) -> None:
    print(json.dumps(call))


def scan(name: str) -> Any:
    image: Any = nibabel.load(data.scan_path(name))
    return np.asarray(image.dataobj)


def as_array(image: Any) -> Any:
    return data.values_of(image).reshape(image.GetDimensions()[::-1]).squeeze()


def surface_nets(volume: Any, labels: Any, smoothing: bool) -> Step:
    """Gives the `labels`, or if that is None the label that the step is called with."""
    nets = connect(getattr(vtkFiltersCore, "vtkSurfaceNets3D")(), data.image(volume.T),
                   DataCaching=False, Smoothing=smoothing)

    def step(label: float) -> None:
        for i, each in enumerate([label] if labels is None else labels):
            nets.SetLabel(i, each)
        nets.Modified()
        nets.Update()
    return step


def time_labels(name: str) -> None:
    volume = scan(name)
    index = fastcontour.Labels(volume, threads=THREADS)
    report("speed_table", f"The {len(index.values)} labels of {name}", "Surface Nets")
    # Surface Nets smooths with 16 iterations by default.
    for case, iterations, goal in ("index included", 0, 2), ("smoothed, index included", 16, 1.5):
        def whole(_: float) -> fastcontour.Surface:
            return fastcontour.Labels(volume, threads=THREADS).contour(
                smoothing_iterations=iterations, compute_normals=False)
        times = race([whole, surface_nets(volume, index.values, iterations > 0)], REPEATS)
        report("speed", f"All of {name}, {case}", len(whole(0).triangles), *times, goal)

    def one(label: float) -> fastcontour.Surface:
        return index.contour(int(label), compute_normals=False)

    by_size = sorted(index.values.tolist(), key=lambda label: len(one(label).triangles))
    chosen = {by_size[len(by_size) // 2]: "median", by_size[-1]: "largest"}
    for label, times in tour([one, surface_nets(volume, None, False)], chosen, REPEATS).items():
        case = f"The {chosen[label]} label of {name}"
        report("speed", case, len(one(label).triangles), *times, 30)


def distances(first: trimesh.Trimesh, second: trimesh.Trimesh) -> Any:
    """From points that are spread evenly over each of two surfaces, to the other."""
    def one_way(start: trimesh.Trimesh, end: trimesh.Trimesh) -> Any:
        points = trimesh.sample.sample_surface(start, 30_000, seed=1)[0]
        _, nearest = pyvista.wrap(end).find_closest_cell(points, return_closest_point=True)
        return np.linalg.norm(points - nearest, axis=1)
    return np.append(one_way(first, second), one_way(second, first))


def time_simplifying(cases: dict[str, tuple[Any, float]]) -> None:
    report("speed_table", "To a tenth: ours indexes and contours too", "fast-simplification")
    errors = []
    for case, (volume, value) in cases.items():
        full = fastcontour.contour(volume, value)
        points, triangles = full.points.astype(float), full.triangles.astype(np.int32)
        results = {}

        def ours(_: float) -> None:
            surface = fastcontour.contour(volume, value, target_reduction=0.9,
                                          compute_normals=False, threads=THREADS)
            results["Ours"] = surface.points, surface.triangles

        def peer(_: float) -> None:
            results["fast-simplification"] = fast_simplification.simplify(points, triangles, 0.9)

        report("speed", f"{case}, simplified", len(triangles), *race([ours, peer], 3), 4)
        for name, result in results.items():
            error = distances(trimesh.Trimesh(points, triangles, process=False),
                              trimesh.Trimesh(*result, process=False))
            figures = error.mean(), np.sqrt(np.mean(error ** 2)), *np.percentile(error, [99, 100])
            errors.append([case, name, f"{len(result[1]):,}", *(f"{each:.3g}" for each in figures)])
    report("table", "Distances to and from the full surface, in cells", "Case", "By", "Triangles",
           "Mean", "RMS", "99th percentile", "Greatest")
    for row in errors:
        report("row", *row)


def time_paths(case: str, image: Any, values: tuple[float, ...]) -> None:
    """Both give coordinates in order. The peer's paths end at the borders of its chunks."""
    index = fastcontour.Index(image, threads=THREADS)
    peers = [contourpy.contour_generator(z=image, name="threaded", thread_count=THREADS,
                                         total_chunk_count=count, line_type="ChunkCombinedOffset")
             for count in (THREADS, 8 * THREADS, 32 * THREADS)]

    def ours(value: float) -> Any:
        surface = index.contour(value, compute_normals=False)
        return surface.points.take(np.concatenate(surface.paths()), axis=0)

    report("speed_table", f"Paths of {case} (the count is of segments)", "contourpy")
    for value, (own, *others) in tour([ours, *(p.lines for p in peers)], values, REPEATS).items():
        report("speed", f"{case} at {value}", len(index.contour(value).lines), own, min(others), 2)


if __name__ == "__main__":
    vtkSMPTools.SetBackend("STDThread")
    vtkSMPTools.Initialize(THREADS)
    time_labels("aal")
    time_labels("brodmann")
    time_simplifying({"ch2 at 40.5": (scan("ch2"), 40.5), "ch2 at 100.5": (scan("ch2"), 100.5),
                      "A gyroid": (as_array(data.gyroid()), 0.3)})
    time_paths("hills", as_array(data.terrain()), (0.1, 0.7))
    time_paths("ripples", as_array(data.waves((1, 3000, 3000))).astype(float), (0.1, 0.7))
