"""Times beside the floor, to break even, and in a plot over the whole range of isovalues."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable

import numpy as np
from matplotlib.figure import Figure
from vtkmodules.vtkCommonCore import vtkSMPTools

from . import data
from .images import flying_edges, span_space
from .memory import in_new_process
from .meshes import linear_grid
from .paraview import ROOT
from .report import Report, milliseconds
from .timing import cut, first_calls, race, tour


def floor(surface: Any, repeats: int) -> float:
    """The time to write as many bytes to memory that is mapped already, with as many threads."""
    threads = vtkSMPTools.GetEstimatedNumberOfThreads()
    parts = np.array_split(np.ones(1024 * surface.GetActualMemorySize(), np.uint8), threads)
    with ThreadPoolExecutor(threads) as pool:
        def fill(_: float) -> None:
            list(pool.map(np.ndarray.fill, parts, [7] * threads))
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


def measure(report: Report, name: str, load: Callable[[], Any], peer: Callable[[Any], Any],
            values: Any, shown: Any) -> dict[float, list[float]]:
    """For each value: our time, the peer's and the floor. Those in `shown` get a row."""
    ours = span_space(load())
    rows = tour([cut(ours), cut(peer(load()))], values, report.repeats)
    for value, times in rows.items():
        cut(ours)(value)
        times.append(floor(ours.GetOutput(), report.repeats))
        if value in shown:
            first = in_new_process(first_calls, [span_space, peer], load, value, report.repeats)
            even = 1 + max(0, math.ceil((first[0] - first[1]) / (times[1] - times[0])))
            report.row(f"{name} at {value}", *map(milliseconds, times + first), f"{even}")
    return rows


def run(report: Report) -> None:
    report.table("The floor, and breaking even, with normals", "Case", "Ours, ms", "Peer, ms",
                 "Floor, ms", "Our first call, ms", "Peer's, ms", "Isovalues to break even")
    rows = measure(report, "ch2better", data.brain, flying_edges,
                   np.arange(10.5, 126, 10 if report.quick else 5), (30.5, 90.5, 120.5))
    plot(list(rows), list(rows.values()))
    values = (40.3, 130.3, 200.3)
    measure(report, "head tets", data.head_tets, linear_grid, values, values)
