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
    view.ResetCamera()
    view.GetActiveCamera().Zoom(1.5)
    return view, display


def error(view, display):
    ours = picture(view)
    stock = Contour(Input=display.Input, ContourBy=display.StreamedArray[1],
                    Isosurfaces=list(display.StreamedIsovalues))
    display.Visibility = 0
    other = Show(stock, view)
    other.ColorArrayName, other.MapScalars = list(display.ColorArrayName), display.MapScalars
    other.LookupTable = display.LookupTable
    other.Opacity = display.Opacity
    setattr(other, SHIFT, getattr(display, SHIFT))
    expected = picture(view)
    Delete(stock)
    display.Visibility = 1
    return differing(ours, expected)


wavelet = Wavelet(WholeExtent=[-30, 30, -24, 24, -20, 20])
source = Calculator(Input=wavelet, ResultArrayName="x", Function="coordsX + RTData / 20")
source.UpdatePipeline()
view, display = show(source, "RTData", [150])
errors = {"first": error(view, display)}
"""

CHANGES = SCENE + """
received = [display.ReceivedPatches]
for angle in (60, -60):
    view.GetActiveCamera().Azimuth(angle)
    errors[f"turn {angle}"] = error(view, display)
    received.append(display.ReceivedPatches)
for name, value in {"StreamedIsovalues": [120, 200], SHIFT: [15, 0, 0]}.items():
    setattr(display, name, value)
    errors[name] = error(view, display)
wavelet.Maximum = 300
errors["data"] = error(view, display)
display.StreamedArray, display.StreamedIsovalues = ["POINTS", "x"], [3]
view.GetActiveCamera().Azimuth(50)
errors["array"] = error(view, display)
ColorBy(display, ("POINTS", "RTData"))
errors["colours"] = error(view, display)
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
    pending.append(display.PendingPatches)
errors["screenshot in mid-refinement"] = error(view, display)

second, other = show(source, "RTData", [200])
second.GetActiveCamera().Azimuth(170)
ResetCamera(second)
errors["second view"] = error(second, other)
errors["first view"] = error(view, display)

held = display.CachedPatchBytes
display.PatchCacheSize = 0
for angle in (0, 180, 180):
    view.GetActiveCamera().Azimuth(angle)
    errors[f"evicted {len(errors)}"] = error(view, display)
kept = display.CachedPatchBytes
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
    assert results["pending"][0] >= results["pending"][1] > 0
    assert results["kept"] < 0.8 * results["held"]
    assert results["moved"] > 0.05
    assert run_script(tmp_path, """
        LoadState("state.pvsm")
        report(error=differing(picture(GetRenderViews()[0]), read_picture("last.png")))
        """)["error"] < 0.005


def test_colours_grids_motion_and_selection(tmp_path):
    results = run_script(tmp_path, f"threshold = 1000{SCENE}" + """
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkRectilinearGrid
from vtkmodules.vtkRenderingCore import vtkWindowToImageFilter
import numpy as np

SelectSurfaceCells([0, 0, 239, 199], View=view)
selected = source.SMProxy.GetSelectionInput(0) is not None
view.GetActiveCamera().Azimuth(180)
view.SMProxy.InteractiveRender()
grab = vtkWindowToImageFilter()
grab.SetInput(view.GetRenderWindow())
grab.ShouldRerenderOff()
grab.Update()
moving = vtk_to_numpy(grab.GetOutput().GetPointData().GetScalars()).astype(int)
still = picture(view)
drawn, wanted = ((frame != still[0]).any(axis=1) for frame in (moving, still))

grid = vtkRectilinearGrid()
grid.SetDimensions(41, 36, 33)
ticks = [np.cumsum(1.5 + np.sin(np.arange(n) / 5)) for n in grid.GetExtent()[1::2] + np.ones(3)]
for axis, along in zip("XYZ", ticks):
    getattr(grid, f"Set{axis}Coordinates")(numpy_to_vtk(along, deep=True))
xyz = np.stack(np.meshgrid(*ticks[::-1], indexing="ij")[::-1], -1).reshape(-1, 3)
for name, values in dict(s=np.linalg.norm(xyz - 27, axis=1), xyz=xyz,
                         rgb=(3 * xyz).astype(np.uint8)).items():
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    grid.GetPointData().AddArray(array)
producer = TrivialProducer()
producer.GetClientSideObject().SetOutput(grid)
producer.UpdatePipeline()
view, display = show(producer, "s", [20])
errors["rectilinear"] = error(view, display)
plain = picture(view)
for display.MapScalars, name in (1, "xyz"), (0, "rgb"):
    ColorBy(display, ("POINTS", name))
    errors[name] = error(view, display)
    assert differing(picture(view), plain) > 0.5

offered = ["Streamed Isosurface" in Show(data, view).GetProperty("Representation").Available
           for data in (wavelet, producer, Wavelet(WholeExtent=[0, 9, 0, 9, 0, 0]),
                        GroupDatasets(Input=[wavelet, wavelet]))]
report(errors=errors, selected=selected, offered=offered, far_side=drawn[wanted].mean())
""")
    assert max(results["errors"].values()) < 0.005, results["errors"]
    assert not results["selected"] and results["far_side"] > 0.9
    assert results["offered"] == [True, True, False, False]


def test_it_starts_on_the_surface_that_contour_does(tmp_path):
    results = run_script(tmp_path, """
        wavelet = Wavelet()
        view = CreateRenderView(ViewSize=[200, 200])
        display = Show(wavelet, view)
        display.Representation = "Streamed Isosurface"
        view.ResetCamera()
        Render(view)
        stock = Contour(Input=wavelet)
        report(ours=[*display.StreamedArray, *display.StreamedIsovalues],
               stock=[*stock.ContourBy, *stock.Isosurfaces], patches=display.ReceivedPatches)
        """)
    assert results["ours"] == results["stock"] and results["patches"] > 0
