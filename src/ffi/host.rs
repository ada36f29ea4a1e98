//! What the library asks of the process that it is loaded into. Any layer may use it; it uses none.

use std::ffi::{CStr, c_char};

unsafe extern "C" {
    /// Answers null in a set-user-ID program, whose environment belongs to a less privileged user.
    #[cfg_attr(target_os = "linux", link_name = "secure_getenv")]
    fn getenv(name: *const c_char) -> *const c_char;
}

/// The value of an environment variable, read without a lock or an allocation. Use it at once.
pub fn setting(name: &CStr) -> Option<&[u8]> {
    // SAFETY: the name is a C string, and so is a result that is not null. As for every C library, the
    // host must not change its environment while another thread reads it.
    unsafe {
        let value = getenv(name.as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value).to_bytes())
    }
}

/// Runs `body` and puts `errno` back, since a caller may convert a message before it looks at that.
pub fn keeping_errno<T>(body: impl FnOnce() -> T) -> T {
    #[cfg(target_os = "linux")]
    // SAFETY: the location is this thread's own, and lives as long as the thread.
    unsafe {
        let errno = libc::__errno_location();
        let (saved, result) = (errno.read(), body());
        errno.write(saved);
        result
    }
    #[cfg(not(target_os = "linux"))]
    body()
}

/// The ANSI and OEM pages of an operating system or a locale.
#[derive(Clone, Copy)]
pub struct SystemPages {
    pub ansi: u32,
    pub oem: u32,
}

/// Only Windows has any.
#[cfg(not(windows))]
pub fn system_pages() -> Option<SystemPages> {
    None
}

/// Asks kernel32 by name, since the linker would bind `GetACP` to our own export.
#[cfg(windows)]
pub fn system_pages() -> Option<SystemPages> {
    use std::ffi::c_void;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleA(name: *const c_char) -> *mut c_void;
        fn GetProcAddress(module: *mut c_void, name: *const c_char) -> Option<unsafe extern "system" fn() -> u32>;
    }

    // SAFETY: kernel32 is in every process, and both functions take nothing and return a number.
    let ask = |name: &CStr| unsafe { Some(GetProcAddress(GetModuleHandleA(c"kernel32".as_ptr()), name.as_ptr())?()) };
    Some(SystemPages { ansi: ask(c"GetACP")?, oem: ask(c"GetOEMCP")? })
}
