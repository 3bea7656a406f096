"""An off-screen window, to time rendering and to read depths."""

from typing import Any

import numpy as np
import vtkmodules.vtkRenderingOpenGL2  # noqa: F401 (provides the render window)
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkFloatArray
from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper, vtkRenderer, vtkRenderWindow


class Stage:
    def __init__(self, bounds: list[float]) -> None:
        """`bounds` is what the camera frames."""
        self.bounds = bounds
        self.renderer = vtkRenderer()
        self.window = vtkRenderWindow()
        self.window.SetOffScreenRendering(True)
        self.window.SetMultiSamples(0)
        self.window.SetSize(1024, 768)
        self.window.AddRenderer(self.renderer)
        self.mapper = vtkPolyDataMapper()
        self.mapper.ScalarVisibilityOff()
        actor = vtkActor()
        actor.SetMapper(self.mapper)
        self.renderer.AddActor(actor)

    def aim(self, seed: int, zoom: float = 1) -> None:
        """From a random direction. With no zoom, the whole of the bounds is in view."""
        camera = self.renderer.GetActiveCamera()
        camera.SetFocalPoint(0, 0, 0)
        camera.SetPosition(np.random.default_rng(seed).normal(size=3))
        camera.SetViewUp(0, 0, 1)
        camera.SetViewAngle(30)
        self.renderer.ResetCamera(self.bounds)
        camera.Zoom(1.3 * max(zoom, 1))
        camera.Dolly(min(zoom, 1))
        self.renderer.ResetCameraClippingRange(self.bounds)

    def render(self, contour: Any) -> None:
        self.mapper.SetInputConnection(contour.GetOutputPort())
        self.window.Render()
        self.window.WaitForCompletion()

    def depths(self, contour: Any) -> Any:
        self.render(contour)
        array = vtkFloatArray()
        self.window.GetZbufferData(0, 0, 1023, 767, array)
        return vtk_to_numpy(array).copy()


def agreement(depths: Any, expected: Any) -> float:
    """The share of the covered pixels whose depth is right."""
    return float((abs(depths - expected)[expected < 1] < 1e-5).mean())
