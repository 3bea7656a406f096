"""Volumes in the stores of other libraries, read in chunks."""

import subprocess
import sys

import dask.array
import h5py
import netCDF4
import nibabel
import numcodecs
import numpy as np
import pytest
import trimesh
import xarray
import zarr
from fastcontour import ChunkError, Index, contour, vtkFileContourSource
from skimage import measure

from support import surfaces, volume_files
from support.chunks import assert_same, waves
from support.filters import configured, update
from support.processes import ROOT

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

VALUES = waves((37, 41, 45), dtype=np.uint16)
CHUNKS = 8, 16, 12


def write_netcdf(path, values, **attributes):
    with netCDF4.Dataset(path, "w") as file:
        axes = [file.createDimension(name, size) for name, size in zip("zyx", values.shape)]
        variable = file.createVariable("v", "i2", axes, chunksizes=CHUNKS, fill_value=-999)
        variable.setncatts(attributes)
        variable[...] = values


def write_nifti(path, values):
    nibabel.save(nibabel.Nifti1Image(values, np.eye(4)), path)


def write_hdf5(path, values, **options):
    with h5py.File(path, "w") as file:
        file.create_dataset("group/v", data=values, **options)


def write_zarr(**options):
    return lambda path, values: zarr.create_array(
        path, data=values.astype(options.get("dtype", values.dtype)), overwrite=True,
        **{"chunks": CHUNKS} | {key: value for key, value in options.items() if key != "dtype"})


def open_zarr(path):
    return zarr.open_array(path, mode="r")


# How each is written and opened, and its file's name.
STORES = {
    "zarr": (write_zarr(), open_zarr, "a.zarr"),
    "zarr blosc": (write_zarr(compressors=zarr.codecs.BloscCodec(), dtype=">u2",
                              serializer=zarr.codecs.BytesCodec(endian="big")), open_zarr,
                   "a.zarr"),
    "zarr thin": (write_zarr(chunks=(1, 41, 45), compressors=zarr.codecs.GzipCodec()), open_zarr,
                  "a.zarr"),
    "zarr sharded": (write_zarr(shards=(16, 32, 24)), open_zarr, "a.zarr"),
    "zarr 2": (write_zarr(zarr_format=2, order="F", filters=[numcodecs.Delta("<u2")]), open_zarr,
               "a.zarr"),
    "h5py": (lambda *given: write_hdf5(*given, chunks=CHUNKS, compression="gzip"),
             lambda path: h5py.File(path)["group/v"], "a.h5"),
    "h5py contiguous": (write_hdf5, lambda path: h5py.File(path)["group/v"], "a.h5"),
    "netCDF4": (write_netcdf, lambda path: netCDF4.Dataset(path)["v"], "a.nc"),
    "xarray": (write_netcdf, lambda path: xarray.open_dataset(path)["v"], "a.nc"),
    "xarray with dask": (write_netcdf, lambda path: xarray.open_dataset(path, chunks={})["v"],
                         "a.nc"),
    "nibabel": (write_nifti, lambda path: nibabel.load(path).dataobj, "a.nii"),
    "nibabel gzip": (write_nifti, lambda path: nibabel.load(path).dataobj, "a.nii.gz"),
    "npy": (np.save, lambda path: np.load(path, mmap_mode="r"), "a.npy"),
    "dask": (write_zarr(), lambda path: dask.array.from_zarr(open_zarr(path)), "a.zarr")}


@pytest.mark.parametrize("name", STORES)
def test_each_library_gives_the_surface_and_its_saved_index_is_recognised(name, tmp_path):
    write, read, file_name = STORES[name]
    write(path := str(tmp_path / file_name), VALUES)
    keywords = {"memory_limit": "200kB", "index_file_name": tmp_path / "index",
                "spacing": (1, 2, 3)}
    for builds in 1, 0:
        index = Index(read(path), **keywords)
        assert index.builds == builds and (builds or index.chunk_reads == 0)
        assert_same(index.contour(50), contour(VALUES, 50, spacing=(1, 2, 3)))
    if name != "dask":
        write(other := str(tmp_path / ("other" + file_name)), VALUES[::-1].copy())
        with pytest.warns(RuntimeWarning, match="stale"):
            assert Index(read(other), **keywords).builds == 1


