# Core links no VTK, so it cannot include a VTK header by mistake.
include(FastContourLibraries)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_library(FastContourCore STATIC ${sources})

# Most of a file's time goes to the standard headers, so each layer is compiled as one. Highway
# includes its users again for each SIMD target, so those stay apart.
set_target_properties(FastContourCore PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach (source IN LISTS sources)
  file(STRINGS "${source}" targets REGEX "hwy/foreach_target.h")
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(RELATIVE_PATH folder)
  string(REGEX MATCH "^(Engine/Chunks|[^/]+)" layer "${folder}")
  string(REPLACE "/" "" layer "${layer}")
  if (NOT targets)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${layer}")
  endif ()
endforeach ()

target_include_directories(FastContourCore PUBLIC "${PROJECT_SOURCE_DIR}/Filters")
target_link_libraries(FastContourCore PUBLIC FastContourLibraries)
