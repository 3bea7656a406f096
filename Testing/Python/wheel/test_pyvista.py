"""`dataset.fastcontour`, and what is special about the filters in Python."""

import gc
import inspect
import pickle
import weakref

import numpy as np
import pytest
import pyvista
from fastcontour import vtkSpanSpaceContourFilter, vtkViewDependentContourFilter
from vtkmodules.vtkCommonCore import vtkFloatArray
from vtkmodules.vtkCommonDataModel import vtkCellArray
from vtkmodules.vtkFiltersCore import vtkTriangleFilter
from vtkmodules.vtkRenderingCore import vtkCamera

from support import grids, surfaces
from support.filters import configured, contour, prepare, span_space, update


@pytest.mark.parametrize("make", [grids.image, grids.rectilinear, grids.curvilinear, grids.mixed])
def test_it_gives_what_contour_gives_from_one_index(make):
    grid = pyvista.wrap(make(grids.ball(8)))
    grid["other"] = grid["s"] ** 2
    grid.cell_data["id"] = np.arange(grid.n_cells)
    grid.field_data["time"] = [3.0]
    for arguments in ({"isosurfaces": [-2.5]}, {"isosurfaces": 3, "rng": (-3, -2)},
                      {"isosurfaces": np.array([-2, -3]), "scalars": "s",
                       "compute_normals": True}):
        ours, theirs = grid.fastcontour.contour(**arguments), grid.contour(**arguments)
        assert isinstance(ours, pyvista.PolyData) and ours.active_scalars_name == "s"
        assert len(ours.array_names) == len(theirs.array_names)
        assert {"s", "other", "id", "time"} <= set(ours.array_names)
        surfaces.assert_same_surface(ours, theirs)
    assert grid.fastcontour.builds == 1
    grid["s"][:] *= 2
    surfaces.assert_same_surface(grid.fastcontour.contour([-5]), grid.contour([-5]))
    assert len(set(grid.fastcontour.contour()["s"])) in (8, 9)  # none at the ends


def test_it_takes_the_arguments_of_contour():
    grid = pyvista.wrap(grids.ball(8))
    ours, theirs = ([(p.name, p.default) for p in inspect.signature(call).parameters.values()]
                    for call in (grid.fastcontour.contour, grid.contour))
    assert ours[:len(theirs)] == theirs
    assert grid.fastcontour.contour(
        [-2], method="flying_edges", progress_bar=True, color_regions=True)["RegionId"].max() == 0
    with pytest.raises(ValueError, match="no point array 'absent'"):
        grid.fastcontour.contour([1], scalars="absent")


def test_scalars_as_an_array_and_on_cells():
    grid = pyvista.ImageData(dimensions=(5, 4, 4))
    values = grid.points[:, 0].copy()
    for value, builds in ((1.5, 1), (2.5, 1)):
        assert set(grid.fastcontour.contour([value], values).points[:, 0]) == {value}
        assert grid.fastcontour.builds == builds and grid.n_arrays == 0
    values *= 2
    assert set(grid.fastcontour.contour([1.5], values).points[:, 0]) == {0.75}
    grid.cell_data["x"] = grid.cell_centers().points[:, 0]
    assert set(grid.fastcontour.contour([2.5]).points[:, 0]) == {2.5}


def test_blocks_and_a_dataset_that_goes_away():
    blocks = pyvista.MultiBlock({"ball": pyvista.wrap(grids.ball(8)), "none": None})
    result = blocks.fastcontour.contour([-2])
    assert result.keys() == ["ball", "none"]
    assert result["ball"].n_cells == blocks["ball"].fastcontour.contour([-2]).n_cells > 0
    assert pyvista.wrap(grids.ball(8)).fastcontour.contour([-2]).n_cells == result["ball"].n_cells
    blocks.append(pyvista.MultiBlock([pyvista.UnstructuredGrid(), pyvista.Sphere()]))
    assert blocks.fastcontour.contour(3)["ball"].n_cells == blocks["ball"].contour(3).n_cells


