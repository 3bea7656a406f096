"""The NumPy interface, against stock VTK, scikit-image and formulas."""

import gc
import itertools
import tracemalloc
import weakref

import fastcontour
import meshio
import numpy as np
import pytest
import trimesh
from fastcontour import Index, contour
from matplotlib.collections import LineCollection
from skimage import measure
from vtkmodules.vtkCommonDataModel import VTK_TRIANGLE
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from support import cells, filters, grids, surfaces


def noise(shape=(6, 7, 20), seed=1):
    return np.random.default_rng(seed).random(shape)


def as_vtk(surface):
    mesh = grids.mesh(surface.points, [(VTK_TRIANGLE, ids) for ids in surface.triangles],
                      np.zeros(len(surface.points)))
    return grids.through(vtkGeometryFilter(), mesh)


def assert_same(ours, expected):
    surfaces.assert_same_surface(as_vtk(ours), as_vtk(expected))


def cone_volume(surface):
    return np.linalg.det(surface.points.astype(float)[surface.triangles]).sum()


def solid(surface):
    return trimesh.Trimesh(surface.points, surface.triangles, process=False)


@pytest.mark.parametrize("method", ["span", "seeds", "skeleton"])
def test_it_is_stocks_surface_with_x_along_the_first_axis(method):
    volume = noise()
    image = grids.image(volume.T)
    image.SetSpacing(1.5, 1, 2)
    image.SetOrigin(1, 2, 3)
    ours = contour(volume, [0.3, 0.6], spacing=(1.5, 1, 2), origin=(1, 2, 3), method=method)
    surfaces.assert_same_surface(as_vtk(ours), filters.contour(filters.stock, image, 0.3, 0.6))
    assert set(ours.values) == {0.3, 0.6}


@pytest.mark.parametrize("flips", [(), (0,), (1, 2)])
@pytest.mark.parametrize("order", ["C", "F"])
def test_a_sample_step_is_a_slice_that_takes_no_copy(order, flips):
    def stored(array):
        return np.flip(np.flip(array, flips).copy(order), flips)

    volume, mask = noise((11, 12, 21)), noise((11, 12, 21), 2) > 0.02
    cell_ids, thin = np.arange(10 * 11 * 20).reshape(10, 11, 20), np.s_[::3, ::3, ::3]
    index = Index(stored(volume), spacing=(1, 2, 3), origin=5, mask=mask,
                  point_data={"twice": 2 * volume}, cell_data={"id": cell_ids})
    size = index.nbytes
    ours = index.contour(0.5, sample_step=3)
    expected = contour(volume[thin], 0.5, spacing=(3, 6, 9), origin=5, mask=mask[thin],
                       cell_data={"id": cell_ids[thin][:3, :3, :6]})
    assert_same(ours, expected)
    assert sorted(ours.cell_data["id"]) == sorted(expected.cell_data["id"])
    np.testing.assert_allclose(ours.point_data["twice"], 1)
    assert index.nbytes - size < volume[thin].nbytes


def test_a_bad_sample_step_is_named():
    assert len(contour(noise(), 0.5, sample_step=2**62).points) == 0
    for step, error in (0, ValueError), (1.5, TypeError):
        with pytest.raises(error, match="sample_step"):
            contour(noise(), 0.5, sample_step=step)


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
@pytest.mark.parametrize("flips", [(), (0,), (1, 2), (0, 1, 2)])
def test_the_order_in_memory_changes_nothing(order, flips):
    volume = noise()
    stored = np.flip(np.flip(volume, flips).transpose(order).copy().transpose(np.argsort(order)),
                     flips)
    where = np.moveaxis(np.indices(volume.shape, float), 0, -1)
    ours = contour(stored, 0.5, spacing=(1, 2, 3), point_data={"where": where * [1, 2, 3]},
                   cell_data={"low": where[:-1, :-1, :-1].astype(int)}, compute_gradients=True)
    plain = contour(volume, 0.5, spacing=(1, 2, 3), compute_gradients=True)
    assert_same(ours, plain)
    assert cone_volume(ours) == pytest.approx(cone_volume(plain), rel=1e-5)  # so they wind alike
    np.testing.assert_allclose(np.sort(ours.gradients, 0), np.sort(plain.gradients, 0), atol=1e-5)
    np.testing.assert_allclose(ours.point_data["where"], ours.points, atol=1e-5)
    centres = ours.points[ours.triangles].mean(axis=1) / [1, 2, 3] - ours.cell_data["low"]
    assert abs(centres - 0.5).max() < 0.5001


