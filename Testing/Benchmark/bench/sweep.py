"""Times over the whole range of isovalues: beside the floor, in a plot, and to break even."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from vtkmodules.vtkCommonCore import vtkSMPTools

from . import data
from .images import flying_edges, span_space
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


def run(report: Report) -> None:
    brain = data.scan("ch2better")
    ours, peer = span_space(brain), flying_edges(brain)
    values = np.arange(10.5, 126, 40 if report.quick else 5)
    report.table("The floor, and breaking even, on ch2better (plot: build/sweep.png)", "Isovalue",
                 "Ours, ms", "Flying Edges, ms", "Floor, ms", "Our first call, ms",
                 "Isovalues to break even")
    rows = []
    for value in values:
        warm, stock = race([slide(ours, value), slide(peer, value)], report.repeats)
        rows.append([warm, stock, floor(ours.GetOutput(), report.repeats)])
        if value in (30.5, 90.5, 120.5):
            first = race([first_call(lambda: span_space(brain), value)], report.repeats)[0]
            report.row(f"{value}", *map(milliseconds, [*rows[-1], first]),
                       f"{max(1, math.ceil((first - warm) / (stock - warm)))}")
    plot(values, rows)
