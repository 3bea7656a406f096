"""What the compiled plugin and the Python plugin must both do. `load` is a line that loads one."""

import pytest

from .processes import mpiexec, run_script

TURNING = """
wavelet = Wavelet(WholeExtent=[-36, 36] * 3)
wavelet.UpdatePipeline()
view = CreateRenderView(ViewSize=[300, 200], OrientationAxesVisibility=0, LODThreshold=1000)
whole = SpanSpaceContour(Input=wavelet, Isosurfaces=[130, 150, 170, 190])
ours = ViewDependentContour(Input=wavelet, Isosurfaces=[130, 150, 170, 190])
display = Show(ours, view)
Render(view)
still = cells(ours)

view.GetActiveCamera().Azimuth(170)
view.SMProxy.InteractiveRender()
drawn = display.GetRepresentedDataInformation().GetNumberOfCells()
SaveData("turning.vtp", ours)
SaveState("turning.pvsm")
coarse = []
for whole.SampleStep in 2, 3:
    coarse.append(cells(whole))
whole.SampleStep = 1
report(still=still, drawn=drawn, coarse=coarse, total=cells(whole),
       saved=cells(OpenDataFile("turning.vtp")), turned=picture_error(view, ours, whole))
for each in display, Show(whole, view):
    setattr(each, SHIFT, [25, 0, 0])
    each.Orientation = [0, 140, 20]
report(moved=picture_error(view, ours, whole), share=cells(ours) / cells(whole))
"""


def assert_a_turning_camera_sees_a_coarse_whole_surface(folder, load=""):
    results = run_script(folder, load + TURNING)
    assert results["drawn"] in results["coarse"]
    assert results["saved"] == results["still"] < 0.7 * results["total"]
    assert "PreviewStep" not in (folder / "turning.pvsm").read_text()
    assert max(results["turned"], results["moved"]) < 0.002 and results["share"] < 0.7


TABLES = """
import csv


def volumes(surface):
    SaveData("table.csv", RegionTable(Input=surface), Precision=12)
    heading, *rows = csv.reader(open("table.csv"))
    assert heading[0] == "EnclosedVolume"
    return [float(row[0]) for row in rows]


wavelet = Wavelet()
wavelet.UpdatePipeline()
beside = Transform(Input=wavelet)
beside.Transform.Translate = [20, 0, 0]
pair = GroupDatasets(Input=[Tetrahedralize(Input=wavelet), Tetrahedralize(Input=beside)])
pair.UpdatePipeline()
solid = dict(ContourBy="RTData", Isosurfaces=[0], Capping=1, ComputeMeasures=1)
report(volumes=[volumes(SpanSpaceContour(Input=wavelet, **solid)),
                volumes(SpanSpaceContour(Input=wavelet, SampleStep=3, **solid)),
                volumes(SpanSpaceContour(Input=pair, **solid)),
                volumes(SpanSpaceContour(Input=pair, RegionsSpanBlocks=1, **solid))])

vectors = Calculator(Input=wavelet, ResultArrayName="V", Function="coords")
vectors.UpdatePipeline()
ball = SpanSpaceContour(Input=vectors, ContourBy="V_Magnitude")
for ball.Isosurfaces in [5.5], [7.5], [8.5]:
    ball.UpdatePipeline()
report(builds=information(ball, "NumberOfIndexBuilds"),
       reach=ball.GetDataInformation().GetBounds()[1])
vectors.Function = "2 * coords"
ball.UpdatePipeline()
report(halved=ball.GetDataInformation().GetBounds()[1])

chart = CreateView("XYChartView")
Show(IsovalueSpectrum(Input=wavelet), chart)
report(titles=[chart.BottomAxisTitle, chart.LeftAxisTitle])
"""


def assert_tables_and_vectors_work_on_ranks(folder, load=""):
    results = run_script(folder, load + TABLES, [*mpiexec(2), "pvbatch"])
    for found, expected in zip(results["volumes"], ([8000], [18**3], [8000, 8000], [16000])):
        assert found == pytest.approx(expected)
    assert (results["builds"], results["reach"], results["halved"]) == (1, 8.5, 4.25)
    assert results["titles"] == ["Isovalue", "Number of Cells"]
