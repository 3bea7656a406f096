"""The wheel's plugin, in a ParaView that has no path to the package."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import both_plugins
from support.processes import ROOT, mpiexec, run_script
from support.starts import assert_filters_start_on_scalars
from support.window import paraview_window, wavelet_in_a_window

pytestmark = pytest.mark.skipif(not shutil.which("pvpython"), reason="needs ParaView")

PROXIES = ["SpanSpaceContour", "SeedSetContour", "ExtremaSkeletonContour"]


@pytest.fixture
def load(monkeypatch, tmp_path):
    monkeypatch.delenv("PV_PLUGIN_PATH", raising=False)
    path = subprocess.check_output([sys.executable, "-m", "fastcontour"], text=True).strip()
    # Without this, Debian 12's ParaView loads no Python plugin at all.
    (tmp_path / "sitecustomize.py").write_text(
        "import inspect; inspect.getargspec = inspect.getfullargspec")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    return f"LoadPlugin({path!r}, ns=globals())"


@pytest.mark.parametrize("ranks", [1, 2])
def test_it_stands_in_for_contour(tmp_path, load, ranks):
    results = run_script(tmp_path, f"""
        {load}
        wavelet = Wavelet()
        wavelet.UpdatePipeline()
        made = [make(Input=wavelet) for make in (Contour, {", ".join(PROXIES)})]
        report(defaults=[[*proxy.ContourBy, *proxy.Isosurfaces] for proxy in made])
        for value in (100, 200):
            for proxy in made:
                proxy.Isosurfaces = [value]
            report(cells=[cells(proxy) for proxy in made])
        spectrum = servermanager.Fetch(IsovalueSpectrum(
            Input=wavelet, NumberOfSamples=2, UseCustomRange=1, CustomRange=[0, 1000]))
        report(builds=information(made[1], "NumberOfIndexBuilds"),
               below=spectrum.GetColumnByName("CellsBelow").GetValue(1),
               error=picture_error(CreateRenderView(), made[1], made[0]))
        SaveState("state.pvsm")
        solid = SpanSpaceContour(Input=wavelet, Isosurfaces=[0], Capping=1, ComputeMeasures=1)
        solid.UpdatePipeline()
        fields = solid.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
        report(volumes=fields.GetArray("RegionVolume").GetRange())
        """, command=[*mpiexec(ranks), "pvbatch"] if ranks > 1 else ["pvpython"])
    assert results["defaults"] == [results["defaults"][0]] * 4
    assert results["volumes"] == pytest.approx([8000, 8000])
    assert results["cells"][1:] == [3124] * 3  # stock's count has ghosts
    assert (results["builds"], results["below"]) == (1, 8000) and results["error"] < 0.01
    assert run_script(tmp_path, f"""
        {load}
        LoadState("state.pvsm")
        report(cells=cells(FindSource("SeedSetContour1")))
        """)["cells"] == 3124


def test_it_is_found_on_the_plugin_path(tmp_path, load, monkeypatch):
    monkeypatch.setenv("PV_PLUGIN_PATH", str(Path(load.split("'")[1]).parent))
    assert run_script(tmp_path, """
        report(cells=cells(SpanSpaceContour(Input=Wavelet(), Isosurfaces=[150])))
        """)["cells"] == 5768


def test_it_starts_on_a_scalar(tmp_path, load):
    assert_filters_start_on_scalars(tmp_path, load)


def test_a_turning_camera_sees_a_coarse_whole_surface(tmp_path, load):
    both_plugins.assert_a_turning_camera_sees_a_coarse_whole_surface(tmp_path, load)


def test_tables_and_vectors_work_on_ranks(tmp_path, load):
    both_plugins.assert_tables_and_vectors_work_on_ranks(tmp_path, load)


@pytest.mark.parametrize("ranks", [1, 2])
def test_files_are_contoured_without_being_loaded(tmp_path, load, ranks):
    both_plugins.assert_files_are_contoured(tmp_path, ranks, load)


def test_a_files_slider_learns_the_range_and_previews_from_memory(tmp_path, load):
    with paraview_window(tmp_path, both_plugins.file_scene(tmp_path, load)) as window:
        window.fit_view(400, 400)
        window.run("handle = ours.GetProperty('FirstIsovalue').SMProperty")
        assert window.ask("handle.FindDomain('vtkSMDoubleRangeDomain').GetMaximum(0)") > 700
        window.run("handle.SetUncheckedElement(0, 600.5)")
        window.wait_until("list(ours.Isosurfaces) == [600.5] and 3 * min(frames) < frames[-1]")
        assert window.ask("frames[-1]") == window.ask("stock_cells(600.5)")
        assert not any(word in window.log for word in ("ERR|", "WARN|", "Traceback")), window.log


def test_in_the_window_the_view_follows_the_panels_slider(tmp_path, load):
    """There each XML file is checked as it comes. The panel's slider sets the unchecked value."""
    with wavelet_in_a_window(tmp_path, load) as window:
        window.fit_view(400, 400)
        window.run("""
smtrace.start_trace()
Render(view), frames.clear()
undo = servermanager.vtkSMProxyManager.GetProxyManager().GetUndoStackBuilder().GetUndoStack()
undo.Clear()
ours.GetProperty("FirstIsovalue").SMProperty.SetUncheckedElement(0, 120)""")
        steps = "list(map(undo.GetUndoSetLabel, range(undo.GetNumberOfUndoSets())))"
        window.wait_until(f"'Move Isovalue' in {steps}")
        trace = window.ask("smtrace.stop_trace()")
        assert trace.count("Isosurfaces = [120.0, 170.0]") == 1 and "FirstIsovalue" not in trace
        assert "Changed 'vtkSMSourceProxy'" not in window.ask(steps)
        least, last = window.ask("min(frames), frames[-1]")
        window.xdotool("key", "ctrl+z")
        window.wait_until("list(ours.Isosurfaces) == [150, 170]")
        window.run("stock.Isosurfaces = [120, 170]")
        assert 2 * least < last == window.ask("cells(stock)")

        window.run("ours.ColorRegions = 1; Render(view)")
        assert window.ask("list(GetDisplayProperties(ours, view).ColorArrayName)")[1] == "RegionId"
        assert window.ask("[cells(make(Input=Wavelet(), Isosurfaces=[150])) "
                          f"for make in ({', '.join(PROXIES)})]") == [5768] * 3
        assert not any(word in window.log for word in ("ERR|", "WARN|", "Traceback")), window.log


@pytest.mark.parametrize("native_first", [True, False])
def test_having_both_plugins_does_no_harm(tmp_path, load, native_first):
    native = next((ROOT / "build/paraview/lib").rglob("FastContour.so"), None)
    if not native:
        pytest.skip("needs the compiled plugin")
    first, second = [f"LoadPlugin('{native}', ns=globals())", load][::1 if native_first else -1]
    results = run_script(tmp_path, f"""
        {first}
        wavelet = Wavelet()
        early = SpanSpaceContour(Input=wavelet, Isosurfaces=[100])
        {second}
        late = SpanSpaceContour(Input=wavelet, Isosurfaces=[150])
        early.Isosurfaces = [150]
        report(cells=[cells(early), cells(late)], kind=late.GetClientSideObject().GetClassName())
        """)
    assert results["cells"] == [5768] * 2 and results["kind"] == "vtkSpanSpaceContourFilter"


def test_refined_grids_are_whole_on_ranks(tmp_path, load):
    both_plugins.assert_refined_grids_are_whole_on_ranks(tmp_path, load)


def test_labels_and_finishing(tmp_path, load):
    both_plugins.assert_labels_and_finishing_work_on_ranks(tmp_path, 2, load)
