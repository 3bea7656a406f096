"""The examples, outside the checkout, against an installed tree that has been moved."""

import ast
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D
from vtkmodules.vtkIOImage import vtkMetaImageWriter, vtkNIFTIImageReader

from support.processes import ROOT

BUILD = Path(os.environ["FASTCONTOUR_BUILD_DIR"])
SCAN = "/usr/share/mricron/templates/ch2.nii.gz"
CACHE = dict(re.findall(r"^(\w+):\w+=(.*)$", (BUILD / "CMakeCache.txt").read_text(), re.M))
IN_PARAVIEW = CACHE["FASTCONTOUR_USE_PARAVIEW"] == "ON"
only_paraview = pytest.mark.skipif(not IN_PARAVIEW, reason="needs the plugin")


def run(*command, folder=None, **variables):
    """With no path into the build tree."""
    environment = dict(os.environ)
    for name in ("PATH", "PYTHONPATH", "LD_LIBRARY_PATH", "PV_PLUGIN_PATH"):
        paths = [path for path in environment.get(name, "").split(":")
                 if path and not Path(path).is_relative_to(BUILD)]
        environment[name] = ":".join([*map(str, variables.pop(name, [])), *paths])
    result = subprocess.run(command, cwd=folder, env=environment, text=True, timeout=900,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0, result.stdout
    return result.stdout


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("user")
    run("cmake", "--install", BUILD, "--prefix", folder / "first place")
    (folder / "first place").rename(folder / "tree")
    shutil.copytree(folder / "tree/share/doc/FastContour/Examples", folder / "Examples")
    return folder


@pytest.fixture(scope="module")
def expected(home):
    reader = vtkNIFTIImageReader()
    reader.SetFileName(SCAN)
    writer = vtkMetaImageWriter()
    writer.SetInputConnection(reader.GetOutputPort())
    writer.SetFileName(str(home / "scan.mha"))
    writer.Write()
    stock = vtkFlyingEdges3D()
    stock.SetInputConnection(reader.GetOutputPort())
    lines = ""
    for value in (40.5, 90.5):
        stock.SetValue(0, value)
        stock.Update()
        lines += f"{stock.GetOutput().GetNumberOfCells()} triangles\n"
    return lines


def build_example(home, name, *options):
    run("cmake", "-S", "Examples/Cxx", "-B", name, "-G", "Ninja", f"-DVTK_DIR={CACHE['VTK_DIR']}",
        *options, folder=home)
    run("cmake", "--build", name, "--parallel", str(os.cpu_count()), folder=home)
    return run(home / name / "ContourScan", SCAN)


def test_find_package(home, expected):
    assert build_example(home, "found", f"-DCMAKE_PREFIX_PATH={home}/tree") == expected
    for header in (home / "tree/include").rglob("*.h"):
        for name in re.findall(r'#include "(.*)"', header.read_text()):
            assert name.startswith("vtk"), f"{header} needs a private header"
    assert not list((home / "tree").rglob("*.a"))
    for file in (home / "tree").rglob("*.cmake"):
        assert str(BUILD) not in file.read_text()


@pytest.mark.skipif(IN_PARAVIEW, reason="it builds all of Core, so once is enough")
def test_fetch_content(home, expected):
    remote = home / "remote"
    shutil.copytree(ROOT, remote, ignore=shutil.ignore_patterns("build", ".git"))
    for step in ("init -b main", "add -A", "-c user.name=test -c user.email=test commit -m all"):
        run("git", *step.split(), folder=remote)
    quickly = "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=-O0 -DHWY_COMPILE_ONLY_STATIC"
    assert build_example(home, "fetched", f"-DFASTCONTOUR_GIT_URL=file://{remote}",
                         *quickly) == expected


def test_python(home, expected):
    packages = home / "tree/lib/python3/dist-packages"
    script = home / "Examples/contour_scan.py"
    assert run(sys.executable, script, SCAN, PYTHONPATH=[packages]) == expected
    stubs = ast.parse((packages / "fastcontour/vtkFastContourFilters.pyi").read_text())
    assert "def CountActiveCells(self, value: float) -> int:" in ast.unparse(stubs)


@pytest.mark.skipif(IN_PARAVIEW, reason="once is enough")
def test_a_scan_becomes_an_stl(home):
    printed = run(sys.executable, home / "Examples/scan_to_stl.py", SCAN, "40.5", home / "head.stl",
                  PYTHONPATH=[home / "tree/lib/python3/dist-packages"])
    corners = np.fromfile(home / "head.stl", "3<f4,(3,3)<f4,<u2", offset=84)["f1"].astype(float)
    assert printed == f"{np.linalg.det(corners).sum() / 6000:,.0f} ml\n"


def test_all_of_vtk_imports_in_the_builds_environment():
    subprocess.run([sys.executable, "-c", "import vtk, fastcontour; vtk.vtkSphereSource()"],
                   check=True)


def test_the_wrong_vtk_is_named(home, tmp_path):
    shutil.copytree(home / "tree/lib/python3/dist-packages/fastcontour", tmp_path / "fastcontour")
    (tmp_path / "fastcontour/vtk-version.txt").write_text("8.2.0")
    with pytest.raises(AssertionError, match=r"against VTK 8\.2\.0, but this Python has VTK 9\."):
        run(sys.executable, "-c", "import fastcontour", PYTHONPATH=[tmp_path])


@only_paraview
def test_pvpython(home, expected):
    assert run("pvpython", home / "Examples/contour_in_paraview.py", home / "scan.mha",
               PV_PLUGIN_PATH=[home / "tree/bin/plugins"]) == expected


@only_paraview
def test_packages(tmp_path):
    run("cpack", "-B", tmp_path, folder=BUILD)
    (archive,), (package,) = tmp_path.glob("*.tar.gz"), tmp_path.glob("*.deb")
    assert "FastContour/FastContour.so" in run("tar", "-tf", archive)
    assert "./usr/bin/plugins/FastContour ->" in run("dpkg-deb", "--contents", package)
    assert "libhwy" in run("dpkg-deb", "--field", package, "Depends")


def test_the_readme_quotes_the_examples():
    examples = [path.read_text() for path in (ROOT / "Examples").rglob("*.*") if path.is_file()]
    snippets = re.findall(r"```(?:cpp|python)\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
    assert len(snippets) == 4
    for snippet in snippets:
        assert any(snippet in text or textwrap.indent(snippet, "  ") in text for text in examples)
