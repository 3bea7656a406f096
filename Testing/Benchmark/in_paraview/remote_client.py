"""Counts the bytes between this client and a pvserver.

Arguments: its port, a scan, and a folder for pictures. With no folder, it times the steps instead.
"""

import json
import os
import socket
import struct
import sys
import time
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


def open_scene(port: int, scan: str) -> tuple[Any, Any]:
    simple.Connect("localhost", port)
    volume = simple.OpenDataFile(scan)
    volume.UpdatePipeline()
    view = simple.CreateRenderView(ViewSize=[800, 600], OrientationAxesVisibility=0,
                                   RemoteRenderThreshold=102400, UseColorPaletteForBackground=0,
                                   Background=[0, 0, 0], CameraPosition=[-1, 0.4, 0.3],
                                   CameraViewUp=[0, 0, 1])
    simple.Render(view)
    view.ResetCamera(*volume.GetDataInformation().GetBounds())
    view.GetActiveCamera().Zoom(1.6)
    return volume, view


def stream(volume: Any, view: Any) -> Any:
    display = simple.Show(volume, view)
    display.Representation, display.Progressive = "Streamed Isosurface", "Always"
    display.ColorArrayName = ["POINTS", ""]
    return display


def time_steps(port: int, scan: str) -> list[list[float]]:
    """For each step, the seconds until ParaView starts to draw, and until it has drawn."""
    volume, view = open_scene(port, scan)
    display = stream(volume, view)
    display.StreamedIsovalues = [-1]
    simple.Render(view)  # the server indexes the data
    display.StreamedIsovalues = [ISOVALUE]
    window, frames = view.GetRenderWindow(), []
    window.AddObserver("StartEvent", lambda *_: frames.append(time.perf_counter()))
    steps: list[list[float]] = []
    while not steps or display.PendingPatches > 0:
        frames.clear()
        start = time.perf_counter()
        view.SMProxy.StillRender()
        window.WaitForCompletion()
        steps.append([frames[0] - start, time.perf_counter() - start])
    return steps


def count_bytes(port: int, scan: str, folder: str) -> dict[str, Any]:
    volume, view = open_scene(port, scan)
    connection = connection_to(port)
    stock = simple.Contour(Input=volume, Isosurfaces=[-1])
    shown = simple.Show(stock, view)
    shown.ColorArrayName, shown.SelectNormalArray = ["POINTS", ""], "Normals"
    simple.Render(view)
    start = traffic(connection)
    stock.Isosurfaces = [ISOVALUE]
    simple.Render(view)
    results: dict[str, Any] = {"stock": traffic(connection) - start}
    truth = on_screen(view, f"{folder}/stock.png")
    simple.Hide(stock, view)
    display = stream(volume, view)

    def refine(stage: str) -> None:
        start, patches = traffic(connection), display.ReceivedPatches
        display.StreamedIsovalues = [ISOVALUE]
        steps = results[stage] = []
        while not steps or display.PendingPatches > 0:
            simple.Render(view)
            steps.append((traffic(connection) - start, display.ReceivedPatches - patches,
                          correctness(on_screen(view, f"{folder}/{stage}{len(steps)}.png"), truth)))

    refine("new")
    for stage, angle in (("turn", 20), ("back", -20)):
        view.GetActiveCamera().Azimuth(angle)
        refine(stage)
    return results


if __name__ == "__main__":
    port, scan, *folder = sys.argv[1:]
    print("RESULT", json.dumps(
        count_bytes(int(port), scan, *folder) if folder else time_steps(int(port), scan)))
