"""Span space on many kinds of work, each against the quickest stock filter for it."""

import functools
import itertools
from typing import Any, Callable

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from . import data
from .images import flying_edges, span_space
from .memory import in_new_process
from .meshes import linear_grid
from .report import Report
from .timing import Step, Timed, connect, cut, first_calls, seconds, tour, triangles


def carrying(image: Any) -> Any:
    return connect(flying_edges(image), image, InterpolateAttributes=True)


def in_doubles() -> Any:
    return data.cast(data.noisy_scan(), float)


def as_floats() -> Any:
    return data.cast(data.brain(), np.float32)


Load = Callable[[], Any]
Peer = Callable[[Any], Any]

# The first isovalue is the one that is reported.
WARM: list[tuple[str, Load, Peer, tuple[float, ...], float]] = [
    ("ch2better", data.brain, flying_edges, (90.5, 30.5), 5),
    ("a noisy 16-bit scan", data.noisy_scan, flying_edges, (448.5, -500.5), 4.5),
    ("the same in doubles", in_doubles, flying_edges, (448.5, -500.5), 3.5),
    ("a gyroid, 224³", data.gyroid, flying_edges, (0.1, 0.6), 3),
    ("white noise, 128³", data.white_noise, flying_edges, (0.5, 0.3), 2.5),
    ("five more point arrays", data.with_more_arrays, carrying, (40.5, 90.5), 3),
    ("1,350 blocks", data.in_blocks, flying_edges, (40.5, 90.5), 5),
    ("head tets", data.head_tets, linear_grid, (40.3, 130.3), 6),
    ("Delaunay tetrahedra", data.delaunay, linear_grid, (0.1, 0.6), 6)]
STEPS: list[tuple[str, Load, Peer, float, bool, float]] = [
    ("ch2better as floats", as_floats, flying_edges, 90.5, False, 3),
    ("head tets", data.head_tets, linear_grid, 40.3, False, 4),
    ("head tets, moving", data.head_tets, linear_grid, 40.3, True, 3)]
FIRST: list[tuple[str, Load, Peer, tuple[float, ...], float]] = [
    ("ch2better", data.brain, flying_edges, (90.5,), 3),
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


def run(report: Report) -> None:
    report.speed_table("A new isovalue, with normals", "Peer")
    for name, load, peer, values, goal in WARM:
        source = load()
        ours = span_space(source)
        own, theirs = tour([cut(ours), cut(peer(source))], values, report.repeats)[values[0]]
        report.speed(name, triangles(ours, values[0]), own, theirs, goal)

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
