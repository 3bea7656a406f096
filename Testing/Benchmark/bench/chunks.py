"""Volumes that are read in chunks: against Flying Edges slab by slab, and far beyond the limit."""

import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from vtkmodules.vtkCommonCore import vtkSMPTools

from . import data
from .report import Report, milliseconds

# The least and the wanted speed, by how many of the chunks the surface cuts.
SURFACES = {"Large": (1.5, 2.3), "Small": (2.5, 4), "Tiny": (15, 50)}


def in_wheel(*arguments: object) -> Any:
    """Runs a function of wheel_chunks.py in a process of its own, and returns its result.

    These are first calls, so both sides pay for fresh pages.
    """
    environment = os.environ | {"LD_LIBRARY_PATH": "", "GLIBC_TUNABLES": ""}
    return json.loads(subprocess.run(
        [os.environ["FASTCONTOUR_WHEEL_PYTHON"], "-I", Path(__file__).with_name("wheel_chunks.py"),
         json.dumps([vtkSMPTools.GetEstimatedNumberOfThreads(), *arguments])],
        env=environment, check=True, stdout=subprocess.PIPE).stdout)


def race(report: Report, folder: str) -> None:
    found = in_wheel("race", data.scan_path("ch2better"), folder, 3 if report.quick else 7)
    report.table(f"A Zarr of {found['MiB']:.0f} MiB in {found['chunks']:,} chunks of 64³, with an "
                 "empty cache", "Surface", "Chunks cut", "Chunks read", "Triangles", "Ours, ms",
                 "Flying Edges by slabs, ms", "Ratio", "Floor", "Goal", "From the cache, ms",
                 "In memory, ms")
    for (name, limits), row in zip(SURFACES.items(), found["rows"]):
        ratio = row["peer"] / row["ours"]
        report.row(name, *(f"{row[key] / found['chunks']:.1%}" for key in ("cut", "read")),
                   f"{row['triangles']:,}", milliseconds(row["ours"]), milliseconds(row["peer"]),
                   f"{ratio:.1f}×",
                   *(report.goal(f"{name} surface, {least:g}×", f"{least:g}×", ratio >= least)
                     for least in limits), milliseconds(row["cached"]), milliseconds(row["loaded"]))
    report.limit_table("Building its index")
    report.limit("Time", 1000 * found["build"], None, " ms")
    report.limit("Against the quickest plain reading", found["build"] / found["reading"], 1.3, "×")


def beyond_memory(report: Report, folder: str) -> None:
    report.table("Indexing a Zarr and writing its surface, with a limit of 1 GB", "Volume, GB",
                 "Indexing, s", "Writing, s", "Triangles", "PLY, GB", "Index, MB", "Peak, GB")
    seconds_per_byte = []
    for gigabytes in (0.32, 3.2) if report.quick else (3.2, 32):
        with tempfile.TemporaryDirectory(dir=folder) as own:
            size = in_wheel("make_rock", own, gigabytes * 1e9)
            found = in_wheel("index_and_write", own)
        seconds_per_byte.append((found["indexing"] + found["writing"]) / size)
        report.row(f"{size / 1e9:.1f}", f"{found['indexing']:.1f}", f"{found['writing']:.1f}",
                   f"{found['triangles']:,}", f"{found['file'] / 1e9:.2f}",
                   f"{found['index'] / 1e6:.1f}", report.goal(
                       f"peak memory for {gigabytes} GB", f"{found['peak'] / 1e9:.2f}",
                       found["peak"] < 2e9))
    report.limit_table("Growth")
    report.limit("Time for each byte, at ten times the size",
                 seconds_per_byte[1] / seconds_per_byte[0], 1.25, "×")


def run(report: Report) -> None:
    # The largest case takes 25 GB of disk, and the usual temporary folder may be in memory.
    with tempfile.TemporaryDirectory(dir=Path(__file__).parents[3] / "build") as folder:
        race(report, folder)
        beyond_memory(report, folder)
