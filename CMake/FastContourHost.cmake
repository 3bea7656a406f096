# Finds ParaView or VTK, and probes for what differs between versions (see Adapt/Compatibility.h).

set(fastcontour_module_components
  CommonCore CommonDataModel CommonExecutionModel CommonMath CommonMisc FiltersCore FiltersExtraction
  ParallelCore RenderingCore)
set(fastcontour_vtk_components ${fastcontour_module_components})
if (FASTCONTOUR_BUILD_TESTING)
  list(APPEND fastcontour_vtk_components ImagingCore IOImage)
endif ()

if (FASTCONTOUR_USE_PARAVIEW)
  # With no components named, ParaView asks for Qt and much else.
  find_package(ParaView 5.11 REQUIRED
    COMPONENTS RemotingViews RemotingCore RemotingServerManager RemotingClientServerStream)
endif ()
find_package(VTK 9.1 REQUIRED
  COMPONENTS ${fastcontour_vtk_components}
  OPTIONAL_COMPONENTS Python WrappingPythonCore)

if (FASTCONTOUR_WRAP_PYTHON AND NOT TARGET VTK::WrappingPythonCore)
  message(STATUS "This VTK has no Python, so the Python package is not built")
  set(FASTCONTOUR_WRAP_PYTHON OFF)
endif ()

include(CheckCXXSourceCompiles)
function (fastcontour_probe result class method)
  set(CMAKE_REQUIRED_LIBRARIES VTK::CommonExecutionModel)
  check_cxx_source_compiles("
    #include <${class}.h>
    int main() { return sizeof(static_cast<${class}*>(nullptr)->${method}()) == 0; }"
    ${result})
  set(fastcontour_features ${fastcontour_features} "${result}=$<BOOL:${${result}}>" PARENT_SCOPE)
endfunction ()
fastcontour_probe(FASTCONTOUR_HAS_CHECK_ABORT vtkAlgorithm CheckAbort)
fastcontour_probe(FASTCONTOUR_HAS_POLYHEDRON_FACES vtkUnstructuredGrid GetPolyhedronFaces)
