"""Medians of whole updates, with the contenders taking turns."""

import statistics
import time
from typing import Any, Callable

Step = Callable[[int], object]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race(steps: list[Step], repeats: int) -> list[float]:
    """The median time of each `step(repeat)`, after one turn each that is not timed."""
    times: list[list[float]] = [[] for _ in steps]
    for repeat in range(repeats + 1):
        for step, mine in zip(steps, times):
            mine.append(seconds(lambda: step(repeat)))
    return [statistics.median(mine[1:]) for mine in times]


def slide(contour: Any, value: float, nudge: float = 1e-3, last: Any = None) -> Step:
    """Moves the isovalue a little, and updates `contour` or the `last` filter behind it.

    The update frees the previous output. With no nudge, as for ties, the value stays.
    """
    def step(repeat: int) -> None:
        contour.SetValue(0, value + nudge * repeat)
        contour.Modified()
        (last or contour).Update()
    return step


def first_call(make: Callable[[], Any], value: float) -> Step:
    """Makes a new filter, updates it once and drops it."""
    return lambda repeat: slide(make(), value)(repeat)


def index_build(kind: Any, data: Any) -> Step:
    """With no isovalue, an update only builds the index."""
    return lambda repeat: connect(kind(), data).Update()


def connect(contour: Any, data: Any, **properties: object) -> Any:
    contour.SetInputData(data)
    for name, value in properties.items():
        getattr(contour, f"Set{name}")(value)
    return contour
