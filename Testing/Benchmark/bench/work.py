"""Span space on many kinds of work, each against the quickest stock filter for it."""

import functools
import itertools
from typing import Any, Callable

import numpy as np
from matplotlib.figure import Figure
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkContourFilter, vtkFlyingEdges2D

from . import data
from .images import flying_edges, span_space
from .memory import in_new_process
from .meshes import linear_grid
from .paraview import ROOT
from .report import Report
from .timing import Step, Timed, connect, cut, first_calls, seconds, tour, triangles


def carrying(image: Any) -> Any:
    return connect(flying_edges(image), image, InterpolateAttributes=True)


def stock_contour(grid: Any) -> Any:
    return connect(vtkContourFilter(), grid, ComputeNormals=True)


def flat_flying_edges(image: Any) -> Any:
    return connect(vtkFlyingEdges2D(), image)


def in_doubles() -> Any:
    return data.cast(data.noisy_scan(), float)


def as_floats() -> Any:
    return data.cast(data.brain(), np.float32)


Load = Callable[[], Any]
Peer = Callable[[Any], Any]

# The first isovalue is the one that is reported.
WARM: list[tuple[str, Load, Peer, tuple[float, ...], float]] = [
    ("ch2better", data.brain, flying_edges, (90.5, 30.5), 6),
    ("a noisy 16-bit scan", data.noisy_scan, flying_edges, (448.5, -500.5), 5.5),
    ("the same at an integer", data.noisy_scan, flying_edges, (448, -500), 5),
    ("the same in doubles", in_doubles, flying_edges, (448.5, -500.5), 4),
    ("a gyroid, 224³", data.gyroid, flying_edges, (0.1, 0.6), 3.3),
    ("white noise, 128³", data.white_noise, flying_edges, (0.5, 0.3), 3.5),
    ("five more point arrays", data.with_more_arrays, carrying, (40.5, 90.5), 4),
    ("1,350 blocks", data.in_blocks, flying_edges, (40.5, 90.5), 4),
    ("a rectilinear grid", data.stretched_head, stock_contour, (40.3, 90.3), 10),
    ("a curvilinear grid", data.bent_head, stock_contour, (40.3, 90.3), 12),
    ("rows of 400,000 samples", lambda: data.waves((4, 4, 400_000)), flying_edges, (0.1, 0.6), 1),
    ("rows of 4 samples", lambda: data.waves((1200, 1200, 4)), flying_edges, (0.1, 0.6), 1),
    ("layers of 4 by 4", lambda: data.waves((400_000, 4, 4)), flying_edges, (0.1, 0.6), 1),
    ("head tets", data.head_tets, linear_grid, (40.3, 130.3), 7),
    ("Delaunay tetrahedra", data.delaunay, linear_grid, (0.1, 0.6), 7),
    ("head hexahedra", data.head_hexahedra, linear_grid, (40.3, 130.3), 5)]
# The isovalues of one update. Every other update shifts them all by the step that follows.
LEVELS: list[tuple[str, Load, Peer, Any, float, float]] = [
    ("ch2, ten isovalues", lambda: data.scan("ch2"), flying_edges, 20.5 + 15 * np.arange(10), 2, 6),
    ("isolines of 2500², one level", data.terrain, flat_flying_edges, np.array([0.1]), 0.1, 4),
    ("isolines of 2500², 32 levels", data.terrain, flat_flying_edges,
     np.linspace(-1, 1, 32), 0.01, 4)]
STEPS: list[tuple[str, Load, Peer, float, bool, float]] = [
    ("ch2better as floats", as_floats, flying_edges, 90.5, False, 3.5),
    ("head tets", data.head_tets, linear_grid, 40.3, False, 4),
    ("head tets, moving", data.head_tets, linear_grid, 40.3, True, 2.5)]
