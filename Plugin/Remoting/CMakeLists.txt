# These two are not loaded with the plugin's other XML: see vtkPVViewDefinitionsInformation.h.
foreach (name IN ITEMS ViewDependentContour StreamedIsosurface)
  file(READ "../${name}.xml" ${name})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
    "${PROJECT_SOURCE_DIR}/Plugin/${name}.xml")
endforeach ()
configure_file(ViewDefinitions.h.in ViewDefinitions.h @ONLY)

vtk_module_add_module(FastContour::Remoting
  CLASSES
    vtkPVFileContourSource
    vtkPVPatchInformation
    vtkPVSpectrumInformation
    vtkPVViewDefinitionsInformation
    vtkPVWallSizeInformation
    vtkSMContourArrayInitializationHelper
    vtkSMSpectrumAxesInitializationHelper
    vtkSMStreamedIsosurfaceRepresentationProxy
    vtkSMViewDependentContourProxy
    vtkStreamedIsosurfaceRepresentation
  SOURCES
    Downstream.cxx
    IsovalueDrag.cxx
    PatchServer.cxx
    Preview.cxx
    Refinement.cxx
    ViewCamera.cxx
    ViewWatcher.cxx)
vtk_module_link(FastContour::Remoting PRIVATE "$<BUILD_INTERFACE:FastContourStream>")
vtk_module_include(FastContour::Remoting PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/Plugin>")
vtk_module_set_properties(FastContour::Remoting UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
