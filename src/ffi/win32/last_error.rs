//! The last error. The host often has a `GetLastError` of its own, so ours has another name.

use std::cell::Cell;
use std::ffi::c_int;

use crate::ffi::guard;
use crate::win32::Error;

thread_local! {
    // Touched only on failure: under `dlopen`, glibc allocates at a thread's first touch.
    static LAST_ERROR: Cell<u32> = const { Cell::new(0) };
}

/// The error of this thread's last failed call. A call that succeeds leaves it alone.
#[unsafe(no_mangle)]
pub extern "C" fn wb_get_last_error() -> u32 {
    LAST_ERROR.get()
}

/// Sets what `wb_get_last_error` returns in this thread.
#[unsafe(no_mangle)]
pub extern "C" fn wb_set_last_error(error: u32) {
    LAST_ERROR.set(error);
}

/// Runs the body of an export. A failure becomes 0 and the last error.
#[inline(always)]
pub(crate) fn win32_call(body: impl FnOnce() -> Result<usize, Error>) -> c_int {
    guard(Err(Error::Internal), body)
        .and_then(|len| c_int::try_from(len).map_err(|_| Error::ArithmeticOverflow))
        .unwrap_or_else(fail)
}

#[cold]
#[inline(never)]
fn fail(error: Error) -> c_int {
    LAST_ERROR.set(error as u32);
    0
}
