"""A Dask array is indexed and contoured by the workers of the active scheduler."""

import os
from pathlib import Path

import dask
import dask.array
import numpy as np
import pytest
from distributed import Client, LocalCluster
from fastcontour import Index

from support.chunks import assert_add_up, assert_same, ball, read_ply, waves

VALUES = waves((30, 33, 40))


def noting(values, log, chunks=10):
    """Returns a Dask array whose tasks each leave a file, and end their worker if told to."""
    log.mkdir()

    def read(block, block_id=None):
        (log / f"{block_id} {os.getpid()} {os.urandom(4).hex()}").touch()
        try:
            (log.parent / f"end at {block_id}").unlink()
        except FileNotFoundError:
            return block
        os._exit(1)
    return dask.array.from_array(values, chunks).map_blocks(read, meta=values[:0, :0, :0])


def take_reads(log):
    """Returns the chunk and the process of each read since the last call."""
    names = [path.name.rsplit(" ", 2)[:2] for path in log.iterdir()]
    for path in list(log.iterdir()):
        path.unlink()
    return names


@pytest.mark.parametrize("options", [
    {}, {"capping": True, "compute_measures": True, "minimum_region_size": 9},
    {"sample_step": 3, "capping": True, "use_64bit_ids": False}])
def test_uneven_chunks_with_masks_and_other_arrays(options):
    arrays = {"mask": waves(VALUES.shape, 1) > 20, "point_data": {"v": np.stack([VALUES] * 2, -1)},
              "cell_data": {"c": waves((29, 32, 39), 2, np.int8)}}
    lazy = dask.array.from_array(VALUES, ((1, 2, 14, 12, 1), (20, 13), 9))
    index = Index(lazy, memory_limit=1e6,
                  **arrays | {"mask": dask.array.from_array(arrays["mask"], 7)})
    loaded = Index(VALUES, **arrays)
    wanted = loaded.contour([40, 60], **options)
    assert_same(index.contour([40, 60], **options), wanted)
    for each in index, loaded:
        assert_add_up(dask.compute(*each.to_delayed([40, 60], **options)), wanted)
    assert index.count(50, below=True) == loaded.count(50, below=True)
    np.testing.assert_allclose(*(each.spectrum(4, compute_measures=True)
                                 for each in (index, loaded)),
                               atol=1e-6)


def test_an_image_and_a_mesh_give_tasks_too():
    image = Index(dask.array.from_array(VALUES[0], 8), memory_limit=1e6)
    assert_add_up(dask.compute(*image.to_delayed(50)), Index(VALUES[0]).contour(50))
    mesh = Index.from_mesh(np.eye(4, 3), {"tetra": [[0, 1, 2, 3]]}, [0, 0, 1, 1])
    assert_add_up(dask.compute(*mesh.to_delayed(0.5)), mesh.contour(0.5))


@pytest.fixture(scope="module")
def client():
    with LocalCluster(n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1",
                      dashboard_address=None, scheduler_kwargs={"dashboard": False},
                      worker_dashboard_address=None) as cluster, Client(cluster) as client:
        yield client


def test_workers_do_the_reading_and_only_cut_chunks_become_tasks(client, tmp_path):
    values = ball((40, 40, 40), (14.5, 14.5, 24.5))
    index = Index(noting(values, log := tmp_path / "log"), memory_limit="1MB")
    chunks, processes = zip(*take_reads(log))
    assert len(chunks) == len(set(chunks)) == 64
    assert {int(each) for each in processes} == set(client.run(os.getpid).values())

    assert_same(index.contour(2), Index(values).contour(2))
    assert [chunk for chunk, _ in take_reads(log)] == ["(1, 1, 2)"]
    tasks = index.to_delayed(2)
    assert len(tasks) == 1 and take_reads(log) == []
    assert_add_up(client.gather(client.compute(tasks)), Index(values).contour(2))
    assert index.write(tmp_path / "a.ply", 12) == len(read_ply(tmp_path / "a.ply")[1])
    assert len(read_ply(tmp_path / "a.ply")[0]) == len(Index(values).contour(12).points)
    assert index.chunk_reads == 0


def test_a_worker_may_be_lost_on_the_way(client, tmp_path):
    lazy, end = noting(VALUES, tmp_path / "log"), Path(tmp_path / "end at (1, 2, 1)")
    before = set(client.run(os.getpid).values())
    end.touch()
    index = Index(lazy, memory_limit="1MB")
    assert not end.exists()
    end.touch()
    assert_same(index.contour([30, 50, 70]), Index(VALUES).contour([30, 50, 70]))
    client.wait_for_workers(2)
    assert not end.exists() and set(client.run(os.getpid).values()) != before
