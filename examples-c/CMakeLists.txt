# Each example is a test on either library. It runs in the root of the checkout, and must exit with 0.

# Builds `source` if `face` is in the library. Further arguments go to the program.
function(add_example source face)
    if(NOT WIDEBRIDGE_${face})
        message(STATUS "Leaving out the example ${source}: WIDEBRIDGE_${face} is off")
        return()
    endif()
    cmake_path(GET source STEM name)
    foreach(library compat compat_static)
        string(REPLACE compat ${name} program ${library})
        add_executable(${program} ${source})
        target_compile_options(${program} PRIVATE -Wall -Wextra)
        target_link_libraries(${program} PRIVATE widebridge::${library})
        add_test(NAME ${program} COMMAND ${program} ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    endforeach()
endfunction()

add_example(shift_jis_to_utf8.c WIN32 examples-c/notice.sjis.txt)
