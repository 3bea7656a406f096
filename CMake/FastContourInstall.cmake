# The CMake package and the CPack packages. The module, the wrapping and the plugin install themselves.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/FastContour")
configure_package_config_file(CMake/FastContourConfig.cmake.in CMakeFiles/FastContourConfig.cmake
  INSTALL_DESTINATION "${package_dir}")
write_basic_package_version_file(CMakeFiles/FastContourConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES CMake/FastContourFind.cmake
  "${PROJECT_BINARY_DIR}/CMakeFiles/FastContourConfig.cmake"
  "${PROJECT_BINARY_DIR}/CMakeFiles/FastContourConfigVersion.cmake"
  DESTINATION "${package_dir}")
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs Examples Licenses TYPE DOC)

if (FASTCONTOUR_USE_PARAVIEW)
  # With no path set, ParaView looks for plugins only in a folder beside its programs.
  set(link "${PROJECT_BINARY_DIR}/CMakeFiles/FastContour")
  file(CREATE_LINK "../../lib/${PARAVIEW_PLUGIN_SUBDIR}/FastContour" "${link}" SYMBOLIC)
  install(FILES "${link}" DESTINATION "${CMAKE_INSTALL_BINDIR}/plugins")
endif ()

if (NOT PROJECT_IS_TOP_LEVEL)
  return ()
endif ()
set(CPACK_GENERATOR TGZ)
if (FASTCONTOUR_USE_PARAVIEW)
  set(CPACK_PACKAGE_NAME fastcontour-paraview)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "paraview (>= ${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR})")
else ()
  set(CPACK_PACKAGE_NAME fastcontour-vtk)
endif ()
if (FASTCONTOUR_USE_PARAVIEW AND EXISTS /etc/debian_version)
  list(APPEND CPACK_GENERATOR DEB)
endif ()
set(CPACK_PACKAGE_CONTACT "The FastContour project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Indexed isosurface filters for VTK and ParaView")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
