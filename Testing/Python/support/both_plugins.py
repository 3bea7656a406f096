"""What the compiled plugin and the Python plugin must both do. `load` is a line that loads one."""

import pytest

from . import volume_files
from .processes import ROOT, PRELUDE, mpiexec, run_script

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


FILES = """
import numpy as np
from vtkmodules.numpy_interface import dataset_adapter


def summary(proxy):
    proxy.UpdatePipeline()
    surface = dataset_adapter.WrapDataObject(servermanager.Fetch(proxy))
    ids = np.array(surface.Polygons).reshape(-1, 4)[:, 1:]
    return [len(ids), *np.array(surface.Points, float)[ids].sum(axis=(0, 1)),
            *abs(np.array(surface.PointData["Normals"], float)[ids]).sum(axis=(0, 1))]


def volumes(proxy):
    table = servermanager.Fetch(RegionTable(Input=proxy)).GetColumnByName("EnclosedVolume")
    return [table.GetValue(i) for i in range(table.GetNumberOfValues())]


sources = [FileContour(Isosurfaces=[600.5], MemoryLimit=1, **each) for each in SETTINGS]
report(found=list(map(summary, sources)), range=[information(sources[0], "ValueRange")])
solid = FileContour(Isosurfaces=[600.5], Capping=1, ComputeMeasures=1, IndexFileName="saved",
                    **SETTINGS[0])
report(volumes=volumes(solid))
for solid.Isosurfaces in [650.5], [600.5]:
    solid.UpdatePipeline()
SaveState("files.pvsm")
again = FileContour(Isosurfaces=[600.5], IndexFileName="saved", **SETTINGS[0])
report(again=summary(again), builds=[information(each, "NumberOfIndexBuilds")
                                     for each in (solid, again)])

wavelet = Wavelet(WholeExtent=[-70, 70, -20, 20, -20, 20])
report(limited=[summary(SpanSpaceContour(Input=wavelet, ContourBy="RTData", Isosurfaces=[250],
                                         MemoryLimit=limit)) for limit in (1, 0)])
"""


def assert_files_are_contoured(folder, ranks, load=""):
    import h5py
    from fastcontour import contour

    values = volume_files.volume()
    settings = volume_files.write_all(folder, values)
    with h5py.File(folder / "e.h5", "w") as file:
        file.create_dataset("scan", data=values, chunks=(16, 16, 16), compression="gzip")
    settings["e.h5"] = {"FileName": str(folder / "e.h5")}
    results = run_script(folder, f"{load}\nSETTINGS = {list(settings.values())}\n{FILES}",
                         [*mpiexec(ranks), "pvbatch"] if ranks > 1 else ["pvpython"])

    def summary(**placement):
        surface = contour(values.T, 600.5, **placement)
        return pytest.approx([len(surface.triangles), *(
            total for array in (surface.points, abs(surface.normals))
            for total in array[surface.triangles].sum(axis=(0, 1), dtype=float))], rel=1e-5)

    placement = {"spacing": volume_files.SPACING, "origin": volume_files.ORIGIN}
    assert results["found"] == [summary(**placement)] * (len(settings) - 1) + [summary()]
    assert results["again"] == summary(**placement) and results["builds"] == [1, 0]
    assert results["range"] == [values.min()]
    assert results["volumes"] == pytest.approx(
        contour(values.T, 600.5, capping=True, compute_measures=True, **placement).measures.volume)
    assert results["limited"][0] == pytest.approx(results["limited"][1], rel=1e-5)


def file_scene(folder, load=""):
    """Returns a script that shows File Contour with no isovalue, on a file that has an overview."""
    volume_files.write_all(folder, volume_files.volume((110, 140, 150)))
    return PRELUDE + load + """
view = GetActiveViewOrCreate("RenderView")
ours = FileContour(FileName="a.mha")
Show(ours, view)
view.ResetCamera()
Render(view)
exact, frames = cells(ours), []
view.SMProxy.AddObserver("EndEvent", lambda *_: frames.append(
    ours.SMProxy.GetDataInformation().GetNumberOfCells()))


def stock_cells(value):
    return cells(Contour(Input=OpenDataFile("a.mha"), ContourBy="MetaImage", Isosurfaces=[value]))
"""


