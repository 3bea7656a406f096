"""Isosurface filters for VTK that index the data once and answer at the cost of the surface."""

from .vtkFastContourFilters import (
    vtkExtremaSkeletonContourFilter,
    vtkIndexedContourFilter,
    vtkIsovalueSpectrumFilter,
    vtkPropagationContourFilter,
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
    "vtkSeedSetContourFilter",
    "vtkSpanSpaceContourFilter",
    "vtkSpanSpaceRedistributeFilter",
    "vtkViewDependentContourFilter",
]
