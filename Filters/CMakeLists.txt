file(GLOB adapters CONFIGURE_DEPENDS Adapt/*.cxx)

vtk_module_add_module(FastContour::Filters
  CLASSES
    vtkExtremaSkeletonContourFilter
    vtkIndexedContourFilter
    vtkIsovalueSpectrumFilter
    vtkPatchContourFilter
    vtkPropagationContourFilter
    vtkRegionContourFilter
    vtkRegionTableFilter
    vtkSeedSetContourFilter
    vtkSpanSpaceContourFilter
    vtkSpanSpaceRedistributeFilter
    vtkViewDependentContourFilter
  SOURCES ${adapters})
vtk_module_link(FastContour::Filters PRIVATE "$<BUILD_INTERFACE:FastContourCore>")
vtk_module_compile_features(FastContour::Filters PUBLIC cxx_std_17)
vtk_module_definitions(FastContour::Filters PRIVATE ${fastcontour_features})
