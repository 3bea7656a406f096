"""Solids from NumPy and PyVista, and what a user does with them next."""

import fastcontour
import numpy as np
import pytest
import pyvista
import trimesh

from support.solids import MEASURES

SCAN = "/usr/share/mricron/templates/ch2.nii.gz"
X = np.indices((6, 5, 4))[0]


@pytest.mark.parametrize("order", [np.ascontiguousarray, np.asfortranarray, lambda a: a[:, ::-1]])
def test_a_box(order):
    index = fastcontour.Index(order(X))
    for turned, expected, centre in (False, 42, 3.25), (True, 18, 0.75):
        surface = index.contour(1.5, capping=True, inside_out=turned, compute_measures=True)
        mesh = trimesh.Trimesh(surface.points, surface.triangles, process=False)
        assert mesh.is_volume and [mesh.volume, *surface.measures.volume] == pytest.approx(
            [expected] * 2)
        np.testing.assert_allclose(surface.measures.centroid, [[centre, 2, 1.5]])
        assert mesh.area_faces[~surface.caps].sum() == pytest.approx(12)
        assert surface.measures.closed.tolist() == [True] and not surface.region_ids.any()
    spectrum = index.spectrum(6, compute_measures=True)
    np.testing.assert_allclose(spectrum.volume, [60, 48, 36, 24, 12, 0], atol=1e-12)


@pytest.mark.parametrize("order", [np.ascontiguousarray, np.asfortranarray])
def test_loops_run_anticlockwise(order):
    surface = fastcontour.contour(order(X[:, :, 0]), 1.5, capping=True, compute_measures=True)
    (x0, y0), (x1, y1) = surface.points[surface.lines].transpose(1, 2, 0)
    assert [(x0 * y1 - x1 * y0).sum() / 2, *surface.measures.volume] == pytest.approx([14, 14])
    np.testing.assert_allclose(surface.measures.centroid, [[3.25, 2]])


def test_nothing_has_empty_columns():
    for data in X, np.zeros((1, 1, 1)):
        surface = fastcontour.contour(data, 9, capping=True, compute_measures=True)
        assert surface.caps.shape == (0,) and surface.measures.centroid.shape == (0, 3)


def test_a_scan_is_printable(tmp_path):
    solid = pyvista.read(SCAN).fastcontour.contour(
        [40.5], capping=True, extraction_mode="largest", compute_measures=True)
    assert solid["Cap"].sum() > 10_000
    solid.save(tmp_path / "head.stl")
    mesh = trimesh.load(tmp_path / "head.stl")
    assert mesh.is_watertight and mesh.is_winding_consistent
    assert mesh.volume == pytest.approx(solid.field_data["RegionVolume"][0], rel=1e-6)


def test_regions_span_pyvistas_blocks():
    halves = [pyvista.ImageData(dimensions=(3, 3, 3), origin=(x, 0, 0)) for x in (0, 2)]
    for half in halves:
        half["s"] = np.ones(27)
    blocks = pyvista.MultiBlock(halves).fastcontour.contour(
        [0.5], capping=True, compute_measures=True, regions_span_blocks=True)
    for holder in blocks, *blocks:
        assert [holder.field_data[name][0] for name in MEASURES[:2]] == pytest.approx([40, 16])
