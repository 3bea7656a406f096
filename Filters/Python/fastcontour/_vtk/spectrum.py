"""The filter that counts cells at each isovalue."""

import math
from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkIdTypeArray
from vtkmodules.vtkCommonDataModel import vtkDataObject

from .._model import Block, Options
from . import properties
from .algorithm import Algorithm
from .host import host_of
from .ranks import MAX, MIN, SUM, Ranks


class vtkIsovalueSpectrumFilter(Algorithm):
    """A table of the cells that each isovalue cuts, and of those below, over blocks and ranks."""

    _NumberOfSamples = properties.integer(256, 2)
    _UseCustomRange = properties.flag(False)
    _CustomRange = properties.vector(0.0, 1.0)

    def __init__(self, **settings: Any) -> None:
        super().__init__("vtkTable", **settings)

    def GetOutput(self, port: int = 0) -> Any:
        return self.GetOutputDataObject(port)

    def _open(self, data: Any) -> tuple[list[Block], Options, list[float]]:
        if self._UseCustomRange and not math.isfinite(self._CustomRange[1] - self._CustomRange[0]):
            raise ValueError("CustomRange is not finite: correct it, or turn UseCustomRange off.")
        blocks, options = self._describe(data)
        return blocks, options, self._session.engine.range(blocks, options)

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        ranks = Ranks(outputs.GetInformationObject(0))
        opened = self._guard(lambda: self._open(vtkDataObject.GetData(inputs[0], 0)))
        if not ranks.reduce([opened is not None], MIN)[0] or opened is None:
            return 1  # a failure has been reported, and the pipeline would add a second error
        blocks, options, (low, high) = opened
        low, high = ranks.reduce([low], MIN)[0], ranks.reduce([high], MAX)[0]
        first, last = self._CustomRange if self._UseCustomRange else (low, high)
        options.report = None  # no rank may stop now
        values, *counts = self._session.engine.count(
            blocks, options, first, last, self._NumberOfSamples if low <= high else 0)
        columns = [values, *ranks.reduce(counts, SUM).astype(np.int64)]
        table = vtkDataObject.GetData(outputs, 0)
        for name, numbers in zip(("Isovalue", "ActiveCells", "CellsBelow"), columns):
            column = vtkDoubleArray() if numbers.dtype == float else vtkIdTypeArray()
            host_of(table).fill(column, numbers if ranks.is_first else numbers[:0])
            column.SetName(name)
            table.AddColumn(column)
        return 1
