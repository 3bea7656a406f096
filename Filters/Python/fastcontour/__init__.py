"""Isosurface filters for VTK that index the data once and answer at the cost of the surface."""

from . import _host  # noqa: F401 (it must check VTK before the module loads)
from .vtkFastContourFilters import (
    vtkExtremaSkeletonContourFilter,
    vtkIndexedContourFilter,
    vtkIsovalueSpectrumFilter,
    vtkPropagationContourFilter,
    vtkRegionContourFilter,
    vtkSeedSetContourFilter,
    vtkSpanSpaceContourFilter,
    vtkSpanSpaceRedistributeFilter,
    vtkViewDependentContourFilter,
)

__all__ = [
    "vtkExtremaSkeletonContourFilter",
    "vtkIndexedContourFilter",
    "vtkIsovalueSpectrumFilter",
    "vtkPropagationContourFilter",
    "vtkRegionContourFilter",
    "vtkSeedSetContourFilter",
    "vtkSpanSpaceContourFilter",
    "vtkSpanSpaceRedistributeFilter",
    "vtkViewDependentContourFilter",
]
