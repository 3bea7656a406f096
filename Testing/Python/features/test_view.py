"""Rendered from its camera, the view-dependent surface looks like the whole one."""

import gc
import weakref

import numpy as np
import pytest
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkFloatArray
from vtkmodules.vtkImagingCore import vtkImageShrink3D
from vtkmodules.vtkIOImage import vtkNIFTIImageReader
from vtkmodules.vtkRenderingCore import vtkCamera, vtkRenderer

from support import grids, pictures, surfaces
from support.filters import KINDS, configured, contour, prepare, span_space, update, view_dependent

SIZE = (240, 180)
methods = pytest.mark.parametrize("method", [0, 1, 2], ids=["sage", "wise", "rays"])


class Stage:
    def __init__(self):
        self.window, self.renderer = pictures.scene(SIZE)
        self.camera = self.renderer.GetActiveCamera()

    def aim(self, bounds, seed, parallel=False, inside=False):
        random = np.random.default_rng(seed)
        camera = vtkCamera()
        camera.SetPosition(random.normal(size=3))
        camera.SetViewUp(random.normal(size=3))
        camera.SetParallelProjection(parallel)
        self.camera.DeepCopy(camera)
        self.renderer.ResetCamera(bounds)
        self.camera.Zoom(random.choice([1.3, 1.3, 4]))
        if seed % 3 == 0:
            self.camera.SetWindowCenter(*random.uniform(-0.6, 0.6, 2))
        if inside:
            self.camera.SetViewAngle(80)
            self.camera.Dolly(random.uniform(6, 20))
        reach = 3 * np.linalg.norm(np.diff(np.reshape(bounds, (3, 2))))
        self.camera.SetClippingRange(reach / 5000 if inside else reach / 4, reach)

    def depths(self, algorithm):
        self.renderer.RemoveAllViewProps()
        pictures.show(self.renderer, algorithm)
        return self.rendered_depths()

    def rendered_depths(self):
        self.window.Render()
        array = vtkFloatArray()
        self.window.GetZbufferData(0, 0, SIZE[0] - 1, SIZE[1] - 1, array)
        return vtk_to_numpy(array).copy()

    def agreement(self, ours, whole):
        expected = self.depths(whole)
        assert (expected < 1).sum() > 100
        return (abs(self.depths(ours) - expected)[expected < 1] < 2e-5).mean()


@pytest.fixture(scope="module")
def stage():
    return Stage()


@pytest.fixture(scope="module")
def head():
    reader = configured(vtkNIFTIImageReader, FileName="/usr/share/mricron/templates/ch2.nii.gz")
    shrink = configured(vtkImageShrink3D, ShrinkFactors=(2, 2, 2), Averaging=True)
    return grids.through(shrink, update(reader))


def blobs(shape=(33, 40, 47)):
    field = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=shape), 2)
    return np.round(field / field.std() * 10)


def pair(stage, data, *values, **properties):
    return (prepare(view_dependent, data, *values, Renderer=stage.renderer, **properties),
            prepare(span_space, data, *values))


@methods
@pytest.mark.parametrize("camera", ["perspective", "parallel", "inside"])
@pytest.mark.many_cameras
def test_random_cameras_on_a_scan(stage, head, method, camera):
    ours, whole = pair(stage, head, 40.5, Method=method)
    for seed in range(4):
        stage.aim(head.GetBounds(), seed, camera == "parallel", camera == "inside")
        assert stage.agreement(ours, whole) >= 0.999
        assert update(ours).GetNumberOfPolys() < update(whole).GetNumberOfPolys() * 0.6
    assert ours.GetNumberOfIndexBuilds() == 1


def turned(values):
    data = grids.image(values)
    data.SetSpacing(0.7, -1.2, 2)
    data.SetOrigin(100, -50, 3)
    data.SetDirectionMatrix(0.6, 0.8, 0, 0.8, -0.6, 0.2, 0, 0, 1)
    return data


def holed(values):
    values[np.random.default_rng(2).random(values.shape) < 0.01] = np.nan
    return grids.image(values)


