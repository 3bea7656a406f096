"""The filters on several ranks."""

import numpy as np
import pytest

from support.both_plugins import (
    assert_labels_and_finishing_work_on_ranks, assert_refined_grids_are_whole_on_ranks)
from support.processes import ROOT, mpiexec, run_script, server

SOURCES = """
import numpy as np
from vtkmodules.numpy_interface import dataset_adapter


def sources():
    image = Wavelet(WholeExtent=[-8, 8, -7, 7, -6, 6])
    mesh = Threshold(Input=image, Scalars="RTData", LowerThreshold=0, UpperThreshold=1000)
    yield "image", image
    yield "mesh", mesh
    yield "blocks", GroupDatasets(Input=[image, mesh])
    tets = OpenDataFile("../whole.vtk")
    yield "on one rank", tets
    yield "tets", D3(Input=tets)


def leaves(data):
    data = dataset_adapter.WrapDataObject(data)
    return list(data) if data.IsA("vtkCompositeDataSet") else [data]


def summary(proxy):
    'Sums over the triangles, of their centres and their normals.'
    proxy.UpdatePipeline()
    total = np.zeros(7)
    for part in leaves(servermanager.Fetch(proxy)):
        if part.GetNumberOfCells():
            ids = np.array(part.Polygons).reshape(-1, 4)[:, 1:]
            if "vtkGhostType" in part.CellData.keys():
                ids = ids[np.array(part.CellData["vtkGhostType"]) == 0]  # ParaView may ask for some
            total += [len(ids), *np.array(part.Points, float)[ids].sum(axis=(0, 1)),
                      *abs(np.array(part.PointData["Normals"], float)[ids]).sum(axis=(0, 1))]
    return total.tolist()

"""

FILTERS = SOURCES + """
def regions_of(source):
    found = []
    contour = SpanSpaceContour(Input=source, ContourBy="RTData", Isosurfaces=[230, 90],
                               ComputeMeasures=1, ClosestPoint=[4, -3, 2])
    for contour.Capping, contour.ExtractionMode in ((0, 0), (0, 1), (1, 0), (1, 2)):
        found += summary(contour)[:4]
        part = leaves(servermanager.Fetch(contour))[-1]
        for measure in ("Area", "Volume", "Centroid", "Closed"):
            found += np.ravel(part.FieldData["Region" + measure]).tolist()
    return found


results, builds, solids = {}, {}, {}
for name, source in sources():
    source.UpdatePipeline()
    for make in (SpanSpaceContour, SeedSetContour, ExtremaSkeletonContour, ViewDependentContour):
        contour = make(Input=source, ContourBy="RTData")
        contour.IndexFileName = f"{name} {contour.GetXMLName()}"
        for value in (120, 200):
            contour.Isosurfaces = [value]
            results[f"{name} {contour.GetXMLName()} {value}"] = summary(contour)
        builds[f"{name} {contour.GetXMLName()}"] = information(contour, "NumberOfIndexBuilds")
    table = servermanager.Fetch(IsovalueSpectrum(
        Input=source, ContourBy="RTData", NumberOfSamples=5, ComputeMeasures=1))
    results[f"{name} spectrum"] = [table.GetValue(2, c).ToDouble() for c in range(5)]
    solids[name] = regions_of(source)
report(results=results, builds=builds, solids=solids)
"""


def batch(folder, script, ranks, **options):
    (folder / str(ranks)).mkdir()
    return run_script(folder / str(ranks), script, [*mpiexec(ranks), "pvbatch"], **options)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("parallel")
    run_script(path, 'SaveData("whole.vtk", Tetrahedralize(Wavelet(WholeExtent=[-5, 5] * 3)))')
    return path


@pytest.fixture(scope="module")
def serial(folder):
    return batch(folder, FILTERS, 1)


@pytest.mark.parametrize("ranks", [3, 4])
def test_the_ranks_add_up_with_no_seam(folder, serial, ranks):
    parallel = batch(folder, FILTERS, ranks)
    for case, expected in serial["results"].items():
        assert expected[0] > 0
        np.testing.assert_allclose(parallel["results"][case], expected, rtol=1e-6, atol=1e-3,
                                   err_msg=case)
    for case, expected in serial["solids"].items():
        np.testing.assert_allclose(parallel["solids"][case], expected, rtol=1e-6, atol=1e-3,
                                   err_msg=case)
    assert parallel["builds"] == serial["builds"]
    assert len(list((folder / str(ranks)).glob("image SpanSpaceContour.rank-*"))) == ranks


