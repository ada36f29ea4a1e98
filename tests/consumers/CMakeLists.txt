# Somebody else's project. It fetches widebridge from the git repository URL, or adds the checkout SOURCE, or else
# finds the installed package.

cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C CXX)

if(URL)
    include(FetchContent)
    FetchContent_Declare(widebridge GIT_REPOSITORY "${URL}" GIT_TAG main)
    FetchContent_MakeAvailable(widebridge)
elseif(SOURCE)
    add_subdirectory("${SOURCE}" widebridge EXCLUDE_FROM_ALL)
else()
    find_package(widebridge 0.1 REQUIRED)
    # A dependency of the project may look for it again.
    find_package(widebridge REQUIRED)
endif()

enable_testing()
add_compile_options(-Wall -Wextra -Werror)

function(add_client name source)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE ${ARGN})
    add_test(NAME ${name} COMMAND ${name})
endfunction()

add_client(c_shared client.c widebridge::widebridge)
add_client(c_static client.c widebridge::static)
add_client(cpp_shared client.cpp widebridge::compat)
add_client(cpp_static client.cpp widebridge::compat_static)
