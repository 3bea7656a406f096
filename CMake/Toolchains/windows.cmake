# Compiles for 64-bit Windows with MinGW, and runs the tests under Wine.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)

# The libraries of the machine that compiles are not the target's.
set(CMAKE_DISABLE_FIND_PACKAGE_hwy ON)
set(FASTCONTOUR_XXHASH_DIR "" CACHE PATH "")
set(FASTCONTOUR_GTEST_SOURCE /usr/src/googletest CACHE PATH "")
