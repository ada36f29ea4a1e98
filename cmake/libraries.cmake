# Turns cargo's two libraries into the ones that are installed.

set(shared_library "${library_dir}/libwidebridge.so.${PROJECT_VERSION}")
set(shared_links "${library_dir}/libwidebridge.so.0" "${library_dir}/libwidebridge.so")
set(static_library "${library_dir}/libwidebridge.a")

add_custom_command(OUTPUT "${shared_library}"
    BYPRODUCTS ${shared_links}
    COMMAND "${CMAKE_COMMAND}" -E copy "${unfinished_dir}/libwidebridge.so" "${shared_library}"
    COMMAND "${CMAKE_COMMAND}" -E create_symlink libwidebridge.so.${PROJECT_VERSION} "${library_dir}/libwidebridge.so.0"
    COMMAND "${CMAKE_COMMAND}" -E create_symlink libwidebridge.so.0 "${library_dir}/libwidebridge.so"
    DEPENDS "${unfinished_dir}/libwidebridge.so"
    VERBATIM)

add_custom_command(OUTPUT "${static_library}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${static_library}"
        "-DNM=${CMAKE_NM}" "-DLD=${CMAKE_LINKER}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DAR=${CMAKE_AR}"
        -P "${CMAKE_CURRENT_LIST_DIR}/seal-archive.cmake"
    DEPENDS "${unfinished_dir}/libwidebridge.a" "${CMAKE_CURRENT_LIST_DIR}/seal-archive.cmake"
    WORKING_DIRECTORY "${unfinished_dir}"
    VERBATIM)

add_custom_target(widebridge_libraries ALL DEPENDS "${shared_library}" "${static_library}")
add_dependencies(widebridge_libraries widebridge_cargo)
