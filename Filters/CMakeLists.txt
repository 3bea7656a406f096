file(GLOB adapters CONFIGURE_DEPENDS Adapt/*.cxx)

vtk_module_add_module(FastContour::Filters
  CLASSES
    vtkExtremaSkeletonContourFilter
    vtkFileContourSource
    vtkIndexedContourFilter
    vtkIsovalueSpectrumFilter
    vtkLabelContourFilter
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

# Most of a file's time goes to VTK's headers, so the classes are compiled as one, and so are the
# adapters.
vtk_module_set_properties(FastContour::Filters UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
file(GLOB classes vtk*.cxx)
set_source_files_properties(${classes} PROPERTIES UNITY_GROUP classes)
set_source_files_properties(${adapters} PROPERTIES UNITY_GROUP adapters)
