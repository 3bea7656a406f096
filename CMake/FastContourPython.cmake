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
configure_file(Filters/Python/fastcontour/__init__.py
  "${fastcontour_python_dir}/fastcontour/__init__.py" COPYONLY)
