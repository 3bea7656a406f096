"""Regression images. They add to the comparisons with stock, and do not replace them."""

from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

from support import grids, pictures
from support.filters import prepare, seed_set, skeleton, span_space, update, view_dependent


def look_at(renderer):
    renderer.GetActiveCamera().Azimuth(30)
    renderer.GetActiveCamera().Elevation(25)
    renderer.ResetCamera()
    renderer.GetActiveCamera().Zoom(1.1)


def test_span_space():
    window, renderer = pictures.scene((300, 300))
    algorithm = prepare(span_space, update(vtkRTAnalyticSource()), 130, 220)
    pictures.show(renderer, algorithm).GetMapper().SetScalarRange(100, 230)
    look_at(renderer)
    pictures.assert_matches_baseline(window, "SpanSpace.png")


def test_regions():
    window, renderer = pictures.scene((300, 300))
    algorithm = prepare(seed_set, update(vtkRTAnalyticSource()), 95, ColorRegions=True,
                        MinimumRegionSize=10)
    pictures.show(renderer, algorithm).GetMapper().SetScalarRange(0, 15)
    look_at(renderer)
    pictures.assert_matches_baseline(window, "Regions.png")


def test_the_skeleton():
    window, renderer = pictures.scene((300, 300))
    algorithm = prepare(skeleton, grids.image(grids.ball(30, (9.2, 12.3, 8.4))),
                        OutputSeedCells=True)
    pictures.show(renderer, algorithm).GetProperty().SetPointSize(4)
    look_at(renderer)
    pictures.assert_matches_baseline(window, "Skeleton.png")


def test_a_visible_part_from_the_side():
    window, renderer = pictures.scene((300, 300))
    algorithm = prepare(view_dependent, grids.image(grids.ball(40)), -17, -9)
    pictures.show(renderer, algorithm).GetMapper().ScalarVisibilityOff()
    look_at(renderer)
    frozen = renderer.GetActiveCamera().NewInstance()
    frozen.DeepCopy(renderer.GetActiveCamera())
    algorithm.SetCamera(frozen)
    renderer.GetActiveCamera().Azimuth(110)
    pictures.assert_matches_baseline(window, "ViewDependent.png")