@pytest.mark.parametrize("ranks", [1, 3])
def test_redistribution_balances_and_keeps_the_surface(folder, ranks):
    (folder / f"dealt{ranks}").mkdir()
    results = run_script(folder / f"dealt{ranks}", SOURCES + """
results = {}
for name, source in sources():
    source = PointDatatoCellData(Input=source, PassPointData=1)
    source.UpdatePipeline()
    dealt = SpanSpaceRedistribute(Input=source, ContourBy="RTData")
    before, after = (SpanSpaceContour(Input=s, ContourBy="RTData") for s in (source, dealt))
    for value in (120, 200):
        before.Isosurfaces = after.Isosurfaces = [value]
        sums = [summary(before)[:4], summary(after)[:4]]
    ranks = servermanager.ActiveConnection.GetNumberOfDataPartitions()
    results[name] = dict(
        sums=sums, builds=information(after, "NumberOfIndexBuilds"), arrays=dealt.CellData.keys(),
        types=[s.GetClientSideObject().GetOutputDataObject(0).GetClassName()
               for s in (source, dealt)],
        loads=[after.GetRankDataInformation(r).GetNumberOfCells() for r in range(ranks)])
report(results=results)
""", [*mpiexec(ranks), "pvbatch"])["results"]
    for name, result in results.items():
        np.testing.assert_allclose(*result["sums"], rtol=1e-6, atol=1e-3, err_msg=name)
        assert max(result["loads"]) < 1.15 * min(result["loads"])
        assert result["builds"] == (2 if name == "blocks" else 1)
        assert "RTData" in result["arrays"] and "vtkOriginalCellIds" not in result["arrays"]
        passed = ranks == 1 or name == "blocks"
        assert result["types"][1] == (result["types"][0] if passed else "vtkUnstructuredGrid")


def test_no_ghost_reaches_a_file(tmp_path):
    results = batch(tmp_path, """
        import os
        tets = Tetrahedralize(Input=Wavelet())
        tets.UpdatePipeline()
        counts = []
        for make in (SpanSpaceContour, SeedSetContour, ExtremaSkeletonContour,
                     ViewDependentContour):
            contour = make(Input=tets, ContourBy="RTData", Isosurfaces=[150])
            for shown in (False, make is not ViewDependentContour):
                if shown:
                    Show(contour)
                    Render()
                SaveData("surface.stl", contour, FileType="Binary")
                counts.append((os.path.getsize("surface.stl") - 84) // 50)
        report(counts=counts)
        """, 2)
    assert results["counts"] == [13784] * 8


ARRAYS = """
import numpy as np
from fastcontour import vtkSpanSpaceRedistributeFilter
from support import grids
from vtkmodules import vtkCommonCore as core
from vtkmodules.vtkParallelCore import vtkMultiProcessController

data = grids.hexahedra(grids.ball(6).astype(np.int8))
points, cells = data.GetPointData(), data.GetCellData()
x = grids.positions(data)[:, 0]
makers = [getattr(core, f"vtk{name}Array") for name in
          ("SignedChar UnsignedChar Char Short UnsignedShort Int UnsignedInt Long UnsignedLong "
           "LongLong UnsignedLongLong IdType Float Double Bit String Variant").split()]
for make in makers:
    array = make()
    array.SetName(make.__name__)
    array.SetComponentName(0, "a b%")
    array.GetInformation().Set(core.vtkDataArray.UNITS_LABEL(), "m")
    array.SetNumberOfTuples(len(x))
    for i in range(len(x)):
        array.SetVariantValue(i, core.vtkVariant(int(x[i] > 2.5)))
    points.AddArray(array)
points.SetVectors(grids.add(points, "where", grids.positions(data)))
points.SetGlobalIds(points.GetArray("vtkIdTypeArray"))
points.SetRationalWeights(points.GetArray("vtkDoubleArray"))
cells.SetHigherOrderDegrees(grids.add(cells, "degrees", np.ones((data.GetNumberOfCells(), 3))))

deal = vtkSpanSpaceRedistributeFilter()
deal.SetInputData(data)
deal.Update()
dealt = deal.GetOutput()
assert dealt.GetNumberOfCells() > 100
x = grids.positions(dealt)[:, 0]
for make in makers:
    array = dealt.GetPointData().GetAbstractArray(make.__name__)
    assert array.GetDataType() == make().GetDataType() and array.GetComponentName(0) == "a b%"
    assert array.GetInformation().Get(core.vtkDataArray.UNITS_LABEL()) == "m"
    assert all(array.GetVariantValue(i) == points.GetAbstractArray(make.__name__).GetVariantValue(
        5 * int(x[i] > 2.5)) for i in range(len(x))), make
for before, after in ((points, dealt.GetPointData()), (cells, dealt.GetCellData())):
    for role in range(points.NUM_ATTRIBUTES):
        names = [a and a.GetName() for a in (d.GetAbstractAttribute(role) for d in (before, after))]
        assert names[0] == names[1], names
report(**{f"rank {vtkMultiProcessController.GetGlobalController().GetLocalProcessId()}": True})
"""


