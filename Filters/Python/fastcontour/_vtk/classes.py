"""Gathers the filters in Python into one module, for the package and the ParaView plugin."""

from .filters import (
    vtkExtremaSkeletonContourFilter, vtkPropagationContourFilter, vtkRegionContourFilter,
    vtkSeedSetContourFilter)
from .indexed import vtkIndexedContourFilter
from .labels import vtkLabelContourFilter
from .region_table import vtkRegionTableFilter
from .span_space import vtkFileContourSource, vtkSpanSpaceContourFilter
from .spectrum import vtkIsovalueSpectrumFilter
from .view import vtkViewDependentContourFilter

__all__ = [
    "vtkExtremaSkeletonContourFilter", "vtkFileContourSource", "vtkIndexedContourFilter",
    "vtkIsovalueSpectrumFilter", "vtkLabelContourFilter", "vtkPropagationContourFilter",
    "vtkRegionContourFilter", "vtkRegionTableFilter", "vtkSeedSetContourFilter",
    "vtkSpanSpaceContourFilter", "vtkViewDependentContourFilter"]
