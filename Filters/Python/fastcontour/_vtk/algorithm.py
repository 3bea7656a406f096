"""Defines what all the filters in Python share: input, array, threads and errors."""

import functools
import os
from typing import TYPE_CHECKING, Any, Callable, TypeVar

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkDataSetAttributes
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm

from .._arguments import thread_count
from .._engine import Aborted
from .._model import Block, Options
from .describe import stamp_as
from .host import host_of, wants_to_abort
from .leaves import refined_kind_of
from .session import Session

T = TypeVar("T")

_METHODS = {"REQUEST_DATA_OBJECT": "RequestDataObject", "REQUEST_INFORMATION": "RequestInformation",
            "REQUEST_UPDATE_EXTENT": "RequestUpdateExtent", "REQUEST_DATA": "RequestData"}


def threads() -> int:
    """Returns how many threads a filter is to use.

    That is VTK's own number, unless VTK was left on one thread, as it is by default from PyPI. Then
    it is VTK_SMP_MAX_THREADS if that is set, or else all the cores that the process is allowed.
    """
    if vtkSMPTools.GetBackend() != "Sequential":
        return int(vtkSMPTools.GetEstimatedNumberOfThreads())
    limit = os.environ.get("VTK_SMP_MAX_THREADS", "")
    return thread_count(int(limit) or None if limit.isdigit() else None)


class Algorithm(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """The base of every filter in Python. It owns a Session, and turns exceptions into VTK errors.

    The constructor's keywords set properties, by their names in snake case.
    """

    _interruption: BaseException | None = None  # a Ctrl-C or an exit, for Update to raise again
    _is_updating = False
    _input_ports = 1

    def __init__(self, output_type: str = "vtkDataObject", **settings: Any) -> None:
        self._settings: dict[str, Any] = {}  # the properties that have been set, by name
        super().__init__(nInputPorts=self._input_ports, outputType=output_type)
        self._session = Session(host_of(self))
        self.SetInputArrayToProcess(
            0, 0, 0, vtkDataObject.FIELD_ASSOCIATION_POINTS, vtkDataSetAttributes.SCALARS)
        self._apply(settings)

    def _apply(self, settings: dict[str, Any]) -> None:
        """Sets properties by their names in snake case."""
        for name, value in settings.items():
            if not hasattr(type(self), name):
                raise TypeError(f"{type(self).__name__} has no property '{name}'")
            setattr(self, name, value)

    if TYPE_CHECKING:
        def __getattr__(self, name: str) -> Any:
            """Stands for the properties' methods, which `properties.from_table` adds."""

    def SetInputData(self, *arguments: Any) -> None:
        self.SetInputDataObject(*arguments)

    def AddInputData(self, *arguments: Any) -> None:
        self.AddInputDataObject(*arguments)

    def GetInput(self, port: int = 0) -> Any:
        return self.GetInputDataObject(port, 0) if self.GetNumberOfInputConnections(port) else None

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet")
        info.Append(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet")
        info.Append(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkHyperTreeGrid")
        return 1

    def ProcessRequest(self, request: Any, inputs: Any, outputs: Any) -> int:
        """Calls the method that serves a request, which it finds by the request's name.

        The base class would ask the request four questions, and each takes microseconds.
        """
        key = request.GetRequest()
        if key is None:
            return int(super().ProcessRequest(request, inputs, outputs))
        name = _METHODS.get(key.GetName())
        if name:
            self._guard(functools.partial(getattr(self, name), request, inputs, outputs))
        return 1  # a failure has been reported, and the pipeline would add a second error

    def Update(self, *arguments: Any) -> Any:
        """Updates the filter. Ctrl-C cannot pass through VTK's pipeline, so it is raised here."""
        self._is_updating = True
        try:
            result = super().Update(*arguments)
        finally:
            self._is_updating = False
        interruption, self._interruption = self._interruption, None
        if interruption:
            self.Modified()
            raise interruption
        return result

    def _tell(self, message: str, kind: str = "Warning") -> None:
        """Reports a message of the kind "Warning" or "Error", as VTK's macros do."""
        text = (f"{'ERROR' if kind == 'Error' else kind}: In fastcontour\n"
                f"{type(self).__name__} ({self.GetAddressAsString('')}): {message}\n\n")
        if self.HasObserver(kind + "Event"):
            self.InvokeEvent(kind + "Event", text)
        elif self.GetGlobalWarningDisplay():
            getattr(vtkOutputWindow.GetInstance(), f"Display{kind}Text")(text)

    def _guard(self, work: Callable[[], T]) -> T | None:
        """Returns the result of `work`, or None if it fails. An exception becomes a VTK error."""
        try:
            return work()
        except Aborted:
            pass
        except MemoryError as error:
            self._tell(str(error) or "Not enough memory.", "Error")
        except Exception as error:
            self._tell(str(error) or repr(error), "Error")
        except (KeyboardInterrupt, SystemExit) as interruption:
            if not self._is_updating:
                raise
            self._interruption = interruption
        return None

    def _report(self, progress: float) -> None:
        """Passes on the engine's progress, and raises Aborted if the filter is asked to abort."""
        self.UpdateProgress(progress)
        if wants_to_abort(self):
            raise Aborted

    def _options(self, is_executing: bool = False) -> Options:
        """Translates the properties for the engine. Subclasses add what the table does not hold."""
        choice = self.GetInputArrayInformation(0)
        name, association = (choice.Get(vtkDataObject.FIELD_NAME()),
                             choice.Get(vtkDataObject.FIELD_ASSOCIATION()))
        return Options(
            threads(), self._tell, self._report if is_executing else None,
            bool(self.HasObserver("ProgressEvent")), dict(self._settings), array=name or "",
            takes_first_array=name == "",
            refined=refined_kind_of(self.GetInput() if self._input_ports else None),
            on_cells=association == vtkDataObject.FIELD_ASSOCIATION_CELLS)

    def _describe(self, data: Any, options: Options) -> list[Block]:
        # With no role, the active scalars are taken.
        role = self.GetInputArrayInformation(0).Get(vtkDataObject.FIELD_ATTRIBUTE_TYPE())
        blocks = self._session.describer.blocks(data, options.array, role, options.stitches_levels)
        if blocks and (producer := self.GetInputAlgorithm(0, 0)).IsA("vtkPVPostFilter"):
            stamp_as(producer.GetInputDataObject(0, 0), blocks)
        return blocks
