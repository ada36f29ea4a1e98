# The install rules. No installed file names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Installs a program or a shared library. CMake heeds `--strip` only for what it has linked itself.
function(_widebridge_install_binary file destination)
    cmake_path(GET file FILENAME name)
    install(PROGRAMS "${file}" DESTINATION "${destination}")
    install(CODE "
        if(CMAKE_INSTALL_DO_STRIP)
            get_filename_component(file \"${destination}/${name}\" ABSOLUTE BASE_DIR \"\${CMAKE_INSTALL_PREFIX}/\")
            execute_process(COMMAND \"${CMAKE_STRIP}\" \"\$ENV{DESTDIR}\${file}\" COMMAND_ERROR_IS_FATAL ANY)
        endif()")
endfunction()

_widebridge_install_binary("${shared_library}" "${CMAKE_INSTALL_LIBDIR}")
install(FILES ${shared_links} "${static_library}" TYPE LIB)
install(DIRECTORY include/ TYPE INCLUDE)
if(WIDEBRIDGE_PRELOAD)
    _widebridge_install_binary("${library_dir}/libwidebridge_preload.so" "${CMAKE_INSTALL_LIBDIR}")
endif()
if(WIDEBRIDGE_COMMAND)
    _widebridge_install_binary("${PROJECT_BINARY_DIR}/bin/widebridge" "${CMAKE_INSTALL_BINDIR}")
    install(DIRECTORY cli/share/ TYPE DATA)
endif()

# The tables are part of the libraries, so their terms go along.
set(doc_dir "${CMAKE_INSTALL_DATAROOTDIR}/doc/widebridge")
install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION "${doc_dir}")
file(GLOB notices RELATIVE "${PROJECT_SOURCE_DIR}"
    "${source_pattern}/data/*/README.md" "${source_pattern}/data/*/LICENSE*")
foreach(notice IN LISTS notices)
    cmake_path(GET notice PARENT_PATH directory)
    install(FILES ${notice} DESTINATION "${doc_dir}/${directory}")
endforeach()

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/widebridge")
set(generated_dir "${PROJECT_BINARY_DIR}/generated")
configure_package_config_file(cmake/widebridge-config.cmake.in "${generated_dir}/widebridge-config.cmake"
    INSTALL_DESTINATION "${package_dir}" PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file("${generated_dir}/widebridge-config-version.cmake" COMPATIBILITY SameMajorVersion)
install(FILES cmake/widebridge-targets.cmake "${generated_dir}/widebridge-config.cmake"
    "${generated_dir}/widebridge-config-version.cmake" DESTINATION "${package_dir}")

# A distribution may give absolute directories: appending one replaces the path before it.
file(RELATIVE_PATH up "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pc_prefix "\${pcfiledir}/${up}")
cmake_path(APPEND pc_libdir "\${prefix}" "${CMAKE_INSTALL_LIBDIR}")
cmake_path(APPEND pc_includedir "\${prefix}" "${CMAKE_INSTALL_INCLUDEDIR}")
list(TRANSFORM static_needs PREPEND -l OUTPUT_VARIABLE pc_static_needs)
list(JOIN pc_static_needs " " pc_static_needs)
foreach(name widebridge widebridge-compat)
    configure_file(cmake/${name}.pc.in "${generated_dir}/${name}.pc" @ONLY)
    install(FILES "${generated_dir}/${name}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endforeach()
