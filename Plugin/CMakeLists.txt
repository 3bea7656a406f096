paraview_add_plugin(FastContour
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES FastContour::Filters FastContour::Remoting
  SERVER_MANAGER_XML
    IndexedContour.xml
    SpanSpaceContour.xml
    PropagationContour.xml
    ViewDependentContour.xml
    SpanSpaceRedistribute.xml
    IsovalueSpectrum.xml
    StreamedIsosurface.xml
  XML_DOCUMENTATION OFF) # it would need Qt's help tools
