# The targets that other projects link, the same in the build tree and in the installed package.

# Further arguments go to add_library.
function(_widebridge_add_targets library_dir include_dir version static_needs)
    add_library(widebridge::widebridge SHARED IMPORTED ${ARGN})
    set_target_properties(widebridge::widebridge PROPERTIES
        IMPORTED_LOCATION "${library_dir}/libwidebridge.so.${version}"
        IMPORTED_SONAME libwidebridge.so.0
        INTERFACE_INCLUDE_DIRECTORIES "${include_dir}")

    add_library(widebridge::static STATIC IMPORTED ${ARGN})
    set_target_properties(widebridge::static PROPERTIES
        IMPORTED_LOCATION "${library_dir}/libwidebridge.a"
        INTERFACE_INCLUDE_DIRECTORIES "${include_dir}"
        INTERFACE_LINK_LIBRARIES "${static_needs}")

    add_library(widebridge::compat INTERFACE IMPORTED ${ARGN})
    add_library(widebridge::compat_static INTERFACE IMPORTED ${ARGN})
    set_target_properties(widebridge::compat widebridge::compat_static PROPERTIES
        INTERFACE_INCLUDE_DIRECTORIES "${include_dir}/widebridge/compat")
    set_target_properties(widebridge::compat PROPERTIES INTERFACE_LINK_LIBRARIES widebridge::widebridge)
    set_target_properties(widebridge::compat_static PROPERTIES INTERFACE_LINK_LIBRARIES widebridge::static)
endfunction()
