"""The filters, under one roof."""

from .filters import (
    vtkExtremaSkeletonContourFilter, vtkPropagationContourFilter, vtkRegionContourFilter,
    vtkSeedSetContourFilter, vtkSpanSpaceContourFilter)
from .indexed import vtkIndexedContourFilter
from .spectrum import vtkIsovalueSpectrumFilter
from .view import vtkViewDependentContourFilter

__all__ = [
    "vtkExtremaSkeletonContourFilter", "vtkIndexedContourFilter", "vtkIsovalueSpectrumFilter",
    "vtkPropagationContourFilter", "vtkRegionContourFilter", "vtkSeedSetContourFilter",
    "vtkSpanSpaceContourFilter", "vtkViewDependentContourFilter"]
