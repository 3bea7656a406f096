# What must be done before ParaView's or VTK's CMake package is loaded. It is installed too.

# Lists the packages of that name, and their versions, without loading one: none has this version.
function (fastcontour_list_packages name)
  find_package(FastContourProbe 9999 QUIET CONFIG NAMES ${name}
    HINTS ${${name}_DIR} ${${name}_ROOT} ENV ${name}_DIR ENV ${name}_ROOT)
  unset(FastContourProbe_DIR CACHE)
  set(fastcontour_configs ${FastContourProbe_CONSIDERED_CONFIGS} PARENT_SCOPE)
  set(fastcontour_versions ${FastContourProbe_CONSIDERED_VERSIONS} PARENT_SCOPE)
endfunction ()

# Debian renames the Python modules of ParaView and VTK, and their CMake files then stop at the old
# names. Such a file does nothing if its targets exist already, and nobody links to those.
function (fastcontour_pass_over_renamed_modules)
  set(files)
  foreach (name IN ITEMS ParaView VTK)
    fastcontour_list_packages(${name})
    foreach (config IN LISTS fastcontour_configs)
      cmake_path(GET config PARENT_PATH folder)
      file(GLOB_RECURSE found "${folder}/*Python*-targets.cmake")
      file(GLOB renamed "${folder}/../../../python3/dist-packages/vtkmodules/*.cpython-*.so")
      if (renamed)
        list(APPEND files ${found})
      endif ()
    endforeach ()
  endforeach ()
  foreach (file IN LISTS files)
    file(STRINGS "${file}" line REGEX "^foreach.(_cmake_expected_target|_expectedTarget) ")
    string(REGEX MATCHALL "[A-Za-z]+::[^ )]+" targets "${line}")
    foreach (target IN LISTS targets)
      if (NOT TARGET ${target})
        add_library(${target} INTERFACE IMPORTED)
      endif ()
    endforeach ()
  endforeach ()
endfunction ()
