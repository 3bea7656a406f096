"""The three search structures alone, count mode and neighbourhood search."""

import subprocess
import tempfile
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from . import data
from .images import span_space
from .report import Report, milliseconds
from .timing import race, tour


def tile_spans(image: Any) -> Any:
    values = data.values_of(image).reshape(image.GetDimensions()[::-1])
    tiles = np.lib.stride_tricks.sliding_window_view(
        np.pad(values, (0, 14), "edge"), (16, 16, 16))[::15, ::15, ::15]
    return np.stack([tiles.min(axis=(3, 4, 5)), tiles.max(axis=(3, 4, 5))], axis=-1)


def cell_spans(tets: Any) -> Any:
    corners = data.values_of(tets)[vtk_to_numpy(tets.GetCells().GetConnectivityArray())]
    return np.stack([corners.reshape(-1, 4).min(axis=1), corners.reshape(-1, 4).max(axis=1)], -1)


def measure(spans: Any) -> dict[str, float]:
    with tempfile.NamedTemporaryFile() as file:
        spans.astype(float).tofile(file.name)
        output = subprocess.check_output(["SearchBenchmark", file.name], text=True)
    return {name: float(value) for name, value in map(str.split, output.splitlines())}


def counts(report: Report) -> None:
    report.table("CountActiveCells, from Python", "Data", "First call, ms", "Later calls, µs",
                 "Bytes kept")
    for name, source in (("ch2better", data.brain()), ("head tets", data.head_tets())):
        counter = span_space(source)
        first, = race([lambda value: span_space(source).CountActiveCells(value)], report.repeats)
        low, high = source.GetScalarRange()
        values = np.random.default_rng(1).uniform(low, high, size=(200,))
        later = np.median(list(tour([counter.CountActiveCells], values, report.repeats).values()))
        report.row(name, milliseconds(first), f"{later * 1e6:.1f}",
                   f"{counter.GetIndexMemorySize():,}")


def run(report: Report) -> None:
    results = {"ch2better, blocks": measure(tile_spans(data.scan("ch2better"))),
               "head tets, cells": measure(cell_spans(data.head_tets()))}
    report.table("Search alone, on one thread, over 200 random isovalues",
                 "Spans", "Structure", "Search, µs", "Build, ms", "Bytes a span")
    for name, result in results.items():
        for key, label in (("lattice", "lattice"), ("kd", "kd-tree"),
                           ("interval", "interval tree")):
            report.row(f"{name} ({result['spans']:,.0f})", label, f"{result[key] * 1e6:,.1f}",
                       f"{result[key + '_build'] * 1e3:,.1f}",
                       f"{result[key + '_bytes'] / result['spans']:.0f}")

    report.table("The kd-tree's neighbourhood search", "Spans", "Gain in a sweep of 100 steps",
                 "of 1,000 steps")
    for name, result in results.items():
        report.row(name,
                   *[f"{result[f'fresh_{n}'] / result[f'near_{n}']:.1f}×" for n in (100, 1000)])
    counts(report)
