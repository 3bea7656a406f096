include(FastContourHelp)

paraview_add_plugin(FastContour
  VERSION "${PROJECT_VERSION}"
  MODULES FastContour::Filters FastContour::Remoting
  SERVER_MANAGER_XML
    IndexedContour.xml
    SpanSpaceContour.xml
    PropagationContour.xml
    SpanSpaceRedistribute.xml
    IsovalueSpectrum.xml
  XML_DOCUMENTATION ${fastcontour_has_help})
