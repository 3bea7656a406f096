"""Loading the plugin does no harm to those who do not use it."""

import os

import pytest

from support.processes import run_script, server

PLUGIN = os.path.join(os.environ.get("PV_PLUGIN_PATH", "").split(":")[0], "FastContour.so")

SAVE = """
from paraview import smstate, smtrace
tracer = smtrace.start_trace()
tracer.SetPropertiesToTraceOnCreate(tracer.RECORD_ALL_PROPERTIES)
display = Show(Wavelet())
for choice in %r:
    display.Representation = choice
    if choice == "Streamed Isosurface":
        display.StreamedIsovalues = [123]
Render()
report(trace=smtrace.stop_trace(), state=smstate.get_state())
SaveState("state.pvsm")
"""

DRAW = """
view = CreateRenderView(ViewSize=[200, 200])
empty = picture(view)
wavelet = Wavelet()
display = Show(wavelet, view)
display.Representation = "Surface"
view.ResetCamera()
report(drawn=int((picture(view) != empty).any(axis=1).sum()),
       choices=list(display.GetProperty("Representation").Available))
"""


@pytest.mark.parametrize("choices", [["Surface"], ["Streamed Isosurface", "Outline"]])
def test_states_and_traces_of_an_image_need_no_plugin(tmp_path, monkeypatch, choices):
    saved = run_script(tmp_path, SAVE % choices)
    for word in ("Streamed", "PatchCacheSize", "Progressive ", "PatchesPerStep"):
        assert word not in saved["state"] + saved["trace"]
    monkeypatch.delenv("PV_PLUGIN_PATH")
    for script in (saved["state"], "LoadState('state.pvsm')"):
        results = run_script(
            tmp_path, script + "\nreport(shown=str(GetDisplayProperties(FindSource('Wavelet1'))"
            ".Representation))")
        assert choices[-1] in results["shown"]


def test_a_python_state_keeps_a_streamed_isosurface(tmp_path):
    state = run_script(tmp_path, SAVE % ["Streamed Isosurface"])["state"]
    results = run_script(
        tmp_path, state + "\nreport(values=list(wavelet1Display.StreamedIsovalues))")
    assert results["values"] == [123]


def test_a_client_without_it_on_a_server_with_it(tmp_path, monkeypatch):
    with server() as connect:
        monkeypatch.delenv("PV_PLUGIN_PATH")
        results = run_script(tmp_path, connect + DRAW + """
from paraview.simple import SpanSpaceContour
report(cells=cells(SpanSpaceContour(Input=wavelet, Isosurfaces=[150])))
""")
    assert results["drawn"] > 5000 and results["cells"] == 5768
    assert "Streamed Isosurface" not in results["choices"]


def test_a_client_with_it_on_a_server_without_it(tmp_path, monkeypatch):
    monkeypatch.delenv("PV_PLUGIN_PATH")
    with server() as connect:
        results = run_script(tmp_path, f"LoadPlugin({PLUGIN!r})\n" + connect + DRAW)
    assert results["drawn"] > 5000 and "Streamed Isosurface" not in results["choices"]


@pytest.mark.parametrize("sides", [[False], [False, True], [True, False]])
def test_it_can_be_loaded_late_and_in_any_order(tmp_path, monkeypatch, sides):
    monkeypatch.delenv("PV_PLUGIN_PATH")
    script = "Show(Wavelet())\n" + "".join(
        f"LoadPlugin({PLUGIN!r}, remote={remote}, ns=globals())\n" for remote in sides) + DRAW + """
report(cells=cells(ViewDependentContour(Input=wavelet, Isosurfaces=[150])))
"""
    if len(sides) == 1:
        results = run_script(tmp_path, script)
    else:
        with server() as connect:
            results = run_script(tmp_path, connect + script)
    assert "Streamed Isosurface" in results["choices"] and results["cells"] == 5768
