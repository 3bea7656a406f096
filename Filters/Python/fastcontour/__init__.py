"""Gives isosurfaces from an index: the data is read once, and an isovalue costs only its surface.

`contour`, `Index` and `Labels` take NumPy arrays. The `vtk*` classes are filters for VTK's
pipelines: the compiled ones if the package was built against a VTK, and otherwise the same in
Python, for any VTK.
"""

import importlib.util
from pathlib import Path
from typing import TYPE_CHECKING, Any

_IS_NATIVE = Path(__file__).with_name("vtk-version.txt").exists()
_FOR_NUMPY = {  # each name with its module
    "ChunkError": "._errors", "Index": "._index", "contour": "._index", "Labels": "._labels",
    **dict.fromkeys(["MeasuredSpectrum", "Measures", "Spectrum", "Surface"], "._surface")}
_FILTERS = [
    "vtkExtremaSkeletonContourFilter",
    "vtkFileContourSource",
    "vtkIndexedContourFilter",
    "vtkIsovalueSpectrumFilter",
    "vtkLabelContourFilter",
    "vtkPropagationContourFilter",
    "vtkRegionContourFilter",
    "vtkRegionTableFilter",
    "vtkSeedSetContourFilter",
    "vtkSpanSpaceContourFilter",
    "vtkViewDependentContourFilter",
] + ["vtkSpanSpaceRedistributeFilter"] * _IS_NATIVE
_AVAILABLE = (list(_FOR_NUMPY) * bool(importlib.util.find_spec("._engine", __name__))
              + _FILTERS * bool(importlib.util.find_spec("vtkmodules")))

if TYPE_CHECKING:
    from ._errors import ChunkError as ChunkError
    from ._index import Index as Index, contour as contour
    from ._labels import Labels as Labels
    from ._surface import MeasuredSpectrum as MeasuredSpectrum, Measures as Measures
    from ._surface import Spectrum as Spectrum, Surface as Surface
    from ._vtk.filters import (
        vtkExtremaSkeletonContourFilter as vtkExtremaSkeletonContourFilter,
        vtkPropagationContourFilter as vtkPropagationContourFilter,
        vtkRegionContourFilter as vtkRegionContourFilter,
        vtkSeedSetContourFilter as vtkSeedSetContourFilter,
    )
    from ._vtk.indexed import vtkIndexedContourFilter as vtkIndexedContourFilter
    from ._vtk.labels import vtkLabelContourFilter as vtkLabelContourFilter
    from ._vtk.region_table import vtkRegionTableFilter as vtkRegionTableFilter
    from ._vtk.span_space import vtkFileContourSource as vtkFileContourSource
    from ._vtk.span_space import vtkSpanSpaceContourFilter as vtkSpanSpaceContourFilter
    from ._vtk.spectrum import vtkIsovalueSpectrumFilter as vtkIsovalueSpectrumFilter
    from ._vtk.view import vtkViewDependentContourFilter as vtkViewDependentContourFilter
else:
    __all__ = _AVAILABLE
    if _IS_NATIVE:
        from . import _host  # it must check VTK before the module loads
        from . import vtkFastContourFilters


def _module_of(name: str) -> str:
    """Returns the module that defines a public name, or raises an error that says why none does."""
    if name in _FOR_NUMPY and name not in _AVAILABLE:
        raise ImportError(f"fastcontour.{name} was not built, for lack of nanobind. Build with it, "
                          "or install FastContour with pip.")
    if name in _FOR_NUMPY:
        return _FOR_NUMPY[name]
    if name not in _FILTERS:
        raise AttributeError(f"module 'fastcontour' has no attribute '{name}'")
    if name not in _AVAILABLE:
        raise ImportError(f"fastcontour.{name} needs VTK: pip install vtk")
    return ".vtkFastContourFilters" if _IS_NATIVE else "._vtk.classes"


def __getattr__(name: str) -> Any:
    """Imports a name on first use, so that NumPy's users do not wait for VTK, nor need it."""
    globals()[name] = getattr(importlib.import_module(_module_of(name), __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *_AVAILABLE})
