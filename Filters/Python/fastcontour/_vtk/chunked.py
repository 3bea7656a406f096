"""Gives a filter in Python its input in chunks, as Adapt/ChunkedInput.h does."""

from typing import Any, Sequence

from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkInformationVector
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .. import _engine
from .._model import Block, ChunkFacts, Options
from .describe import Describer
from .session import Session, Surfaces


def limit_in_bytes(options: Options) -> int:
    return int(options["MemoryLimit"]) << 20


def request_extent(extent: Sequence[int], port: Any) -> None:
    port.Set(Pipeline.UPDATE_EXTENT(), extent, 6)
    port.Set(Pipeline.UPDATE_PIECE_NUMBER(), 0)
    port.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), 1)
    port.Set(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS(), 0)


class Upstream:
    """The algorithm before a filter, which is updated for one extent after another."""

    def __init__(self, contour: Any) -> None:
        self.algorithm = contour.GetInputAlgorithm(0, 0)
        self.port: int = contour.GetInputConnection(0, 0).GetIndex()
        self.information = self.algorithm.GetOutputInformation(self.port)
        self.whole = self.information.Get(Pipeline.WHOLE_EXTENT())
        self.choice: tuple[Any, int] = "", 0  # the name or the role of the array to contour
        self.sample: Any = None  # a dataset with the arrays of the first that was read
        self.time_of_reading = 0
        self._describer = Describer(carries_strings=False)
        self._block: Block | None = None  # the engine views it until the next read

    @property
    def data(self) -> Any:
        return vtkDataObject.GetData(self.information)

    def is_structured(self) -> bool:
        kinds = "vtkImageData", "vtkRectilinearGrid", "vtkStructuredGrid"
        return bool(self.whole and self.data is not None and any(map(self.data.IsA, kinds))
                    and all(low <= high for low, high in zip(self.whole[::2], self.whole[1::2])))

    def held_extent(self) -> Any:
        return self.data.GetExtent() if self.data.GetNumberOfPoints() > 0 else None

    def pipeline_time(self) -> int:
        """Returns when anything upstream last changed. ParaView's post filter always has."""
        algorithm = self.algorithm
        if algorithm.IsA("vtkPVPostFilter"):
            algorithm = algorithm.GetInputAlgorithm(0, 0)
        algorithm.GetExecutive().UpdatePipelineMTime()
        return int(algorithm.GetExecutive().GetPipelineMTime())

    def is_as(self, earlier: "Upstream | None") -> bool:
        """Returns whether this gives what `earlier` gave when that was last read."""
        return earlier is not None and earlier.algorithm is self.algorithm and (
            earlier.port, earlier.time_of_reading) == (self.port, self.pipeline_time())

    def update(self, extent: Sequence[int]) -> bool:
        """Returns whether the algorithm succeeds."""
        requests = vtkInformationVector()
        requests.SetNumberOfInformationObjects(self.port + 1)
        request_extent(extent, requests.GetInformationObject(self.port))
        return self.algorithm.Update(self.port, requests) != 0 and not self.algorithm.GetErrorCode()

    def read(self, extent: Sequence[int]) -> Block:
        self._block = Block(0, 0, 0)
        if self.update(extent):
            if self.sample is None:
                self.sample = self.data.NewInstance()
                self.sample.ShallowCopy(self.data)
            self._block, = self._describer.blocks(self.data, *self.choice)
        self.time_of_reading = self.pipeline_time()  # some readers change as they read
        return self._block


class ChunkedInput:
    """Holds the engine's volume of a filter's input, for as long as that input stays the same."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.release()

    def release(self) -> None:
        self.volume: _engine.ChunkedVolume | None = None
        self._upstream: Upstream | None = None
        self._key: object = None  # what else the volume was made for
        self._sample: Any = None

    def facts(self) -> ChunkFacts:
        return ChunkFacts(*self.volume.facts()) if self.volume else ChunkFacts((0, 0), 0, 1, 0, "")

    def little_extent(self, upstream: Upstream) -> Any:
        """Returns what the upstream holds, which is free; or if that is stale, a few samples."""
        return (upstream.is_as(self._upstream) and upstream.held_extent()
                or _engine.probe_extent(upstream.whole))

    def open_upstream(self, upstream: Upstream, role: int, options: Options,
                      may_be_loaded: bool) -> bool:
        """With `may_be_loaded`, it returns False if the upstream has all its data in memory."""
        key = options.array, options.on_cells, options["ArrayComponent"], role, options.time
        if self.volume and self._key == key and upstream.is_as(self._upstream):
            self.volume.set_memory_limit(options, limit_in_bytes(options))
            return True
        self.release()
        held = upstream.held_extent()
        if may_be_loaded and held and _engine.extent_contains(held, upstream.whole):
            return False
        upstream.choice = options.array, role
        self._session.release()
        self.volume = _engine.ChunkedVolume.of_extents(
            self._session.engine, options, limit_in_bytes(options), upstream.whole, upstream.read)
        self._upstream, self._key, self._sample = upstream, key, upstream.sample
        return True

    def open_file(self, path: str, array_path: str, options: Options) -> None:
        needs_python, limit = _engine.needs_python_to_read(path), limit_in_bytes(options)
        key = path, array_path if needs_python else None
        if self.volume and self._key == key and (
                needs_python or self.volume.follow_file(options, path)):
            self.volume.set_memory_limit(options, limit)
            return
        self.release()
        if needs_python:
            from .._chunks.files import open_array
            self.volume = _engine.ChunkedVolume.of_arrays(
                self._session.engine, options, limit, True, open_array(path, array_path))
        else:
            self.volume = _engine.ChunkedVolume.of_file(self._session.engine, options, limit, path)
        self._key, self._sample = key, vtkImageData()
        values = vtkDoubleArray()
        values.SetName(self.facts().array_name)
        self._sample.GetPointData().AddArray(values)

    def contour(self, options: Options, piece: int, pieces: int, output: Any) -> None:
        assert self.volume
        options.plain_memory = not self._session.host.has_buffers
        result = self.volume.contour(options, piece, pieces, True)
        Surfaces(self._sample, output).finish([result], options)
