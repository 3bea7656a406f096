# Highway, xxHash and meshoptimizer: the system's, or else a pinned download. Gives the target
# FastContourLibraries.

set(FASTCONTOUR_DOWNLOADS "$ENV{FASTCONTOUR_DOWNLOADS}" CACHE STRING
  "The URL of a folder with the archives of the libraries' pinned releases, in place of their homes")
set(FASTCONTOUR_MESHOPTIMIZER_SOURCE "" CACHE PATH
  "A folder with the source of meshoptimizer 0.18 or later, to compile in place of a download")

# Unpacks a release into the build tree, and sets `folder` to it.
function (fastcontour_download name home hash)
  set(folder "${PROJECT_BINARY_DIR}/downloads/${name}")
  set(folder "${folder}" PARENT_SCOPE)
  if (EXISTS "${folder}/complete")
    return ()
  endif ()
  if (FASTCONTOUR_DOWNLOADS)
    set(home "${FASTCONTOUR_DOWNLOADS}/${name}.tar.gz")
  endif ()
  file(DOWNLOAD "${home}" "${folder}.tar.gz" STATUS status TIMEOUT 30)
  list(GET status 1 fault)
  if (status MATCHES "^0;")
    file(SHA256 "${folder}.tar.gz" found)
    set(fault "the file is not the release that is pinned")
  endif ()
  if (NOT found STREQUAL hash)
    message(FATAL_ERROR "FastContour needs Highway, xxHash and meshoptimizer, and could not "
      "download ${home}: ${fault}. Install them; on Debian and Ubuntu:\n"
      "  sudo apt install libhwy-dev libxxhash-dev libmeshoptimizer-dev\n")
  endif ()
  file(ARCHIVE_EXTRACT INPUT "${folder}.tar.gz" DESTINATION "${PROJECT_BINARY_DIR}/downloads")
  file(TOUCH "${folder}/complete")
endfunction ()

add_library(FastContourLibraries INTERFACE)

# A tile's row is 16 samples, too few for AVX-512 to gain much, and each target costs build time.
set(unused_targets SSSE3 AVX3 AVX3_DL SVE SVE2 SVE_256 SVE2_128)

if (FASTCONTOUR_SANITIZERS) # instrumented code is slow to compile, and this target runs the code of AVX2
  list(APPEND unused_targets SSE4)
endif ()

find_package(hwy 1.0 QUIET)
if (hwy_FOUND)
  target_link_libraries(FastContourLibraries INTERFACE hwy::hwy hwy::hwy_contrib)
else ()
  set(hwy_VERSION 1.2.0)
  fastcontour_download(highway-1.2.0 https://github.com/google/highway/archive/1.2.0.tar.gz
    7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343)
  # Only the sorts that SortNumbers calls: all of them would take minutes to compile.
  set(sources targets per_target abort aligned_allocator timer)
  foreach (type IN ITEMS f64 i64 u64)
    list(APPEND sources contrib/sort/vqsort_${type}a)
  endforeach ()
  list(TRANSFORM sources REPLACE "(.+)" "${folder}/hwy/\\1.cc")
  add_library(FastContourHighway STATIC ${sources})
  target_include_directories(FastContourHighway SYSTEM PUBLIC "${folder}")
  target_compile_definitions(FastContourHighway PUBLIC HWY_STATIC_DEFINE
    PRIVATE VQSORT_ONLY_STATIC=1 $<TARGET_PROPERTY:FastContourLibraries,INTERFACE_COMPILE_DEFINITIONS>)
  target_link_libraries(FastContourLibraries INTERFACE FastContourHighway)
endif ()
if (hwy_VERSION VERSION_GREATER_EQUAL 1.0.5)
  list(APPEND unused_targets AVX3_ZEN4 AVX3_SPR)
endif ()
if (hwy_VERSION VERSION_GREATER_EQUAL 1.3)
  list(APPEND unused_targets AVX10_2)
endif ()
list(JOIN unused_targets "|HWY_" unused_targets)
target_compile_definitions(FastContourLibraries
  INTERFACE "HWY_DISABLED_TARGETS=(HWY_${unused_targets})")

find_path(FASTCONTOUR_XXHASH_DIR xxhash.h)
set(folder "${FASTCONTOUR_XXHASH_DIR}")
if (NOT FASTCONTOUR_XXHASH_DIR)
  fastcontour_download(xxHash-0.8.3 https://github.com/Cyan4973/xxHash/archive/v0.8.3.tar.gz
    aae608dfe8213dfd05d909a57718ef82f30722c392344583d3f39050c7f29a80)
endif ()
target_include_directories(FastContourLibraries SYSTEM INTERFACE "${folder}")

set(folder "${FASTCONTOUR_MESHOPTIMIZER_SOURCE}")
if (NOT folder)
  find_package(meshoptimizer CONFIG QUIET)
endif ()
if (meshoptimizer_FOUND AND NOT meshoptimizer_VERSION VERSION_LESS 0.18)
  target_link_libraries(FastContourLibraries INTERFACE meshoptimizer::meshoptimizer)
else ()
  if (NOT folder)
    fastcontour_download(meshoptimizer-1.0.1
      https://github.com/zeux/meshoptimizer/archive/refs/tags/v1.0.1.tar.gz
      9579624541e27e1cd01379c87e1295407e72c49e4b5b3e2f948393f3b68258ac)
  endif ()
  add_library(FastContourMeshoptimizer STATIC
    "${folder}/src/allocator.cpp" "${folder}/src/simplifier.cpp")
  target_include_directories(FastContourMeshoptimizer SYSTEM PUBLIC "${folder}/src")
  target_link_libraries(FastContourLibraries INTERFACE FastContourMeshoptimizer)
endif ()
