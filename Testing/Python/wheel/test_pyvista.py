"""`dataset.fastcontour`, and what is special about the filters in Python."""

import gc
import inspect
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
    alive = weakref.ref(blocks)
    del blocks
    gc.collect()
    assert alive() is None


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
