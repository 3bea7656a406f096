# Finds what the panel's slider needs, once ParaView is found. Sets fastcontour_has_qt.

set(fastcontour_has_qt OFF)
if (FASTCONTOUR_USE_QT AND PARAVIEW_USE_QT)
  set(qt Qt5) # before 5.12, ParaView has no other and does not say so
  if (PARAVIEW_QT_MAJOR_VERSION)
    set(qt "Qt${PARAVIEW_QT_MAJOR_VERSION}")
  endif ()
  # ParaView's package would look for all of Qt that it links, though its headers need only these.
  find_package(${qt} QUIET COMPONENTS Core Gui Widgets OpenGL OPTIONAL_COMPONENTS OpenGLWidgets)
  if (${qt}_FOUND AND TARGET ParaView::pqComponents AND TARGET VTK::GUISupportQt)
    # Debian keeps these headers in a package of their own.
    get_target_property(folders VTK::GUISupportQt INTERFACE_INCLUDE_DIRECTORIES)
    find_path(FASTCONTOUR_VTK_QT_HEADERS vtkEventQtSlotConnect.h
      HINTS ${folders} "${VTK_PREFIX_PATH}/include"
      PATH_SUFFIXES vtk "vtk-${VTK_MAJOR_VERSION}.${VTK_MINOR_VERSION}")
    if (FASTCONTOUR_VTK_QT_HEADERS)
      set(fastcontour_has_qt ON)
    endif ()
  endif ()
endif ()
if (NOT fastcontour_has_qt)
  message(STATUS "Without Qt's development files, the plugin's panel gets no slider")
  return ()
endif ()

# These libraries link most of ParaView privately, and CMake would want the development files of all
# that it links in turn, such as HDF5. A plugin needs none of that.
foreach (target IN ITEMS ParaView::pqComponents ParaView::pqCore ParaView::pqWidgets)
  get_target_property(configurations ${target} IMPORTED_CONFIGURATIONS)
  foreach (configuration IN LISTS configurations)
    set_property(TARGET ${target} PROPERTY IMPORTED_LINK_DEPENDENT_LIBRARIES_${configuration})
  endforeach ()
endforeach ()