@pytest.mark.parametrize("make", [grids.image, grids.hexahedra])
def test_a_dataset_is_freed_with_its_last_reference_and_can_be_pickled(make):
    grid = pyvista.wrap(make(grids.ball(8)))
    expected = grid.fastcontour.contour([-2]).n_cells
    assert pickle.loads(pickle.dumps(grid)).fastcontour.contour([-2]).n_cells == expected > 0
    gc.disable()
    try:
        alive = weakref.ref(grid), weakref.ref(grid.fastcontour._session)
        del grid
        assert [reference() for reference in alive] == [None, None]
    finally:
        gc.enable()


def edits(grid, assigned):
    yield lambda: grid["s"].__isub__(0.5)
    yield lambda: np.copyto(grid["s"], grid["s"][::-1].copy())
    yield lambda: np.multiply(assigned, 1.3, out=assigned)
    if isinstance(grid, pyvista.UnstructuredGrid):
        yield lambda: np.negative(grid.points, out=grid.points)
        yield lambda: np.copyto(np.asarray(grid.GetCells().GetConnectivityArray()),
                                grid.n_points - 1 - grid.cell_connectivity)


@pytest.mark.parametrize("make", [grids.image, grids.curvilinear, grids.hexahedra])
def test_every_edit_is_seen(make):
    grid = pyvista.wrap(make(grids.ball(20)))
    grid["s"] = assigned = np.array(grid["s"]) + grid.points[:, 0]
    for edit in edits(grid, assigned):
        grid.fastcontour.contour([8])
        edit()
        for value in 8, -9.3:
            ours, fresh = (data.fastcontour.contour([value], compute_normals=True)
                           for data in (grid, grid.copy()))
            surfaces.assert_same_surface(ours, grid.copy().contour([value]))
            assert np.allclose(*(surfaces.facet_normals(it).sum(axis=0) for it in (ours, fresh)),
                               atol=1e-3)


def test_a_slider_may_skip_the_check():
    grid = pyvista.wrap(grids.image(grids.ball(8)))
    grid.fastcontour.contour([-2])
    grid["s"].__isub__(20)
    assert grid.fastcontour.contour([-22], assume_unchanged=True).n_cells == 0
    assert grid.fastcontour.contour([-22]).n_cells > 0 and grid.fastcontour.builds == 2


def steps():
    grid = pyvista.ImageData(dimensions=(12, 3, 3))
    grid["x"] = grid.points[:, 0].astype(int)
    return grid


@pytest.mark.parametrize("arguments", [
    {"isosurfaces": count} for count in (np.int64(4), np.array(4), 4, 12, 1, 0, -1, True, 4.0, [],
                                         [[2, 3]], range(2, 4))] + [
    {"isosurfaces": 7, "rng": (0.1, 9.1)}, {"isosurfaces": [3], "rng": (9, 1)},
    {"preference": "cell"}, {"preference": "points"}, {"preference": "field"},
    {"scalars": list(range(108))}, {"compute_scalars": False}, {"compute_gradients": True}])
def test_arguments_mean_what_they_do_in_pyvista(arguments):
    ours, theirs = steps().fastcontour.contour(**arguments), steps().contour(**arguments)
    surfaces.assert_same_surface(ours, theirs)
    assert theirs.n_points == 0 or set(ours.array_names) == set(theirs.array_names)


def test_a_reversed_range_is_taken_though_pyvista_refuses_it():
    surfaces.assert_same_surface(steps().fastcontour.contour(3, rng=(9.5, 1.5)),
                                 steps().contour([9.5, 5.5, 1.5]))


def bare(**arrays):
    grid = pyvista.ImageData(dimensions=(3, 3, 3))
    for name, values in arrays.items():
        grid.point_data.set_array(values, name)
    return grid


