add_subdirectory(Cxx)
add_subdirectory(Python)

if (NOT FASTCONTOUR_USE_PARAVIEW AND NOT FASTCONTOUR_SANITIZERS)
  # Here for clang-tidy. The tests build it outside the checkout.
  add_executable(ContourScan EXCLUDE_FROM_ALL ../Examples/Cxx/ContourScan.cxx)
  target_link_libraries(ContourScan PRIVATE FastContour::Filters VTK::IOImage)

  add_executable(SearchBenchmark Benchmark/SearchBenchmark.cxx)
  target_link_libraries(SearchBenchmark PRIVATE FastContourCore)
endif ()