@methods
@pytest.mark.parametrize("make", [turned, grids.rectilinear, holed])
def test_grids_ties_and_isovalues_that_hide_one_another(stage, method, make):
    ours, whole = pair(stage, make(blobs()), 6, -4.5, Method=method)
    for seed in range(3):
        stage.aim(update(whole).GetBounds(), seed, parallel=seed == 1)
        assert stage.agreement(ours, whole) >= 0.999
    surface, everything = update(ours), update(whole)
    surfaces.assert_well_formed(surface)
    twins = surfaces.matching(surface, everything)
    for name in ("Normals", "s"):
        np.testing.assert_array_equal(
            surfaces.point_array(surface, name), surfaces.point_array(everything, name)[twins])


@methods
@pytest.mark.parametrize("position", [(23, 20, 200), (23, -200, 16), (200, 15, 15)])
def test_looking_straight_along_an_axis(stage, method, position):
    ours, whole = pair(stage, grids.image(blobs()), 2.5, Method=method)
    for parallel in (False, True):
        focus = np.where(np.abs(position) == 200, 0, position)
        stage.camera.DeepCopy(configured(
            vtkCamera, Position=position, FocalPoint=focus, ViewUp=(1, 1, 1), ParallelScale=30,
            ParallelProjection=parallel, ClippingRange=(100, 300)))
        stage.camera.Modified()
        assert stage.agreement(ours, whole) >= 0.999


@pytest.mark.parametrize("parallel", [False, True])
def test_wise_alone_shears_and_only_from_outside(stage, head, parallel):
    for method, inside, sheared in ((1, False, 1), (0, False, 0), (1, not parallel, parallel)):
        ours, _ = pair(stage, head, 40.5, Method=method)
        stage.aim(head.GetBounds(), 1, parallel, inside)
        ours.Update()
        assert ours.GetNumberOfShearedBlocks() == sheared


@pytest.mark.parametrize("make", [grids.curvilinear, grids.hexahedra])
def test_other_datasets_are_culled_by_groups(stage, make):
    ours, whole = pair(stage, make(grids.ball(76)), -36, -20, -10)
    for seed in range(3):
        stage.aim(update(whole).GetBounds(), seed, parallel=seed == 1)
        assert stage.agreement(ours, whole) >= 0.999
        assert update(ours).GetNumberOfPolys() < update(whole).GetNumberOfPolys() * 0.85


@pytest.mark.parametrize("make", [grids.image, grids.hexahedra])
def test_hidden_layers_can_be_kept(stage, make):
    ours, whole = pair(stage, make(grids.ball(48)), -20, -8, KeepHiddenLayers=True)
    stage.aim(update(whole).GetBounds(), 1)
    stage.renderer.ResetCamera(update(whole).GetBounds())
    assert surfaces.raw_bytes(update(ours)) == surfaces.raw_bytes(update(whole))
    stage.camera.Zoom(12)
    assert 0 < update(ours).GetNumberOfPolys() < update(whole).GetNumberOfPolys() * 0.8


@methods
@pytest.mark.parametrize("make", [grids.image, grids.curvilinear])
def test_the_near_plane_counts_only_on_request(stage, method, make):
    ours, whole = pair(stage, make(grids.ball(40)), -17, -8, Method=method)
    stage.aim(update(whole).GetBounds(), 1)
    ours.Update()
    time = ours.GetOutput().GetMTime()
    distance = stage.camera.GetDistance()
    stage.camera.SetClippingRange(distance - 11, distance + 40)
    ours.Update()
    assert ours.GetOutput().GetMTime() == time
    ours.UseNearPlaneOn()
    assert stage.agreement(ours, whole) >= 0.999


