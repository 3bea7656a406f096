"""Finished meshes, paths and world coordinates, as other libraries see them."""

import re

import contourpy
import dask.array
import fastcontour
import nibabel
import numpy as np
import pytest
import pyvista
import trimesh
import zarr
from skimage import measure

from support import chunks, finishing
from support.processes import ROOT

TEMPLATES = "/usr/share/mricron/templates/"


@pytest.mark.parametrize("options", [{}, {"smoothing_iterations": 10, "target_reduction": 0.9}])
def test_a_scan_is_watertight_after_a_round_trip_through_stl(tmp_path, options):
    scan = nibabel.load(TEMPLATES + "ch2.nii.gz")
    index = fastcontour.Index(np.asarray(scan.dataobj), affine=scan.affine)
    solid = index.contour(40, capping=True, manifold=True, compute_measures=True, **options)
    assert finishing.is_closed(solid.triangles) and finishing.is_manifold(solid.triangles)
    count = index.write(tmp_path / "head.stl", 40, capping=True, manifold=True, **options)
    mesh = trimesh.load(tmp_path / "head.stl")
    assert mesh.is_watertight and mesh.is_winding_consistent
    assert count == len(mesh.faces) == len(solid.triangles)
    assert mesh.volume == pytest.approx(solid.measures.volume.sum(), rel=1e-5)


def test_the_labels_of_an_atlas_lie_where_nibabel_puts_them():
    atlas = nibabel.load(TEMPLATES + "aal.nii.gz")
    volume = np.asarray(atlas.dataobj)
    found = fastcontour.Labels(volume, affine=atlas.affine).surfaces(
        [1, 37, 116], smoothing_iterations=15, compute_measures=True)
    for label, surface in found.items():
        voxels = nibabel.affines.apply_affine(atlas.affine, np.argwhere(volume == label))
        assert surface.measures.volume == pytest.approx([len(voxels)], rel=0.03)
        np.testing.assert_allclose(surface.measures.centroid[0], voxels.mean(axis=0), atol=0.1)


@pytest.mark.parametrize("wrap", [lambda array: array, dask.array.from_zarr])
def test_labels_and_finishing_in_zarr_and_on_dasks_workers(tmp_path, wrap):
    volume = (chunks.waves((30, 32, 34)) // 25).astype(np.uint64) << np.uint64(61)
    stored = zarr.create_array(tmp_path / "a.zarr", data=volume, chunks=(12, 12, 12))
    options = dict(capping=True, smoothing_iterations=5, compute_measures=True)
    ours, expected = (fastcontour.Labels(data, memory_limit=limit).contour(**options)
                      for data, limit in ((wrap(stored), "4MB"), (volume, None)))
    np.testing.assert_array_equal(ours.cell_data["Label"], expected.cell_data["Label"])
    np.testing.assert_allclose(ours.measures.area, expected.measures.area, rtol=1e-4)
    index = fastcontour.Index(wrap(stored), memory_limit="4MB")
    pieces = dask.compute(*index.to_delayed(2.0**60, capping=True, target_reduction=0.5))
    assert finishing.is_closed(finishing.joined((p.points, p.triangles) for p in pieces)[1])
    assert max(piece.reduction_error for piece in pieces) > 0


def test_pyvistas_accessor_gives_labels_and_isosurfaces_in_turn():
    grid = pyvista.ImageData(dimensions=(15, 15, 15))
    grid["id"] = (finishing.ball(4) + 2 * (np.indices((15,) * 3)[0] < 2)).ravel()
    for _ in range(2):
        labels = grid.fastcontour.contour_labels(capping=True, smoothing_iterations=5)
        assert labels.active_scalars_name == "Label" and labels.n_open_edges == 0
        assert np.unique(labels["Label"]).tolist() == [1, 2]
        solid = grid.fastcontour.contour([0.5], capping=True, target_reduction=0.5, manifold=True)
        assert solid.is_manifold and solid.field_data["ReductionError"] >= 0
    assert np.unique(grid.fastcontour.contour_labels(background=2)["Label"]).tolist() == [0, 1]


def test_paths_are_those_of_scikit_image_and_contourpy():
    def summary(lines):
        return sorted((len(line), *np.round(np.mean(line[1:] + line[:-1], axis=0), 3).tolist())
                      for line in lines)

    values = chunks.waves((60, 70), dtype=float)
    surface = fastcontour.contour(values, 50, output_points_precision="double")
    ours = summary(surface.points[path] for path in surface.paths())
    assert len(ours) > 1 and ours == summary(measure.find_contours(values, 50))
    assert ours == summary(contourpy.contour_generator(z=values.T).lines(50))


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scan, atlas = (nibabel.load(f"{TEMPLATES}{name}.nii.gz") for name in ("ch2", "aal"))
    nibabel.save(scan.slicer[::3, ::3, ::3], "scan.nii.gz")
    names = dict(fastcontour=fastcontour, nibabel=nibabel, trimesh=trimesh, affine=atlas.affine,
                 atlas=np.asarray(atlas.dataobj), picture=scan.dataobj[:, :, 90])
    for page in "usable-meshes", "labels":
        text = (ROOT / f"docs/{page}.md").read_text(encoding="utf-8")
        exec("".join(re.findall(r"```python\n(.*?)```", text, re.S)), names)
    assert trimesh.load("head.stl").is_watertight and len(names["rows"]) > 1
    assert names["volume"] == pytest.approx(np.sum(names["atlas"] == 37), rel=0.03)
