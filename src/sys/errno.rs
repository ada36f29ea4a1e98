//! The C library's `errno`.

use std::ffi::c_int;

unsafe extern "C" {
    /// The address of this thread's `errno`. The default name is that of glibc, musl and Emscripten.
    #[cfg_attr(any(target_vendor = "apple", target_os = "freebsd"), link_name = "__error")]
    #[cfg_attr(any(target_os = "android", target_os = "netbsd", target_os = "openbsd"), link_name = "__errno")]
    #[cfg_attr(any(target_os = "illumos", target_os = "solaris"), link_name = "___errno")]
    #[cfg_attr(windows, link_name = "_errno")]
    safe fn __errno_location() -> *mut c_int;
}

/// Runs `body` and restores `errno`, because a caller may convert an error message before it reads `errno`.
/// On Windows it restores the last error too.
pub fn preserving_errno<T>(body: impl FnOnce() -> T) -> T {
    #[cfg(windows)]
    let body = || super::windows::preserving_last_error(body);
    let errno = __errno_location();
    // SAFETY: the location belongs to this thread and lives as long as the thread.
    unsafe {
        let (saved, result) = (errno.read(), body());
        errno.write(saved);
        result
    }
}

/// Sets `errno`, for the functions that stand in for a C library's.
pub fn set_errno(value: c_int) {
    // SAFETY: the location belongs to this thread and lives as long as the thread.
    unsafe { __errno_location().write(value) }
}

#[test]
fn errno_is_restored() {
    // SAFETY: as above.
    let replace = |value| unsafe { __errno_location().replace(value) };
    replace(33);
    assert_eq!(preserving_errno(|| replace(2)), 33);
    assert_eq!(replace(0), 33);
}
