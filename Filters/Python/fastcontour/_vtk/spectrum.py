"""The filter that counts cells at each isovalue."""

from typing import Any

from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkIdTypeArray
from vtkmodules.vtkCommonDataModel import vtkDataObject

from . import properties
from .algorithm import Algorithm
from .host import host_of
from .ranks import preparing, ranks_for


class vtkIsovalueSpectrumFilter(Algorithm):
    """A table of the cells that each isovalue cuts, and of those below, over blocks and ranks."""

    _NumberOfSamples = properties.integer(256, 2)
    _UseCustomRange = properties.flag(False)
    _CustomRange = properties.vector(0.0, 1.0)
    _ComputeMeasures = properties.flag(False)

    def __init__(self, **settings: Any) -> None:
        super().__init__("vtkTable", **settings)

    def GetOutput(self, port: int = 0) -> Any:
        return self.GetOutputDataObject(port)

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        self._guard(lambda: self._execute(
            vtkDataObject.GetData(inputs[0], 0), outputs.GetInformationObject(0)))
        return 1  # a failure has been reported, and the pipeline would add a second error

    def _execute(self, data: Any, request: Any) -> None:
        ranks = ranks_for(request)
        with preparing(ranks):
            blocks, options = self._describe(data)
        options.peers, options.measures = ranks, bool(self._ComputeMeasures)
        columns = self._session.engine.tabulate(blocks, options, self._NumberOfSamples,
                                                self._CustomRange if self._UseCustomRange else None)
        table = vtkDataObject.GetData(request)
        names = ["Isovalue", "ActiveCells", "CellsBelow"] + ["Area", "Volume"] * options.measures
        for name, numbers in zip(names, columns):
            column = vtkDoubleArray() if numbers.dtype == float else vtkIdTypeArray()
            host_of(table).fill(column, numbers[:0] if ranks and ranks.rank > 0 else numbers)
            column.SetName(name)
            table.AddColumn(column)
