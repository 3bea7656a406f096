vtk_module_add_module(FastContour::Remoting
  CLASSES
    vtkSMViewDependentContourProxy
  SOURCES
    ViewCamera.cxx)
