# Core links no VTK, so it cannot include a VTK header by mistake.
find_package(hwy 1.0 REQUIRED)
find_path(FASTCONTOUR_XXHASH_DIR xxhash.h REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_library(FastContourCore STATIC ${sources})
target_include_directories(FastContourCore PUBLIC "${PROJECT_SOURCE_DIR}/Filters")
target_include_directories(FastContourCore SYSTEM PRIVATE "${FASTCONTOUR_XXHASH_DIR}")
target_link_libraries(FastContourCore PUBLIC hwy::hwy hwy::hwy_contrib)

# A tile's row is 16 samples, too few for AVX-512 to gain, and each target costs build time.
target_compile_definitions(FastContourCore
  PUBLIC "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
