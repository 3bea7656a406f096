"""Isosurface filters for VTK that index the data once and answer at the cost of the surface."""

from .vtkFastContourFilters import (
    vtkIndexedContourFilter,
    vtkIsovalueSpectrumFilter,
    vtkSpanSpaceContourFilter,
)

__all__ = [
    "vtkIndexedContourFilter",
    "vtkIsovalueSpectrumFilter",
    "vtkSpanSpaceContourFilter",
]