@pytest.mark.parametrize("dtype", [*grids.TYPES, bool, "float16", "longdouble", ">i2", ">f8"])
def test_any_real_type(dtype):
    volume = noise() < 0.5
    assert_same(contour(volume.astype(dtype), 0.5), contour(volume.astype(float), 0.5))


def test_slices_and_odd_memory():
    whole = noise((9, 9, 20, 3))
    unaligned = np.frombuffer(b"x" + whole.tobytes(), float, offset=1).reshape(whole.shape)
    for part in (whole[..., 2], whole[1:-1, ::2, 3:, 0], whole[::-1, ..., 1].T, whole[3],
                 whole[3, :, ::2], whole.ravel()[1:-2:2].reshape(-1, 1)[:800].reshape(8, 10, 10),
                 np.broadcast_to(whole[0, ..., 0], (4, 9, 20)), unaligned[..., 0]):
        assert_same(contour(part, 0.5), contour(part.copy(), 0.5))


def test_views_are_not_copied(tmp_path):
    np.save(tmp_path / "scan.npy", grids.ball(100).astype(np.float32))
    mapped = np.load(tmp_path / "scan.npy", mmap_mode="r")
    for volume in (mapped, mapped.T, mapped[10:-10], mapped[::-1], mapped[..., 1::2],
                   np.stack([mapped] * 3, axis=-1)[..., 2], mapped > -30):
        tracemalloc.start()
        index = Index(volume)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < volume.nbytes / 10 > index.nbytes


def test_a_ball_in_trimesh_and_scikit_image():
    volume = grids.ball(40)
    surface = contour(volume, -15, spacing=(2, 1, -1))
    assert solid(surface).is_watertight and solid(surface).is_winding_consistent
    assert solid(surface).volume == pytest.approx(2 * 4 / 3 * np.pi * 15**3, rel=0.01)
    assert ((solid(surface).vertex_normals * surface.normals).sum(axis=1) > 0.95).all()
    theirs = measure.marching_cubes(volume, -15, spacing=(2, 1, -1))[0]
    np.testing.assert_allclose(np.sort(surface.points, axis=0), np.sort(theirs, axis=0), atol=1e-4)


def test_isolines_in_matplotlib():
    image = -np.hypot(*(np.indices((30, 40)) - np.reshape([12.2, 20.3], (2, 1, 1))))
    rings = contour(np.asfortranarray(image), -9, origin=(1, 0))
    assert rings.triangles.shape == (0, 3) and rings.normals is None
    assert len(LineCollection(rings.points[rings.lines]).get_paths()) == len(rings.points)
    theirs, = measure.find_contours(image, -9)
    np.testing.assert_allclose(
        np.sort(rings.points, axis=0), np.sort(theirs[1:] + [1, 0], axis=0), atol=1e-5)
    roots = contour([0, 2, 0], 0.5, spacing=2)
    assert sorted(roots.points[roots.vertices, 0]) == [0.5, 3.5]


def test_a_mask_is_like_nan():
    volume, keep = noise(), noise(seed=2) > 0.1
    expected = contour(np.where(keep, volume, np.nan), 0.5)
    assert_same(contour(np.asfortranarray(volume), 0.5, mask=keep), expected)
    assert_same(contour(np.ma.array(volume, mask=~keep), 0.5), expected)


@pytest.mark.parametrize("shape", [(0, 3, 3), (1, 1, 1), (3, 3, 3)])
def test_nothing_to_give(shape):
    index = Index(np.zeros(shape), point_data={"v": np.zeros((*shape, 2, 2), bool)})
    surface = index.contour([5, np.nan], color_regions=True)
    assert surface.points.shape == surface.triangles.shape == surface.normals.shape == (0, 3)
    assert surface.point_data["v"].shape == (0, 2, 2) and surface.region_ids.shape == (0,)
    assert index.count(5) == 0 and not index.spectrum().active_cells.any()


