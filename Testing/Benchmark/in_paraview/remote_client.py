"""Counts the bytes between this client and a pvserver. Arguments: its port, a scan, a folder."""

import json
import os
import socket
import struct
import sys
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGWriter
from vtkmodules.vtkRenderingCore import vtkWindowToImageFilter

ISOVALUE = 90.5


def connection_to(port: int) -> socket.socket:
    """A second handle on the socket that ParaView opened."""
    for name in os.listdir("/proc/self/fd"):
        try:
            if os.readlink(f"/proc/self/fd/{name}").startswith("socket:"):
                handle = socket.socket(fileno=os.dup(int(name)))
                if handle.family == socket.AF_INET and handle.getpeername()[1] == port:
                    return handle
        except OSError:
            continue
    raise RuntimeError("not connected")


def traffic(connection: socket.socket) -> int:
    """Both ways, as Linux counts them in tcp_info."""
    info = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, 136)
    return int(sum(struct.unpack_from("QQ", info, 120)))


def on_screen(view: Any, path: str) -> Any:
    """The last frame. SaveScreenshot would complete the picture first."""
    grab = vtkWindowToImageFilter()
    grab.SetInput(view.GetRenderWindow())
    grab.ShouldRerenderOff()
    writer = vtkPNGWriter()
    writer.SetInputConnection(grab.GetOutputPort())
    writer.SetFileName(path)
    writer.Write()
    return vtk_to_numpy(grab.GetOutput().GetPointData().GetScalars()) / 255


def correctness(picture: Any, truth: Any) -> float:
    """Liu's measure: one less the RMS of the covered pixels' errors. The background is black."""
    drawn, wanted = picture.any(axis=1), truth.any(axis=1)
    error = np.where(wanted & ~drawn, 1, np.sqrt(((picture - truth) ** 2).mean(axis=1)))
    return float(1 - np.sqrt((error[wanted] ** 2).mean()))


def main(port: int, scan: str, folder: str) -> None:
    simple.Connect("localhost", port)
    connection = connection_to(port)
    volume = simple.OpenDataFile(scan)
    volume.UpdatePipeline()
    view = simple.CreateRenderView(ViewSize=[800, 600], OrientationAxesVisibility=0,
                                   RemoteRenderThreshold=102400, UseColorPaletteForBackground=0,
                                   Background=[0, 0, 0], CameraPosition=[-1, 0.4, 0.3],
                                   CameraViewUp=[0, 0, 1])
    stock = simple.Contour(Input=volume, Isosurfaces=[-1])
    shown = simple.Show(stock, view)
    shown.ColorArrayName, shown.SelectNormalArray = ["POINTS", ""], "Normals"
    simple.Render(view)
    view.ResetCamera(*volume.GetDataInformation().GetBounds())
    view.GetActiveCamera().Zoom(1.6)
    start = traffic(connection)
    stock.Isosurfaces = [ISOVALUE]
    simple.Render(view)
    results: dict[str, Any] = {"stock": traffic(connection) - start}
    truth = on_screen(view, f"{folder}/stock.png")
    simple.Hide(stock, view)

    display = simple.Show(volume, view)
    display.Representation, display.Progressive = "Streamed Isosurface", "Always"
    display.ColorArrayName = ["POINTS", ""]

    def count(name: str) -> int:
        return int(display.GetProperty(name).SMProperty.GetElement(0))

    def refine(stage: str) -> None:
        start, patches = traffic(connection), count("ReceivedPatches")
        display.StreamedIsovalues = [ISOVALUE]
        steps = results[stage] = []
        while not steps or count("PendingPatches") > 0:
            simple.Render(view)
            steps.append((traffic(connection) - start, count("ReceivedPatches") - patches,
                          correctness(on_screen(view, f"{folder}/{stage}{len(steps)}.png"), truth)))

    refine("new")
    for stage, angle in (("turn", 20), ("back", -20)):
        view.GetActiveCamera().Azimuth(angle)
        refine(stage)
    print("RESULT", json.dumps(results))


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2], sys.argv[3])
