"""Times beside the floor, to break even, and in a plot over the whole range of isovalues."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable

import numpy as np
from matplotlib.figure import Figure
from vtkmodules.vtkCommonCore import vtkSMPTools

from . import data
from .images import flying_edges, span_space
from .meshes import linear_grid
from .paraview import ROOT
from .report import Report, milliseconds
from .timing import first_call, race, slide


def floor(surface: Any, repeats: int) -> float:
    """The time to write as many bytes to memory that is mapped already, with as many threads."""
    threads = vtkSMPTools.GetEstimatedNumberOfThreads()
    parts = np.array_split(np.ones(1024 * surface.GetActualMemorySize(), np.uint8), threads)
    with ThreadPoolExecutor(threads) as pool:
        def fill(value: int) -> None:
            list(pool.map(np.ndarray.fill, parts, [value] * threads))
        return race([fill], repeats)[0]


def plot(values: Any, rows: Any) -> None:
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    axes.semilogy(values, 1000 * np.array(rows), marker=".",
                  label=["Span Space Contour", "Flying Edges", "writing the output alone"])
    axes.set(xlabel="Isovalue of ch2better", ylabel="Update, ms")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(ROOT / "build" / "sweep.png")


def row(report: Report, name: str, value: float, times: list[float],
        make_peer: Callable[[], Any], source: Any) -> None:
    """`times` are ours, the peer's and the floor."""
    ours, peer = race([first_call(lambda: span_space(source), value),
                       first_call(make_peer, value)], report.repeats)
    even = 1 + max(0, math.ceil((ours - peer) / (times[1] - times[0])))
    report.row(f"{name} at {value}", *map(milliseconds, [*times, ours, peer]), f"{even}")


def measure(report: Report, ours: Any, peer: Any, value: float) -> list[float]:
    times = race([slide(ours, value), slide(peer, value)], report.repeats)
    return [*times, floor(ours.GetOutput(), report.repeats)]


def run(report: Report) -> None:
    report.table("The floor, and breaking even, with normals", "Case", "Ours, ms", "Peer, ms",
                 "Floor, ms", "Our first call, ms", "Peer's, ms", "Isovalues to break even")
    brain = data.scan("ch2better")
    ours, peer = span_space(brain), flying_edges(brain)
    rows = {value: measure(report, ours, peer, value)
            for value in np.arange(10.5, 126, 10 if report.quick else 5)}
    for value in (30.5, 90.5, 120.5):
        row(report, "ch2better", value, rows[value], lambda: flying_edges(brain), brain)
    plot(list(rows), list(rows.values()))

    tets = data.head_tets()
    ours, peer = span_space(tets), linear_grid(tets, True, False)
    for value in (40.3, 130.3, 200.3):
        row(report, "head tets", value, measure(report, ours, peer, value),
            lambda: linear_grid(tets, True, False), tets)
