vtk_module_add_module(FastContour::Remoting
  CLASSES
    vtkPVPatchInformation
    vtkPVWallSizeInformation
    vtkSMStreamedIsosurfaceRepresentationProxy
    vtkSMViewDependentContourProxy
    vtkStreamedIsosurfaceRepresentation
  SOURCES
    PatchServer.cxx
    ViewCamera.cxx
    ViewWatcher.cxx)
vtk_module_link(FastContour::Remoting PRIVATE "$<BUILD_INTERFACE:FastContourStream>")
vtk_module_include(FastContour::Remoting PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/Plugin>")