@pytest.mark.parametrize("make, arguments", [
    (steps, {"method": "fast"}), (steps, {"scalars": 5}), (steps, {"scalars": "absent"}),
    (steps, {"scalars": [1, 2]}), (steps, {"rng": (1, 2, 3)}),
    (steps, {"preference": "edge"}), (steps, {"isosurfaces": np.ones((2, 2))}),
    (steps, {"isosurfaces": "many"}), (bare, {}), (bare, {"scalars": "absent"}),
    (lambda: bare(a=np.arange(27), b=np.arange(27)), {}), (pyvista.PolyData, {}),
    (lambda: steps().cast_to_pointset(), {})])
def test_errors_are_pyvistas(make, arguments):
    with pytest.raises(Exception) as theirs:
        make().contour(**arguments)
    with pytest.raises(theirs.type):
        make().fastcontour.contour(**arguments)


def test_the_active_array_is_pyvistas():
    assert bare(a=np.arange(27)).fastcontour.contour([3.5]).active_scalars_name == "a"
    grid = steps()
    grid.cell_data["y"] = grid.cell_centers().points[:, 1]
    grid.set_active_scalars("y")
    assert set(grid.fastcontour.contour([1]).points[:, 1]) == {1}
    grid.set_active_scalars("x")
    assert set(grid.fastcontour.contour([1]).points[:, 0]) == {1}
    grid["mask"] = grid["x"] > 4
    assert grid.fastcontour.contour([0.5], "mask")["mask"].tolist() == [0.5] * 9


@pytest.mark.skipif(pyvista.version_info < (0, 49), reason="the setting came with 0.49")
@pytest.mark.parametrize("setting", [None, "preserve", "float32", "float64"])
def test_the_setting_for_the_type_of_points(monkeypatch, setting):
    monkeypatch.setattr(pyvista.global_config, "points_dtype", setting)
    grid = steps().cast_to_unstructured_grid()
    for data in grid, grid.points_to_double():
        assert data.fastcontour.contour([2.5]).points.dtype == data.contour([2.5]).points.dtype
    assert steps().fastcontour.contour([2.5]).points.itemsize == (8 if setting == "float64" else 4)


def test_parts_of_an_output_outlive_it():
    def noise(seed):
        return grids.image(np.random.default_rng(seed).random((40, 40, 40)))

    surface = contour(span_space, noise(1), 0.5)
    expected = surfaces.triangles(surface).copy(), surfaces.point_array(surface, "Normals").copy()
    triangles, normals = vtkCellArray(), vtkFloatArray()
    triangles.ShallowCopy(surface.GetPolys())
    normals.ShallowCopy(surface.GetPointData().GetNormals())
    del surface
    for seed in range(2, 6):
        gc.collect()
        contour(span_space, noise(seed), 0.5)
    np.testing.assert_equal((np.asarray(triangles.GetConnectivityArray()).reshape(-1, 3),
                             np.asarray(normals)), expected)


def test_a_pipeline_alone_keeps_a_filter_following_its_camera():
    camera = configured(vtkCamera, Position=(20, 20, 120), FocalPoint=(20, 20, 20))
    contour = prepare(vtkViewDependentContourFilter, grids.image(grids.ball(40)), -15)
    contour.SetCamera(camera)
    last = configured(vtkTriangleFilter, InputConnection=contour.GetOutputPort())
    del contour
    gc.collect()
    near = surfaces.points(update(last))[:, 2].mean()
    camera.Azimuth(180)
    assert surfaces.points(update(last))[:, 2].mean() < 18 < 22 < near


def test_errors_go_to_an_observer():
    errors = []

    def observe(caller, event, message):
        errors.append(message)

    observe.CallDataType = "string0"
    algorithm = prepare(vtkSpanSpaceContourFilter, grids.image(grids.ramp()), 0.5, array="absent")
    algorithm.AddObserver("ErrorEvent", observe)
    algorithm.Update()
    assert ["no point array 'absent'" in message for message in errors] == [True]
