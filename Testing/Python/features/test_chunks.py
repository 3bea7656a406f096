"""A volume in chunks gives what it gives in memory, and is read no more than needed."""

import contextlib
import gc
import os
import pickle
import shutil
import signal
import threading

import fastcontour
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOGeometry import vtkSTLReader
from vtkmodules.vtkIOPLY import vtkPLYReader

from support.chunks import (Store, assert_add_up, assert_same, assert_same_measures, ball,
                            primitives, read_ply, waves)
from support.processes import ROOT

pytest.importorskip("fastcontour._engine")
from fastcontour import ChunkError, Index  # noqa: E402

pytestmark = pytest.mark.filterwarnings("error", "ignore:The surface at")

TYPES = ["u1", "i1", "u2", "i2", "i4", "u4", "i8", "u8", "f4", "f8", ">i2", "f2"]


def random_case(seed):
    """A volume of any dimension, type and order, with ties, holes, masks and carried arrays."""
    random = np.random.default_rng(seed)
    shape = tuple(random.choice([1, 2, 5, 9, 13, 17, 22, 26], random.choice([1, 2, 2, 3, 3, 3, 3]),
                                p=[.04, .04, .07, .15, .2, .2, .15, .15]))
    values = waves(shape, seed) if random.random() < 0.8 else 100 * random.random(shape)
    values = (values // 10 * 10 if random.random() < 0.4 else values).astype(random.choice(TYPES))
    keywords = {"spacing": random.choice([1, 0.3, -2], len(shape)), "origin": random.normal()}
    if values.dtype.kind == "f" and random.random() < 0.4:
        values[random.random(shape) < random.choice([0.002, 0.05])] = np.nan
    if random.random() < 0.25:
        keywords["mask"] = waves(shape, seed + 1) > 25
    if random.random() < 0.3:
        cells = tuple(max(size - 1, 1) for size in shape)
        keywords["point_data"] = {"v": random.random((*shape, 2)), "b": random.random(shape) > 0.5}
        keywords["cell_data"] = {"c": np.ma.masked_less(random.integers(0, 99, cells), 9)}
    store = Store(values, tuple(random.choice([1, 3, 4, 5, 8, 16], len(shape)).tolist()))
    store.order = random.choice(["C", "F"])
    limit = int(random.choice([1, 20_000, 10**8]))
    return (random, Index(store, memory_limit=limit, **keywords),
            Index(np.asarray(values, order=store.order), **keywords))


def random_options(random, dimension):
    choices = {"capping": True, "inside_out": True, "compute_gradients": True,
               "use_64bit_ids": False, "sample_step": int(random.choice([2, 3, 7])),
               "output_points_precision": "double", "compute_normals": False}
    if dimension > 1 and random.random() < 0.5:
        choices |= {"compute_measures": True, "color_regions": True, "minimum_region_size": 6,
                    "extraction_mode": "largest"}
    return {name: value for name, value in choices.items() if random.random() < 0.35}


@pytest.mark.parametrize("seed", range(int(os.environ.get("FASTCONTOUR_TEST_SEEDS", 120))))
def test_any_volume_gives_the_surface_that_it_gives_in_memory(seed):
    random, chunked, loaded = random_case(seed)
    for _ in range(3):
        values = random.choice([20, 30.5, 50, 70, 85.25, 0, np.nan], random.integers(1, 3), False)
        options = random_options(random, loaded._given.dimension)
        wanted = loaded.contour(values, **options)
        assert_same(chunked.contour(values, **options), wanted)
    pieces = list(chunked.pieces(values, **options))
    assert_add_up(pieces, wanted)
    for piece in pieces:
        assert len(np.unique(primitives(piece))) == len(piece.points) > 0
        assert_same_measures(piece.measures, wanted.measures)


@pytest.mark.parametrize("seed", range(40))
def test_counts_and_spectra_are_those_in_memory(seed):
    random, chunked, loaded = random_case(seed)
    for value in 30, 55.5, -1, 1000, np.inf, np.nan:
        for below in False, True:
            assert chunked.count(value, below=below) == loaded.count(value, below=below)
    for keywords in {"compute_measures": True}, {"range": (80, 10)}:
        for found, wanted in zip(chunked.spectrum(6, **keywords), loaded.spectrum(6, **keywords)):
            np.testing.assert_allclose(found, wanted, rtol=1e-9, atol=1e-7)


def test_a_ball_is_closed_and_has_its_volume():
    index = Index(Store(-ball((50, 50, 50), (24.3, 25.1, 23.8)), 8), memory_limit="100kB")
    solid = index.contour(-20, compute_measures=True)
    assert solid.measures.closed.tolist() == [True]
    assert solid.measures.volume[0] == pytest.approx(4 / 3 * np.pi * 20**3, rel=0.005)
    assert len(solid.points) - len(solid.triangles) / 2 == 2  # Euler's formula for a sphere
    np.testing.assert_allclose(solid.normals, (solid.points - (24.3, 25.1, 23.8)) / 20, atol=0.01)


def test_the_closest_region_is_found_across_chunks():
    values = waves((30, 28, 26), 3)
    chunked, loaded = Index(Store(values, 6), memory_limit=1e5), Index(values)
    for point in np.random.default_rng(0).random((5, 3)) * 26:
        assert_same(chunked.contour(70, closest_point=point),
                    loaded.contour(70, closest_point=point))


def test_isolines_join_where_their_points_round_onto_a_sample():
    values = waves((40, 40), 2, float) // 10 * 10 + 1e-9
    wanted = Index(values, origin=1000).contour(50, compute_measures=False)
    assert_same(Index(Store(values, 4), origin=1000, memory_limit=1e6).contour(50), wanted)


def test_the_order_does_not_depend_on_threads_or_on_the_cache():
    index = Index(Store(waves((40, 41, 42)), 8), memory_limit="300kB")
    first = index.contour([40, 60], capping=True, threads=1)
    for threads in 2, 5:
        again = index.contour([40, 60], capping=True, threads=threads)
        assert first.points.tobytes() == again.points.tobytes()
        assert first.triangles.tobytes() == again.triangles.tobytes()


def chunks_near(values, isovalue, edge):
    """By brute force, the chunks that hold a sample of a cut cell, or one of its normals'."""
    windows = np.lib.stride_tricks.sliding_window_view(values, (2, 2, 2))
    cells = np.argwhere((windows.min((3, 4, 5)) < isovalue) & (windows.max((3, 4, 5)) >= isovalue))
    return {tuple(chunk) for offset in np.ndindex(2, 2, 2) for chunk in np.unique(
        np.clip(cells - 1 + 3 * np.array(offset), 0, np.array(values.shape) - 1) // edge, axis=0)}


def test_each_chunk_is_read_once_to_index_it_and_then_only_near_the_surface():
    values = ball((64, 64, 64), (22.2, 23.9, 40.1))
    store = Store(values, 16)
    index = Index(store, memory_limit="10MB")
    assert store.take_reads() == {chunk: 1 for chunk in np.ndindex(4, 4, 4)}
    index.contour(3.5)
    assert store.take_reads() == {(1, 1, 2): 1}
    index.contour(14.2)
    assert store.take_reads() == {chunk: 1 for chunk in chunks_near(values, 14.2, 16) - {(1, 1, 2)}}
    index.contour([14.1, 9, 1000])
    index.count(12)
    assert store.take_reads() == {} and index.chunk_reads == 64 + len(chunks_near(values, 14.2, 16))


def test_a_small_cache_reads_few_chunks_twice_and_keeps_some_for_the_next_isovalue():
    values = np.random.default_rng(0).random((64, 96, 96), np.float32)
    store, chunks = Store(values, 8), 8 * 12 * 12
    for chunks_held, most_reads in (120, 1.35), (800, 1):
        index = Index(store, memory_limit=chunks_held * 4 * 11**3)
        store.take_reads()
        index.count(0.9)
        assert store.take_reads().total() <= most_reads * chunks
    index.count(0.91)
    assert 0 < store.take_reads().total() < 0.9 * chunks


def test_no_read_is_larger_than_the_limit():
    store = Store(waves((16, 16, 400)), 8)
    Index(store, memory_limit=50_000).contour(50)
    assert max(store.array[slices].nbytes for slices in store.asked) <= 50_000 / 8


def test_chunks_that_are_too_large_for_the_limit_get_a_warning():
    store = Store(np.broadcast_to(np.arange(256.0), (256, 256, 256)), 128)
    with pytest.warns(RuntimeWarning, match="smaller chunks"):
        index = Index(store, memory_limit="1MB")
    assert len(index.contour(127.5).triangles) == 2 * 255**2


def test_without_a_limit_only_what_does_not_fit_is_read_in_chunks(monkeypatch):
    store = Store(waves((20, 20, 20)), 8)
    loaded = Index(store)
    assert len(store.asked) == 1 and len(store.take_reads()) == 27
    monkeypatch.setattr(fastcontour._engine, "available_memory", lambda: 10_000)
    assert_same(Index(store).contour(50), loaded.contour(50))
    assert len(store.take_reads()) == 27
    assert Index(store.array).chunk_reads == 0


def fail(part):
    raise RuntimeError("bad checksum")


@pytest.mark.parametrize("damage, words", [
    (fail, "cannot be read: RuntimeError: bad checksum"), (lambda part: part[1:], "has the shape"),
    (lambda part: part.astype(float), "holds float64"), (None, "has changed")])
def test_a_bad_chunk_is_named_and_the_index_works_on(damage, words, tmp_path):
    values = ball((32, 32, 48), (10, 11, 12))
    store, loaded = Store(values.copy(), 8), Index(values)
    index = Index(store, memory_limit="10MB")
    if damage:
        store.fault = lambda touched, part: damage(part) if (1, 3, 2) in touched else part
    else:
        store.array[9, 30, 20] += 1
    for work in (lambda: index.contour(18), lambda: list(index.pieces(18)), lambda: index.count(18),
                 lambda: index.write(tmp_path / "a.ply", 18),
                 lambda: index.contour(18, sample_step=2)):
        with pytest.raises(ChunkError,
                           match=r"chunk \(1, 3, 2\) at \[8:16, 24:32, 16:24\].*" + words):
            work()
        assert_same(index.contour(6), loaded.contour(6))
    assert list(tmp_path.iterdir()) == []
    store.fault, store.array = lambda touched, part: part, values
    assert_same(index.contour(18), loaded.contour(18))


def test_modified_indexes_again_and_spares_pieces_that_have_begun(tmp_path):
    store = Store(waves((24, 24, 24)), 8)
    index = Index(store, memory_limit=1e6, index_file_name=tmp_path / "index")
    before = Index(store.array.copy()).contour(50)
    index.contour(50)
    pieces = index.pieces(50)
    first = next(pieces)
    store.array = waves((24, 24, 24), 1)
    index.modified()
    gc.collect()
    assert_add_up([first, *pieces], before)
    assert_same(index.contour(50), Index(store.array).contour(50))
    assert index.builds == 2
    again = Index(store, memory_limit=1e6, index_file_name=tmp_path / "index")
    assert again.builds == 0 and len(again.contour(50).points) == len(index.contour(50).points)
    index.modified(other := waves((24, 24, 24), 2))
    assert_same(index.contour(50), Index(other).contour(50))
    with pytest.raises(ValueError, match="shape"):
        index.modified(other[1:])
    assert_same(index.contour(50), Index(other).contour(50))


def test_a_saved_index_opens_without_reading_and_checks_what_it_reads(tmp_path):
    store, path = Store(waves((24, 25, 26)), 8), tmp_path / "index"
    Index(store, memory_limit=1e6).save(path)
    store.take_reads()
    index = Index(store, memory_limit="1GB", index_file_name=path)
    assert (index.builds, store.take_reads()) == (0, {})
    assert_same(index.contour(50), Index(store.array).contour(50))
    with pytest.raises(ChunkError, match="has changed"):
        Index(Store(store.array + 1, 8), memory_limit=1e6, index_file_name=path).contour(50)
    for other in Store(store.array, 6), Store(store.array.astype(float), 6):
        with pytest.warns(RuntimeWarning, match="stale"):
            assert Index(other, memory_limit=1e6, index_file_name=path).builds == 1
    path.write_bytes(path.read_bytes()[:200] + b"x" + path.read_bytes()[201:])
    with pytest.warns(RuntimeWarning, match="damaged"):
        assert Index(other, memory_limit=1e6, index_file_name=path).builds == 1
    path.write_text("a thesis")
    with pytest.warns(RuntimeWarning, match="not a FastContour index"):
        Index(other, memory_limit=1e6, index_file_name=path)
    assert path.read_text() == "a thesis"


def sample_store():
    """The data of Data/Index/chunks.index."""
    x, y, z = np.indices((20, 18, 22))
    return Store(((x - 9) ** 2 + (y - 8) ** 2 + (z - 11) ** 2).astype(np.uint16), 8)


def test_the_first_saved_index_of_chunks_still_loads(tmp_path):
    path = shutil.copy(ROOT / "Data/Index/chunks.index", tmp_path)
    index = Index(store := sample_store(), memory_limit=1e6, index_file_name=path)
    assert index.builds == 0
    assert_same(index.contour(50), Index(store.array).contour(50))


def mapped(path, values, order="C", mode="r"):
    path.write_bytes(b"header" * 1000 + values.tobytes(order))
    return np.memmap(path, values.dtype, mode, 6000, values.shape, order)


@pytest.mark.parametrize("order", "CF")
def test_a_mapped_file_and_its_views(order, tmp_path):
    values = waves((70, 40, 140), dtype=np.uint16)
    file = mapped(tmp_path / "raw", values, order, "c")
    file[5:9] = values[5:9] = 77  # which is in no file, and must not be lost
    for view in np.s_[...], np.s_[::-1, 3:, ::2], np.s_[7:9]:
        assert_same(Index(file[view], memory_limit="2MB").contour(50.5),
                    Index(values[view]).contour(50.5))


def test_a_mapped_file_is_known_by_its_time_and_keeps_an_index_made_in_place(tmp_path, monkeypatch):
    file, path = mapped(tmp_path / "raw", waves((40, 40, 40))), tmp_path / "index"
    Index(file, index_file_name=tmp_path / "whole")
    monkeypatch.setattr(fastcontour._engine, "available_memory", lambda: 10_000)
    assert Index(file, index_file_name=tmp_path / "whole").builds == 0
    assert [Index(file, index_file_name=path).chunk_reads for _ in range(2)] == [4, 0]
    os.utime(tmp_path / "raw", (1, 1))
    with pytest.warns(RuntimeWarning, match="stale"):
        assert Index(file, index_file_name=path).builds == 1


def corner_rows(points, triangles):
    return sorted(map(tuple, points[triangles].reshape(-1, 9).tolist()))


@pytest.mark.parametrize("options", [
    {}, {"capping": True, "extraction_mode": "largest", "compute_normals": False},
    {"output_points_precision": "double", "sample_step": 2}, {"minimum_region_size": 10**6}])
@pytest.mark.parametrize("source", ["chunks", "memory", "mesh"])
def test_written_files_hold_the_surface(source, options, tmp_path):
    values = waves((30, 35, 40), dtype=np.uint8)
    if source == "mesh":
        points = np.random.default_rng(0).random((40, 3))
        index = Index.from_mesh(points, {"tetra": np.arange(40).reshape(-1, 4)}, 100 * points[:, 0])
    else:
        index = Index(Store(values, 8), memory_limit=1e5) if source == "chunks" else Index(values.T)
    wanted = index.contour([40, 60], **options)
    assert_add_up(list(index.pieces([40, 60], **options)), wanted)

    assert index.write(tmp_path / "a.ply", [40, 60], **options) == len(wanted.triangles)
    rows, triangles = read_ply(tmp_path / "a.ply")
    assert len(rows) == len(wanted.points) and rows["x"].dtype == wanted.points.dtype
    for names, array in ("x y z", wanted.points), ("nx ny nz", wanted.normals):
        if len(rows) and array is not None:
            np.testing.assert_allclose(
                np.sort(np.stack([rows[name] for name in names.split()], 1)[triangles], 0),
                np.sort(array[wanted.triangles], 0), atol=1e-6)

    index.write(tmp_path / "a.STL", [40, 60], **options)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.STL", "a.ply"]
    assert (tmp_path / "a.STL").stat().st_size == 84 + 50 * len(wanted.triangles)
    for reader, name in [(vtkPLYReader(), "a.ply"), (vtkSTLReader(), "a.STL")] * (len(rows) > 0):
        reader.SetFileName(str(tmp_path / name))
        getattr(reader, "MergingOff", bool)()
        reader.Update()
        assert corner_rows(
            vtk_to_numpy(reader.GetOutput().GetPoints().GetData()),
            vtk_to_numpy(reader.GetOutput().GetPolys().GetConnectivityArray()).reshape(-1, 3)
        ) == corner_rows(wanted.points.astype(np.float32), wanted.triangles)


def test_a_file_appears_only_when_it_is_whole(tmp_path):
    store, path = Store(waves((40, 40, 40)), 8), tmp_path / "a.ply"
    path.write_text("the last one")
    index = Index(store, memory_limit=50_000)

    def look(touched, part):
        assert path.read_text() == "the last one"
        return part
    store.fault = look
    assert index.write(path, 50) == len(read_ply(path)[1]) > 0


def test_bad_arguments_are_refused_before_any_reading(tmp_path):
    store = Store(waves((12, 12, 12)), 4)
    for limit in 0, -1, np.nan, "", "lots", "2 GBs", "0MB":
        with pytest.raises(ValueError, match="memory_limit"):
            Index(store, memory_limit=limit)
    for keywords, error, words in [
            ({"memory_limit": True}, TypeError, "memory_limit"),
            ({"method": "seeds"}, ValueError, "needs all the data"),
            ({"mask": np.ones((12, 12))}, ValueError, "mask has the shape"),
            ({"point_data": [1]}, TypeError, "must map names"),
            ({"cell_data": {"a": store}}, ValueError, "must start with"),
            ({"point_data": {"a": store.array + 1j}}, TypeError, "real numbers")]:
        with pytest.raises(error, match=words):
            Index(store, **{"memory_limit": 1e6} | keywords)
    with pytest.raises(ValueError, match="1, 2 or 3 axes"):
        Index(Store(np.zeros((2, 2, 2, 2)), 1), memory_limit=1e6)
    assert store.take_reads() == {}

    index = Index(store, memory_limit=" 1.5 mib")
    store.take_reads()
    with pytest.raises(ValueError, match=r"\.ply or \.stl"):
        index.write(tmp_path / "a.obj", 50, extraction_mode="largest")
    with pytest.raises(FileNotFoundError, match="nowhere"):
        index.write(tmp_path / "nowhere/a.ply", 50)
    with pytest.raises(TypeError, match="colour"):
        index.pieces(50, colour=1)
    assert store.take_reads() == {}
    with pytest.raises(ValueError, match="three axes"):
        Index(store.array[0]).write(tmp_path / "a.ply", 50)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("shape", [(0, 4, 4), (1, 1, 1), (1,)])
def test_a_volume_with_no_cell_gives_nothing(shape, tmp_path):
    index = Index(np.zeros(shape), memory_limit=1e6)
    assert len(index.contour(0.5).points) == 0 and list(index.pieces(0.5)) == []
    assert index.write(tmp_path / "a.stl", 0.5) == 0


def test_progress_rises_to_one_and_a_bar_is_drawn(capsys, monkeypatch):
    store, seen = Store(waves((48, 48, 48)), 8), []
    index = Index(store, memory_limit=1e5, progress=seen.append)
    for work in lambda: None, lambda: index.contour(50, color_regions=True), index.spectrum:
        work()
        assert seen == sorted(seen) and len(set(seen)) > 5 and seen[0] < 0.2 and seen[-1] == 1
        seen.clear()
    monkeypatch.setattr(fastcontour._progress, "QUIET_SECONDS", 0)
    Index(store, memory_limit=1e5, progress=True)
    assert "Indexing [" + "#" * 30 + "] 100%" in capsys.readouterr().err


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_the_work_and_leaves_no_file(threads, tmp_path):
    store = Store(waves((64, 64, 64)), 4)
    index = Index(store, memory_limit=1e5, threads=threads)
    store.take_reads()
    once = threading.Lock()

    def interrupt(touched, part):
        if len(store.asked) > 20 and once.acquire(False):
            signal.raise_signal(signal.SIGINT)
        return part
    store.fault = interrupt
    with pytest.raises(KeyboardInterrupt):
        index.write(tmp_path / "a.ply", 50)
    assert list(tmp_path.iterdir()) == []
    stopped_after = store.take_reads().total()
    assert_same(index.contour(50), Index(store.array).contour(50))
    assert stopped_after < store.take_reads().total()


def test_chunks_are_read_on_several_threads_unless_the_array_may_not_be():
    store, met = Store(waves((32, 32, 32)), 8), threading.Event()
    inside = threading.Barrier(2, met.set)

    def meet(touched, part):
        with contextlib.suppress(threading.BrokenBarrierError):
            met.is_set() or inside.wait(patience)
        return part
    store.fault, patience = meet, 30
    Index(store, memory_limit=1e6, threads=2)
    assert met.is_set()

    class Plain:
        shape, dtype, __getitem__ = store.shape, store.dtype, store.__getitem__
    met.clear()
    patience = 0.2
    Index(Plain(), memory_limit=1e6, threads=2)
    assert not met.is_set()


def test_a_pickle_keeps_the_limit_and_the_saved_index(tmp_path):
    index = Index(waves((40, 40, 40)), memory_limit=1e6, index_file_name=tmp_path / "index")
    copy = pickle.loads(pickle.dumps(index))
    assert_same(copy.contour(50), index.contour(50))
    assert copy.builds == 0 and copy.chunk_reads > 0
