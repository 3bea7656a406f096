"""Peak memory, and processes with the default allocator."""

import multiprocessing
import os
import re
from pathlib import Path
from typing import Callable, TypeVar
from unittest import mock

from vtkmodules.vtkCommonCore import vtkSMPTools

T = TypeVar("T")


def status_bytes(key: str) -> int:
    match = re.search(rf"{key}:\s*(\d+) kB", Path("/proc/self/status").read_text())
    assert match
    return 1024 * int(match[1])


def peak_during(work: Callable[[], object]) -> int:
    """How far the resident memory of this process rose."""
    Path("/proc/self/clear_refs").write_text("5")
    before = status_bytes("VmRSS")
    work()
    return status_bytes("VmHWM") - before


def in_new_process(function: Callable[..., T], *arguments: object) -> T:
    """There glibc's allocator has its default settings, and so gives large blocks back."""
    threads = vtkSMPTools.GetEstimatedNumberOfThreads()
    with mock.patch.dict(os.environ, GLIBC_TUNABLES=""):
        pool = multiprocessing.get_context("spawn").Pool(1, use_threads, (threads,))
    with pool:
        return pool.apply(function, arguments)


def use_threads(count: int) -> None:
    vtkSMPTools.Initialize(count)
