"""Drives ParaView's window, by the benchmarks' own means."""

import sys

from .processes import PRELUDE, ROOT

sys.path.append(str(ROOT / "Testing/Benchmark"))
from bench.window import glide, paraview_window  # noqa: E402

__all__ = ["glide", "paraview_window", "wavelet_in_a_window"]

# Its surfaces are large enough for a drag to begin with a coarse one, on any machine.
SCENE = """
from paraview import smtrace
wavelet = Wavelet(WholeExtent=[-36, 36] * 3)
wavelet.UpdatePipeline()
view = GetActiveViewOrCreate("RenderView")
view.OrientationAxesVisibility = 0
stock = Contour(Input=wavelet, Isosurfaces=[150, 170], ComputeScalars=0)
ours = SpanSpaceContour(Input=wavelet, Isosurfaces=[150, 170], ComputeScalars=0)
Show(ours, view)
view.ResetCamera()
Render(view)
frames = []
view.SMProxy.AddObserver("EndEvent", lambda *_: frames.append(
    ours.SMProxy.GetDataInformation().GetNumberOfCells()))
"""


def wavelet_in_a_window(folder, before=""):
    return paraview_window(folder, PRELUDE + before + SCENE)
