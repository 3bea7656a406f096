"""Stock filters and writers do with our output what they do with Contour's."""

import importlib

import numpy as np
import pytest
from vtkmodules.vtkCommonDataModel import vtkPlane

from support import grids, surfaces
from support.filters import configured, contour, stock, update


def made(name, **properties):
    module, cls = name.split(".")
    return configured(
        getattr(importlib.import_module(f"vtkmodules.vtk{module}"), f"vtk{cls}"), **properties)


def balls(make):
    """Three closed surfaces."""
    centres = [(3.1, 3.2, 3.3), (9.1, 8.4, 4.3), (4.2, 9.3, 9.6)]
    return make(np.max([grids.ball(14, centre) for centre in centres], axis=0).astype(np.float32))


def measures(data):
    """What does not depend on the order of points and cells."""
    sizes = grids.through(made("FiltersVerdict.CellSizeFilter", ComputeSum=True), data)
    return [data.GetNumberOfCells(), *data.GetBounds(),
            *(sizes.GetFieldData().GetArray(name).GetValue(0) for name in ("Length", "Area"))]


PLANE = configured(vtkPlane, Origin=(4, 4, 4), Normal=(1, -0.2, 0.3))

# With the tolerance of those whose result depends on the order of their input.
FILTERS = [
    ("FiltersCore.AppendFilter", {}, 0), ("FiltersCore.AppendPolyData", {}, 0),
    ("FiltersCore.CellCenters", {"VertexCells": True}, 0), ("FiltersCore.CleanPolyData", {}, 0),
    ("FiltersCore.ClipPolyData", {"ClipFunction": PLANE}, 0),
    ("FiltersCore.ConnectivityFilter", {"ExtractionMode": 4}, 0),
    ("FiltersCore.Cutter", {"CutFunction": PLANE}, 0),
    ("FiltersCore.DecimatePro", {"TargetReduction": 0.3}, 0.05),
    ("FiltersCore.FeatureEdges", {"ManifoldEdges": True}, 0),
    ("FiltersCore.PointDataToCellData", {}, 0),
    ("FiltersCore.PolyDataConnectivityFilter", {"ExtractionMode": 4}, 0),
    ("FiltersCore.PolyDataNormals", {}, 0),
    ("FiltersCore.QuadricClustering", {}, 0.05),
    ("FiltersCore.QuadricDecimation", {"TargetReduction": 0.3}, 0.05),
    ("FiltersCore.ReverseSense", {}, 0), ("FiltersCore.SmoothPolyDataFilter", {}, 0.01),
    ("FiltersCore.StaticCleanPolyData", {}, 0), ("FiltersCore.Threshold", {}, 0),
    ("FiltersCore.TriangleFilter", {}, 0), ("FiltersCore.WindowedSincPolyDataFilter", {}, 0.01),
    ("FiltersGeneral.Curvatures", {}, 0), ("FiltersGeneral.DensifyPolyData", {}, 0),
    ("FiltersGeneral.ShrinkPolyData", {}, 0),
    ("FiltersGeneral.TableBasedClipDataSet", {"ClipFunction": PLANE}, 0),
    ("FiltersGeometry.DataSetSurfaceFilter", {}, 0), ("FiltersGeometry.GeometryFilter", {}, 0),
    ("FiltersModeling.ButterflySubdivisionFilter", {}, 0),
    ("FiltersModeling.FillHolesFilter", {}, 0), ("FiltersModeling.LinearExtrusionFilter", {}, 0),
    ("FiltersModeling.LinearSubdivisionFilter", {}, 0),
    ("FiltersModeling.LoopSubdivisionFilter", {}, 0), ("FiltersVerdict.MeshQuality", {}, 0)]


@pytest.mark.parametrize("make", [grids.image, grids.simplices])
def test_filters(whole_kind, make):
    ours, expected = (contour(kind, balls(make), -2.4) for kind in (whole_kind, stock))
    for name, properties, tolerance in FILTERS:
        found, wanted = (measures(grids.through(made(name, **properties), surface))
                         for surface in (ours, expected))
        assert wanted[0] > 0, name
        np.testing.assert_allclose(
            found, wanted, rtol=tolerance + 1e-4, atol=5 * tolerance, err_msg=name)


def test_measures_of_objects(whole_kind):
    ours, expected = (contour(kind, balls(grids.image), -2.4) for kind in (whole_kind, stock))
    objects, whole = made("FiltersCore.MultiObjectMassProperties"), made(
        "FiltersCore.MassProperties", InputData=expected)
    grids.through(objects, ours)
    assert objects.GetNumberOfObjects() == 3
    assert objects.GetTotalVolume() == pytest.approx(whole.GetVolume(), rel=1e-5)
    assert objects.GetTotalArea() == pytest.approx(whole.GetSurfaceArea(), rel=1e-5)


def test_the_objects_of_a_protein(whole_kind, real_data):
    data = update(made("IOLegacy.DataSetReader", FileName=str(real_data / "ironProt.vtk")))
    objects = made("FiltersCore.MultiObjectMassProperties")
    grids.through(objects, contour(whole_kind, data, 60.5))
    assert objects.GetNumberOfObjects() == 29


@pytest.mark.parametrize("name, properties", [
    ("IOGeometry.OBJ", {}), ("IOGeometry.STL", {"FileType": 2}), ("IOPLY.PLY", {}),
    ("IOLegacy.PolyData", {}), ("IOXML.XMLPolyData", {"DataMode": 1})])
def test_writers(whole_kind, name, properties, tmp_path):
    data, path = balls(grids.image), str(tmp_path / "surface.ply")
    made(name + "Writer", InputData=contour(whole_kind, data, -2.4), FileName=path,
         **properties).Write()
    surfaces.assert_same_surface(
        update(made(name + "Reader", FileName=path)), contour(stock, data, -2.4), 2e-4)
