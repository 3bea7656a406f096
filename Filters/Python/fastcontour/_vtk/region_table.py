"""Defines the filter that lists each measured region once."""

from typing import Any

from vtkmodules.vtkCommonCore import vtkIdTypeArray
from vtkmodules.vtkCommonDataModel import vtkDataObject

from .. import _engine
from . import properties
from .algorithm import Algorithm
from .host import host_of
from .leaves import leaves
from .ranks import preparing, ranks_for
from .wrap import MEASURES, measure_arrays, named


def _measures_of(data: Any) -> list[list[float]] | None:
    """Returns the columns of the measures in a dataset's field data, or None if it has none."""
    arrays = [data.GetFieldData().GetArray(name) for name in MEASURES]
    if arrays[MEASURES.index("RegionVolume")] is None:
        return None
    return [[] if array is None else host_of(data).copy(array).ravel().tolist() for array in arrays]


class vtkRegionTableFilter(Algorithm):
    """Lists each region that a contour filter has measured once, the greatest volume first."""

    def __init__(self, **settings: Any) -> None:
        super().__init__("vtkTable", **settings)

    def GetOutput(self, port: int = 0) -> Any:
        return self.GetOutputDataObject(port)

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        self._execute(vtkDataObject.GetData(inputs[0], 0), outputs.GetInformationObject(0))
        return 1

    def _block_measures(self, data: Any) -> list[tuple[int, int, bool, Any]]:
        """Returns the fields of BlockMeasures for the whole if it has any, else for each block."""
        if (whole := _measures_of(data)) is not None:
            return [(-1, 0, True, whole)]
        return [(block.number, block.join_group, block.cell_count > 0, _measures_of(leaf))
                for block, (leaf, _) in zip(self._session.describer.blocks(data), leaves(data))]

    def _execute(self, data: Any, request: Any) -> None:
        ranks = ranks_for(request)
        with preparing(ranks):
            options, blocks = self._options(), self._block_measures(data)
        options.communicator = ranks
        measures, region_ids, block_numbers = _engine.list_regions(blocks, options)
        table, host = vtkDataObject.GetData(request), host_of(data)
        area, volume, *others = measure_arrays(host, measures)
        volume.SetName("EnclosedVolume")  # ParaView sorts columns by name
        columns = [volume, area, *others, named(host, vtkIdTypeArray(), "RegionId", region_ids)]
        if data.IsA("vtkCompositeDataSet"):
            columns.append(named(host, vtkIdTypeArray(), "SourceBlock", block_numbers))
        for column in columns:
            table.AddColumn(column)


for _name in "InputData", "Output":
    properties.alias(vtkRegionTableFilter, _name)
