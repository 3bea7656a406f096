"""IndexFileName."""

import shutil
import struct

import numpy as np
import pytest
import xxhash
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkImageData, vtkMultiBlockDataSet
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from support import grids, surfaces
from support.filters import KINDS, contour, prepare, span_space, stock, update
from support.processes import ROOT


def noise(seed=1, shape=(5, 6, 18)):
    return np.random.default_rng(seed).integers(0, 50, shape).astype(np.float32)


def run(kind, data, path):
    """Whether a new filter built and loaded an index. Its surface is checked too."""
    algorithm = prepare(kind, data, 20.5, IndexFileName=str(path))
    assert surfaces.raw_bytes(update(algorithm)) == surfaces.raw_bytes(contour(kind, data, 20.5))
    return algorithm.GetNumberOfIndexBuilds(), algorithm.GetNumberOfIndexLoads()


BUILT, LOADED = (1, 0), (0, 1)


def assert_warns(messages, *words):
    (message,) = messages.take()
    assert message.startswith("Warning") and all(word in message for word in words)


@pytest.mark.parametrize("make", [grids.image, grids.curvilinear, grids.simplices,
                                  lambda values: grids.mixed(values, polyhedra=True)])
def test_it_is_saved_once_and_then_loaded(kind, make, tmp_path):
    path = tmp_path / "tête à tête.index"
    assert run(kind, make(noise()), path) == BUILT
    written = path.stat().st_mtime_ns
    assert run(kind, make(noise()), path) == LOADED
    assert path.stat().st_mtime_ns == written
    assert list(tmp_path.iterdir()) == [path]


def test_an_index_in_memory_is_saved_when_a_name_is_given(kind, tmp_path):
    algorithm = prepare(kind, grids.simplices(noise()), 20.5)
    update(algorithm)
    algorithm.SetIndexFileName(str(tmp_path / "index"))
    update(algorithm)
    assert algorithm.GetNumberOfIndexBuilds() == 1
    assert run(kind, grids.simplices(noise()), tmp_path / "index") == LOADED


@pytest.mark.parametrize("make", [grids.image, grids.simplices])
def test_stale_truncated_and_damaged(kind, make, tmp_path, messages):
    path = tmp_path / "index"
    values = noise()
    run(kind, make(values), path)
    values[2, 3, 4] += 1
    assert run(kind, make(values), path) == BUILT
    assert_warns(messages, "stale")
    good = path.read_bytes()
    flipped = bytearray(good)
    flipped[len(good) // 2] ^= 1
    for content, word in ((good[:-9], "truncated"), (b"", "truncated"), (flipped, "damaged")):
        path.write_bytes(content)
        run(kind, make(values), path)
        assert_warns(messages, word, str(path))
        assert run(kind, make(values), path) == LOADED


def test_another_filters_index_is_stale(tmp_path, messages):
    run(KINDS["seeds"], grids.image(noise()), tmp_path / "index")
    assert run(KINDS["skeleton"], grids.image(noise()), tmp_path / "index") == BUILT
    assert_warns(messages, "stale")


def test_what_is_not_an_index_is_left_alone(kind, tmp_path, messages):
    path = tmp_path / "thesis.txt"
    for content in ("x", "Years of work. " * 100):
        path.write_text(content)
        assert run(kind, grids.image(noise()), path) == BUILT
        assert_warns(messages, "not a FastContour index")
        assert path.read_text() == content
    assert run(kind, grids.image(noise()), tmp_path) == BUILT
    assert_warns(messages, "not a FastContour index")


def test_a_newer_format_is_left_alone(tmp_path, messages):
    path = tmp_path / "index"
    header = b"\x89FCINDX\n" + struct.pack("<3Q", 2, 40, 0)
    content = header + struct.pack("<Q", xxhash.xxh3_64_intdigest(header))
    path.write_bytes(content)
    assert run(span_space, grids.image(noise()), path) == BUILT
    assert_warns(messages, "newer release")
    assert path.read_bytes() == content


def test_a_path_that_cannot_be_written_warns_once(kind, tmp_path, messages):
    algorithm = prepare(kind, grids.image(noise()), IndexFileName=str(tmp_path / "no" / "index"))
    for value in (10.5, 20.5):
        assert update(algorithm, value).GetNumberOfPolys() > 0
    assert_warns(messages, "Cannot write", "No such file or directory")


def test_blocks_have_files_of_their_own(kind, tmp_path):
    data = vtkMultiBlockDataSet()
    for i in (0, 2):
        data.SetBlock(i, grids.image(noise(i)))
    for expected in (0, 2):
        algorithm = prepare(kind, data, 20.5, IndexFileName=str(tmp_path / "index"))
        update(algorithm)
        assert algorithm.GetNumberOfIndexLoads() == expected
    assert sorted(path.name for path in tmp_path.iterdir()) == ["index.block-1", "index.block-3"]


class Steps(VTKPythonAlgorithmBase):
    def __init__(self):
        super().__init__(nInputPorts=0, outputType="vtkImageData")

    def RequestInformation(self, request, inputs, outputs):
        information = outputs.GetInformationObject(0)
        information.Set(Pipeline.WHOLE_EXTENT(), grids.image(noise()).GetExtent(), 6)
        information.Set(Pipeline.TIME_STEPS(), [0, 0.1], 2)
        information.Set(Pipeline.TIME_RANGE(), [0, 0.1], 2)
        return 1

    def RequestData(self, request, inputs, outputs):
        time = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        output = vtkImageData.GetData(outputs)
        output.ShallowCopy(grids.image(noise(int(time * 10))))
        output.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), time)
        return 1


