"""Renders surfaces off screen."""

import os
from pathlib import Path

import vtkmodules.vtkRenderingOpenGL2  # noqa: F401 (provides the render window)
from vtkmodules.vtkRenderingCore import (
    vtkActor, vtkPolyDataMapper, vtkRenderer, vtkRenderWindow)

BASELINES = Path(__file__).parents[3] / "Data" / "Baseline"


def scene(size):
    renderer = vtkRenderer()
    window = vtkRenderWindow()
    window.SetOffScreenRendering(True)
    window.SetMultiSamples(0)
    window.SetSize(size)
    window.AddRenderer(renderer)
    return window, renderer


def show(renderer, algorithm, port=0):
    mapper = vtkPolyDataMapper()
    mapper.SetInputConnection(algorithm.GetOutputPort(port))
    actor = vtkActor()
    actor.SetMapper(mapper)
    renderer.AddActor(actor)
    return actor


def assert_matches_baseline(window, name):
    """On a mismatch, vtkTesting leaves the picture and the difference in the build folder."""
    from vtkmodules.vtkTestingRendering import vtkTesting
    testing = vtkTesting()
    for argument in ("-V", BASELINES / name, "-T", os.environ.get("FASTCONTOUR_BUILD_DIR", ".")):
        testing.AddArgument(str(argument))
    window.Render()
    testing.SetRenderWindow(window)
    assert testing.RegressionTest(10) == vtkTesting.PASSED