def test_scaled_and_masked_files(tmp_path):
    values = np.ma.masked_where(waves(VALUES.shape, 1) > 80, VALUES / 4)
    for attributes in {"scale_factor": 0.25}, {}:
        write_netcdf(tmp_path / "a.nc", values, **attributes)
        with netCDF4.Dataset(tmp_path / "a.nc") as file:
            v = file["v"]
            assert_same(contour(v, 12.1, point_data={"v": v}, capping=True, memory_limit=1e5),
                        contour(v[...], 12.1, point_data={"v": v[...]}, capping=True))
    image = nibabel.Nifti1Image(VALUES, np.eye(4))
    image.header.set_slope_inter(0.5, -10)
    nibabel.save(image, tmp_path / "a.nii")
    assert_same(contour(nibabel.load(tmp_path / "a.nii").dataobj, 15.2, memory_limit=1e5),
                contour(VALUES * 0.5 - 10, 15.2))


@pytest.mark.parametrize("zarr_format", [2, 3])
def test_chunks_that_are_left_out_are_the_fill_value(zarr_format, tmp_path):
    store = zarr.create_array(tmp_path / "a.zarr", shape=(32,) * 3, chunks=(8,) * 3, dtype="f4",
                              fill_value=7, zarr_format=zarr_format)
    store[8:16, 8:24, 16:24] = 1
    found = contour(store, 4, memory_limit=1e6, compute_measures=True)
    assert_same(found, contour(store[...], 4, compute_measures=True))
    assert found.measures.volume[0] == pytest.approx(-8 * 16 * 8, rel=0.03)


@pytest.mark.parametrize("through", [lambda store: store, dask.array.from_zarr],
                         ids=["zarr", "dask"])
@pytest.mark.parametrize("damage", ["removed", "garbled", "short"])
def test_a_bad_chunk_file_is_named(damage, through, tmp_path):
    store = write_zarr(compressors=None if damage == "short" else "auto")(tmp_path / "a.zarr",
                                                                          VALUES)
    index = Index(through(store), memory_limit=1e6)
    file = tmp_path / "a.zarr/c/2/1/3"
    sound = file.read_bytes()
    file.unlink() if damage == "removed" else file.write_bytes(sound[10:])
    with pytest.raises(ChunkError, match=r"chunk \(2, 1, 3\)"):
        index.contour([20, 40, 60, 80])
    if damage != "removed":
        with pytest.raises(ChunkError, match=r"chunk \(2, 1, 3\)"):
            Index(through(store), memory_limit=1e6)
    file.write_bytes(sound)
    assert_same(index.contour(50), contour(VALUES, 50))


def test_a_closed_file_gets_one_error(tmp_path):
    write_hdf5(tmp_path / "a.h5", VALUES, chunks=CHUNKS)
    with h5py.File(tmp_path / "a.h5") as file:
        index = Index(file["group/v"], memory_limit=1e6)
    with pytest.raises(ChunkError, match="cannot be read"):
        index.contour(50)


def write_ome(path, zarr_format, channels=1):
    axes = [{"name": "t", "type": "time"}, {"name": "c", "type": "channel"},
            *({"name": name, "type": "space"} for name in "zyx")]
    image = {"multiscales": [{"axes": axes, "datasets": [
        {"path": str(level), "coordinateTransformations": [
            {"type": "scale", "scale": [9, 1, 3 << level, 2 << level, 0.5 * 2**level]},
            {"type": "translation", "translation": [0, 0, 1, 2, 3]}]} for level in (0, 1)],
        "coordinateTransformations": [{"type": "scale", "scale": [1, 1, 2, 1, 1]}]}]}
    group = zarr.create_group(path, zarr_format=zarr_format, overwrite=True,
                              attributes={"ome": image} if zarr_format == 3 else image)
    for level, step in ("0", 1), ("1", 2):
        group.create_array(level, chunks=(1, 1, *CHUNKS),
                           data=np.stack([VALUES[::step, ::step, ::step]] * channels)[None])
    return group


