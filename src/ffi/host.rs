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