REFINED = f"\nTESTS = {str(ROOT / 'Testing/Python')!r}" + """
from math import fsum  # a programmable source replaces sum
from vtkmodules.vtkCommonCore import VTK_HYPER_TREE_GRID, VTK_NON_OVERLAPPING_AMR


def measured(source, array, value, **options):
    '''The primitives of all ranks, and the regions' areas and volumes.'''
    solid = SpanSpaceContour(Input=source, ContourBy=array, Isosurfaces=[value], Capping=1,
                             ComputeMeasures=1, **options)
    table = servermanager.Fetch(RegionTable(Input=solid))
    column = table.GetColumnByName("EnclosedVolume")
    volumes = [column.GetValue(i) for i in range(column.GetNumberOfTuples())]
    return [cells(solid), len(volumes), fsum(volumes)]


def shared_out(kind, script):
    source = ProgrammableSource(Script=f'''
import sys
sys.path.append({TESTS!r})
from paraview.vtk.vtkParallelCore import vtkMultiProcessController
from support import refined
world = vtkMultiProcessController.GetGlobalController()
rank, holders = world.GetLocalProcessId(), 2 if world.GetNumberOfProcesses() > 1 else 1
def field(x, y, z):
    import numpy
    return numpy.sin(1.7 * x) + numpy.cos(1.3 * y) * numpy.sin(z + 0.3)
''' + script, ScriptRequestInformation='''
self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)''')
    source.SMProxy.GetProperty("OutputDataSetType").SetElement(0, kind)  # the menu lacks these
    source.SMProxy.UpdateVTKObjects()
    source.UpdatePipeline()
    return source


found = {}
if servermanager.ActiveConnection.GetNumberOfDataPartitions() == 1:  # the source may crash on more
    fractal = HierarchicalFractal(TwoDimensional=0, MaximumLevel=3, Dimensions=6)
    fractal.UpdatePipeline()
    found["fractal"] = [measured(fractal, ["CELLS", "Fractal Volume Fraction"], 0.45, InsideOut=out)
                        for out in (0, 1)]
blocks = shared_out(VTK_NON_OVERLAPPING_AMR, '''
whole = refined.tiled(field)[0]
levels = [[whole.GetDataSet(level, i) if (level + i) % holders == rank else None
           for i in range(whole.GetNumberOfDataSets(level))] for level in range(3)]
self.GetOutputDataObject(0).ShallowCopy(refined.amr(levels, overlapping=False))''')
for side, name in ("CELLS", "c"), ("POINTS", "p"):
    found[name] = [measured(blocks, [side, name], 0.2, InsideOut=out) for out in (0, 1)]
trees = shared_out(VTK_HYPER_TREE_GRID, '''
grid, _ = refined.trees(field, holds=lambda index: index % 7 % holders == rank)
self.GetOutputDataObject(0).ShallowCopy(grid)''')
found["trees"] = [measured(trees, ["CELLS", "c"], 0.2, InsideOut=out) for out in (0, 1)]
report(open=[cells(SpanSpaceContour(Input=source, ContourBy=["CELLS", "c"], Isosurfaces=[0.2]))
             for source in (blocks, trees)], **found)
"""


def assert_labels_and_finishing_work_on_ranks(folder, ranks, load=""):
    """Smoothing moves each point as on one rank, and simplifying leaves the seams shut."""
    script = f"""
        {load}
        import numpy as np
        from vtkmodules.util.numpy_support import vtk_to_numpy

        def summary(proxy):
            proxy.UpdatePipeline()
            data = servermanager.Fetch(proxy)
            points = vtk_to_numpy(data.GetPoints().GetData())
            ids = vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)
            corners = points[ids].astype(float)
            edges = np.stack([corners, np.roll(corners, 1, axis=1)], axis=2).reshape(-1, 2, 3)
            sides = [sorted(side.reshape(-1, 6).tolist()) for side in (edges, edges[:, ::-1])]
            return dict(count=len(ids), sums=abs(corners).sum(axis=(0, 1)).tolist(),
                        is_closed=sides[0] == sides[1],
                        volumes=vtk_to_numpy(data.GetFieldData().GetArray("RegionVolume")).tolist())

        ids = Calculator(Input=Wavelet(), Function="floor(RTData / 80)", ResultArrayName="id")
        ids.UpdatePipeline()
        solid = dict(Input=ids, Capping=1, ComputeMeasures=1, SmoothingIterations=10)
        labels = LabelContour(ContourBy="id", BackgroundLabel=1, **solid)
        contour = SpanSpaceContour(ContourBy="RTData", Isosurfaces=[150], **solid)
        report(labels=summary(labels), smooth=summary(contour))
        contour.TargetReduction, contour.Manifold, labels.Labels = 0.7, 1, [2]
        report(simple=summary(contour), one=summary(labels),
               colour=list(Show(labels).ColorArrayName))
        """
    serial, parallel = (run_script(folder, script, [*mpiexec(count), "pvbatch"])
                        for count in (1, ranks))
    for case in "labels", "smooth", "one":
        assert parallel[case]["count"] == serial[case]["count"], case
        assert parallel[case]["is_closed"], case
        for name in "sums", "volumes":
            assert parallel[case][name] == pytest.approx(serial[case][name], rel=1e-5), case
    assert len(serial["labels"]["volumes"]) == 3 and len(serial["one"]["volumes"]) == 1
    assert parallel["simple"]["is_closed"] and parallel["colour"] == ["CELLS", "Label"]
    assert parallel["simple"]["count"] < 0.4 * parallel["smooth"]["count"]
    volume = sum(serial["smooth"]["volumes"])
    assert sum(parallel["simple"]["volumes"]) == pytest.approx(volume, rel=0.01)


def assert_refined_grids_are_whole_on_ranks(folder, load=""):
    """The third rank has no blocks and no trees."""
    alone, shared = (run_script(folder, load + REFINED, [*mpiexec(ranks), "pvbatch"])
                     for ranks in (1, 3))
    assert min(alone["open"]) > 1000 and shared["open"] == alone["open"]
    for name in "c", "p", "trees":
        for ours, expected in zip(shared[name], alone[name], strict=True):
            assert ours == pytest.approx(expected, rel=1e-9)
    for name, domain in ("fractal", 12.5), ("c", 512), ("p", 512), ("trees", 512):
        assert alone[name][0][2] + alone[name][1][2] == pytest.approx(domain, rel=1e-6)
