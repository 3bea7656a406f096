"""The program behind Scripts/demo."""

import re
import subprocess
import sys

import numpy as np
import pytest
from vtkmodules import vtkIOImage
from vtkmodules.vtkIOLegacy import vtkDataSetReader, vtkDataSetWriter

from support import grids, surfaces
from support.filters import configured, contour, stock, update
from support.processes import ROOT, run_script

BALL = np.clip(200 + 20 * grids.ball(13), 0, 255).astype(np.uint8)


def write(writer, values, path):
    configured(writer, InputData=grids.image(values), FileName=str(path)).Write()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("demo")
    run_script(path, """
        source = Calculator(Input=Wavelet(), ResultArrayName="densité moyenne", Function="RTData")
        SaveData("crâne entier.vtk", source, FileType="Binary")
        from vtkmodules.vtkIOImage import vtkMetaImageWriter, vtkNIFTIImageWriter
        for writer, name in ((vtkMetaImageWriter(), "whole.mha"), (vtkNIFTIImageWriter(), "a.nii")):
            writer.SetInputData(servermanager.Fetch(Wavelet()))
            writer.SetFileName(name)
            writer.Write()
        SaveData("cells.vtk", PointDatatoCellData(Input=Wavelet()))
        SaveData("bare.vtk", Cone())
        """)
    for name in ("crâne entier.vtk", "whole.mha", "a.nii"):
        whole = (path / name).read_bytes()
        (path / f"cut{name[-4:]}").write_bytes(whole[:len(whole) // 3])
    (path / "noise.nii").write_bytes(bytes(range(256)) * 9)
    (path / "notes.unknown").write_text("nothing")
    (path / "noise.png").write_text("nothing")
    (path / "lone.xyz").write_bytes(bytes(40))
    (path / "no slices").mkdir()
    for name in ("slices", "uneven"):
        (path / name).mkdir()
        (path / name / "notes.txt").write_text("not a slice")
        for z in range(len(BALL)):
            write(vtkIOImage.vtkPNGWriter, BALL[z:z + 1], path / name / f"slice {z}.png")
    write(vtkIOImage.vtkPNGWriter, BALL[:1, :5], path / "uneven/slice 7.png")
    write(vtkIOImage.vtkTIFFWriter, BALL, path / "stack.TIF")
    return path


def demo(folder, *arguments):
    return subprocess.run([sys.executable, "-B", ROOT / "Scripts/lib/demo.py", *arguments],
                          cwd=folder, text=True, capture_output=True, timeout=120)


def test_spaces_and_accents(folder):
    result = demo(folder, "crâne entier.vtk", "120", "180", "--array", "densité moyenne",
                  "--filter", "view-dependent", "--output", "vue à part")
    assert result.returncode == 0, result.stderr
    assert (folder / "vue à part/surface.png").stat().st_size > 10000


def surface_of(folder, *arguments):
    result = demo(folder, *arguments, "--output", "out")
    assert result.returncode == 0, result.stderr
    return update(configured(vtkDataSetReader, FileName=str(folder / "out/surface.vtk")))


def test_a_file_with_only_a_cell_array(folder):
    surface = surface_of(folder, "cells.vtk", "200")
    assert set(surfaces.point_array(surface, "RTData")) == {200}


@pytest.mark.parametrize("name, values", [
    ("stack.TIF", BALL), ("slices", BALL), ("slices/slice 6.png", BALL[6:7])])
def test_pictures_stacks_and_folders(folder, name, values):
    surface = surface_of(folder, name, "110.5")
    expected = contour(stock, grids.image(values), 110.5)
    assert surface.GetNumberOfCells() == expected.GetNumberOfCells() > 0
    if name != "stack.TIF":  # whose rows VTK reads in another order than it writes them
        surfaces.assert_same_surface(surface, expected)


@pytest.mark.parametrize("arguments", [["wing.xyz"], ["wing.q"], ["combxyz.bin"],
                                       ["wing.xyz", "--solution", "combq.bin"]])
def test_plot3d(folder, arguments):
    grid = grids.curvilinear(BALL.astype(np.float32))
    sizes = np.array(BALL.shape, ">i4").tobytes()
    for name in ("wing.xyz", "combxyz.bin"):
        (folder / name).write_bytes(sizes + grids.positions(grid).T.astype(">f4").tobytes())
    for name in ("wing.q", "combq.bin"):
        (folder / name).write_bytes(sizes + bytes(16) + BALL.astype(">f4").tobytes() * 5)
    surfaces.assert_same_surface(
        surface_of(folder, arguments[0], "110.5", *arguments[1:], "--array", "Density"),
        contour(stock, grid, 110.5))


@pytest.mark.parametrize("shape", [(1, 30, 30), (30, 30, 30), (80, 4, 4)])
def test_a_negative_isovalue_and_a_picture_that_shows_all(folder, shape):
    values = 100 * np.sin(np.indices(shape).sum(axis=0) / 2) - 50
    write(vtkDataSetWriter, values, folder / "waves.vtk")
    surfaces.assert_same_surface(
        surface_of(folder, "waves.vtk", "-5e1"), contour(stock, grids.image(values), -50))
    picture = update(configured(vtkIOImage.vtkPNGReader, FileName=str(folder / "out/surface.png")))
    pixels = grids.values_of(picture).reshape(768, 1024, -1)
    drawn = (pixels != pixels[0, 0]).any(axis=2)
    assert drawn[2:-2, 2:-2].sum() == drawn.sum() > 0
    assert np.ptp(np.nonzero(drawn)[0]) > 500


@pytest.mark.parametrize("name, cause", [
    ("absent.vtk", "does not exist"), ("cut.vtk", "truncated"), ("cut.mha", "truncated"),
    ("cut.nii", "truncated"), ("noise.nii", "damaged"), ("noise.png", "damaged"),
    ("notes.unknown", "no reader"), ("bare.vtk", "no point scalars"), ("no slices", "no slices"),
    ("uneven", "slice 7.png' differs"), ("lone.xyz", "PLOT3D.*--solution")])
def test_a_bad_file_gets_one_line_and_leaves_nothing(folder, name, cause):
    result = demo(folder, name, "--output", "nothing")
    assert result.returncode > 0
    assert not list(folder.glob("nothing/*"))
    assert len(result.stderr.splitlines()) == 1 and re.search(cause, result.stderr), result.stderr