@pytest.mark.parametrize("limit", [None, 1e6])
@pytest.mark.parametrize("zarr_format", [2, 3])
def test_a_level_of_an_ome_zarr_has_its_scale(zarr_format, limit, tmp_path):
    group = write_ome(tmp_path / "a.zarr", zarr_format)
    placed = Index(VALUES, spacing=(6, 2, 0.5), origin=(2, 2, 3))
    assert_same(contour(group, 50, memory_limit=limit), placed.contour(50))
    for level in group["1"], zarr.open(tmp_path / "a.zarr/1", mode="r"):
        assert_same(contour(level, 50, memory_limit=limit), placed.contour(50, sample_step=2))
    assert_same(contour(group["0"], 50, spacing=1, origin=0, memory_limit=limit),
                contour(VALUES, 50))
    with pytest.raises(ValueError, match=r"several times or channels.*spacing=\[6.0, 2.0, 0.5\]"):
        Index(write_ome(tmp_path / "a.zarr", zarr_format, 2), memory_limit=limit)
    with pytest.raises(TypeError, match="not an OME-Zarr"):
        Index(zarr.create_group({}), memory_limit=limit)


def test_the_source_reads_zarr_and_hdf5_with_x_last(tmp_path, messages):
    write_ome(tmp_path / "a.zarr", 3)
    write_hdf5(tmp_path / "a.h5", VALUES)
    for file, array, spacing, origin in [
            ("a.h5", None, 1, 0), ("a.h5", "/group/v", 1, 0),
            ("a.zarr", None, (6, 2, 0.5), (2, 2, 3)),
            ("a.zarr/0/zarr.json", None, (6, 2, 0.5), (2, 2, 3))]:
        source = configured(vtkFileContourSource, FileName=str(tmp_path / file), ArrayPath=array)
        found = surfaces.points(update(source, 50.5))[:, ::-1]
        expected = contour(VALUES, 50.5, spacing=spacing, origin=origin).points
        np.testing.assert_array_equal(np.unique(found, axis=0), np.unique(expected, axis=0))
    source.SetFileName(str(tmp_path / "a.h5"))
    source.SetArrayPath("nothing")
    assert surfaces.is_empty(update(source))
    error, = messages.take()
    assert "no array 'nothing'" in error and "'group/v'" in error


def test_trimesh_finds_the_written_solids_watertight(tmp_path):
    values = volume_files.volume()
    index = Index(write_zarr()(tmp_path / "a.zarr", values), memory_limit="300kB")
    padded = np.pad(values.astype(float), 1, constant_values=-1e9)
    expected = trimesh.Trimesh(*measure.marching_cubes(padded, 600.5)[:2])
    for name in "a.ply", "a.stl":
        index.write(tmp_path / name, 600.5, capping=True)
        mesh = trimesh.load(tmp_path / name, process=name == "a.stl")
        assert mesh.is_watertight and mesh.volume == pytest.approx(abs(expected.volume), rel=1e-3)


def test_the_manuals_example_runs(tmp_path):
    page = (ROOT / "docs/larger-than-memory.md").read_text(encoding="utf-8")
    write_zarr()(tmp_path / "scan.zarr", volume_files.volume() * 2)
    subprocess.run([sys.executable, "-c", page.split("```python\n")[1].split("```")[0]],
                   cwd=tmp_path, check=True)
    assert trimesh.load(tmp_path / "bone.ply").is_watertight
