cmake_minimum_required(VERSION 3.25)
project(FastContour VERSION 0.1.0 LANGUAGES C CXX) # ParaView looks for MPI through C

option(FASTCONTOUR_USE_PARAVIEW "Build the plugin, against ParaView and its own VTK" OFF)
option(FASTCONTOUR_WRAP_PYTHON "Build the Python package, if VTK has Python" ${PROJECT_IS_TOP_LEVEL})
option(FASTCONTOUR_BUILD_TESTING "Build the tests" ${PROJECT_IS_TOP_LEVEL})
set(FASTCONTOUR_SANITIZERS "" CACHE STRING "What to pass to -fsanitize, such as address,undefined")

if (PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif ()

include(GNUInstallDirs)
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/CMake")
include(FastContourCompiler)
include(FastContourHost)

add_subdirectory(Filters/Core)
if (FASTCONTOUR_USE_PARAVIEW)
  add_subdirectory(Plugin/Stream)
endif ()
include(FastContourModules)
if (FASTCONTOUR_WRAP_PYTHON)
  include(FastContourPython)
endif ()
include(FastContourEnvironment)
include(FastContourInstall)

if (FASTCONTOUR_BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif ()
