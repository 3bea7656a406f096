# Finds ParaView or VTK, and probes for what differs between versions (see Adapt/Compatibility.h).

set(fastcontour_module_components
  CommonCore CommonDataModel CommonExecutionModel CommonMath CommonMisc FiltersCore FiltersExtraction
  ParallelCore RenderingCore)
set(fastcontour_vtk_components ${fastcontour_module_components})
if (FASTCONTOUR_BUILD_TESTING)
  list(APPEND fastcontour_vtk_components ImagingCore IOImage)
endif ()

include(FastContourFind)

# Stops with one message unless a version from `oldest` up to, but without, `beyond` is there.
function (fastcontour_require name oldest beyond)
  fastcontour_list_packages(${name})
  foreach (version IN LISTS fastcontour_versions)
    if (version VERSION_GREATER_EQUAL oldest AND version VERSION_LESS beyond)
      return ()
    endif ()
  endforeach ()
  list(REMOVE_DUPLICATES fastcontour_versions)
  list(JOIN fastcontour_versions ", " found)
  if (found STREQUAL "")
    set(found none)
  endif ()
  message(FATAL_ERROR "FastContour needs ${name} from ${oldest} and before ${beyond}, with its "
    "development files; found: ${found}. Set ${name}_DIR to the folder of its CMake files.")
endfunction ()

fastcontour_pass_over_renamed_modules()
if (FASTCONTOUR_USE_PARAVIEW)
  fastcontour_require(ParaView 5.11 7)
  # With no components named, ParaView asks for Qt and much else.
  find_package(ParaView REQUIRED
    COMPONENTS RemotingViews RemotingCore RemotingServerManager RemotingClientServerStream)
  include(FastContourQt)
elseif (NOT VTK_FOUND)
  fastcontour_require(VTK 9.1 10)
endif ()
find_package(VTK 9.1 REQUIRED
  COMPONENTS ${fastcontour_vtk_components}
  OPTIONAL_COMPONENTS Python WrappingPythonCore)

if (FASTCONTOUR_WRAP_PYTHON AND NOT TARGET VTK::WrappingPythonCore)
  message(STATUS "This VTK has no Python, so the Python package is not built")
  set(FASTCONTOUR_WRAP_PYTHON OFF)
endif ()

include(CheckCXXSourceCompiles)
function (fastcontour_probe result class expression)
  set(CMAKE_REQUIRED_LIBRARIES VTK::CommonExecutionModel)
  set(CMAKE_REQUIRED_QUIET ON)
  string(REGEX MATCH "^[A-Za-z]+" header "${class}")
  check_cxx_source_compiles("
    #include <${header}.h>
    struct Probe : ${class} { auto Size() { return sizeof(${expression}); } };
    int main() {}" ${result})
  set(fastcontour_features ${fastcontour_features} "${result}=$<BOOL:${${result}}>" PARENT_SCOPE)
endfunction ()
fastcontour_probe(FASTCONTOUR_HAS_CHECK_ABORT vtkAlgorithm "CheckAbort()")
fastcontour_probe(FASTCONTOUR_HAS_POLYHEDRON_FACES vtkUnstructuredGrid "GetPolyhedronFaces()")
fastcontour_probe(FASTCONTOUR_HAS_INTERLEAVED_SOA vtkSOADataArrayTemplate<float> "StorageType")
fastcontour_probe(FASTCONTOUR_HAS_GHOST_RANGES vtkFloatArray "ComputeScalarRange(nullptr, nullptr)")
fastcontour_probe(FASTCONTOUR_HAS_DEPTH_LIMITED_TREES vtkHyperTree
  "(ComputeBreadthFirstOrderDescriptor(0U, nullptr, nullptr, nullptr, nullptr), 0)")
fastcontour_probe(FASTCONTOUR_HAS_IMPLICIT_CELLS vtkCellArray "IsStorageFixedSize()")
