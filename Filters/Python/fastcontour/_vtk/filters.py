"""The filters that give a whole surface."""

from typing import Any

from .. import _engine
from .._model import CellRun, Method, Options
from . import properties
from .describe import Describer
from .indexed import vtkIndexedContourFilter


@properties.from_table
class vtkRegionContourFilter(vtkIndexedContourFilter):
    """Adds caps, and the choice and the measures of connected regions."""

    ALL_REGIONS, LARGEST_REGION, CLOSEST_POINT_REGION = range(3)

    def GetNumberOfExtractedRegions(self) -> int:
        """In the output, over all its blocks; with any of the region options, over all ranks."""
        if (counted := self._statistic("regions")) >= 0:
            return int(counted)
        count = 0
        for block in Describer().blocks(self.GetOutputDataObject(0)):
            runs: list[CellRun] = list(block.cells.runs) if block.cells else []
            count += _engine.count_regions(block.point_count, runs[1:3] if len(runs) > 1 else runs)
        return count


@properties.from_table
class vtkSpanSpaceContourFilter(vtkRegionContourFilter):
    """Finds cells in span space (Shen, Hansen, Livnat and Johnson, 1996). The one to choose."""

    LATTICE, KD_TREE, INTERVAL_TREE = range(3)

    def _count(self, value: float, column: int) -> int:
        counts = self._ask(
            lambda blocks, options: self._session.engine.count(blocks, options, value))
        return counts[column] if counts else 0

    def CountActiveCells(self, value: float) -> int:
        """How many cells have corners on both sides of the value. No surface is built."""
        return self._count(value, 0)

    def CountCellsBelow(self, value: float) -> int:
        """How many cells have all their corners below the value."""
        return self._count(value, 1)


@properties.from_table
class vtkPropagationContourFilter(vtkRegionContourFilter):
    """Grows the surface from seed cells."""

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
        """Fills a vtkIdList, in ascending order."""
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
properties.alias(vtkPropagationContourFilter, "NumberOfSeedCells")
