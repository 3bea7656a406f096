"""The package as it is installed, and the examples outside the checkout."""

import importlib.metadata
import os
import re
import subprocess
import sys
import tarfile

import fastcontour
import pytest

from support.processes import ROOT

SCAN = "/usr/share/mricron/templates/ch2.nii.gz"


def run(folder, *arguments):
    return subprocess.run([sys.executable, *arguments], cwd=folder, text=True, timeout=300,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def test_it_needs_only_numpy():
    assert [re.match(r"\w+", need)[0] for need in importlib.metadata.requires("fastcontour")
            if "extra" not in need] == ["numpy"]


def test_it_carries_the_licences_of_what_it_links():
    names = " ".join(file.name for file in importlib.metadata.files("fastcontour")
                     if "licenses" in file.parts)
    assert all(name in names for name in (
        "LICENSE", "Highway", "xxHash", "meshoptimizer", "nanobind", "robin-map"))


def test_the_sdist_has_all_that_the_build_reads():
    sdist = next((ROOT / "build/wheel/dist").glob("*.tar.gz"), None)
    if not sdist:
        pytest.skip("Scripts/test makes it")
    with tarfile.open(sdist) as archive:
        held = {name.partition("/")[2] for name in archive.getnames()}
    needed = {str(path.relative_to(ROOT)) for folder in ("CMake", "Filters", "Plugin")
              for path in (ROOT / folder).rglob("*.*") if "__pycache__" not in path.parts}
    assert needed <= held and not any(name.startswith("build/") for name in held)


@pytest.mark.parametrize("example, arguments, expected", [
    ("contour_scan.py", [SCAN], r"(\d{7} triangles\n){2}"),
    ("contour_array.py", [], r"(<Surface of [\d,]+ points, [\d,]+ triangles>\n){2}")])
def test_the_examples(tmp_path, example, arguments, expected):
    result = run(tmp_path, ROOT / "Examples" / example, *arguments)
    assert result.returncode == 0 and re.fullmatch(expected, result.stdout), result.stdout


def test_the_slider_example_is_coarse_while_it_moves(tmp_path, monkeypatch):
    monkeypatch.setenv("PYVISTA_OFF_SCREEN", "true")
    result = run(tmp_path, "-c", f"""
import runpy, sys, pyvista
pyvista.Plotter.show = lambda self: None
sys.argv = ["", {SCAN!r}]
made = runpy.run_path({str(ROOT / "Examples/slider_in_pyvista.py")!r})
made["slider"].GetRepresentation().SetValue(90.5)
for event in "InteractionEvent", "EndInteractionEvent":
    made["slider"].InvokeEvent(event)
    print(made["shown"].dataset.n_cells)
print(made["scan"].contour([90.5], method="flying_edges").n_cells)""")
    coarse, exact, stock = map(int, result.stdout.split())
    assert 0 < 8 * coarse < exact == stock


def test_it_is_typed(tmp_path):
    result = run(tmp_path, "-m", "mypy", "--cache-dir", os.devnull, "--follow-imports=silent", "-c",
                 "import fastcontour\n"
                 "fastcontour.Index([1.0], method='slow').contour(1).trianlges\n"
                 "fastcontour.vtkSpanSpaceContourFilter().SetComputeNormals(True)")
    assert re.findall(r"<string>:(\d): error", result.stdout) == ["2", "2"], result.stdout
    assert all(getattr(fastcontour, name).__doc__ for name in fastcontour.__all__)


@pytest.mark.parametrize("cause", ["", "not the release that is pinned"])
def test_with_no_libraries_and_no_download_the_packages_are_named(tmp_path, cause):
    if cause:
        (tmp_path / "highway-1.2.0.tar.gz").write_text("something else")
    result = subprocess.run(
        ["cmake", "-S", ROOT, "-B", tmp_path / "build", "-DFASTCONTOUR_CORE_ONLY=ON",
         "-DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON", f"-DFASTCONTOUR_DOWNLOADS={tmp_path.as_uri()}"],
        text=True, capture_output=True)
    message = " ".join(result.stderr.split())
    assert result.returncode != 0 and message.count("CMake Error") == 1
    assert "libhwy-dev libxxhash-dev libmeshoptimizer-dev" in message and cause in message