def test_redistribution_keeps_every_array_and_role(tmp_path):
    script = f"import sys\nsys.path.append({str(ROOT / 'Testing' / 'Python')!r})\n" + ARRAYS
    results = run_script(tmp_path, script, [*mpiexec(2), "pvbatch", "--symmetric"])
    assert results["rank 0"] and results["rank 1"]


def test_an_error_on_one_rank_hangs_no_other(tmp_path):
    results = batch(tmp_path, """
        wavelet = Wavelet()
        uneven = ProgrammableFilter(Input=wavelet, Script='''
        from vtkmodules.vtkParallelCore import vtkMultiProcessController
        if vtkMultiProcessController.GetGlobalController().GetLocalProcessId() != 1:
            output.PointData.append(inputs[0].PointData["RTData"], "RTData")
        ''')
        uneven.UpdatePipeline()
        made = [make(Input=uneven, ContourBy="RTData")
                for make in (SpanSpaceContour, SpanSpaceRedistribute, IsovalueSpectrum)]
        report(cells=[cells(proxy) for proxy in made])
        """, 3, errors=True, timeout=120)
    assert results["cells"][0] > 0 and results["cells"][1:] == [0, 0]
    assert results["output"].count("no point array 'RTData'") == 3


VIEW = """
wavelet = Wavelet(WholeExtent=[-24, 24] * 3)
wavelet.UpdatePipeline()
view = CreateRenderView(ViewSize=[200, 300], OrientationAxesVisibility=0)
view.RemoteRenderThreshold = 0
whole = SpanSpaceContour(Input=wavelet, Isosurfaces=[150])
ours = ViewDependentContour(Input=wavelet, Isosurfaces=[150])
Show(ours, view)
Render(view)
view.GetActiveCamera().Azimuth(30)
view.GetActiveCamera().Zoom(2.5)
"""


def test_the_composited_picture_is_the_serial_one(tmp_path):
    script = VIEW + """
report(error=picture_error(view, ours, whole), share=cells(ours) / cells(whole))
"""
    assert batch(tmp_path, script, 1)["error"] < 0.002
    results = batch(tmp_path, script + """
parallel = picture(view)
report(against_serial=differing(parallel, read_picture("../1/picture.png")))
""", 4)
    assert max(results["error"], results["against_serial"]) < 0.002
    assert results["share"] < 0.9


def test_a_tiled_display(tmp_path, monkeypatch):
    monkeypatch.setenv("PV_ICET_WINDOW_BORDERS", "1")  # windows of 400×400, not whole screens
    with server("--tdx=2", "--tdy=1", ranks=2) as connect:
        results = run_script(tmp_path, connect + VIEW + """
layout = CreateLayout()
AssignViewToLayout(view, layout)
layout.SMProxy.ShowViewsOnTileDisplay()
pictures = []
for shown, hidden in ((whole, ours), (ours, whole)):
    Hide(hidden, view)
    Show(shown, view).ColorArrayName = ["POINTS", ""]
    Render(view)
    for rank in range(2):
        layout.SMProxy.SaveAsPNG(rank, f"%s/{rank}.png")
    pictures.append([read_picture(f"{rank}.png") for rank in range(2)])
report(errors=[differing(*tile) for tile in zip(pictures[1], pictures[0])],
       share=cells(ours) / cells(whole))
""" % tmp_path)
    assert max(results["errors"]) < 0.002
    assert results["share"] < 0.9


def test_refined_grids_are_whole(tmp_path):
    assert_refined_grids_are_whole_on_ranks(tmp_path)


def test_labels_and_finishing(tmp_path):
    assert_labels_and_finishing_work_on_ranks(tmp_path, 3)
