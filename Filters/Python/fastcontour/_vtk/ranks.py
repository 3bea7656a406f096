"""Exchanges among the ranks of a parallel pipeline."""

from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._model import Numbers
from .host import host_of

MAX, MIN, SUM = range(3)


class Ranks:
    """They work together only if each was asked for its own piece."""

    def __init__(self, request: Any) -> None:
        self.controller = None
        pieces = request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())
        if pieces > 1:
            from vtkmodules.vtkParallelCore import vtkMultiProcessController
            controller = vtkMultiProcessController.GetGlobalController()
            if controller is not None and controller.GetNumberOfProcesses() == pieces:
                self.controller = controller

    @property
    def is_first(self) -> bool:
        return self.controller is None or self.controller.GetLocalProcessId() == 0

    def reduce(self, values: Any, operation: int) -> Numbers:
        """As doubles."""
        own = np.array(values, float)
        if self.controller is None:
            return own
        host, total = host_of(self.controller), vtkDoubleArray()
        self.controller.AllReduce(host.fill(vtkDoubleArray(), own.ravel()), total, operation)
        return host.copy(total).reshape(own.shape)
