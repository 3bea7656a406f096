"""Defines the base of the filters that give a whole surface, and those that grow it from seeds."""

from typing import Any

from .. import _engine
from .._model import CellRun, Method, Options
from . import properties
from .describe import Describer
from .indexed import vtkIndexedContourFilter


@properties.from_table
class vtkRegionContourFilter(vtkIndexedContourFilter):
    """The base of the filters that can cap and finish the surface, and pick its regions."""

    ALL_REGIONS, LARGEST_REGION, CLOSEST_POINT_REGION = range(3)

    def GetReductionError(self) -> float:
        """Returns an estimate of how far TargetReduction moved the surface in the last update."""
        return float(self._statistic("reduction_error"))

    def GetNumberOfExtractedRegions(self) -> int:
        """Returns the number of regions in the output, over all its blocks.

        With any of the region options, the count is over all ranks too.
        """
        if (counted := self._statistic("regions")) >= 0:
            return int(counted)
        count = 0
        for block in Describer().blocks(self.GetOutputDataObject(0)):
            runs: list[CellRun] = list(block.cells.runs) if block.cells else []
            count += _engine.count_regions(block.point_count, runs[1:3] if len(runs) > 1 else runs)
        return count


@properties.from_table
class vtkPropagationContourFilter(vtkRegionContourFilter):
    """The base of the filters that grow the surface from seed cells."""

    _method: Method

    def _options(self, is_executing: bool = False) -> Options:
        options = super()._options(is_executing)
        options.method = self._method
        return options

    def _seeds(self) -> Any:
        cells = self._ask(self._session.engine.seed_cells)
        return () if cells is None else cells

    def GetNumberOfSeedCells(self) -> int:
        return len(self._seeds())

    def GetSeedCellIds(self, ids: Any) -> None:
        """Fills a vtkIdList with the ids of the seed cells, in ascending order."""
        if ids is None:
            self._tell("GetSeedCellIds needs a list to fill.", "Error")
            return
        ids.Reset()
        for cell in self._seeds():
            ids.InsertNextId(int(cell))


class vtkSeedSetContourFilter(vtkPropagationContourFilter):
    """Grows the surface from a seed set (Bajaj, Pascucci and Schikore, 1996)."""

    _method = Method.SEEDS


class vtkExtremaSkeletonContourFilter(vtkPropagationContourFilter):
    """Grows the surface from an extrema skeleton (Mahaadevan, 2003)."""

    _method = Method.SKELETON


properties.alias(vtkRegionContourFilter, "NumberOfExtractedRegions")
properties.alias(vtkRegionContourFilter, "ReductionError")
properties.alias(vtkPropagationContourFilter, "NumberOfSeedCells")
