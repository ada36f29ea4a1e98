//! A file for the functions that take a path, which leaves nothing behind after a crash.

use std::ffi::{CString, c_char};
use std::fs::File;
use std::io::Write;
use std::os::fd::FromRawFd;

pub struct MemoryFile {
    _open: File,
    path: CString,
}

impl MemoryFile {
    pub fn new(content: &[u8]) -> Self {
        // SAFETY: the name is a C string.
        let descriptor = unsafe { libc::memfd_create(c"input".as_ptr(), 0) };
        assert!(descriptor >= 0, "{}", std::io::Error::last_os_error());
        // SAFETY: the descriptor is new.
        let mut file = unsafe { File::from_raw_fd(descriptor) };
        file.write_all(content).unwrap();
        Self { _open: file, path: CString::new(format!("/proc/self/fd/{descriptor}")).unwrap() }
    }

    pub fn path(&self) -> *const c_char {
        self.path.as_ptr()
    }
}
