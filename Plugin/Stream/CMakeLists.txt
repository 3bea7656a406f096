# The codec, and what the server and the client keep. Like Core, they link no VTK.
find_package(ZLIB REQUIRED)

add_library(FastContourStream STATIC
  Packing.cxx PatchClient.cxx PatchCodec.cxx PatchCutter.cxx PatchFrame.cxx TilePatch.cxx)
target_include_directories(FastContourStream PUBLIC "${PROJECT_SOURCE_DIR}/Plugin")
target_link_libraries(FastContourStream PUBLIC FastContourCore PRIVATE ZLIB::ZLIB)
set_target_properties(FastContourStream PROPERTIES UNITY_BUILD ON)
