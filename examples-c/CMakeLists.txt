# Each example is a test on either library. It runs in the root of the checkout, and must exit with 0.

if(is_reduced OR WIDEBRIDGE_PAGES)
    message(STATUS "Leaving out widebridge's examples, which need the whole library")
    return()
endif()

set(shift_jis_to_utf8_arguments examples-c/notice.sjis.txt)

file(GLOB sources CONFIGURE_DEPENDS "${source_pattern}/examples-c/*.c")
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    foreach(linkage "" _static)
        add_executable(${name}${linkage} "${source}")
        target_compile_options(${name}${linkage} PRIVATE -Wall -Wextra)
        target_link_libraries(${name}${linkage} PRIVATE widebridge::compat${linkage})
        add_test(NAME ${name}${linkage} COMMAND ${name}${linkage} ${${name}_arguments}
            WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
        set_tests_properties(${name}${linkage} PROPERTIES ENVIRONMENT WIDEBRIDGE_ACP=1252)
        # A WebAssembly program does not inherit the environment.
        if(EMSCRIPTEN)
            target_compile_definitions(${name}${linkage} PRIVATE WIDEBRIDGE_DEFAULT_ACP=1252)
        endif()
    endforeach()
endforeach()
