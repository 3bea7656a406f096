"""Defines the base of the contour filters: their isovalues, statistics and pipeline requests."""

import contextlib
import gc
from typing import Any, Callable, Iterator, Sequence, TypeVar

from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkCommonMisc import vtkContourValues

from .. import _engine
from .._model import Block, Options, PiecePlan
from . import properties
from .algorithm import Algorithm
from .leaves import output_name
from .ranks import preparing, ranks_for
from .session import crop

T = TypeVar("T")


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """Keeps Python's cycle collector from scanning the objects of each block, which soon go."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def narrowed_extent(request: Any) -> tuple[int, ...] | None:
    """Returns the requested extent, or None if the request is for the whole extent or has none."""
    whole, wanted = request.Get(Pipeline.WHOLE_EXTENT()), request.Get(Pipeline.UPDATE_EXTENT())
    is_narrower = whole and wanted and not _engine.extent_contains(wanted, whole)
    return tuple(wanted) if is_narrower else None


def start_of_whole_extent(port: Any) -> list[int] | None:
    """Returns the first indices of an input's whole extent, or None unless it is one lattice."""
    whole, data = port.Get(Pipeline.WHOLE_EXTENT()), model.vtkDataObject.GetData(port)
    if not whole or not hasattr(data, "GetExtent"):
        return None
    return list(map(min, whole[::2], data.GetExtent()[::2]))  # a source may announce too little


def time_among_several(data: Any, request: Any) -> float | None:
    """Returns the data's time if its source has more than one, and otherwise None."""
    step = model.vtkDataObject.DATA_TIME_STEP()
    has_several = (request.Length(Pipeline.TIME_STEPS()) > 1 if request.Has(Pipeline.TIME_STEPS())
                   else request.Has(Pipeline.TIME_RANGE()))
    information = data.GetInformation()
    return information.Get(step) if has_several and information.Has(step) else None


