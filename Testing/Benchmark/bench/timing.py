"""Medians of whole updates, with the contenders taking turns."""

import random
import statistics
import time
from typing import Any, Callable, Iterable

Step = Callable[[float], object]


class Timed(float):
    """What a step returns if only a part of it is to count."""


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    result = work()
    return result if isinstance(result, Timed) else time.perf_counter() - start


def tour(steps: list[Step], values: Iterable[float], repeats: int) -> dict[float, list[float]]:
    """For each value, the median time of each `step(value)`, after one round that is not timed.

    Each round takes the values in a new order, and none follows itself if there is another.
    """
    times: dict[float, list[list[float]]] = {value: [[] for _ in steps] for value in values}
    order, shuffler = list(times), random.Random(1)
    for _ in range(repeats + 1):
        last = order[-1]
        shuffler.shuffle(order)
        if order[0] == last:
            order.reverse()
        for value in order:
            for step, mine in zip(steps, times[value]):
                mine.append(seconds(lambda: step(value)))
    return {value: [statistics.median(mine[1:]) for mine in row] for value, row in times.items()}


def race(steps: list[Step], repeats: int, value: float = 0) -> list[float]:
    """For steps that keep nothing from one turn to the next."""
    return tour(steps, [value], repeats)[value]


def cut(contour: Any, last: Any = None) -> Step:
    """Sets the isovalue, and updates `contour` or the `last` filter behind it.

    The update frees the previous output.
    """
    def step(value: float) -> None:
        contour.SetValue(0, value)
        (last or contour).Update()
    return step


def triangles(contour: Any, value: float) -> int:
    cut(contour)(value)
    return int(contour.GetOutputDataObject(0).GetNumberOfCells())


def first_calls(makers: list[Callable[[Any], Any]], load: Callable[[], Any], value: float,
                repeats: int, *more: float) -> list[float]:
    """The times to make each filter for the data, update it for each value, and drop it."""
    source = load()

    def once(make: Callable[[Any], Any]) -> Step:
        return lambda value: list(map(cut(make(source)), (value, *more)))
    return race([once(make) for make in makers], repeats, value)


def indexed(kind: Any, data: Any) -> Any:
    """With no isovalue, an update only builds the index. A large mesh's takes two."""
    contour = connect(kind(), data)
    for _ in range(2):
        contour.Modified()
        contour.Update()
    return contour


def index_build(kind: Any, data: Any) -> Step:
    return lambda _: indexed(kind, data)


def connect(contour: Any, data: Any, **properties: object) -> Any:
    contour.SetInputDataObject(data)
    for name, value in properties.items():
        getattr(contour, f"Set{name}")(value)
    return contour
