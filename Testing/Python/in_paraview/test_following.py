"""View Dependent Contour follows the camera with no help from the script."""

import pytest

from support.both_plugins import assert_a_turning_camera_sees_a_coarse_whole_surface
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


def test_a_turning_camera_sees_a_coarse_whole_surface(tmp_path):
    assert_a_turning_camera_sees_a_coarse_whole_surface(tmp_path)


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
    assert results["modes"] == {"Still Renders": [True, True], "While Interacting": [True, True],
                                "Freeze": [False, False]}
    assert results["settles"]
    assert results["reset"] == pytest.approx(1, abs=0.01)
    assert max(results[key] for key in ("after_reset", "second", "first", "thawed")) < 0.002
    assert results["after_delete"] == results["total"]
    assert results["reloaded"] == results["frozen"]


def test_displays_screenshots_selections_and_steps(tmp_path):
    results = run_script(tmp_path, SCENE + """
from fastcontour import vtkViewDependentContourFilter
from paraview import smstate
errors, before = {}, cells(ours)
picture(view, ImageResolution=[1200, 800])
report(shot=[before, ours.GetClientSideObject().GetOutput().GetNumberOfCells(), cells(ours)])

SelectSurfaceCells([100, 50, 200, 150], View=view)
selected = []
for angle in 0, 30:
    view.GetActiveCamera().Azimuth(angle)
    Render(view)
    selected.append(ours.SMProxy.GetSelectionInput(0) is not None)

displays = [Show(source, view) for source in (whole, ours)]
for name, value in {SHIFT: [25, 0, 0], "Orientation": [0, 140, 20], "Scale": [1, -0.7, 1.2],
                    "Opacity": 0.4}.items():
    for display in displays:
        setattr(display, name, value)
    errors[name] = error()
displays[1].Opacity = displays[0].Opacity = 1
Render(view)
report(errors=errors, selected=selected, opaque=cells(ours) / total)

ours.Method, ours.Progressive, steps = "Ray Propagation", "Always", []
for ours.Isosurfaces in [[151]] * 6 + [[150]]:
    Render(view)
    steps.append(ours.GetClientSideObject().GetNumberOfRaysCast())
report(steps=steps, in_mid_step=error())

ours.Method = "Sage"
Render(view)
ours.FollowCamera = "Freeze"
view.GetActiveCamera().Azimuth(90)
Render(view)
report(frozen=cells(ours), state=smstate.get_state())
""")
    assert len(set(results["shot"])) == 1
    assert results["selected"] == [True, False]
    assert max(results["errors"].values()) < 0.002 and results["opaque"] < 0.7
    first, *more, again = results["steps"]
    assert first == again == 300 * 200 // 256 and more[0] == 3 * first and sum(more) > 20_000
    assert results["in_mid_step"] < 0.002
    assert run_script(tmp_path, results["state"] + """
Render()
report(cells=cells(viewDependentContour1))
""")["cells"] == results["frozen"]
