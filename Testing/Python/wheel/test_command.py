"""The command, on files that each format's own library has written."""

import re
import subprocess
import sys
from pathlib import Path

import h5py
import nibabel
import nrrd
import numpy as np
import pytest
import pyvista
import SimpleITK
import tifffile
import trimesh
import zarr
from fastcontour._command.main import main

# A box of 100 in a volume whose axes are x, y and z. At 50, its faces lie between the samples.
VOLUME = np.zeros((12, 14, 16), np.int16)
VOLUME[2:6, 3:9, 4:14] = 100
CORNERS = np.array([[1.5, 2.5, 3.5], [5.5, 8.5, 13.5]])
SPACING = 0.5, 0.75, 2
UPRIGHT = np.diag([*SPACING, 1])
TURNED = np.array([[0, -0.75, 0, 10], [0.5, 0, 0, -20], [0, 0, 2, 5], [0, 0, 0, 1]])
MIRRORED = TURNED * [-1, 1, 1, 1]


def itk_image(affine):
    image = SimpleITK.GetImageFromArray(VOLUME.T)
    image.SetSpacing(SPACING)
    image.SetOrigin(affine[:3, 3].tolist())
    image.SetDirection((affine[:3, :3] / SPACING).ravel().tolist())
    return image


def write_dicom(folder, affine, places=range(16)):
    folder.mkdir()
    writer, image = SimpleITK.ImageFileWriter(), itk_image(TURNED)
    writer.KeepOriginalImageUIDOn()
    for k, place in enumerate(places):
        part = image[:, :, k]
        for tag, value in {"0008|0060": "CT", "0020|000e": "1.2.3.4", "0020|000d": "1.2.3",
                           "0020|0032": "\\".join(map(str, (affine @ [0, 0, place, 1])[:3])),
                           "0020|0037": "0\\1\\0\\-1\\0\\0"}.items():
            part.SetMetaData(tag, value)
        writer.SetFileName(str(folder / f"{k * 7 % 16}.dcm"))
        writer.Execute(part)


def write_slices(folder):
    folder.mkdir()
    for k, part in enumerate(VOLUME.T):
        tifffile.imwrite(folder / f"slice{k}.tif", part)


def write_hdf5(path):
    with h5py.File(path, "w") as file:
        file["small"] = np.zeros((2, 2, 2))
        file.create_dataset("scan/data", data=VOLUME.T).attrs["element_size_um"] = SPACING[::-1]


def write_ome_zarr(path):
    group = zarr.open_group(path, mode="w")
    group.create_array("0", data=VOLUME.T[None].copy())
    group.attrs["multiscales"] = [{
        "axes": [{"name": "c", "type": "channel"}, *({"name": a, "type": "space"} for a in "zyx")],
        "datasets": [{"path": "0", "coordinateTransformations": [
            {"type": "scale", "scale": [1, *SPACING[::-1]]}]}]}]


WRITERS = {
    "a.nii.gz": (MIRRORED, lambda path: nibabel.Nifti1Image(
        VOLUME[..., None], MIRRORED).to_filename(path)),
    "a.nrrd": (MIRRORED, lambda path: nrrd.write(str(path), VOLUME, {
        "space": "right-anterior-superior", "space directions": MIRRORED[:3, :3].T,
        "space origin": MIRRORED[:3, 3]})),
    "plain.nrrd": (UPRIGHT, lambda path: nrrd.write(str(path), VOLUME, {"spacings": SPACING})),
    "a.mhd": (MIRRORED, lambda path: SimpleITK.WriteImage(itk_image(MIRRORED), path)),
    "dicom": (TURNED, lambda path: write_dicom(path, TURNED)),
    "imagej.tif": (UPRIGHT, lambda path: tifffile.imwrite(
        path, VOLUME.T, imagej=True, resolution=(2, 4 / 3),
        metadata={"spacing": 2, "axes": "ZYX"})),
    "a.ome.tif": (UPRIGHT, lambda path: tifffile.imwrite(path, VOLUME.T, metadata={
        "axes": "ZYX", **{f"PhysicalSize{axis}": step for axis, step in zip("XYZ", SPACING)}})),
    "slices": (np.eye(4), write_slices),
    "a.npy": (np.eye(4), lambda path: np.save(path, VOLUME)),
    "a.h5": (UPRIGHT, write_hdf5),
    "a.zarr": (np.eye(4), lambda path: zarr.create_array(path, data=VOLUME.T.copy())),
    "ome.zarr": (UPRIGHT, write_ome_zarr)}


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    """Runs the command in a folder that has scan.npy, and returns its status and what it wrote."""
    monkeypatch.chdir(tmp_path)
    np.save("scan.npy", VOLUME)

    def run(line):
        capfd.readouterr()
        try:
            status = main(line.split())
        except SystemExit as exit:
            status = exit.code
        return status, *capfd.readouterr()
    return run


def load(name):
    if name.endswith(".vtp"):
        data = pyvista.read(name)
        return trimesh.Trimesh(data.points, data.regular_faces)
    mesh = trimesh.load(name, force="mesh")
    return trimesh.Trimesh(mesh.vertices, mesh.faces)


@pytest.mark.parametrize("name", WRITERS)
def test_it_honours_each_files_spacing_and_orientation(run, name):
    affine, write = WRITERS[name]
    write(Path(name))
    status, report, errors = run(f"{name} 50 -o box.stl")
    assert (status, errors) == (0, "")
    mesh = load("box.stl")
    np.testing.assert_allclose(mesh.bounds, np.sort(CORNERS @ affine[:3, :3].T + affine[:3, 3], 0))
    assert mesh.is_volume
    figures = re.fullmatch(r"box.stl: (\d+) triangles, area (\S+), volume (\S+)\n", report).groups()
    assert list(map(float, figures)) == pytest.approx(
        [len(mesh.faces), mesh.area, mesh.volume], rel=1e-5)


