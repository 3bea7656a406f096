"""Defines the filter that counts cells at each isovalue."""

from typing import Any

from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkIdTypeArray
from vtkmodules.vtkCommonDataModel import vtkDataObject

from . import properties
from .algorithm import Algorithm
from .host import host_of
from .ranks import preparing, ranks_for


@properties.from_table
class vtkIsovalueSpectrumFilter(Algorithm):
    """Tabulates the cells that each isovalue cuts, and those below it, over blocks and ranks."""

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
            options = self._options(True)
            blocks = self._describe(data, options)
        options.communicator = ranks
        columns = self._session.engine.tabulate(blocks, options)
        table = vtkDataObject.GetData(request)
        names = ["Isovalue", "ActiveCells", "CellsBelow"]
        names += ["Area", "Volume"] if options["ComputeMeasures"] else []
        for name, numbers in zip(names, columns):
            column = vtkDoubleArray() if numbers.dtype == float else vtkIdTypeArray()
            host_of(table).fill(column, numbers[:0] if ranks and ranks.rank > 0 else numbers)
            column.SetName(name)
            table.AddColumn(column)


for _name in "InputData", "Output", "NumberOfSamplesMinValue", "NumberOfSamplesMaxValue":
    properties.alias(vtkIsovalueSpectrumFilter, _name)