@methods
def test_simplification_gives_a_point_for_each_pixel(stage, head, method):
    grids.add(head.GetCellData(), "id", np.arange(head.GetNumberOfCells()))
    ours, whole = pair(stage, head, 40.5, Method=method, SubpixelSimplification=True)
    stage.aim(head.GetBounds(), 1)
    stage.camera.SetViewAngle(30)
    stage.camera.Dolly(0.25)
    stage.renderer.ResetCameraClippingRange(head.GetBounds())
    covered, expected = stage.depths(ours) < 1, stage.depths(whole) < 1
    surface = update(ours)
    assert surface.GetNumberOfPolys() == 0
    assert surface.GetNumberOfVerts() < 1.3 * expected.sum()
    assert covered[expected].mean() > 0.93
    surfaces.assert_well_formed(surface)
    for point, cell in zip(surfaces.points(surface), surfaces.cell_array(surface, "id")):
        low, high = np.reshape(head.GetCell(cell).GetBounds(), (3, 2)).T
        assert (low <= point).all() and (point <= high).all()
    head.GetCellData().Initialize()


@pytest.mark.parametrize("parallel", [False, True])
def test_distant_cells_are_cut_together_on_request(stage, parallel):
    data = grids.image(grids.ball(100).astype(np.float32))
    grids.add(data.GetPointData(), "where", grids.positions(data))
    grids.add(data.GetCellData(), "id", np.arange(data.GetNumberOfCells()))
    ours, whole = pair(stage, data, -45, Method=2, AdaptiveResolution=True)
    exact = pair(stage, data, -45, Method=2)[0]
    stage.aim(data.GetBounds(), 1, parallel)
    assert surfaces.raw_bytes(update(ours)) == surfaces.raw_bytes(update(exact))
    coarsened = 0
    for _ in range(11):
        stage.camera.Zoom(0.8) if parallel else stage.camera.Dolly(0.8)
        stage.renderer.ResetCameraClippingRange(data.GetBounds())
        covered, expected = stage.depths(ours) < 1, stage.depths(whole) < 1
        assert (covered != expected).sum() <= 2 + expected.sum() / 100
        surface = update(ours)
        coarsened += surface.GetNumberOfPolys() < update(exact).GetNumberOfPolys() / 3
        xyz = surfaces.points(surface)
        np.testing.assert_allclose(surfaces.point_array(surface, "where"), xyz, atol=1e-4)
        np.testing.assert_allclose(np.linalg.norm(xyz - 49.63, axis=1), 45, atol=0.25)
        cells = np.unravel_index(surfaces.cell_array(surface, "id"), (99,) * 3)[::-1]
        assert abs(xyz[surfaces.triangles(surface)[:, 0]] - np.transpose(cells)).max() <= 8
    assert coarsened > 0


@methods
def test_it_follows_an_actor(stage, method):
    ours, whole = pair(stage, grids.image(blobs()), 2.5, Method=method)
    stage.renderer.RemoveAllViewProps()
    actor = pictures.show(stage.renderer, ours)
    ours.SetActor(actor)

    def picture(algorithm):
        actor.GetMapper().SetInputConnection(algorithm.GetOutputPort())
        return stage.rendered_depths()

    stage.aim([-40, 40] * 3, 1)
    for change in (lambda: actor.SetOrientation(40, 170, 10), lambda: actor.SetScale(1, -1.5, 0.5),
                   lambda: actor.SetPosition(20, -10, 5), lambda: actor.SetScale(1, 1, 0)):
        change()
        expected = picture(whole)
        assert (abs(picture(ours) - expected)[expected < 1] < 2e-5).mean() >= 0.999
    actor.SetScale(0.2)
    for opacity in 1, 0.5, 1:
        actor.GetProperty().SetOpacity(opacity)
        is_whole = update(ours).GetNumberOfPolys() == update(whole).GetNumberOfPolys()
        assert is_whole == (opacity < 1)


def test_raising_the_ray_budget_carries_on(stage, head):
    ours, whole = pair(stage, head, 40.5, Method=2, RayBudget=30, PropagationLimit=100)
    stage.aim(head.GetBounds(), 1)
    first = update(ours)
    assert 0 < stage.agreement(ours, whole) < 0.5
    ours.SetRayBudget(2000)
    more = update(ours)
    assert ours.GetNumberOfRaysCast() == 1970
    assert surfaces.raw_bytes(more) == surfaces.raw_bytes(update(
        pair(stage, head, 40.5, Method=2, RayBudget=2000, PropagationLimit=100)[0]))
    ours.SetRayBudget(30)
    assert surfaces.raw_bytes(update(ours)) == surfaces.raw_bytes(first)
    ours.SetRayBudget(0)
    assert stage.agreement(ours, whole) >= 0.999


