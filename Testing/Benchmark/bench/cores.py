"""What more cores would gain: the share of the time that only one thread can use."""

import statistics
from typing import Any

from fastcontour._model import Options
from fastcontour._vtk.host import host_of
from fastcontour._vtk.session import Session

from .report import Report
from .timing import seconds
from .work import WARM


class Run:
    """The engine alone, through its binding, which tells the time that it spent in shared loops."""

    def __init__(self, source: Any) -> None:
        self.session = Session(host_of(source))
        self.blocks = self.session.describer.blocks(source)

    def seconds(self, value: float, threads: int) -> float:
        options = Options(threads, print, values=[value])
        return seconds(lambda: self.session.engine.contour(self.blocks, options))

    def serial_share(self, value: float) -> float:
        total = self.seconds(value, 1)
        return 1 - float(self.session.engine.statistics()["shared_seconds"]) / total


def run(report: Report) -> None:
    report.table("The engine's serial share on one thread, and what it predicts: medians of 5",
                 "Case", "First call", "New isovalue", "Gain on 16 cores, predicted",
                 "Gain on 2 threads", "on 64 threads")
    for name, load, _, values, _ in WARM:
        source = load()
        cold = statistics.median(Run(source).serial_share(values[0]) for _ in range(5))
        kept = Run(source)
        warm = statistics.median([kept.serial_share(values[i % 2]) for i in range(12)][2::2])
        one, two, many = (statistics.median(times) for times in zip(*(
            [kept.seconds(values[0], threads) for threads in (1, 2, 64)] for _ in range(5))))
        report.row(name, report.goal(f"{name}: serial share, cold", f"{cold:.1%}", cold < 0.1),
                   report.goal(f"{name}: serial share, warm", f"{warm:.1%}", warm < 0.03),
                   f"{1 / (warm + (1 - warm) / 16):.1f}×",
                   f"{one / two:.2f}×", f"{one / many:.2f}×")