def test_time_steps_have_files_of_their_own(whole_kind, tmp_path):
    source = Steps()
    algorithm = prepare(whole_kind, None, 20.5, IndexFileName=str(tmp_path / "index"))
    algorithm.SetInputConnection(source.GetOutputPort())
    for time in (0, 0.1, 0, 0.1):
        algorithm.UpdateTimeStep(time)
        surfaces.assert_same_surface(
            algorithm.GetOutput(), contour(stock, grids.image(noise(int(time * 10))), 20.5))
    assert (algorithm.GetNumberOfIndexBuilds(), algorithm.GetNumberOfIndexLoads()) == (2, 2)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["index.time-0", "index.time-0.1"]


@pytest.mark.parametrize("time, usual, in_python", [
    (0.0005, "5e-04", "0.0005"), (100000, "1e+05", "100000"), (1e-5, "1e-05", "1e-05")])
def test_both_spellings_of_a_time_are_loaded(whole_kind, tmp_path, time, usual, in_python):
    def loads():
        algorithm = prepare(whole_kind, None, 20.5, IndexFileName=str(tmp_path / "index"))
        algorithm.SetInputConnection(source.GetOutputPort())
        algorithm.UpdateTimeStep(time)
        return algorithm.GetNumberOfIndexLoads(), [path.name for path in tmp_path.iterdir()]

    source = Steps()
    assert loads() == (0, [f"index.time-{usual}"])
    (tmp_path / f"index.time-{usual}").rename(tmp_path / f"index.time-{in_python}")
    assert loads() == (1, [f"index.time-{in_python}"])


def sample(name):
    """What the files in Data/Index were made from. This must never change."""
    z, y, x = np.indices((4, 5, 17))
    values = ((7 * x + 13 * y * z + x * y) % 41).astype(np.int16)
    if name == "image":
        return grids.image(values)
    xyz = np.stack([x, y, z], axis=-1).reshape(-1, 3)
    cells = [(42, [h[face] for face in grids.HEXAHEDRON_FACES]) if i == 9 else (12, h)
             for i, h in enumerate(grids.hexahedron_ids(values.shape))]
    return grids.mesh(xyz, cells, values)


@pytest.mark.parametrize("data", ["image", "mesh"])
@pytest.mark.parametrize("name", ["span", "seeds", "skeleton", "view"])
def test_files_of_version_1_still_open(name, data, tmp_path):
    path = shutil.copy(ROOT / "Data" / "Index" / f"{name}-{data}.v1", tmp_path)
    algorithm = prepare(KINDS[name], sample(data), 20.5, IndexFileName=str(path))
    surfaces.assert_same_surface(update(algorithm), contour(span_space, sample(data), 20.5))
    assert algorithm.GetNumberOfIndexLoads() == 1
    assert algorithm.GetNumberOfIndexBuilds() == algorithm.GetNumberOfTopologyBuilds() == 0
