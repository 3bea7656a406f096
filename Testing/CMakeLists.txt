add_subdirectory(Cxx)
add_subdirectory(Python)

if (NOT FASTCONTOUR_USE_PARAVIEW AND NOT FASTCONTOUR_SANITIZERS)
  add_executable(SearchBenchmark Benchmark/SearchBenchmark.cxx)
  target_link_libraries(SearchBenchmark PRIVATE FastContourCore)
endif ()
