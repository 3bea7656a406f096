# Language, warnings and output folders for every target of the project.

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(BUILD_SHARED_LIBS ON) # Python and ParaView load the module at run time

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

# Without fused multiply-adds, every SIMD target gives the same bits.
set(arithmetic -ffp-contract=off -fno-math-errno -fno-trapping-math)
if (MSVC) # Microsoft's compiler, which fuses nothing by default, or Clang with its command line
  list(TRANSFORM arithmetic PREPEND /clang:)
  add_compile_options(/utf-8 /bigobj "$<$<CXX_COMPILER_ID:Clang>:${arithmetic}>")
else ()
  add_compile_options(-Wall -Wextra ${arithmetic})
endif ()
if (MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC does not align the stack for AVX on Windows (its bug 54412), yet spills vectors as if it did.
  add_compile_options(-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
endif ()
if (WIN32)
  add_compile_definitions(NOMINMAX)
endif ()
if (CMAKE_CXX_COMPILER_ID MATCHES "Clang") # the kernels join conditions with & and |, to spare branches
  add_compile_options(-Wno-bitwise-instead-of-logical)
endif ()

if (FASTCONTOUR_SANITIZERS)
  add_compile_options("-fsanitize=${FASTCONTOUR_SANITIZERS}" -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_compile_definitions(XXH_NO_INLINE_HINTS=1) # at -Og, GCC cannot inline what xxHash forces it to
  add_link_options("-fsanitize=${FASTCONTOUR_SANITIZERS}")
endif ()