def test_regions_counts_and_the_spectrum():
    volume = np.maximum(grids.ball(30, (8, 8, 8)) + 5.2, grids.ball(30, (21, 21, 21)) + 3.3)
    index = Index(volume)
    large, small = (index.contour(0, **options) for options in (
        {"extraction_mode": "largest"}, {"closest_point": (29, 29, 29)}))
    np.testing.assert_allclose([large.points.mean(), small.points.mean()], [8, 21], atol=0.01)
    assert np.bincount(index.contour(0, color_regions=True).region_ids).tolist() == [
        len(large.points), len(small.points)]
    assert_same(index.contour(0, minimum_region_size=len(small.triangles) + 1), large)

    corners = np.lib.stride_tricks.sliding_window_view(volume, (2, 2, 2))
    low, high = corners.min(axis=(3, 4, 5)), corners.max(axis=(3, 4, 5))
    spectrum = index.spectrum(7)
    assert spectrum.isovalues[[0, -1]].tolist() == [volume.min(), volume.max()]
    for value, active, below in zip(*spectrum):
        assert index.count(value) == active == ((low < value) & (value <= high)).sum()
        assert index.count(value, below=True) == below == (high < value).sum()
    assert index.spectrum(3, range=(0, 1)).isovalues.tolist() == [0, 0.5, 1]


def test_results_outlive_the_index_which_keeps_its_input():
    volume = noise((40, 40, 40))
    index, alive = Index(volume), weakref.ref(volume)
    del volume
    surface = index.contour(0.5)
    before = surface.points.copy(), surface.triangles.copy()
    assert alive() is not None
    index.contour(0.4)
    del index
    gc.collect()
    contour(noise((40, 40, 40), 2), 0.5)
    assert alive() is None and surface.points.flags.writeable
    np.testing.assert_equal((surface.points, surface.triangles), before)


@pytest.mark.parametrize("dtype", [float, ">f4"])
def test_edits_and_new_values(dtype):
    volume = (noise() / 10).astype(dtype)
    index = Index(volume)
    index.modified()
    assert index.builds == 1
    volume *= 10
    index.modified()
    assert_same(index.contour(0.5), contour(volume, 0.5))
    with pytest.raises(ValueError, match="not the index's"):
        index.modified(noise((3, 3, 3)))
    assert_same(index.contour(0.5), contour(volume, 0.5))
    index.modified(np.asfortranarray(noise(seed=3)))
    assert_same(index.contour(0.5), contour(noise(seed=3), 0.5))


def test_saved_indices(tmp_path):
    path, index = tmp_path / "index", Index(noise(), method="seeds")
    for _ in range(2):
        index.save(path)
        loaded = Index(noise(), method="seeds", index_file_name=path)
        assert loaded.builds == 0
        assert_same(loaded.contour(0.5), index.contour(0.5))
        path.unlink()
    index.save(path)
    with pytest.warns(RuntimeWarning, match="stale"):
        assert Index(noise(seed=2), method="seeds", index_file_name=path).builds == 1
    path.write_text("a thesis")
    for target, cause in ((path, "not a FastContour index"), (path / "below", "Cannot write")):
        with pytest.raises(OSError, match=cause):
            index.save(target)
    assert path.read_text() == "a thesis"


def mesh_arrays(data):
    return grids.positions(data), np.array(list(grids.cell_points(data))), grids.values_of(data)


@pytest.mark.parametrize("name, make", [
    ("tetra", lambda: grids.simplices(noise())), ("hexahedron", lambda: grids.hexahedra(noise())),
    ("tetra10", lambda: cells.cubes("QuadraticTetra", 0, (3, 3, 3), lambda xyz: noise(len(xyz))))])
