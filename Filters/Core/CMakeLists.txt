# Core links no VTK, so it cannot include a VTK header by mistake.
include(FastContourLibraries)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_library(FastContourCore STATIC ${sources})
target_include_directories(FastContourCore PUBLIC "${PROJECT_SOURCE_DIR}/Filters")
target_link_libraries(FastContourCore PUBLIC FastContourLibraries)
