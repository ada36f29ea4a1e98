# Cargo compiles; CMake finishes the files, installs them and hands them to other projects. See docs/install.md.

cmake_minimum_required(VERSION 3.21)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(widebridge VERSION ${version} LANGUAGES C
    DESCRIPTION "Win32, OpenOffice and Windows 95 text conversion for legacy code")

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    message(FATAL_ERROR "widebridge's CMake build is for Linux. docs/wine.md says how to build the DLL.")
endif()

option(WIDEBRIDGE_WIN32 "The Win32 face" ON)
option(WIDEBRIDGE_RTL "The rtl face" ON)
option(WIDEBRIDGE_IFSMGR "The IFSMGR face" ON)
option(WIDEBRIDGE_STREAM "The streaming face" ON)
option(WIDEBRIDGE_TABLE_FILES "Pages from files; the IFSMGR face implies them" ON)
option(WIDEBRIDGE_SIMD "The AVX2, AVX-512 and NEON kernels" ON)
option(WIDEBRIDGE_UNPREFIXED "Export the originals' own names beside the wb_ ones" ON)
set(WIDEBRIDGE_PAGES "" CACHE STRING "The Windows code pages to keep; empty keeps all")
option(WIDEBRIDGE_COMMAND "Build the widebridge command" ${PROJECT_IS_TOP_LEVEL})
option(WIDEBRIDGE_PRELOAD "Build libwidebridge_preload.so" ${PROJECT_IS_TOP_LEVEL})
option(WIDEBRIDGE_EXAMPLES "Build the examples, for ctest" ${PROJECT_IS_TOP_LEVEL})
option(WIDEBRIDGE_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

# The libraries are laid out here as they will be installed.
set(library_dir "${PROJECT_BINARY_DIR}/lib")
# What Rust's standard library needs beside libc, on a glibc older than 2.34.
set(static_needs pthread dl m)

include(cmake/cargo.cmake)
include(cmake/libraries.cmake)

# The checkout's path as a pattern that matches only itself.
string(REGEX REPLACE "([][*?])" "[\\1]" source_pattern "${PROJECT_SOURCE_DIR}")

include(cmake/widebridge-targets.cmake)
_widebridge_add_targets("${library_dir}" "${PROJECT_SOURCE_DIR}/include" ${PROJECT_VERSION} "${static_needs}" GLOBAL)
add_dependencies(widebridge::widebridge widebridge_libraries)
add_dependencies(widebridge::static widebridge_libraries)

if(WIDEBRIDGE_EXAMPLES)
    enable_testing()
    add_subdirectory(examples-c)
endif()
if(WIDEBRIDGE_INSTALL)
    include(cmake/install.cmake)
endif()
if(WIDEBRIDGE_INSTALL AND PROJECT_IS_TOP_LEVEL)
    include(cmake/package.cmake)
endif()
