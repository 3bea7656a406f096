# The codec and the client's cache. Like Core, they link no VTK.
find_package(meshoptimizer REQUIRED)
find_package(ZLIB REQUIRED)

add_library(FastContourStream STATIC Packing.cxx PatchClient.cxx PatchCodec.cxx)
target_include_directories(FastContourStream PUBLIC "${PROJECT_SOURCE_DIR}/Plugin")
target_link_libraries(FastContourStream PRIVATE meshoptimizer::meshoptimizer ZLIB::ZLIB)
