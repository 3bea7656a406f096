"""Refuses a VTK other than the one that the compiled filters were built against.

Loading them into another VTK would crash, so a native build imports this module first.
"""

from pathlib import Path

from vtkmodules.vtkCommonCore import vtkVersion

_built = Path(__file__).with_name("vtk-version.txt").read_text().strip()
_found = vtkVersion.GetVTKVersion()
if _built.split(".")[:2] != _found.split(".")[:2]:
    raise ImportError(f"fastcontour was built against VTK {_built}, but this Python has VTK "
                      f"{_found}. Use that VTK, or build FastContour against this one.")
