"""The live slider, under a real pointer and keyboard."""

import shutil
from xml.etree import ElementTree

import numpy as np
import pytest

from support.window import glide, wavelet_in_a_window

pytestmark = pytest.mark.skipif(not shutil.which("xdotool"), reason="needs xdotool")


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    with wavelet_in_a_window(tmp_path_factory.mktemp("window")) as window:
        window.fit_view(400, 640)
        yield window
        assert "ERR|" not in window.log and "WARN|" not in window.log, window.log


def isovalues(window):
    return window.ask("list(ours.Isosurfaces)")


def test_a_drag_shows_coarse_surfaces_and_leaves_only_the_exact_one(window):
    slider, view = window.find_slider(), window.find_view()
    window.run("smtrace.start_trace(); Render(view); exact = frames.pop(); frames.clear()")
    before = window.picture(view)
    window.xdotool("mousemove", *slider.at(0.5), "mousedown", 1,
                   *glide(slider.at(0.5), slider.at(0.3), 1))
    window.wait_until("frames and 2 * min(frames) < exact")
    assert isovalues(window) == [150, 170] and (window.picture(view) != before).any()

    # What is saved while the button is held is exact too.
    window.run("""
SaveState("held.pvsm")
SaveData("held.vtp", ours)
held = picture(view)""")
    window.xdotool("mouseup", 1)
    window.wait_until("ours.Isosurfaces[0] != 150")
    moved, second = isovalues(window)
    low, high = window.ask("wavelet.PointData['RTData'].GetRange()")
    assert moved == pytest.approx(low + 0.3 * (high - low), abs=3) and second == 170
    trace = window.ask("smtrace.stop_trace()")
    assert trace.count("Isosurfaces") == 1 and f"Isosurfaces = [{moved}, 170.0]" in trace
    state = ElementTree.parse(window.folder / "held.pvsm").find(".//*[@type='SpanSpaceContour']")
    assert state.find("*[@name='SampleStep']/Element").get("value") == "1"
    assert state.find("*[@name='PreviewStep']") is None and "Step" not in trace

    at_rest, last_frame = window.picture(view).astype(int), window.ask("frames[-1]")
    assert last_frame == window.ask("""cells(OpenDataFile("held.vtp"))""")
    window.run("""
stock.Isosurfaces = ours.Isosurfaces
Hide(ours, view), Show(stock, view), Render(view)""")
    assert last_frame == window.ask("cells(stock)")
    assert np.mean(abs(window.picture(view) - at_rest).max(axis=2) > 24) < 1e-3
    assert window.ask("differing(held, picture(view))") < 1e-3
    window.run("Hide(stock, view), Show(ours, view), SetActiveSource(ours), Render(view)")


def test_the_keys_move_the_selected_isovalue_and_undo_takes_a_drag_back(window):
    window.run("ours.Isosurfaces = [150, 170]; SetActiveSource(ours)")
    slider = window.find_slider()
    second_row = slider.at(0.5)[0], slider.bottom + 92
    window.xdotool("mousemove", *second_row, "click", 1, "mousemove", *slider.at(0.7),
                   "mousedown", 1, *glide(slider.at(0.7), slider.at(0.8), 0.5), "mouseup", 1)
    window.wait_until("ours.Isosurfaces[1] != 170")
    first, dragged = isovalues(window)
    assert first == 150 and dragged > 200

    window.xdotool("key", "Left")
    window.wait_until(f"ours.Isosurfaces[1] != {dragged}")
    assert isovalues(window) == [150, pytest.approx(dragged - 1.3, abs=0.3)]
    for expected in dragged, 170:
        last = isovalues(window)
        window.xdotool("key", "ctrl+z")
        window.wait_until(f"list(ours.Isosurfaces) != {last}")
        assert isovalues(window) == [150, expected]


def test_vectors_offer_their_parts_and_the_slider_takes_their_range(window):
    window.run("""
vectors = Calculator(Input=Wavelet(), ResultArrayName="V", Function="coords + 100 * jHat")
vectors.UpdatePipeline()
plane = SpanSpaceContour(Input=vectors, ContourBy="V_Y")
Hide(ours, view), Show(plane, view), Render(view)
listed = plane.GetProperty("SelectInputScalars").FindDomain("vtkSMArrayListDomain")""")
    assert window.ask("list(map(listed.GetString, range(listed.GetNumberOfStrings())))") == [
        "RTData", "V_Magnitude", "V_X", "V_Y", "V_Z"]
    assert window.ask("list(plane.Isosurfaces)") == [100]
    window.xdotool("mousemove", *window.find_slider().at(0.75), "click", 1)
    window.wait_until("plane.Isosurfaces[0] != 100")
    assert window.ask("plane.GetDataInformation().GetBounds()[2:4]") == pytest.approx(
        [5, 5], abs=0.3)
