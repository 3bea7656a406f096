"""The program behind Scripts/demo."""

import subprocess
import sys

import pytest

from support.processes import ROOT, run_script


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
        SaveData("bare.vtk", Cone())
        """)
    for name in ("crâne entier.vtk", "whole.mha", "a.nii"):
        whole = (path / name).read_bytes()
        (path / f"cut{name[-4:]}").write_bytes(whole[:len(whole) // 3])
    (path / "noise.nii").write_bytes(bytes(range(256)) * 9)
    (path / "notes.unknown").write_text("nothing")
    return path


def demo(folder, *arguments):
    return subprocess.run([sys.executable, "-B", ROOT / "Scripts/lib/demo.py", *arguments],
                          cwd=folder, text=True, capture_output=True, timeout=120)


def test_spaces_and_accents(folder):
    result = demo(folder, "crâne entier.vtk", "120", "180", "--array", "densité moyenne",
                  "--filter", "view-dependent", "--output", "vue à part")
    assert result.returncode == 0, result.stderr
    assert (folder / "vue à part/surface.png").stat().st_size > 10000


@pytest.mark.parametrize("name", ["absent.vtk", "cut.vtk", "cut.mha", "cut.nii", "noise.nii",
                                  "notes.unknown", "bare.vtk"])
def test_a_bad_file_gets_one_line(folder, name):
    result = demo(folder, name)
    assert result.returncode > 0
    cause = "no point scalars" if name == "bare.vtk" else name
    assert len(result.stderr.splitlines()) == 1 and cause in result.stderr, result.stderr
