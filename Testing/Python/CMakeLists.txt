if (NOT FASTCONTOUR_WRAP_PYTHON)
  return ()
endif ()

find_program(FASTCONTOUR_XVFB_RUN xvfb-run)
set(launcher "")
if (FASTCONTOUR_XVFB_RUN)
  set(launcher "${FASTCONTOUR_XVFB_RUN}" -a -s "-screen 0 1600x1200x24 -noreset")
endif ()

set(environment "FASTCONTOUR_BUILD_DIR=${PROJECT_BINARY_DIR}")
if (FASTCONTOUR_SANITIZERS)
  # Python is not instrumented, so the runtimes must be loaded ahead of it. It also never frees all.
  set(runtime asan)
  if (FASTCONTOUR_SANITIZERS MATCHES "thread")
    set(runtime tsan)
    # ThreadSanitizer cannot see TBB's own locks.
    list(APPEND environment VTK_SMP_BACKEND_IN_USE=STDThread OPENBLAS_NUM_THREADS=1)
  endif ()
  foreach (library IN ITEMS ${runtime} stdc++)
    execute_process(COMMAND "${CMAKE_CXX_COMPILER}" "-print-file-name=lib${library}.so"
      OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    string(APPEND preload "${path}:")
  endforeach ()
  list(APPEND environment "LD_PRELOAD=${preload}" ASAN_OPTIONS=detect_leaks=0)
endif ()

# Runs pytest with the given arguments, in the environment that users get from env.sh.
function (fastcontour_add_pytest name)
  add_test(NAME "${name}"
    COMMAND ${launcher} sh -c ". \"$0\" && exec env \"$@\"" "${PROJECT_BINARY_DIR}/env.sh"
      ${environment} "${Python3_EXECUTABLE}" -B -m pytest -q ${ARGN}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties("${name}" PROPERTIES TIMEOUT 1200)
endfunction ()

if (FASTCONTOUR_SANITIZERS MATCHES "thread")
  fastcontour_add_pytest(Threads -s features/test_threads.py features/test_chunks.py)
elseif (FASTCONTOUR_SANITIZERS)
  fastcontour_add_pytest(BadInput rules/test_bad_input.py rules/test_updates.py
    features/test_saved_indices.py features/test_memory_limit.py rules/test_refined.py
    features/test_finishing.py
    -m "not (camera or other_search or no_camera)")
  fastcontour_add_pytest(Inputs rules/test_inputs.py rules/test_surface.py rules/test_joins.py
    rules/test_requests.py rules/test_split_cells.py rules/test_traced_cells.py
    rules/test_cell_data.py rules/test_sample_step.py features/test_caps.py
    features/test_measures.py features/test_ranges.py features/test_region_table.py
    features/test_chunks.py features/test_labels.py
    -m "not (camera or other_search or no_camera)")
elseif (FASTCONTOUR_USE_PARAVIEW)
  # This VTK may be unoptimised, so the rules are checked against it with a few kinds of filter.
  fastcontour_add_pytest(Rules rules --ignore rules/test_real_data.py
    -m "not (other_search or camera or skeleton or no_camera)")
  # In two halves, for two cores.
  fastcontour_add_pytest(ParaView in_paraview
    --ignore in_paraview/test_parallel.py --ignore in_paraview/test_streaming.py)
  fastcontour_add_pytest(Servers in_paraview/test_parallel.py in_paraview/test_streaming.py)
else ()
  fastcontour_add_pytest(Rules rules --ignore rules/test_real_data.py)
  fastcontour_add_pytest(RealData rules/test_real_data.py)
  fastcontour_add_pytest(Features features)
endif ()
if (NOT FASTCONTOUR_SANITIZERS)
  fastcontour_add_pytest(Installed installed)
endif ()
