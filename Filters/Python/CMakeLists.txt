# The package `fastcontour`, but for the wrapped VTK module: its sources and the engine's binding.

set(package "${fastcontour_python_destination}/fastcontour")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/fastcontour"
  fastcontour/*.py fastcontour/*.pyi fastcontour/py.typed)
function (fastcontour_add_to_package source name)
  configure_file("${source}" "${PROJECT_BINARY_DIR}/${package}/${name}" COPYONLY)
  cmake_path(GET name PARENT_PATH folder)
  install(FILES "${source}" DESTINATION "${package}/${folder}")
endfunction ()
foreach (name IN LISTS sources)
  fastcontour_add_to_package("fastcontour/${name}" "${name}")
endforeach ()
# The Python plugin has the native one's proxies.
foreach (name IN ITEMS IndexedContour RegionContour SpanSpaceContour PropagationContour
    LabelContour ViewDependentContour IsovalueSpectrum RegionTable FileContour)
  fastcontour_add_to_package("${PROJECT_SOURCE_DIR}/Plugin/${name}.xml" "_paraview/${name}.xml")
endforeach ()

if (NOT SKBUILD)
  set(Python_EXECUTABLE "${Python3_EXECUTABLE}")
endif ()
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if (Python_FOUND)
  find_package(nanobind CONFIG QUIET HINTS "${PROJECT_SOURCE_DIR}/build/nanobind/nanobind/cmake")
endif ()
if (SKBUILD)
  find_package(nanobind CONFIG REQUIRED)
elseif (NOT nanobind_FOUND)
  message(STATUS "There is no nanobind, so the Python package gets no NumPy interface")
  return ()
endif ()
find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS Binding/*.cxx)
nanobind_add_module(_engine NB_SUPPRESS_WARNINGS NB_DOMAIN fastcontour ${sources})
target_link_libraries(_engine PRIVATE FastContourCore Threads::Threads)
set_target_properties(_engine PROPERTIES UNITY_BUILD ON
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${package}")
install(TARGETS _engine LIBRARY DESTINATION "${package}")
