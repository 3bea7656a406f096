"""The base of the contour filters."""

import os
from typing import Any, Callable, Sequence, TypeVar

from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkCommonMisc import vtkContourValues

from .. import _engine
from .._model import Block, Options
from . import properties
from .algorithm import Algorithm
from .leaves import output_name
from .ranks import Ranks, preparing, ranks_for
from .session import crop

T = TypeVar("T")


def contains(outer: Sequence[int], inner: Sequence[int]) -> bool:
    return all(outer[a] <= inner[a] and inner[a + 1] <= outer[a + 1] for a in (0, 2, 4))


def narrowed_extent(request: Any) -> tuple[int, ...] | None:
    whole, wanted = request.Get(Pipeline.WHOLE_EXTENT()), request.Get(Pipeline.UPDATE_EXTENT())
    return tuple(wanted) if whole and wanted and not contains(wanted, whole) else None


def time_among_several(data: Any, request: Any) -> float | None:
    """The data's time, if its source has more than one."""
    step = model.vtkDataObject.DATA_TIME_STEP()
    has_several = (request.Length(Pipeline.TIME_STEPS()) > 1 if request.Has(Pipeline.TIME_STEPS())
                   else request.Has(Pipeline.TIME_RANGE()))
    information = data.GetInformation()
    return information.Get(step) if has_several and information.Has(step) else None


