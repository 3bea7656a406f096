"""What Scripts/demo runs inside ParaView's Python."""

import itertools
import tempfile
import time
from pathlib import Path
from typing import Any

from paraview import simple

from demo_arguments import FILTERS, fail, parse
from demo_reading import choose_array, open_file

WIDTH, HEIGHT = 1024, 768


def information(proxy: Any, name: str) -> Any:
    proxy.UpdatePropertyInformation()
    return proxy.GetProperty(name).SMProperty.GetElement(0)


def aim(view: Any, bounds: list[float]) -> None:
    """From above and in front of a head, or straight at flat data, with all of `bounds` in view."""
    sizes = [high - low for low, high in zip(bounds[::2], bounds[1::2])]
    flat = [size <= 1e-9 * max(sizes) for size in sizes]
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraPosition = [float(axis) for axis in flat] if sum(flat) == 1 else [1, 0.6, 0.6]
    view.CameraViewUp = [0, 1, 0] if flat[2] else [0, 0, 1]
    view.SMProxy.ResetCamera(bounds)
    camera = view.GetActiveCamera()
    to_screen = camera.GetCompositeProjectionTransformMatrix(WIDTH / HEIGHT, -1, 1)
    corners = [to_screen.MultiplyDoublePoint([*corner, 1])
               for corner in itertools.product(bounds[:2], bounds[2:4], bounds[4:])]
    camera.Zoom(0.95 / max(0.1, *(max(abs(x), abs(y)) / w for x, y, _, w in corners)))
    view.SMProxy.SynchronizeCameraProperties()


def save(contour: Any, folder: Path) -> None:
    simple._DisableFirstRenderCameraReset()
    view = simple.CreateRenderView(ViewSize=[WIDTH, HEIGHT], OrientationAxesVisibility=0)
    aim(view, list(contour.GetDataInformation().GetBounds()))
    display = simple.Show(contour, view)
    display.ColorArrayName = ["POINTS", ""]
    display.DiffuseColor = [0.93, 0.82, 0.72]
    simple.SaveScreenshot(str(folder / "surface.png"), view)
    merged = simple.MergeBlocks(Input=contour, OutputDataSetType="Polygonal Mesh", MergePoints=0)
    single = not contour.GetDataInformation().IsCompositeDataSet()
    # Debian's ParaView cannot read XML files with appended data, even its own.
    simple.SaveData(str(folder / "surface.vtk"), contour if single else merged, FileType="Binary")
    print(f"Wrote {folder / 'surface.png'} and {folder / 'surface.vtk'}")


def main() -> None:
    arguments = parse()
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=arguments.output).close()
    except OSError as error:
        fail(f"cannot write to '{arguments.output}': {error.strerror}")
    source = open_file(arguments.file, arguments.solution)
    side, array = choose_array(source, arguments.array, arguments.component)
    low, high = array.GetRange(arguments.component)
    print(f"{arguments.file.name}: {source.GetDataInformation().GetNumberOfCells():,} cells, "
          f"'{array.GetName()}' from {low:g} to {high:g}")

    contour = getattr(simple, FILTERS[arguments.filter])(
        Input=source, ContourBy=[side, array.GetName()], ArrayComponent=arguments.component)
    print(f"{'isovalue':>12} {'cells':>12} {'ms':>8}")
    values = arguments.values or [low + (high - low) * f for f in (0.2, 0.8, 0.65, 0.35, 0.5)]
    for i, value in enumerate(values):
        contour.Isosurfaces = [value]
        start = time.perf_counter()
        contour.UpdatePipeline()
        elapsed = time.perf_counter() - start
        print(f"{value:12g} {contour.GetDataInformation().GetNumberOfCells():12,} "
              f"{1000 * elapsed:8.1f}{'' if i else '  (index build included)'}")
    print(f"Index builds: {information(contour, 'NumberOfIndexBuilds')} "
          f"({1000 * information(contour, 'IndexBuildTime'):.0f} ms, "
          f"{information(contour, 'IndexMemorySize') / 1e6:.2f} MB)")
    if contour.GetDataInformation().GetNumberOfCells() == 0:
        print(f"The isovalue {values[-1]:g} gives no surface, so nothing is written.")
    else:
        save(contour, arguments.output)


if __name__ == "__main__":
    main()
