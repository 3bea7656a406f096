"""Defines Span Space Contour, which alone can take its input in chunks, and the source of files."""

from typing import Any

from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._model import Options
from . import properties
from .chunked import ChunkedInput, Upstream, request_extent
from .filters import vtkRegionContourFilter
from .indexed import narrowed_extent, time_among_several
from .ranks import preparing, ranks_for


def share_of(request: Any) -> tuple[int, int]:
    """Returns the piece that is asked for, and of how many; for None, the whole."""
    return (0, 1) if request is None else (request.Get(Pipeline.UPDATE_PIECE_NUMBER()),
                                           max(request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()), 1))


@properties.from_table
class vtkSpanSpaceContourFilter(vtkRegionContourFilter):
    """Contours through an index of span space (Shen, Hansen, Livnat and Johnson, 1996).

    This is the filter to choose, unless you need only what a camera sees.
    """

    LATTICE, KD_TREE, INTERVAL_TREE = range(3)

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._chunks = ChunkedInput(self._session)

    def _chunked_upstream(self, request: Any) -> Upstream | None:
        """Returns the upstream if it is to be read in chunks for `request`, which may be None."""
        if (not self.GetMemoryLimit() or self.GetTotalNumberOfInputConnections() == 0
                or request and narrowed_extent(request)):
            return None
        if request is None:
            self.GetInputAlgorithm(0, 0).UpdateInformation()
        upstream = Upstream(self)
        return upstream if upstream.is_structured() else None

    def _open_chunks(self, options: Options, request: Any) -> bool:
        """Opens the input in chunks, and names its saved index. Returns whether it is read so."""
        if not (upstream := self._chunked_upstream(request)):
            self._chunks.release()
            return False
        if request is None:
            upstream.update(self._chunks.little_extent(upstream))
        options.path = self.GetIndexFileName() or ""
        options.time = time_among_several(upstream.data, upstream.information)
        role = self.GetInputArrayInformation(0).Get(vtkDataObject.FIELD_ATTRIBUTE_TYPE())
        # Every piece has asked for the same input, so only chunks can share a loaded one out.
        return self._chunks.open_upstream(upstream, role, options, share_of(request)[1] == 1)

    def _choose_values(self, options: Options) -> None:
        """Lets a subclass give isovalues that depend on the open chunks."""

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        if upstream := self._chunked_upstream(outputs.GetInformationObject(0)):
            request_extent(self._chunks.little_extent(upstream), upstream.information)
            return 1
        return super().RequestUpdateExtent(request, inputs, outputs) if inputs else 1

    def _execute(self, data: Any, request: Any, output: Any) -> bool:
        if data is not None and not self._chunked_upstream(request):
            self._chunks.release()
            return super()._execute(data, request, output)
        options, ranks = self._options(True), ranks_for(request)
        with preparing(ranks):
            is_chunked = self._open_chunks(options, request)
        if not is_chunked:
            return super()._execute(data, request, output)
        options.communicator = ranks
        self._choose_values(options)
        self._chunks.contour(options, *share_of(request), output)
        return True

    def _count(self, value: float, below: bool) -> int:
        """Returns the count of cut cells, or of cells below; or 0 after an error."""
        def count() -> int:
            options = self._options()
            if self._open_chunks(options, None) and self._chunks.volume:
                return self._chunks.volume.count(options, value, below)
            counts = self._ask(
                lambda blocks, options: self._session.engine.count(blocks, options, value))
            return counts[below] if counts else 0
        return self._guard(count) or 0

    def CountActiveCells(self, value: float) -> int:
        """Returns how many cells have corners on both sides of the value. No surface is built."""
        return self._count(value, False)

    def CountCellsBelow(self, value: float) -> int:
        """Returns how many cells have all their corners below the value. No surface is built."""
        return self._count(value, True)

    def GetIndexMemorySize(self) -> int:
        return super().GetIndexMemorySize() + self._chunks.facts().nbytes

    def ReleaseIndex(self) -> None:
        self._chunks.release()
        super().ReleaseIndex()


@properties.from_table
class vtkFileContourSource(vtkSpanSpaceContourFilter):
    """Contours a MetaImage, NRRD, raw, Zarr or HDF5 file without loading it.

    With no isovalue it takes the middle of the values' range.
    """

    _input_ports = 0

    def __init__(self, **settings: Any) -> None:
        super().__init__(**{"number_of_contours": 0} | settings)

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        outputs.GetInformationObject(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)
        return 1

    def _open_chunks(self, options: Options, request: Any) -> bool:
        options.path, options.array = self.GetIndexFileName() or "", ""
        self._chunks.open_file(self.GetFileName() or "", self.GetArrayPath() or "", options)
        return True

    def _choose_values(self, options: Options) -> None:
        volume = self._chunks.volume
        if volume and not options.values:
            options.values = [volume.middle_value(options)]

    def GetValueRange(self) -> tuple[float, float]:
        """Returns the least and the greatest finite value, or zeros before the file is indexed."""
        low, high = self._chunks.facts().value_range
        return (float(low), float(high)) if low <= high else (0.0, 0.0)

    def GetSampleCount(self) -> int:
        return self._chunks.facts().samples

    def GetLeastPreviewStep(self) -> int:
        """Returns the least PreviewStep that is served from memory, and so at once."""
        return int(-(-self._chunks.facts().least_preview_step // self.GetSampleStep()))


for _name in "ValueRange", "SampleCount", "LeastPreviewStep":
    properties.alias(vtkFileContourSource, _name)