class vtkIndexedContourFilter(Algorithm):
    """Takes the methods of vtkContourFilter, and gives its surface from an index.

    The first update builds the index, which lasts until the array or the grid changes. After
    editing an array in place, call Modified() on it or on the dataset.
    """

    _ComputeNormals = properties.flag(True)
    _ComputeGradients = properties.flag(False)
    _ComputeScalars = properties.flag(True)
    _GenerateTriangles = properties.flag(True)
    _OutputPointsPrecision = properties.integer(2, 0, 2)
    _Use64BitIds = properties.flag(True)
    _IndexFileName = properties.anything(os.fsdecode)

    # These choose stock's strategy, and have no effect.
    _UseScalarTree = properties.flag(False)
    _ScalarTree = properties.anything()
    _Locator = properties.anything()
    _FastMode = properties.flag(False)
    _InterpolateAttributes = properties.flag(True)  # as in Flying Edges, but they always are

    _served: tuple[tuple[int, ...] | None, int] = None, 0  # the extent and the ghost levels
    _part: Block | None = None
    _part_of: object = None

    def __init__(self, **settings: Any) -> None:
        self._values = vtkContourValues()
        super().__init__(**settings)

    def _edit_values(self, edit: Callable[..., None], *arguments: Any) -> None:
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
        """Contour the point array of this name."""
        self.SetInputArrayToProcess(0, 0, 0, model.vtkDataObject.FIELD_ASSOCIATION_POINTS, name)

    def CreateDefaultLocator(self) -> None:
        self.SetLocator(self._Locator or model.vtkMergePoints())

    def GetOutput(self, port: int = 0) -> Any:
        """None if the input is composite: use GetOutputDataObject then."""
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
        name = output_name(model.vtkDataObject.GetData(inputs[0], 0))
        output = model.vtkDataObject.GetData(outputs, 0)
        if output is None or output.GetClassName() != name:
            outputs.GetInformationObject(0).Set(
                model.vtkDataObject.DATA_OBJECT(), getattr(model, name)())
        return 1

    def _among_pieces(self, request: Any) -> tuple[Ranks | None, bool]:
        """The ranks to work with; and whether, for lack of them, the first piece gives all."""
        if request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()) < 2:
            return None, False
        options = Options(1, self._tell)
        self._configure(options)
        options.sight = None  # a fault of the camera's is reported once, by the execution
        ranks = ranks_for(request) if _engine.needs_peers(options) else None
        return ranks, ranks is None and _engine.picks_regions(options)

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        wanted = outputs.GetInformationObject(0)
        if self._among_pieces(wanted)[1]:
            whole = inputs[0].GetInformationObject(0)
            whole.Set(Pipeline.UPDATE_PIECE_NUMBER(), 0)
            whole.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), 1)
            whole.Set(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS(), 0)
        elif wanted.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()) > 1:  # as the compiled filter does
            on_cells = self.GetInputArrayInformation(0).Get(model.vtkDataObject.FIELD_ASSOCIATION())
            layers = 2 if on_cells == 1 or model.vtkUnstructuredGrid.GetData(inputs[0]) else 1
            levels = Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS()
            inputs[0].GetInformationObject(0).Set(levels, wanted.Get(levels) + layers)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        wanted = outputs.GetInformationObject(0)
        data = model.vtkDataObject.GetData(inputs[0], 0)
        output = model.vtkDataObject.GetData(wanted)
        self._served = narrowed_extent(wanted), wanted.Get(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS())
        ranks, is_whole = self._among_pieces(wanted)
        if (is_whole and wanted.Get(Pipeline.UPDATE_PIECE_NUMBER()) > 0
                or self._guard(lambda: self._execute(data, output, ranks)) is None):
            output.Initialize()
        return 1  # a failure has been reported, and the pipeline would add a second error

    def _execute(self, data: Any, output: Any, ranks: Ranks | None) -> bool:
        with preparing(ranks):
            blocks, options = self._requested_part(data)
        options.peers = ranks
        self._session.contour(data, blocks, options, output)
        return True

    def _requested_part(self, data: Any) -> tuple[list[Block], Options]:
        blocks, options = self._prepare(data, True)
        extent, options.ghost_levels = self._served
        held = data.GetExtent() if extent and hasattr(data, "GetExtent") else None
        if extent and held and len(blocks) == 1 and blocks[0].point_count and not contains(
                extent, held):
            if self._part is None or self._part_of != (blocks[0].stamp, extent):
                self._part, self._part_of = crop(blocks[0], held, extent), (blocks[0].stamp, extent)
            blocks, options.path = [self._part], ""  # the whole's saved index must stay
        else:
            self._part = None
        return blocks, options

    def _configure(self, options: Options) -> None:
        """Translates the properties for the engine. Subclasses add their own."""
        options.values = self.GetContourValues()
        options.normals = bool(self._ComputeNormals)
        options.gradients = bool(self._ComputeGradients)
        options.scalars = bool(self._ComputeScalars)
        options.triangles = bool(self._GenerateTriangles)
        options.wide_ids = bool(self._Use64BitIds)
        options.precision = self._OutputPointsPrecision

    def _prepare(self, data: Any, is_executing: bool) -> tuple[list[Block], Options]:
        blocks, options = self._describe(data, is_executing)
        self._configure(options)
        if self._IndexFileName:
            request = self.GetOutputInformation(0)
            options.path, options.time = self._IndexFileName, time_among_several(data, request)
            options.piece = request.Get(Pipeline.UPDATE_PIECE_NUMBER())
            options.pieces = request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())
        return blocks, options

    def _ask(self, question: Callable[[list[Block], Options], T]) -> T | None:
        """For questions that need the input up to date, but no output."""
        def work() -> T:
            if self.GetNumberOfInputConnections(0) == 0:
                raise ValueError("The filter has no input: connect one first.")
            self.GetInputAlgorithm(0, 0).Update(self.GetInputConnection(0, 0).GetIndex())
            return question(*self._prepare(self.GetInput(), False))
        return self._guard(work)


for _name in ("ContourValues", "NumberOfContours", "Values", "Input", "Output", "IndexMemorySize",
              "NumberOfIndexLoads", "NumberOfIndexBuilds", "NumberOfTopologyBuilds",
              "IndexBuildTime", "NumberOfVisitedCells", "InputArray", "InputData"):
    properties.alias(vtkIndexedContourFilter, _name)