FIRST: list[tuple[str, Load, Peer, tuple[float, ...], float]] = [
    ("ch2better", data.brain, flying_edges, (90.5,), 4),
    ("head tets", data.head_tets, linear_grid, (40.3,), 1),
    ("head voxels", data.head_voxels, linear_grid, (40.3,), 1),
    ("Delaunay tetrahedra", data.delaunay, linear_grid, (0.1,), 1),
    ("head tets, five isovalues", data.head_tets, linear_grid,
     (40.3, 130.3, 70.3, 100.3, 20.3), 1.5)]


def time_steps(contour: Any, source: Any, moves: bool) -> Step:
    """Each turn hands over a new dataset with new values, as a reader does, and the same cells."""
    turns = itertools.count(1)

    def step(value: float) -> Timed:
        turn, copy = np.float32(next(turns) / 1000), source.NewInstance()
        copy.ShallowCopy(source)
        data.with_values(copy, data.values_of(source) + turn)
        if moves:
            copy.SetPoints(data.points_of(vtk_to_numpy(source.GetPoints().GetData()) + turn))
        contour.SetInputData(copy)
        return Timed(seconds(functools.partial(cut(contour), value)))
    return step


def at_levels(contour: Any, levels: Any) -> Step:
    def step(shift: float) -> None:
        for i, level in enumerate(levels):
            contour.SetValue(i, level + shift)
        contour.Update()
    return step


def plot(ratios: dict[str, float]) -> None:
    figure = Figure(figsize=(7, 0.8 + 0.24 * len(ratios)), layout="constrained")
    axes = figure.subplots()
    axes.bar_label(axes.barh(list(ratios), list(ratios.values())), fmt="%.1f×", padding=3)
    axes.axvline(1, color="black", linewidth=1)
    axes.set(xlabel="Speed of a new isovalue; the quickest stock filter is 1")
    axes.margins(x=0.1, y=0.02)
    axes.invert_yaxis()
    figure.savefig(ROOT / "build" / "speed.png")


def run(report: Report) -> None:
    report.speed_table("A new isovalue, with normals", "Peer")
    for name, load, peer, values, goal in WARM:
        source = load()
        ours = span_space(source)
        own, theirs = tour([cut(ours), cut(peer(source))], values, report.repeats)[values[0]]
        report.speed(name, triangles(ours, values[0]), own, theirs, goal)
    for name, load, peer, levels, shift, goal in LEVELS:
        source = load()
        ours = span_space(source)
        steps = [at_levels(contour, levels) for contour in (ours, peer(source))]
        own, theirs = tour(steps, (0, shift), report.repeats)[0]
        steps[0](0)
        report.speed(name, ours.GetOutput().GetNumberOfCells(), own, theirs, goal)

    plot({name: report.ratios[name] for name, *_ in (*WARM, *LEVELS)})

    report.limit_table("Over our own plain surface of ch2better")
    brain = data.brain()
    steps = [cut(span_space(brain)), cut(connect(span_space(brain), brain, ExtractionMode=1)),
             cut(connect(span_space(brain), brain, Capping=True, ComputeMeasures=True))]
    plain, largest, solid = tour(steps, (90.5, 30.5), report.repeats)[90.5]
    report.limit("the largest region", largest / plain, 1.7, "×")
    report.limit("a measured solid", solid / plain, 1.7, "×")

    report.speed_table("A new time step", "Peer")
    for name, load, peer, value, moves, goal in STEPS:
        source = load()
        ours = span_space(source)
        own, theirs = tour([time_steps(contour, source, moves) for contour in (ours, peer(source))],
                           [value], report.repeats)[value]
        report.speed(f"{name}, new time step", triangles(ours, value), own, theirs, goal)

    report.speed_table("The first call, with the default allocator", "Peer")
    for name, load, peer, (value, *more), goal in FIRST:
        own, theirs = in_new_process(
            first_calls, [span_space, peer], load, value, report.repeats, *more)
        report.speed(f"{name}, first call", triangles(span_space(load()), value), own, theirs, goal)
