"""Runs in the wheel's environment. For each isovalue that it reads, it prints the seconds taken.

Arguments: the scan, the number of threads, and the name of a step.
"""

import sys
import time
from typing import Any, Callable

import fastcontour
import mcubes
import pyvista
from skimage import measure
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D


def main() -> None:
    vtkSMPTools.SetBackend("STDThread")
    vtkSMPTools.Initialize(threads := int(sys.argv[2]))
    scan = pyvista.read(sys.argv[1])
    volume = scan.active_scalars.reshape(scan.dimensions[::-1])
    index = fastcontour.Index(volume, threads=threads)

    def cut(contour: Any) -> Callable[[float], object]:
        def step(value: float) -> None:
            contour.SetValue(0, value)
            contour.Update()
        contour.SetInputData(scan)
        return step

    steps: dict[str, Callable[[float], object]] = {
        "NumPy": index.contour,
        "NumPy, first call": lambda value: fastcontour.contour(volume, value, threads=threads),
        "Python filter": cut(fastcontour.vtkSpanSpaceContourFilter()),
        "PyVista": lambda value: scan.fastcontour.contour(
            [value], compute_normals=True, threads=threads),
        "PyVista, assume_unchanged": lambda value: scan.fastcontour.contour(
            [value], compute_normals=True, assume_unchanged=True, threads=threads),
        "scikit-image": lambda value: measure.marching_cubes(volume, value),
        "PyMCubes (no normals)": lambda value: mcubes.marching_cubes(volume, value),
        "pyvista.contour": lambda value: scan.contour([value], compute_normals=True),
        "Flying Edges from PyPI": cut(vtkFlyingEdges3D())}
    for value in sys.stdin:
        start = time.perf_counter()
        steps[sys.argv[3]](float(value))
        print(time.perf_counter() - start, flush=True)


if __name__ == "__main__":
    main()
