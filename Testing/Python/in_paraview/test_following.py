"""View Dependent Contour follows the camera with no help from the script."""

import pytest

from support.processes import run_script, server

SCENE = """
wavelet = Wavelet(WholeExtent=[-30, 30] * 3)
wavelet.UpdatePipeline()
view = CreateRenderView(ViewSize=[300, 200], OrientationAxesVisibility=0)
whole = SpanSpaceContour(Input=wavelet, Isosurfaces=[150])
ours = ViewDependentContour(Input=wavelet, Isosurfaces=[150])
total = cells(whole)
Show(ours, view)
Render(view)


def error(**options):
    return picture_error(view, ours, whole, **options)

"""


@pytest.mark.parametrize("how", ["pvpython", "pvbatch", "client and server"])
def test_it_follows(tmp_path, how):
    script = SCENE + """
shares, errors = [], []
for step in (lambda: None, lambda: view.GetActiveCamera().Azimuth(110),
             lambda: view.GetActiveCamera().Zoom(3), lambda: setattr(view, "ViewSize", [420, 150])):
    step()
    Render(view)
    shares.append(cells(ours) / total)
    errors.append(error())
errors.append(error(ImageResolution=[900, 1100]))
report(shares=shares, errors=errors, builds=information(ours, "NumberOfIndexBuilds"))
"""
    if how == "client and server":
        with server() as connect:
            results = run_script(tmp_path, connect + script)
    else:
        results = run_script(tmp_path, script, command=[how])
    assert 0 < min(results["shares"]) and max(results["shares"]) < 0.7
    assert max(results["errors"]) < 0.002
    assert results["builds"] == 1


def test_modes_reset_state_and_a_deleted_view(tmp_path):
    results = run_script(tmp_path, SCENE + """
camera = view.GetActiveCamera()
framed = camera.GetDistance()


def changes(render):
    before = cells(ours)
    camera.Azimuth(40)
    render()
    return cells(ours) != before


modes = {}
for mode in ("Still Renders", "While Interacting", "Freeze"):
    ours.FollowCamera = mode
    modes[mode] = [changes(view.SMProxy.InteractiveRender), changes(view.SMProxy.StillRender)]
report(modes=modes, frozen=cells(ours), total=total)
SaveState("frozen.pvsm")

ours.FollowCamera = "Still Renders"
stamp = ours.GetClientSideObject().GetOutput().GetMTime
Render(view)
before = stamp()
Render(view)
report(settles=stamp() == before)

camera.Yaw(180)
Render(view)
view.ResetCamera()
report(reset=camera.GetDistance() / framed, after_reset=error())

second = CreateRenderView(ViewSize=[200, 300], OrientationAxesVisibility=0)
Show(ours, second)
second.ResetCamera()
report(second=picture_error(second, ours, whole), first=error())
Delete(second)
Delete(view)
report(after_delete=cells(ours))

Disconnect()
Connect()
LoadState("frozen.pvsm")
ours, whole = FindSource("ViewDependentContour1"), FindSource("SpanSpaceContour1")
view = GetRenderViews()[0]
Render(view)
report(reloaded=cells(ours))
ours.FollowCamera = "Still Renders"
report(thawed=error())
""")
    assert results["modes"] == {"Still Renders": [False, True], "While Interacting": [True, True],
                                "Freeze": [False, False]}
    assert results["settles"]
    assert results["reset"] == pytest.approx(1, abs=0.01)
    assert max(results[key] for key in ("after_reset", "second", "first", "thawed")) < 0.002
    assert results["after_delete"] == results["total"]
    assert results["reloaded"] == results["frozen"]
