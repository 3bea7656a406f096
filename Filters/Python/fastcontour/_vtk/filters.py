"""The filters that give a whole surface."""

from typing import Any

from .. import _engine
from .._model import CellRun, Method, Options
from . import properties
from .describe import Describer
from .indexed import vtkIndexedContourFilter


class vtkRegionContourFilter(vtkIndexedContourFilter):
    """Adds caps, and the choice and the measures of connected regions."""

    ALL_REGIONS, LARGEST_REGION, CLOSEST_POINT_REGION = range(3)

    _ExtractionMode = properties.enumeration(0, "AllRegions", "LargestRegion", "ClosestPointRegion")
    _ClosestPoint = properties.vector(0.0, 0.0, 0.0)
    _MinimumRegionSize = properties.integer(0, 0, 2**63 - 1)
    _ColorRegions = properties.flag(False)
    _Capping = properties.flag(False)
    _InsideOut = properties.flag(False)
    _ComputeMeasures = properties.flag(False)
    _RegionsSpanBlocks = properties.flag(False)

    def _configure(self, options: Options) -> None:
        super()._configure(options)
        options.regions = self._ExtractionMode
        options.closest_point = self._ClosestPoint
        options.minimum_size = self._MinimumRegionSize
        options.label_regions = bool(self._ColorRegions)
        options.capping = bool(self._Capping)
        options.inside_out = bool(self._InsideOut)
        options.measures = bool(self._ComputeMeasures)
        options.span_blocks = bool(self._RegionsSpanBlocks)

    def GetNumberOfExtractedRegions(self) -> int:
        """In the output, over all its blocks; with any of the region options, over all ranks."""
        if (counted := self._statistic("regions")) >= 0:
            return int(counted)
        count = 0
        for block in Describer().blocks(self.GetOutputDataObject(0)):
            runs: list[CellRun] = list(block.cells.runs) if block.cells else []
            count += _engine.count_regions(block.point_count, runs[1:3] if len(runs) > 1 else runs)
        return count


class vtkSpanSpaceContourFilter(vtkRegionContourFilter):
    """Finds cells in span space (Shen, Hansen, Livnat and Johnson, 1996). The one to choose."""

    LATTICE, KD_TREE, INTERVAL_TREE = range(3)

    _SearchStructure = properties.enumeration(2, "Lattice", "KdTree", "IntervalTree")
    _BlockSize = properties.integer(0, 0)

    def _configure(self, options: Options) -> None:
        super()._configure(options)
        options.structure = self._SearchStructure
        options.brick_edge = self._BlockSize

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


class vtkPropagationContourFilter(vtkRegionContourFilter):
    """Grows the surface from seed cells."""

    _OutputSeedCells = properties.flag(False)
    _method: Method

    def _configure(self, options: Options) -> None:
        super()._configure(options)
        options.method = self._method
        options.show_seeds = bool(self._OutputSeedCells)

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
