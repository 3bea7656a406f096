include(FastContourHelp)

paraview_add_plugin(FastContour
  VERSION "${PROJECT_VERSION}"
  MODULES FastContour::Filters FastContour::Remoting
  SERVER_MANAGER_XML
    IndexedContour.xml
    RegionContour.xml
    SpanSpaceContour.xml
    PropagationContour.xml
    SpanSpaceRedistribute.xml
    IsovalueSpectrum.xml
  XML_DOCUMENTATION ${fastcontour_has_help})

# ParaView installs the static libraries of the client-server wrappers, which the plugin holds.
install(CODE "
  set(wrappers \${CMAKE_INSTALL_MANIFEST_FILES})
  list(FILTER wrappers INCLUDE REGEX \"/(lib)?vtkFastContour[A-Za-z]+CS[.](a|lib)$\")
  foreach (file IN LISTS wrappers)
    file(REMOVE \"\$ENV{DESTDIR}\${file}\")
    list(REMOVE_ITEM CMAKE_INSTALL_MANIFEST_FILES \"\${file}\")
  endforeach ()" COMPONENT development)
