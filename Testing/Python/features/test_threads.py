"""Grids with many groups of cells, on several threads. The `threads` preset checks for races."""

import numpy as np
import pytest
from scipy import ndimage
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkRenderingCore import vtkCamera

from support import grids
from support.filters import contour, seed_set, skeleton, span_space, view_dependent
from support.surfaces import raw_bytes

CAMERA = vtkCamera()
CAMERA.SetPosition(120, 90, 150)
VIEW = dict(Camera=CAMERA, ViewportSize=(150, 150))
CASES = [(span_space, dict(ComputeGradients=True)), (span_space, dict(GenerateTriangles=False)),
         (seed_set, dict(ColorRegions=True)), (skeleton, {}),
         *((view_dependent, dict(VIEW, Method=method)) for method in range(3))]


@pytest.mark.parametrize("make, size", [(grids.image, 64), (grids.curvilinear, 40),
                                        (grids.simplices, 33), (grids.mixed, 14)])
def test_four_threads_give_the_bytes_of_one(make, size):
    data = make(ndimage.gaussian_filter(np.random.default_rng(2).normal(size=[size] * 3), 1.5))
    try:
        for kind, properties in CASES:
            results = []
            for threads in (1, 4):
                vtkSMPTools.Initialize(threads)
                results.append(contour(kind, data, 0.0, 0.05, **properties))
            assert results[0].GetNumberOfCells() > 0
            assert raw_bytes(results[0]) == raw_bytes(results[1])
    finally:
        vtkSMPTools.Initialize(0)
