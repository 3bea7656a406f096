"""The Streamed Isosurface representation, against stock Contour's picture."""

import contextlib

import pytest

from support.processes import mpiexec, run_script, server

SCENE = """
def show(source, array, values):
    view = CreateRenderView(ViewSize=[240, 200], OrientationAxesVisibility=0)
    view.RemoteRenderThreshold = threshold
    display = Show(source, view)
    display.Representation = "Streamed Isosurface"
    display.ColorArrayName = ["POINTS", ""]
    display.StreamedArray = ["POINTS", array]
    display.StreamedIsovalues = values
    Render(view)
    view.GetActiveCamera().Zoom(1.5)
    return view, display


def error(view, display):
    ours = picture(view)
    stock = Contour(Input=display.Input, ContourBy=display.StreamedArray[1],
                    Isosurfaces=list(display.StreamedIsovalues))
    display.Visibility = 0
    other = Show(stock, view)
    other.ColorArrayName = ["POINTS", ""]
    other.Opacity = display.Opacity
    setattr(other, SHIFT, getattr(display, SHIFT))
    expected = picture(view)
    Delete(stock)
    display.Visibility = 1
    return differing(ours, expected)


def count(display, name):
    return display.GetProperty(name).SMProperty.GetElement(0)


wavelet = Wavelet(WholeExtent=[-30, 30, -24, 24, -20, 20])
source = Calculator(Input=wavelet, ResultArrayName="x", Function="coordsX + RTData / 20")
source.UpdatePipeline()
view, display = show(source, "RTData", [150])
errors = {"first": error(view, display)}
"""

CHANGES = SCENE + """
received = [count(display, "ReceivedPatches")]
for angle in (60, -60):
    view.GetActiveCamera().Azimuth(angle)
    errors[f"turn {angle}"] = error(view, display)
    received.append(count(display, "ReceivedPatches"))
for name, value in {"StreamedIsovalues": [120, 200], SHIFT: [15, 0, 0]}.items():
    setattr(display, name, value)
    errors[name] = error(view, display)
wavelet.Maximum = 300
errors["data"] = error(view, display)
display.StreamedArray, display.StreamedIsovalues = ["POINTS", "x"], [3]
view.GetActiveCamera().Azimuth(50)
errors["array"] = error(view, display)
report(errors=errors, received=received)
"""


@pytest.mark.parametrize("ranks, server_draws", [(0, False), (1, False), (1, True), (3, False),
                                                 (3, True)])
def test_the_picture_is_stock_contours(tmp_path, ranks, server_draws):
    with server(ranks=ranks) if ranks else contextlib.nullcontext("") as connect:
        results = run_script(tmp_path,
                             f"{connect}threshold = {0 if server_draws else 1000}{CHANGES}")
    assert max(results["errors"].values()) < 0.005, results["errors"]
    first, turned, back = results["received"]
    assert back == turned
    assert turned == 0 if server_draws else 0 < first <= turned < 2 * first


def test_pvbatch(tmp_path):
    results = run_script(tmp_path, f"threshold = 0{SCENE}report(**errors)",
                         [*mpiexec(2), "pvbatch"])
    assert results["first"] < 0.005


def test_steps_eviction_views_time_and_state(tmp_path):
    with server() as connect:
        results = run_script(tmp_path, f"{connect}threshold = 1000{SCENE}" + """
display.Progressive, display.PatchesPerStep, display.StreamedIsovalues = "Always", 8, [160]
pending = []
for _ in range(2):
    Render(view)
    pending.append(count(display, "PendingPatches"))
errors["screenshot in mid-refinement"] = error(view, display)

second, other = show(source, "RTData", [200])
second.GetActiveCamera().Azimuth(170)
ResetCamera(second)
errors["second view"] = error(second, other)
errors["first view"] = error(view, display)

held = count(display, "CachedPatchBytes")
display.PatchCacheSize = 0
for angle in (0, 180, 180):
    view.GetActiveCamera().Azimuth(angle)
    errors[f"evicted {len(errors)}"] = error(view, display)
kept = count(display, "CachedPatchBytes")
display.Opacity = 0.4
errors["translucent"] = error(view, display)

moving = Calculator(Input=TimeSource(), Function='mag(coords) + "Point Value" / 4')
volume = ResampleToImage(Input=moving, SamplingDimensions=[20, 20, 20])
volume.UpdatePipeline()
third, timed = show(volume, "Result", [1.2])
pictures = []
for time in (0, 0.25):
    third.ViewTime = time
    errors[f"time {time}"] = error(third, timed)
    pictures.append(picture(third))
SaveScreenshot("last.png", view)
SaveState("state.pvsm")
report(errors=errors, pending=pending, held=held, kept=kept, moved=differing(*pictures))
""")
    assert max(results["errors"].values()) < 0.005, results["errors"]
    assert results["pending"][0] == results["pending"][1] > 0  # the two coarse levels
    assert results["kept"] < 0.8 * results["held"]
    assert results["moved"] > 0.05
    assert run_script(tmp_path, """
        LoadState("state.pvsm")
        report(error=differing(picture(GetRenderViews()[0]), read_picture("last.png")))
        """)["error"] < 0.005