def test_patches_outlast_a_camera_move_within_their_cap(stage, head):
    shares = {}
    for cap in (256, 0):
        ours, whole = pair(stage, head, 40.5, Method=2, PatchCacheSize=cap, PropagationLimit=100)
        stage.aim(head.GetBounds(), 1)
        ours.Update()
        stage.camera.Azimuth(5)
        ours.SetRayBudget(1)
        shares[cap] = stage.agreement(ours, whole)
    assert shares[256] > 0.8 > 0.1 > shares[0]
    ours.SetPatchCacheSize(1)
    ours.SetRayBudget(0)
    assert stage.agreement(ours, whole) >= 0.999
    assert 2**19 < ours.GetIndexMemorySize() < 2**20 + 50000


@methods
@pytest.mark.parametrize("make", [grids.image, grids.hexahedra])
def test_looking_away_and_keeping_the_bounds(method, make):
    data = make(grids.ball(40))
    camera = configured(vtkCamera, Position=(20, 20, 100), FocalPoint=(20, 20, 200))
    assert surfaces.is_empty(contour(view_dependent, data, -17, Camera=camera, Method=method))
    kept = contour(view_dependent, data, -17, Camera=camera, Method=method, KeepBounds=True)
    np.testing.assert_allclose(kept.GetBounds(), contour(span_space, data, -17).GetBounds(),
                               atol=0.05)


def test_the_filter_follows_a_camera_and_keeps_no_renderer_alive():
    data = grids.image(grids.ball(40))
    camera = configured(vtkCamera, Position=(20, 20, 100), FocalPoint=(20, 20, 20))
    algorithm = prepare(view_dependent, data, -17, Camera=camera, ViewportSize=(300, 200))
    assert surfaces.points(update(algorithm))[:, 2].mean() > 25
    camera.Azimuth(180)
    assert surfaces.points(update(algorithm))[:, 2].mean() < 15

    renderer = vtkRenderer()
    algorithm.SetCamera(None)
    algorithm.SetRenderer(renderer)
    pictures.show(renderer, algorithm)
    whole = contour(span_space, data, -17).GetNumberOfPolys()
    assert update(algorithm).GetNumberOfPolys() == whole  # it has no camera yet
    reference = weakref.ref(renderer)
    del renderer
    gc.collect()
    assert reference() is None and algorithm.GetRenderer() is None


@pytest.mark.parametrize("camera, size, cause", [
    ({}, (0, 100), "viewport is 0 by 100"), ({}, (100, -1), "viewport"),
    ({"Position": (np.nan, 0, 0)}, (9, 9), "camera is invalid"),
    ({"ViewUp": (0, 0, 1)}, (9, 9), "camera is invalid"),
    ({"ParallelProjection": True, "ParallelScale": 0}, (9, 9), "camera is invalid")])
def test_an_invalid_camera_or_viewport(camera, size, cause, messages):
    algorithm = prepare(view_dependent, grids.image(grids.ramp()), 0.5,
                        Camera=configured(vtkCamera, **camera), ViewportSize=size)
    assert surfaces.is_empty(update(algorithm))
    assert [cause in message for message in messages.take()] == [True]
    algorithm.SetCamera(None)
    assert update(algorithm).GetNumberOfPolys() == 2


def test_wise_sees_through_the_gaps_of_cells_smaller_than_a_pixel():
    values = np.zeros((200, 200, 200), np.float32)
    values[:, :, 95:105] = np.random.default_rng(1).random((200, 200, 10), dtype=np.float32)
    data = grids.image(values)
    part, whole = contour(KINDS["camera-wise"], data, 0.7), contour(span_space, data, 0.7)
    wrong, covered = surfaces.wrong_and_covered_pixels(part, whole)
    assert covered > 2000 and wrong <= 2
