# The Python package: the wrapped module, and the sources in Filters/Python.

set(fastcontour_python_destination "lib/python3/dist-packages")
set(fastcontour_python_dir "${PROJECT_BINARY_DIR}/${fastcontour_python_destination}")

vtk_module_wrap_python(
  MODULES FastContour::Filters
  PYTHON_PACKAGE fastcontour
  MODULE_DESTINATION "${fastcontour_python_destination}"
  CMAKE_DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/FastContour"
  LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}"
  INSTALL_HEADERS OFF
  BUILD_STATIC OFF)
set(wrapper vtkFastContourFiltersPython)
if (TARGET Py${wrapper}) # its name from VTK 9.7
  set(wrapper Py${wrapper})
endif ()
if (CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang") # VTK's generated code does not know newer Pythons
  target_compile_options(${wrapper} PRIVATE -Wno-missing-field-initializers)
endif ()
set(package "${fastcontour_python_dir}/fastcontour")
file(WRITE "${package}/vtk-version.txt" "${VTK_VERSION}\n")
install(FILES "${package}/vtk-version.txt" DESTINATION "${fastcontour_python_destination}/fastcontour")
find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_subdirectory(Filters/Python)

cmake_path(ABSOLUTE_PATH VTK_PYTHONPATH BASE_DIRECTORY "${VTK_PREFIX_PATH}"
  OUTPUT_VARIABLE fastcontour_vtk_python_dir)
if (VTK_VERSION VERSION_GREATER_EQUAL 9.2)
  set(write_stubs -m vtkmodules.generate_pyi -p fastcontour vtkFastContourFilters)
else ()
  set(write_stubs "${PROJECT_SOURCE_DIR}/CMake/write_stubs.py")
endif ()
if (NOT FASTCONTOUR_SANITIZERS) # such a module loads only after its runtime
  add_custom_command(TARGET ${wrapper} POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E env
      "PYTHONPATH=${fastcontour_python_dir}:${fastcontour_vtk_python_dir}"
      "${Python3_EXECUTABLE}" -B ${write_stubs})
  install(FILES "${package}/vtkFastContourFilters.pyi"
    DESTINATION "${fastcontour_python_destination}/fastcontour")
endif ()