@properties.from_table
class vtkIndexedContourFilter(Algorithm):
    """Takes the methods of vtkContourFilter, and gives its surface from an index.

    The first update builds the index, which lasts until the array or the grid changes. After
    editing an array in place, call Modified() on it or on the dataset.
    """

    _served: tuple[tuple[int, ...] | None, int] = None, 0  # the last extent and ghost levels
    _part: Block | None = None  # the input, cropped to the requested extent
    _part_of: object = None  # the input's stamp, extent and step that `_part` was made for

    def __init__(self, **settings: Any) -> None:
        self._values = vtkContourValues()
        super().__init__(**settings)

    def _edit_values(self, edit: Callable[..., None], *arguments: Any) -> None:
        """Calls a method that edits the isovalues, and marks the filter if they changed."""
        before = self._values.GetMTime()
        edit(*arguments)
        if self._values.GetMTime() != before:
            self.Modified()

    def SetValue(self, i: int, value: float) -> None:
        self._edit_values(self._values.SetValue, i, value)

    def SetNumberOfContours(self, number: int) -> None:
        self._edit_values(self._values.SetNumberOfContours, number)

    def GenerateValues(self, number: int, *range: Any) -> None:
        self._edit_values(self._values.GenerateValues, number, *range)

    def SetContourValues(self, values: Sequence[float]) -> None:
        self.SetNumberOfContours(len(values))
        for i, value in enumerate(values):
            self.SetValue(i, value)

    def GetValue(self, i: int) -> float:
        return float(self._values.GetValue(i))

    def GetNumberOfContours(self) -> int:
        return int(self._values.GetNumberOfContours())

    def GetContourValues(self) -> tuple[float, ...]:
        return tuple(map(self._values.GetValue, range(self._values.GetNumberOfContours())))

    def GetValues(self, values: Any = None) -> tuple[float, ...] | None:
        if values is None:
            return self.GetContourValues()
        values[:self.GetNumberOfContours()] = self.GetContourValues()
        return None

    def SetInputArray(self, name: str) -> None:
        """Chooses the point array of this name as the one to contour."""
        self.SetInputArrayToProcess(0, 0, 0, model.vtkDataObject.FIELD_ASSOCIATION_POINTS, name)

    def CreateDefaultLocator(self) -> None:
        self.SetLocator(self.GetLocator() or model.vtkMergePoints())

    def GetOutput(self, port: int = 0) -> Any:
        """Returns the polydata, or None if the input is composite: use GetOutputDataObject then."""
        return model.vtkPolyData.SafeDownCast(self.GetOutputDataObject(port))

    def SetOutput(self, output: Any) -> None:
        self.GetExecutive().SetOutputData(0, output)

    def GetPolyDataInput(self, port: int) -> Any:
        return model.vtkPolyData.SafeDownCast(self.GetInput(port))

    def _statistic(self, name: str) -> Any:
        return self._session.engine.statistics()[name]

    def GetNumberOfIndexLoads(self) -> int:
        return int(self._statistic("loads"))

    def GetNumberOfIndexBuilds(self) -> int:
        return int(self._statistic("builds"))

    def GetNumberOfTopologyBuilds(self) -> int:
        return int(self._statistic("topology_builds"))

    def GetIndexMemorySize(self) -> int:
        return int(self._statistic("bytes"))

    def GetIndexBuildTime(self) -> float:
        return float(self._statistic("seconds"))

    def GetNumberOfVisitedCells(self) -> int:
        return int(self._statistic("visited_cells"))

    def ReleaseIndex(self) -> None:
        """Frees the index. The output stays, and the next execution builds it again."""
        self._part = self._part_of = None
        self._session.release()

    # The pipeline takes polydata for up to date whatever extent is asked of it, and with more
    # ghost levels too. Python cannot teach it otherwise, so these methods tell it.
    def _expect(self, extent: Sequence[int] | None, ghost_levels: int) -> None:
        if self._served != (extent and tuple(extent), ghost_levels):
            self.Modified()

    def UpdateExtent(self, extent: Sequence[int]) -> Any:
        self._expect(extent, self._served[1])
        return super().UpdateExtent(extent)

    def UpdateWholeExtent(self) -> Any:
        self._expect(None, 0)
        return super().UpdateWholeExtent()

    def UpdatePiece(self, piece: int, pieces: int, ghost_levels: int, *extent: Any) -> Any:
        self._expect(extent[0] if extent else None, ghost_levels)
        return super().UpdatePiece(piece, pieces, ghost_levels, *extent)

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        name = output_name(model.vtkDataObject.GetData(inputs[0], 0) if inputs else None)
        output = model.vtkDataObject.GetData(outputs, 0)
        if output is None or output.GetClassName() != name:
            outputs.GetInformationObject(0).Set(
                model.vtkDataObject.DATA_OBJECT(), getattr(model, name)())
        return 1

    def _plan_piece(self, request: Any, data: Any) -> PiecePlan:
        """Returns how to serve the piece that is asked for. See Core/Engine/PiecePlan.h."""
        pieces = request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())
        if pieces < 2:
            return PiecePlan()
        options = self._options()
        options.camera = None  # a fault of the camera's is reported once, by the execution
        return PiecePlan(*_engine.plan_piece(
            options, request.Get(Pipeline.UPDATE_PIECE_NUMBER()), pieces,
            request.Get(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS()), ranks_for(request) is not None,
            data is not None and bool(data.IsA("vtkUnstructuredGrid"))))

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        wanted, upstream = outputs.GetInformationObject(0), inputs[0].GetInformationObject(0)
        if wanted.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()) > 1:
            plan = self._plan_piece(wanted, model.vtkDataObject.GetData(upstream))
            if plan.takes_whole_input:
                upstream.Set(Pipeline.UPDATE_PIECE_NUMBER(), 0)
                upstream.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), 1)
            upstream.Set(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS(), plan.input_ghost_levels)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        wanted = outputs.GetInformationObject(0)
        data = model.vtkDataObject.GetData(inputs[0], 0) if inputs else None
        output = model.vtkDataObject.GetData(wanted)
        self._served = narrowed_extent(wanted), wanted.Get(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS())
        if not self._guard(lambda: self._execute(data, wanted, output)):
            output.Initialize()
        return 1  # a failure has been reported, and the pipeline would add a second error

    def _execute(self, data: Any, request: Any, output: Any) -> bool:
        """Contours what is asked for of `data` into `output`. Returns False if that is nothing."""
        plan = self._plan_piece(request, data)
        if plan.is_empty:
            return False
        ranks = ranks_for(request) if plan.uses_other_ranks else None
        with collector_paused():
            with preparing(ranks):
                blocks, options = self._requested_part(data)
            options.communicator = ranks
            self._session.contour(data, blocks, options, output)
            del blocks
        return True

    def _requested_part(self, data: Any) -> tuple[list[Block], Options]:
        """Returns the input's blocks, cropped to the requested extent, and the options."""
        blocks, options = self._prepare(data, True)
        extent, options.ghost_levels = self._served
        held = data.GetExtent() if extent and hasattr(data, "GetExtent") else None
        if (extent and held and len(blocks) == 1 and blocks[0].point_count
                and not _engine.extent_contains(extent, held)):
            step = self.GetSampleStep()
            if self._part is None or self._part_of != (blocks[0].stamp, extent, step):
                self._part = crop(blocks[0], held, extent, step)
                self._part_of = blocks[0].stamp, extent, step
            blocks, options.path = [self._part], ""  # the whole's saved index must stay
        else:
            self._part = None
        return blocks, options

    def _options(self, is_executing: bool = False) -> Options:
        options = super()._options(is_executing)
        options.values = self.GetContourValues()
        if self._input_ports and (self.GetSampleStep() > 1 or self.GetPreviewStep() > 1):
            options.sampling_start = start_of_whole_extent(self.GetInputInformation(0, 0))
        return options

    def _prepare(self, data: Any, is_executing: bool) -> tuple[list[Block], Options]:
        """Returns the input's blocks, and the options with the name of the saved index."""
        options = self._options(is_executing)
        blocks = self._describe(data, options)
        if path := self.GetIndexFileName():
            request = self.GetOutputInformation(0)
            options.path, options.time = path, time_among_several(data, request)
            options.piece = request.Get(Pipeline.UPDATE_PIECE_NUMBER())
            options.pieces = request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())
        return blocks, options

    def _ask(self, question: Callable[[list[Block], Options], T]) -> T | None:
        """Brings the input up to date, and returns `question(blocks, options)`.

        This serves questions that need no output. After a failure, which it reports, it returns
        None.
        """
        def work() -> T:
            if self.GetNumberOfInputConnections(0) == 0:
                raise ValueError("The filter has no input: connect one first.")
            self.GetInputAlgorithm(0, 0).Update(self.GetInputConnection(0, 0).GetIndex())
            return question(*self._prepare(self.GetInput(), False))
        return self._guard(work)


for _name in "ScalarTree", "Locator":
    properties.add_object(vtkIndexedContourFilter, _name, "Has no effect. It lets a program that "
                          "was written for Contour run.")
for _name in ("ContourValues", "NumberOfContours", "Values", "Input", "Output", "IndexMemorySize",
              "NumberOfIndexLoads", "NumberOfIndexBuilds", "NumberOfTopologyBuilds",
              "IndexBuildTime", "NumberOfVisitedCells", "InputArray", "InputData"):
    properties.alias(vtkIndexedContourFilter, _name)
