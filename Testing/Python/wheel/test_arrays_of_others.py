"""Arrays as other libraries make them: masked, lazy, or booleans that are not 0 and 1."""

import pickle
import warnings
from concurrent.futures import ProcessPoolExecutor

import dask.array
import h5py
import netCDF4
import numpy as np
import pytest
from fastcontour import Index, contour
from PIL import Image
from skimage import measure

SHAPE = 5, 6, 7


def noise(shape=SHAPE, seed=1):
    return np.random.default_rng(seed).random(shape)


def rows(surface):
    return sorted(map(tuple, surface.points[surface.triangles].reshape(-1, 9).tolist()))


def test_booleans_whose_true_byte_is_255():
    square = np.zeros((5, 5), np.uint8)
    square[1:4, 1:4] = 255
    mask = np.asarray(Image.fromarray(square).convert("1"))
    assert mask.dtype == bool and mask.view(np.uint8).max() == 255
    for given in mask, mask.T, np.stack([mask] * 3, axis=2)[..., 1]:
        assert contour(given, 0.5, compute_measures=True).measures.volume == pytest.approx([8.5])
    inside = contour(noise((5, 5)), 0.5, mask=mask, point_data={"mask": mask})
    assert len(inside.points) > 0 and ((1 <= inside.points) & (inside.points <= 3)).all()
    assert set(inside.point_data["mask"].view(np.uint8)) == {1}


@pytest.fixture(params=["masked", "netCDF4", "dask", "list", "nested list"])
def masked_as(request, tmp_path):
    """Gives a masked array as one of the libraries has it."""
    with netCDF4.Dataset(tmp_path / "data.nc", "w") as file:
        def variable(array):
            name = f"v{len(file.variables)}"
            axes = [file.createDimension(f"{name}_{i}", size) for i, size in enumerate(array.shape)]
            file.createVariable(name, array.dtype, axes)[...] = array
            return file[name]

        yield {"masked": lambda array: array, "netCDF4": variable, "list": list,
               "dask": lambda array: dask.array.from_array(array, chunks=3, asarray=False),
               "nested list": lambda array: [list(np.ma.atleast_1d(part)) if array.ndim > 1
                                             else part for part in array]}[request.param]


def with_holes(values, seed=2):
    holes = noise(values.shape, seed) < 0.05
    return np.ma.MaskedArray(np.where(holes, 1e20, values), holes)


def test_masked_values_and_masks_are_like_nan(masked_as):
    values = with_holes(noise())
    expected = rows(contour(values.filled(np.nan), 0.5))
    assert rows(contour(masked_as(values), 0.5)) == expected
    mask = np.ma.MaskedArray(np.ones(SHAPE, np.int16), values.mask)
    assert rows(contour(noise(), 0.5, mask=masked_as(mask))) == expected


def test_carried_arrays_keep_their_masks(masked_as):
    on_points, on_cells = with_holes(noise(seed=3)), with_holes(noise((4, 5, 6), 4))
    ours = contour(noise(), 0.5, point_data={"a": masked_as(on_points)},
                   cell_data={"a": masked_as(on_cells)})
    expected = contour(noise(), 0.5, point_data={"a": on_points.filled(np.nan)},
                       cell_data={"a": on_cells.filled(np.nan)})
    for found, wanted in ((ours.point_data, expected.point_data),
                          (ours.cell_data, expected.cell_data)):
        assert found["a"].mask.any() and found["a"].data.max() <= 1
        np.testing.assert_array_equal(found["a"].filled(np.nan), wanted["a"])


def test_masks_on_a_mesh_and_among_isovalues(masked_as):
    points, lines = np.arange(8.0)[:, None], np.arange(7)[:, None] + [0, 1]

    def found(points, values, isovalues):
        index = Index.from_mesh(points, {"line": lines}, values)
        return index.contour(isovalues).points.ravel().tolist()

    def without(array, place):
        return masked_as(np.ma.masked_where(array == place, array))

    assert found(without(points, 1), np.arange(8.0), [0.5, 4.5]) == [4.5]
    assert found(points, without(np.arange(8.0), 1), [0.5, 4.5]) == [4.5]
    assert found(points, without(np.arange(7) + 0.5, 1.5), [1.5, 4.5]) == [4.5]
    assert found(points, np.arange(8.0), without(np.array([0.5, 4.5]), 0.5)) == [4.5]
    with pytest.raises(ValueError, match="masked point ids|must hold integers"):
        Index.from_mesh(points, {"line": without(lines, 3)}, np.arange(8.0))


def test_a_lazy_array_is_computed_once():
    computed = []

    def lazy(name, array):
        def compute():
            computed.append(name)
            return array
        return dask.array.from_delayed(dask.delayed(compute)(), array.shape, array.dtype)

    index = Index(lazy("values", noise()), mask=lazy("mask", noise() > 0.1),
                  point_data={"a": lazy("a", noise())})
    index.contour([0.4, 0.5])
    Index.from_mesh(lazy("points", np.eye(3)), {"triangle": lazy("ids", np.array([[0, 1, 2]]))},
                    lazy("on points", np.arange(3))).contour(lazy("isovalues", np.ones(1)))
    assert sorted(computed) == sorted(["values", "mask", "a", "points", "ids", "on points",
                                       "isovalues"])


def test_an_index_outlives_its_file_and_goes_to_other_processes(tmp_path):
    with h5py.File(tmp_path / "data.h5", "w") as file:
        file["values"] = noise()
        indices = [Index(file["values"], spacing=(1, 2, 3), point_data={"a": file["values"]})]
    indices += [Index(with_holes(noise()).T[::-1], method="seeds"),
                Index.from_mesh(np.eye(4, 3), {"tetra": [[0, 1, 2, 3]]}, [0, 0, 1, 1])]
    with ProcessPoolExecutor(1) as pool:
        for index in indices:
            ours, expected = pool.submit(index.contour, 0.5).result(), index.contour(0.5)
            assert len(ours.points) > 0 and ours.point_data.keys() == expected.point_data.keys()
            np.testing.assert_array_equal(ours.points[ours.triangles],
                                          expected.points[expected.triangles])
    copy = pickle.loads(pickle.dumps(indices[0]))
    copy.modified(noise(seed=2))
    assert rows(copy.contour(0.5)) == rows(contour(noise(seed=2), 0.5, spacing=(1, 2, 3)))


@pytest.mark.parametrize("dtype", [bool, np.int16, np.float32])
def test_an_isovalue_at_the_minimum_gets_a_warning(dtype):
    mask = (noise() > 0.5).astype(dtype)
    assert len(measure.marching_cubes(mask, 0)[1]) > 0
    with pytest.warns(RuntimeWarning, match="such as 0.5"):
        assert len(contour(mask, 0).points) == 0
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for values in -1, 2, [0, 0.5], [], np.nan:
            contour(mask, values)
        contour(np.zeros(SHAPE, dtype), 0)
        contour(mask, 0.5, minimum_region_size=10**6)
