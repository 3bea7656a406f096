# Builds the VTK module and the ParaView plugin.
#
# VTK and ParaView call add_subdirectory on the folder that holds vtk.module or paraview.plugin.
# Ours are at the top level, where that would recurse. So after each scan, the property that
# records the file's place is pointed into the folder that has the right CMakeLists.txt.

set(fastcontour_module_files "${PROJECT_SOURCE_DIR}/vtk.module")
set(fastcontour_wanted_modules FastContour::Filters)
if (FASTCONTOUR_USE_PARAVIEW)
  list(APPEND fastcontour_module_files "${PROJECT_SOURCE_DIR}/Plugin/Remoting/vtk.module")
  list(APPEND fastcontour_wanted_modules FastContour::Remoting)
endif ()
vtk_module_scan(
  MODULE_FILES ${fastcontour_module_files}
  REQUEST_MODULES ${fastcontour_wanted_modules}
  PROVIDES_MODULES fastcontour_modules
  HIDE_MODULES_FROM_CACHE ON
  ENABLE_TESTS OFF)
set_property(GLOBAL PROPERTY
  "_vtk_module_FastContour::Filters_file" "${PROJECT_SOURCE_DIR}/Filters/vtk.module")
vtk_module_build(
  MODULES FastContour::Filters
  INSTALL_EXPORT FastContour
  HEADERS_DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/FastContour"
  CMAKE_DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/FastContour")

if (FASTCONTOUR_USE_PARAVIEW)
  # For the plugin alone, so it has no headers or targets in the CMake package.
  vtk_module_build(MODULES FastContour::Remoting PACKAGE FastContourPlugin INSTALL_HEADERS OFF)
  paraview_plugin_scan(
    PLUGIN_FILES "${PROJECT_SOURCE_DIR}/paraview.plugin"
    PROVIDES_PLUGINS fastcontour_plugins
    ENABLE_BY_DEFAULT ON
    HIDE_PLUGINS_FROM_CACHE ON)
  set_property(GLOBAL PROPERTY
    "_paraview_plugin_FastContour_file" "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin")
  paraview_plugin_build(
    PLUGINS ${fastcontour_plugins}
    LIBRARY_DESTINATION lib
    LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}")
  set(fastcontour_plugin_dir "${PROJECT_BINARY_DIR}/lib/${PARAVIEW_PLUGIN_SUBDIR}/FastContour")
endif ()
