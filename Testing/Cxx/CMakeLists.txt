if (FASTCONTOUR_GTEST_SOURCE) # for a system that has no GoogleTest installed
  block ()
    set(BUILD_SHARED_LIBS OFF)
    add_subdirectory("${FASTCONTOUR_GTEST_SOURCE}" googletest EXCLUDE_FROM_ALL)
  endblock ()
else ()
  find_package(GTest REQUIRED)
endif ()

# Core is the same under every host, so the ParaView build does not test it again.
if (NOT FASTCONTOUR_USE_PARAVIEW)
  file(GLOB sources CONFIGURE_DEPENDS Core/*.cxx)
  add_executable(CoreTests ${sources})
  set_target_properties(CoreTests PROPERTIES UNITY_BUILD ON)
  target_link_libraries(CoreTests PRIVATE FastContourCore GTest::gtest_main)
  add_test(NAME Core COMMAND CoreTests)

  add_executable(IndexFuzzer EXCLUDE_FROM_ALL Fuzz/IndexFuzzer.cxx)
  target_link_libraries(IndexFuzzer PRIVATE FastContourCore -fsanitize=fuzzer)
endif ()

if (NOT FASTCONTOUR_SANITIZERS AND NOT FASTCONTOUR_CORE_ONLY)
  file(GLOB sources CONFIGURE_DEPENDS Filters/*.cxx)
  add_executable(FilterTests ${sources})
  target_link_libraries(FilterTests PRIVATE FastContour::Filters VTK::FiltersCore VTK::ImagingCore
    GTest::gtest_main)
  add_test(NAME Filters COMMAND FilterTests)
endif ()

if (NOT FASTCONTOUR_USE_PARAVIEW AND NOT FASTCONTOUR_CORE_ONLY)
  add_executable(StreamTests Stream/StreamTest.cxx)
  target_link_libraries(StreamTests PRIVATE FastContourStream GTest::gtest_main)
  add_test(NAME Stream COMMAND StreamTests)

  add_executable(PatchFuzzer EXCLUDE_FROM_ALL Stream/Fuzz/PatchFuzzer.cxx)
  target_link_libraries(PatchFuzzer PRIVATE FastContourStream -fsanitize=fuzzer)
endif ()
