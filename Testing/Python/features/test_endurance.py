"""Memory stays flat while the isovalue keeps changing."""

import resource
from pathlib import Path

import fastcontour
import numpy as np
import pytest
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource
from vtkmodules.vtkRenderingCore import vtkCamera


def resident_bytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize()


@pytest.mark.parametrize("name", ["SpanSpace", "SeedSet", "ExtremaSkeleton", "ViewDependent"])
def test_a_thousand_isovalues(name):
    source = vtkRTAnalyticSource()
    source.SetWholeExtent(-20, 20, -20, 20, -20, 20)
    contour = getattr(fastcontour, f"vtk{name}ContourFilter")()
    contour.SetInputConnection(source.GetOutputPort())
    if name == "ViewDependent":
        camera = vtkCamera()
        camera.SetPosition(60, 40, 90)
        contour.SetCamera(camera)
        contour.SetViewportSize(200, 200)
    sizes = []
    for value in np.random.default_rng(3).uniform(60, 250, 1000):
        contour.SetValue(0, value)
        contour.Update()
        sizes.append(resident_bytes())
    assert contour.GetNumberOfIndexBuilds() == 1
    assert max(sizes[500:]) - max(sizes[:500]) < 4 << 20  # keeping each surface would add 200 MiB
