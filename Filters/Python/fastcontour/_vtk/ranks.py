"""Connects the engine to the other ranks of a parallel pipeline."""

import contextlib
from typing import Any, Iterator

import numpy as np
from vtkmodules.vtkCommonCore import vtkIdTypeArray
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._model import Numbers
from .host import host_of


class Ranks:
    """Implements the engine's Communicator over one of VTK's controllers."""

    def __init__(self, controller: Any) -> None:
        self.controller = controller
        self.rank: int = controller.GetLocalProcessId()
        self.count: int = controller.GetNumberOfProcesses()

    def gather(self, own: Numbers) -> Numbers:
        """Returns the messages of all ranks, joined in their order. Every rank must call it."""
        host, joined = host_of(self.controller), vtkIdTypeArray()
        self.controller.AllGatherV(host.fill(vtkIdTypeArray(), own.astype(np.int64)), joined)
        return host.copy(joined).ravel().view(np.uint64)


def ranks_for(request: Any) -> Ranks | None:
    """Returns the global controller's ranks if the request has a piece for each, or else None."""
    pieces = request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())
    if pieces < 2:
        return None
    from vtkmodules.vtkParallelCore import vtkMultiProcessController
    controller = vtkMultiProcessController.GetGlobalController()
    return Ranks(controller) if controller and controller.GetNumberOfProcesses() == pieces else None


@contextlib.contextmanager
def preparing(ranks: Ranks | None) -> Iterator[None]:
    """Guards what comes before a call of the engine. If it raises, the other ranks are stopped."""
    try:
        yield
    except BaseException:
        if ranks:
            ranks.gather(np.zeros(0, np.uint64))
        raise
