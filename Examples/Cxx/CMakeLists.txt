cmake_minimum_required(VERSION 3.25)
project(ContourScan LANGUAGES C CXX)

if (FASTCONTOUR_GIT_URL) # build FastContour along with this project
  include(FetchContent)
  FetchContent_Declare(FastContour GIT_REPOSITORY "${FASTCONTOUR_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(FastContour)
else () # or use one that is installed
  find_package(FastContour 0.1 REQUIRED)
endif ()
find_package(VTK REQUIRED COMPONENTS IOImage)

add_executable(ContourScan ContourScan.cxx)
target_link_libraries(ContourScan PRIVATE FastContour::Filters VTK::IOImage)