def test_dicom_slices_may_be_tilted_and_uneven(run):
    tilted, places = TURNED + np.outer([1, 0, 0, 0], [0, 0, 0.5, 0]), np.arange(16)**2 / 4
    write_dicom(Path("dicom"), tilted, places.tolist())
    assert run("dicom 50 -o box.ply")[0] == 0
    indices = (load("box.ply").vertices - tilted[:3, 3]) @ np.linalg.inv(tilted[:3, :3]).T
    np.testing.assert_allclose([indices.min(0), indices.max(0)], np.column_stack(
        [CORNERS[:, :2], np.interp(CORNERS[:, 2], range(16), places)]), atol=1e-4)


@pytest.mark.parametrize("suffix", ["stl", "ply", "obj", "glb", "gltf", "vtp"])
def test_it_writes_each_format(run, suffix):
    line = f"scan.npy 100 --smooth 5 --reduce 0.5 --spacing 1 2 3 -q -o a.{suffix}"
    assert run(line) == (0, "", "")
    mesh = load(f"a.{suffix}")
    assert mesh.is_volume and mesh.volume == pytest.approx(3 * 5 * 9 * 6, rel=0.03)
    np.save("ids.npy", VOLUME + (np.indices(VOLUME.shape)[0] > 9))
    assert run(f"ids.npy --labels -o all.{suffix}")[0] == 0
    assert load(f"all.{suffix}").volume > 300
    assert {path.name for path in Path().iterdir()} == {
        "scan.npy", "ids.npy", f"a.{suffix}", f"all.{suffix}"}


def test_labels_go_to_one_file_or_to_one_each(run):
    np.save("ids.npy", np.where(np.indices(VOLUME.shape)[0] > 9, 2**60 + 1, VOLUME.astype(int)))
    status, report, _ = run("ids.npy --labels -o all.vtp")
    assert status == 0 and re.findall(r"^(.*): [\d,]+ triangles", report, re.M) == [
        "label 100", f"label {2**60 + 1}", "all.vtp"]
    assert np.unique(pyvista.read("all.vtp")["Label"]).tolist() == [100, 2**60 + 1]
    assert run("--labels ids.npy -o all.glb --background 100")[0] == 0
    assert set(trimesh.load("all.glb").geometry) == {"label_0", f"label_{2**60 + 1}"}
    assert run(f"ids.npy --labels {2**60 + 1} -o part-{{label}}.stl")[0] == 0
    assert load(f"part-{2**60 + 1}.stl").volume == pytest.approx(1.5 * 13 * 15)


@pytest.mark.parametrize("name", ["a.nii.gz", "a.nrrd", "a.mha", "a.tif", "a.npy", "a.h5", "a.dcm"])
def test_a_bad_file_gets_one_line(run, name):
    Path(name).write_bytes(b"not a scan" * 100)
    status, report, errors = run(f"{name} 1 -o a.stl")
    assert (status, report) == (1, "") and not Path("a.stl").exists()
    assert re.fullmatch(f"fastcontour: error: cannot read '{name}': .+\n", errors)


@pytest.mark.parametrize("line, cause", [
    ("absent.nii 1", "no such file"), ("scan.npy", "give an isovalue"), (". 1", "no DICOM series"),
    ("scan.npy one", "'one' is not a number"), ("scan.npy 500", "run from 0 to 100"),
    ("scan.npy 50 -o a.xyz", "end its name in"), ("scan.npy 50 -o no/a.stl", "no folder 'no'"),
    ("scan.npy 50 --reduce 90", "less than 1"), ("scan.npy --labels 7", "has no label 7"),
    ("flat.npy 1", r"the shape \(3, 3\)"), ("half.npy --labels", "one is 0.5"),
    ("scan.npy 50 --memory-limit lots", "must be a positive size")])
def test_a_bad_request_gets_one_line(run, line, cause):
    np.save("flat.npy", np.eye(3))
    np.save("half.npy", VOLUME / 200)
    status, _, errors = run(line)
    assert status != 0 and re.fullmatch(f"fastcontour: error: .*{cause}.*\n", errors)


def test_a_missing_library_is_named(run, monkeypatch):
    Path("a.nrrd").touch()
    for module, line, package in [("nrrd", "a.nrrd 1", "pynrrd"),
                                  ("trimesh", "a 1 -o a.obj", "trimesh")]:
        monkeypatch.setitem(sys.modules, module, None)
        assert re.fullmatch(rf".* needs the package {package}: .*fastcontour\[cli\].*\n",
                            run(line)[2])


def test_it_is_installed_as_a_command(tmp_path):
    def output(*words):
        return subprocess.run(words, cwd=tmp_path, text=True, capture_output=True, check=True)

    command = Path(sys.executable).with_name("fastcontour")
    assert "--labels" in output(command, "--help").stdout
    done = output(command, "/usr/share/mricron/templates/ch2bet.nii.gz", "60", "--largest",
                  "--reduce", "0.9", "-o", "brain.stl")
    assert "simplified to within" in done.stdout and trimesh.load(tmp_path / "brain.stl").is_volume
    assert "usage: fastcontour" in output(sys.executable, "-m", "fastcontour", "-h").stdout
    assert Path(output(sys.executable, "-m", "fastcontour").stdout.strip()).is_file()
