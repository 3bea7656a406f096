"""Makes a contour filter give a coarse surface while something moves, as Preview.h does."""

import time
from typing import Any

from .._engine import PreviewPacer
from .proxies import number, proxies_in, put


class Preview:
    """Sets a filter's PreviewStep for one frame at a time, so no coarse surface outlasts it."""

    def __init__(self, contour: Any) -> None:
        self._contour, self._pacer = contour, PreviewPacer()
        self._frame: tuple[int, float] | None = None  # its step, and when it began
        self.is_shown = False

    def begin_frame(self, is_whole: bool) -> None:
        """With `is_whole`, the filter ignores its camera even where every sample is used."""
        if not self.is_shown:
            exact = self._contour.GetDataInformation()
            self._pacer.start(self._samples(), exact.GetNumberOfCells(),
                              int(number(self._contour, "LeastPreviewStep", 1)))
        step = self._pacer.next_step()
        self._frame, self.is_shown = (step, time.perf_counter()), True
        put(self._contour, PreviewStep=step if step > 1 or is_whole else 0)

    def end_frame(self) -> None:
        if self._frame:
            (step, start), self._frame = self._frame, None
            self._pacer.record(step, time.perf_counter() - start)
            if step > 1:  # or else the surface is exact, and need not be made again
                put(self._contour, PreviewStep=0)

    def end(self) -> None:
        self.end_frame()
        if self.is_shown:
            self.is_shown = False
            put(self._contour, PreviewStep=0)

    def _samples(self) -> int:
        """Returns how many samples the input's lattices have, after SampleStep."""
        samples = number(self._contour, "SampleCount")  # of a file
        for source in proxies_in(self._contour, "Input"):
            port = self._contour.GetProperty("Input").GetOutputPortForConnection(0)
            if (data := source.GetDataInformation(port)).HasStructuredData():
                samples = data.GetNumberOfPoints()
        return int(samples / max(number(self._contour, "SampleStep"), 1)**3)