@pytest.mark.parametrize("ids", [np.int32, np.uint16, np.int64])
def test_meshes(name, make, ids):
    data = make()
    xyz, table, values = mesh_arrays(data)
    index = Index.from_mesh(xyz, {name: np.asfortranarray(table, ids)}, values,
                            point_data={"xyz": xyz})
    surface = index.contour(0.5)
    surfaces.assert_same_surface(as_vtk(surface), filters.contour(filters.stock, data, 0.5))
    np.testing.assert_allclose(surface.point_data["xyz"], surface.points)


def test_meshios_own_blocks_with_polyhedra_and_values_on_cells():
    xyz, table, _ = mesh_arrays(grids.hexahedra(np.zeros((2, 2, 5))))
    blocks = [meshio.CellBlock("hexahedron", table[:2]),
              ("polyhedron8", table[2:, grids.HEXAHEDRON_FACES].tolist())]
    index = Index.from_mesh(np.round(xyz), blocks, [0.0, 2, 4, 6], cell_data={"id": np.arange(4)})
    surface = index.contour([2, 4.5])
    assert set(surface.points[:, 0]) == {1.5, 2.75}
    assert surface.cell_data["id"].tolist() == [1, 1, 2, 2]


def test_a_flat_mesh():
    index = Index.from_mesh([[0, 0], [2, 0], [0, 2]], {"triangle": [[0, 1, 2]]}, [0, 1, 1])
    line = index.contour(0.5)
    assert sorted(line.points[line.lines[0]].tolist()) == [[0, 1], [1, 0]]


CORNERS = np.eye(4, 3)


@pytest.mark.parametrize("call, error, cause", [
    (lambda: Index(np.zeros((2, 2, 2, 2))), ValueError, "1, 2 or 3 axes"),
    (lambda: Index(None), TypeError, "real numbers"),
    (lambda: Index(noise() + 1j), TypeError, "complex"),
    (lambda: Index([[1, 2], [3]]), ValueError, "not an array"),
    (lambda: Index(noise(), spacing=(1, 1)), ValueError, "spacing must be 3"),
    (lambda: Index(noise(), spacing=(1, 0, 1)), ValueError, "spacing must not be zero"),
    (lambda: Index(noise(), origin=np.nan), ValueError, "origin"),
    (lambda: Index(noise(), method="fast"), ValueError, "'span', 'seeds', 'skeleton'"),
    (lambda: Index(noise(), mask=np.ones(3)), ValueError, "mask has the shape"),
    (lambda: Index(noise(), cell_data={"p": noise()}), ValueError, r"'p'.*\(5, 6, 19\)"),
    (lambda: Index(noise(), point_data=noise()), TypeError, "map names"),
    (lambda: Index(noise(), threads=0), ValueError, "threads"),
    (lambda: contour(noise(), "high"), TypeError, "isovalues"),
    (lambda: contour(noise(), [[1]]), ValueError, "isovalues"),
    (lambda: contour(noise(), 1, extraction_mode="closest"), ValueError, "closest_point"),
    (lambda: contour(noise(), 1, level=1), TypeError, "level"),
    (lambda: Index(noise()).spectrum(1), ValueError, "samples"),
    (lambda: Index.from_mesh(CORNERS, {"tet": [[0, 1, 2, 3]]}, range(4)), ValueError, "'tet'"),
    (lambda: Index.from_mesh(CORNERS, {"tetra": [[0, 1, 2, 4]]}, range(4)), ValueError, "id 4"),
    (lambda: Index.from_mesh(CORNERS, {"tetra": [[0, 1, 2]]}, range(4)), ValueError, "3 points"),
    (lambda: Index.from_mesh(CORNERS, {"tetra": [0, 1, 2, 3]}, range(4)), ValueError, "a row"),
    (lambda: Index.from_mesh(CORNERS, {"tetra": np.eye(4)}, range(4)), TypeError, "integers"),
    (lambda: Index.from_mesh(CORNERS, [[0, 1, 2, 3]], range(4)), TypeError, "cells must map"),
    (lambda: Index.from_mesh(CORNERS, {"tetra": [[0, 1, 2, 3]]}, [1, 2]), ValueError, "4 points"),
    (lambda: Index.from_mesh(CORNERS.T, {}, range(4)), ValueError, "points must have"),
    (lambda: fastcontour.march, AttributeError, "march"),
])
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
