"""Regression images. They add to the comparisons with stock, and do not replace them."""

from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

from support import pictures
from support.filters import prepare, span_space, update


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
