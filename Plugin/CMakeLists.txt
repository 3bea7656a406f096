include(FastContourHelp)

set(panel "")
if (fastcontour_has_qt)
  file(GLOB sources CONFIGURE_DEPENDS Panel/*.cxx Panel/*.h)
  set(panel UI_INTERFACES pqFastContourWidgets SOURCES ${sources})
endif ()

paraview_add_plugin(FastContour
  VERSION "${PROJECT_VERSION}"
  MODULES FastContour::Filters FastContour::Remoting
  SERVER_MANAGER_XML
    IndexedContour.xml
    RegionContour.xml
    SpanSpaceContour.xml
    PropagationContour.xml
    LabelContour.xml
    SpanSpaceRedistribute.xml
    IsovalueSpectrum.xml
    RegionTable.xml
    FileContour.xml
  XML_DOCUMENTATION ${fastcontour_has_help}
  ${panel})
target_include_directories(FastContour PRIVATE Panel)
if (CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT FASTCONTOUR_SANITIZERS)
  # Without this, a missing symbol would show only when ParaView first calls it.
  target_link_options(FastContour PRIVATE LINKER:--no-undefined)
endif ()

# ParaView installs the static libraries of the client-server wrappers, which the plugin holds.
install(CODE "
  set(wrappers \${CMAKE_INSTALL_MANIFEST_FILES})
  list(FILTER wrappers INCLUDE REGEX \"/(lib)?vtkFastContour[A-Za-z]+CS[.](a|lib)$\")
  foreach (file IN LISTS wrappers)
    file(REMOVE \"\$ENV{DESTDIR}\${file}\")
    list(REMOVE_ITEM CMAKE_INSTALL_MANIFEST_FILES \"\${file}\")
  endforeach ()" COMPONENT development)
