"""The wheel's plugin, in a ParaView that has no path to the package."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.processes import ROOT, mpiexec, run_script
from support.starts import assert_filters_start_on_scalars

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


def test_it_loads_in_the_window(tmp_path, load):
    """As Manage Plugins loads it, or a script: there each XML file is checked as it comes."""
    results = run_script(tmp_path, f"""
        import os
        {load}
        wavelet = Wavelet()
        wavelet.UpdatePipeline()
        made = [make(Input=wavelet, Isosurfaces=[150]) for make in ({", ".join(PROXIES)})]
        Show(made[-1])
        Render()
        os.write(1, f"REPORT {{json.dumps(dict(cells=list(map(cells, made))))}}\\n".encode())
        os._exit(0)
        """, ["paraview", "--dr", "--script"], timeout=90)
    assert results["cells"] == [5768] * 3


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
