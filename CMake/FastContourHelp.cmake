# The pages behind the panel's help button. Sets fastcontour_has_help.
#
# paraview_add_plugin embeds what these two functions of ParaView's make. Ours take their place:
# they know inherited properties, and need neither Qt's development files nor an XSLT processor.

find_package(Python3 COMPONENTS Interpreter)
find_program(FASTCONTOUR_QHELPGENERATOR qhelpgenerator NO_DEFAULT_PATH
  PATHS /usr/lib/qt5/bin /usr/lib/qt6/libexec)
find_program(FASTCONTOUR_QHELPGENERATOR qhelpgenerator)
set(fastcontour_has_help ON)
if (NOT Python3_FOUND OR NOT FASTCONTOUR_QHELPGENERATOR)
  message(STATUS "Without Python and qhelpgenerator, the plugin gets no help pages")
  set(fastcontour_has_help OFF)
endif ()

function (paraview_client_documentation)
endfunction ()

function (paraview_client_generate_help)
  cmake_parse_arguments(help "" "OUTPUT_PATH;OUTPUT_DIR;TARGET" "" ${ARGN})
  file(GLOB proxies "${PROJECT_SOURCE_DIR}/Plugin/*.xml")
  set(script "${PROJECT_SOURCE_DIR}/CMake/write_help.py")
  set(output "${help_OUTPUT_DIR}/FastContour.qch")
  add_custom_command(OUTPUT "${output}"
    COMMAND Python3::Interpreter "${script}" "${help_OUTPUT_DIR}" ${proxies}
    COMMAND "${CMAKE_COMMAND}" -E env QT_QPA_PLATFORM=minimal
      "${FASTCONTOUR_QHELPGENERATOR}" -s "${help_OUTPUT_DIR}/FastContour.qhp" -o "${output}"
    DEPENDS "${script}" ${proxies}
    VERBATIM)
  add_custom_target(${help_TARGET} DEPENDS "${output}")
  set(${help_OUTPUT_PATH} "${output}" PARENT_SCOPE)
endfunction ()
