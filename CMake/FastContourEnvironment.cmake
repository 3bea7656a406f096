# Writes env.sh, which makes Python and ParaView find this build and its VTK.

get_target_property(fastcontour_vtk_library VTK::CommonCore LOCATION)
get_filename_component(fastcontour_vtk_library_dir "${fastcontour_vtk_library}" DIRECTORY)

# A launcher of our own puts the right interpreter on PATH, and nothing else beside it.
if (FASTCONTOUR_WRAP_PYTHON)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  foreach (name IN ITEMS python python3)
    file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/bin/${name}"
      CONTENT "#!/bin/sh\nexec \"${Python3_EXECUTABLE}\" \"$@\"\n"
      FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
        WORLD_READ WORLD_EXECUTE)
  endforeach ()
endif ()

block()
  set(CMAKE_REQUIRED_LIBRARIES VTK::CommonCore)
  check_cxx_source_compiles("
    #include <vtkSMP.h>
    static_assert(VTK_SMP_DEFAULT_IMPLEMENTATION_SEQUENTIAL && VTK_SMP_ENABLE_STDTHREAD);
    int main() {}" FASTCONTOUR_VTK_IS_SEQUENTIAL)
endblock()

configure_file(CMake/env.sh.in "${PROJECT_BINARY_DIR}/env.sh" @ONLY)
