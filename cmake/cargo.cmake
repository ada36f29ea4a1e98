# Runs cargo on every build, since only cargo knows what is out of date. Its files appear in `cargo_dir`.

find_program(WIDEBRIDGE_CARGO cargo HINTS ENV CARGO_HOME "$ENV{HOME}/.cargo" PATH_SUFFIXES bin NO_CMAKE_FIND_ROOT_PATH)
if(NOT WIDEBRIDGE_CARGO)
    message(FATAL_ERROR "widebridge needs Rust to build, and cargo was not found. Install it, or set WIDEBRIDGE_CARGO.")
endif()
set(WIDEBRIDGE_CARGO_PROFILE release CACHE STRING "Cargo's profile: release or dev")
set(WIDEBRIDGE_CARGO_TARGET "" CACHE STRING "Rust's target triple, when cross-compiling")
set(WIDEBRIDGE_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Cargo's target directory")

# Make's job server does not reach a custom command, and cargo would warn of that. An empty list of pages
# must be unset, or cargo rebuilds what it has built without CMake.
set(cargo_environment --unset=MAKEFLAGS --unset=WIDEBRIDGE_PAGES)
if(WIDEBRIDGE_PAGES)
    string(REPLACE ";" "," pages "${WIDEBRIDGE_PAGES}")
    list(APPEND cargo_environment "WIDEBRIDGE_PAGES=${pages}")
endif()
set(cargo_options --locked --profile ${WIDEBRIDGE_CARGO_PROFILE} --target-dir "${WIDEBRIDGE_CARGO_TARGET_DIR}")
set(cargo_dir "${WIDEBRIDGE_CARGO_TARGET_DIR}")

# Rust's musl targets link the C library statically by default, and then make no shared library.
set(rust_flags "")
execute_process(COMMAND "${WIDEBRIDGE_CARGO}" -vV OUTPUT_VARIABLE cargo_version)
if(WIDEBRIDGE_CARGO_TARGET MATCHES "musl" OR (NOT WIDEBRIDGE_CARGO_TARGET AND cargo_version MATCHES "host: [^\n]*musl"))
    string(APPEND rust_flags "'-Ctarget-feature=-crt-static',")
endif()

if(WIDEBRIDGE_CARGO_TARGET)
    string(MAKE_C_IDENTIFIER "CARGO_TARGET_${WIDEBRIDGE_CARGO_TARGET}_LINKER" linker_variable)
    string(TOUPPER ${linker_variable} linker_variable)
    # For MSVC, Rust finds the linker by itself.
    if(NOT DEFINED ENV{${linker_variable}} AND NOT MSVC)
        list(APPEND cargo_environment "${linker_variable}=${CMAKE_C_COMPILER}")
    endif()
    list(APPEND cargo_options --target ${WIDEBRIDGE_CARGO_TARGET})
    string(APPEND cargo_dir "/${WIDEBRIDGE_CARGO_TARGET}")
    # Android's NDK has one compiler for all targets.
    if(CMAKE_C_COMPILER_TARGET AND NOT MSVC)
        string(APPEND rust_flags "'-Clink-arg=--target=${CMAKE_C_COMPILER_TARGET}',")
    endif()
elseif(CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "To cross-compile widebridge, set WIDEBRIDGE_CARGO_TARGET to Rust's name for the target.")
endif()

string(REGEX REPLACE "^dev$" "debug" profile_dir ${WIDEBRIDGE_CARGO_PROFILE})
string(APPEND cargo_dir "/${profile_dir}")
if(rust_flags)
    list(APPEND cargo_options --config "build.rustflags=[${rust_flags}]")
endif()
set(cargo "${CMAKE_COMMAND}" -E env ${cargo_environment} "${WIDEBRIDGE_CARGO}")
set(cargo_build ${cargo} build ${cargo_options})

set(feature_options "")
set(is_reduced OFF)
foreach(feature win32 rtl ifsmgr stream table-files text-functions simd unprefixed)
    string(MAKE_C_IDENTIFIER WIDEBRIDGE_${feature} option)
    string(TOUPPER ${option} option)
    if(${option})
        list(APPEND feature_options --features=${feature})
    else()
        set(is_reduced ON)
    endif()
endforeach()

# On Windows, a program's C runtime imports MultiByteToWideChar from kernel32, and the linker refuses a second definition.
# So the archive is built again without the unprefixed names.
set(archive_build "")
if(WIN32 AND WIDEBRIDGE_UNPREFIXED)
    set(archive_build COMMAND ${cargo} rustc --crate-type staticlib ${cargo_options} --package widebridge-capi
        --no-default-features ${feature_options})
    list(REMOVE_ITEM archive_build --features=unprefixed)
endif()

# Spelling out the defaults would make cargo link again what a plain `cargo build` has left.
if(is_reduced)
    list(PREPEND feature_options --no-default-features)
else()
    set(feature_options "")
endif()

if(cargo_shared)
    set(library_build ${cargo_build})
else()
    set(library_build ${cargo} rustc --crate-type staticlib ${cargo_options})
endif()
set(unfinished_dir "${PROJECT_BINARY_DIR}/unfinished")
set(cargo_files ${cargo_shared} ${cargo_static} ${import_name})
list(TRANSFORM cargo_files PREPEND "${unfinished_dir}/" OUTPUT_VARIABLE unfinished_files)
list(TRANSFORM cargo_files PREPEND "${cargo_dir}/")
add_custom_target(widebridge_cargo
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${unfinished_dir}" "${library_dir}" "${shared_dir}"
    COMMAND ${library_build} --package widebridge-capi ${feature_options}
    ${archive_build}
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different ${cargo_files} "${unfinished_dir}"
    BYPRODUCTS ${unfinished_files}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)

# Builds `file` into `directory`. A run of its own keeps the package's features out of the libraries.
function(_widebridge_add_tool name file directory)
    add_custom_target(widebridge_${name} ALL
        COMMAND ${cargo_build} --package widebridge-${name}
        COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${cargo_dir}/${file}" "${directory}/${file}"
        BYPRODUCTS "${directory}/${file}"
        WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
        USES_TERMINAL VERBATIM)
    add_dependencies(widebridge_${name} widebridge_cargo)
endfunction()

if(WIDEBRIDGE_COMMAND)
    _widebridge_add_tool(cli widebridge${CMAKE_EXECUTABLE_SUFFIX} "${PROJECT_BINARY_DIR}/bin")
endif()
if(WIDEBRIDGE_PRELOAD)
    _widebridge_add_tool(preload libwidebridge_preload.so "${library_dir}")
endif()
