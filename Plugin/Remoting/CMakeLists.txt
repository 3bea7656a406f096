vtk_module_add_module(FastContour::Remoting
  CLASSES
    vtkPVWallSizeInformation
    vtkSMViewDependentContourProxy
  SOURCES
    ViewCamera.cxx)
