# Compiles for macOS on Apple silicon, with the Clang and the system headers that Zig carries.
# Scripts/cross puts the programs that this names on PATH.

set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_C_COMPILER macos-cc)
set(CMAKE_CXX_COMPILER macos-c++)
find_program(CMAKE_AR macos-ar REQUIRED)
find_program(CMAKE_RANLIB macos-ranlib REQUIRED)
set(CMAKE_INSTALL_NAME_TOOL true) # nothing is installed

# The libraries of the machine that compiles are not the target's.
set(CMAKE_DISABLE_FIND_PACKAGE_hwy ON)
set(FASTCONTOUR_XXHASH_DIR "" CACHE PATH "")
