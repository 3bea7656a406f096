"""Public datasets, against stock Contour."""

import numpy as np
import pytest
from vtkmodules.vtkFiltersCore import vtkTriangleFilter
from vtkmodules.vtkIOImage import vtkDEMReader, vtkNIFTIImageReader, vtkNrrdReader
from vtkmodules.vtkIOLegacy import vtkDataSetReader

from support import grids, refined, sight, solids, surfaces
from support.filters import configured, contour, prepare, span_space, stock, update


def check(kind, data, name, tolerance=2e-7):
    array = data.GetPointData().GetArray(name)
    low, high = array.GetRange()
    tie = np.sort(grids.vtk_to_numpy(array))[array.GetNumberOfTuples() * 19 // 20]
    algorithm = prepare(kind, data, array=name)
    for value in (low + (high - low) * 0.313, low + (high - low) * 0.707, float(tie)):
        size = np.abs(data.GetBounds()).max()
        surfaces.assert_same_surface(
            update(algorithm, value), contour(stock, data, value, array=name), tolerance * size)


def test_a_head(kind):
    data = update(configured(
        vtkNIFTIImageReader, FileName="/usr/share/mricron/templates/ch2.nii.gz"))
    surfaces.assert_same_surface(contour(kind, data, 150), contour(stock, data, 150), 1e-4)


@pytest.mark.parametrize("file, reader", [
    ("stent.nrrd", vtkNrrdReader), ("seg3d_MR.nii.gz", vtkNIFTIImageReader),
    ("SainteHelens.dem", vtkDEMReader)])
def test_images(kind, real_data, file, reader):
    data = update(configured(reader, FileName=str(real_data / file)))
    check(kind, data, data.GetPointData().GetScalars().GetName())


@pytest.mark.parametrize("file, name", [
    ("ironProt.vtk", "scalars"), ("post.vtk", "Pressure"), ("CylinderQuadratic.vtk", "pressure"),
    ("notch_stress_fixed.vtk", "Nodal Stress-normed"), ("RectGrid2.vtk", "scalars"),
    ("blow.vtk", "thickness9")])
def test_legacy_files(kind, real_data, file, name):
    reader = configured(vtkDataSetReader, FileName=str(real_data / file), ReadAllScalars=True)
    check(kind, update(reader), name)


def test_plot3d(kind, real_data):
    from vtkmodules.vtkIOParallel import vtkMultiBlockPLOT3DReader
    reader = configured(vtkMultiBlockPLOT3DReader, XYZFileName=str(real_data / "combxyz.bin"),
                        QFileName=str(real_data / "combq.bin"))
    check(kind, update(reader).GetBlock(0), "Density")


def test_polyhedra(whole_kind, real_data):
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
    data = update(configured(
        vtkXMLUnstructuredGridReader, FileName=str(real_data / "openfoam_polyhedra.vtu")))
    levels = contour(whole_kind, data, 1.5, array="pointLevel")
    assert max(surfaces.edge_runs(levels).values()) == 1
    distance = np.linalg.norm(grids.positions(data) - data.GetCenter(), axis=1)
    grids.with_values(data, distance)
    for value in np.quantile(distance, [0.2, 0.6]) * 1.001:
        expected = grids.through(vtkTriangleFilter(), contour(stock, data, value))
        assert surfaces.area(contour(whole_kind, data, value)) == pytest.approx(
            surfaces.area(expected), rel=0.02)


def read_refined(folder, name):
    from vtkmodules.vtkIOAMR import vtkAMREnzoReader
    from vtkmodules.vtkIOXML import vtkXMLHyperTreeGridReader, vtkXMLUniformGridAMRReader
    path = str(folder / "amr" / name)
    if name.endswith(".htg"):
        return update(configured(vtkXMLHyperTreeGridReader, FileName=path))
    if name.endswith(".vthb"):
        return update(configured(
            vtkXMLUniformGridAMRReader, FileName=path, MaximumLevelsToReadByDefault=0))
    reader = configured(vtkAMREnzoReader, FileName=path, MaxLevel=10)
    reader.SetCellArrayStatus("Density", 1)
    return update(reader)


def unrefined(leaf, name):
    """The values of the cells that no finer block hides."""
    cells = leaf.GetCellData()
    values, ghosts = grids.vtk_to_numpy(cells.GetArray(name)), cells.GetArray("vtkGhostType")
    return values if ghosts is None else values[grids.vtk_to_numpy(ghosts) & cells.REFINEDCELL == 0]


@pytest.mark.parametrize("file, name", [
    ("enzo_DD0010/moving7_0010.hierarchy", "Density"), ("enzo_DD0010.htg", "Density"),
    ("HierarchicalBoxDataset.v1.1.vthb", "Fractal Volume Fraction"),
    ("HierarchicalBoxDataset.v1.1.vthb", "TestX")])
def test_refined_grids_have_no_cracks(real_data, file, name):
    data = read_refined(real_data, file)
    values = np.unique(np.concatenate([unrefined(leaf, name) for leaf in sight.leaves(data)]))
    bounds = [0.0] * 6
    data.GetBounds(bounds)
    both = [prepare(span_space, data, array=name, Capping=1, ComputeMeasures=1, InsideOut=out,
                    OutputPointsPrecision=1) for out in (0, 1)]
    for i in np.linspace(0, 0.8 * len(values), 12).astype(int):
        outputs = [update(solid, (float(values[i]) + float(values[i + 1])) / 2) for solid in both]
        refined.assert_no_cracks(outputs[0])
        assert sum(solids.measures(output)[1].sum() for output in outputs) == pytest.approx(
            np.diff(bounds)[::2].prod())
        refined.assert_no_cracks(update(both[0], float(values[i + 1])), once=False)  # with ties


# This must come after Enzo's. Once netCDF has set HDF5's error handler, the Enzo reader of VTK 9.1
# puts a stray pointer in its place, and the process crashes as it exits.
def test_exodus(kind, real_data):
    from vtkmodules.vtkIOExodus import vtkExodusIIReader
    reader = configured(vtkExodusIIReader, FileName=str(real_data / "disk_out_ref.ex2"))
    reader.UpdateInformation()
    reader.SetAllArrayStatus(reader.NODAL, 1)
    check(kind, update(reader).GetBlock(0).GetBlock(0), "Temp")
