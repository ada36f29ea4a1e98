//! The functions of LibreOffice's library that make strings. They are looked up, so that the preload library
//! loads into any process.

use std::ffi::{CStr, c_void};
use std::sync::OnceLock;

/// An `rtl_String *` or an `rtl_uString *`.
pub type StringHandle = *mut c_void;

#[derive(Clone, Copy)]
pub struct Sal {
    pub new_unicode_string: unsafe extern "C" fn(*mut StringHandle, *const u16, i32),
    pub new_byte_string: unsafe extern "C" fn(*mut StringHandle, *const u8, i32),
    pub intern: unsafe extern "C" fn(*mut StringHandle, StringHandle),
    pub release: unsafe extern "C" fn(StringHandle),
}

impl Sal {
    /// `None` as long as the process has no such library.
    pub fn find() -> Option<&'static Self> {
        static FOUND: OnceLock<Sal> = OnceLock::new();
        // The search takes the dynamic linker's lock, so no thread may wait for it under another.
        FOUND.get().or_else(|| Self::search().map(|sal| FOUND.get_or_init(|| sal)))
    }

    #[cold]
    fn search() -> Option<Self> {
        // SAFETY: this loads nothing, and keeps what is loaded from being unloaded. The types are those of
        // rtl/ustring.h and rtl/string.h.
        unsafe {
            // The global scope misses a library that a plug-in has loaded, as Python's bridge does.
            let library = libc::dlopen(c"libuno_sal.so.3".as_ptr(), libc::RTLD_NOW | libc::RTLD_NOLOAD);
            let scope = if library.is_null() { libc::RTLD_DEFAULT } else { library };
            Some(Self {
                new_unicode_string: function(scope, c"rtl_uString_newFromStr_WithLength")?,
                new_byte_string: function(scope, c"rtl_string_newFromStr_WithLength")?,
                intern: function(scope, c"rtl_uString_intern")?,
                release: function(scope, c"rtl_uString_release")?,
            })
        }
    }
}

/// # Safety
/// `scope` is a handle for `dlsym`, and `F` the type of a pointer to the function `name`.
unsafe fn function<F>(scope: *mut c_void, name: &CStr) -> Option<F> {
    // SAFETY: the caller vouches for the handle and the type.
    unsafe {
        let address = libc::dlsym(scope, name.as_ptr());
        (!address.is_null()).then(|| std::mem::transmute_copy(&address))
    }
}
