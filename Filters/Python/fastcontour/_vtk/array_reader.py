"""Gives the compiled File Contour source the extents of an array in a Zarr or an HDF5 file."""

from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._chunks.files import open_array
from .._errors import ChunkError
from .._model import Chunks


class ArrayReader(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """A reader of images that gives any extent of a chunked source."""

    def __init__(self, chunks: Chunks) -> None:
        super().__init__(nInputPorts=0, outputType="vtkImageData")
        self._chunks: Any = chunks

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        port = outputs.GetInformationObject(0)
        port.Set(Pipeline.WHOLE_EXTENT(),
                 [end for size in self._chunks.block.lattice.dimensions for end in (0, size - 1)],
                 6)
        port.Set(self.CAN_PRODUCE_SUB_EXTENT(), 1)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        extent = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_EXTENT())
        block, image = self._chunks.block, vtkImageData.GetData(outputs)
        try:
            values, *_ = self._chunks.read((extent[::2], [last + 1 for last in extent[1::2]]),
                                           False)
        except ChunkError as error:
            vtkOutputWindow.GetInstance().DisplayErrorText(f"{error}\n")
            image.Initialize()  # from which the source learns of the failure
            self.Modified()  # so that the extent is tried again
            return 1
        image.SetExtent(extent)
        image.SetOrigin(block.lattice.origin)
        image.SetSpacing(np.diag(block.lattice.axes))
        array = numpy_to_vtk(values.ravel(), deep=True)
        array.SetName(block.point_arrays[0].name)
        image.GetPointData().SetScalars(array)
        return 1


def open_reader(path: str, array_path: str) -> list[Any]:
    """Returns the fields of an ExtentProducer: a reader, an identity, and the chunks' size."""
    chunks = open_array(path, array_path)
    return [ArrayReader(chunks), chunks.identity, *(cuts[1] for cuts in chunks.cuts)]
