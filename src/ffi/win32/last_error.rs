//! The last error. The host often has a `GetLastError` of its own, so ours has another name.

use std::cell::Cell;
use std::ffi::c_int;
use std::ptr::null_mut;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{Acquire, Release};

use crate::sys::{guard, host_error};
use crate::win32::Error;
use crate::win32::entry::Reply;

thread_local! {
    // Accessed only on failure: under `dlopen`, glibc allocates at a thread's first access.
    static LAST_ERROR: Cell<u32> = const { Cell::new(0) };
}

/// Null, or a `wb_error_callback`.
static CALLBACK: AtomicPtr<()> = AtomicPtr::new(null_mut());

/// Receives the error code of each failed Win32 call, on the thread that made the call. It must return normally.
#[allow(non_camel_case_types)]
pub type wb_error_callback = Option<extern "C" fn(error: u32)>;

/// The error code of this thread's last failed call. A successful call does not change it.
#[unsafe(no_mangle)]
pub extern "C" fn wb_get_last_error() -> u32 {
    LAST_ERROR.get()
}

/// Sets what `wb_get_last_error` returns in this thread.
#[unsafe(no_mangle)]
pub extern "C" fn wb_set_last_error(error: u32) {
    LAST_ERROR.set(error);
}

/// Sends the error codes of all threads to `callback`. While no callback is set, they go to the program's own
/// `SetLastError`, if it has one. `wb_get_last_error` works either way.
#[unsafe(no_mangle)]
pub extern "C" fn wb_set_error_callback(callback: wb_error_callback) {
    CALLBACK.store(callback.map_or(null_mut(), |callback| callback as *mut ()), Release);
}

/// Runs the body of an export. A failure becomes 0 and the last error.
#[inline(always)]
pub(crate) fn win32_call(body: impl FnOnce() -> Result<usize, Error>) -> c_int {
    // The error is passed as a negative number, since `guard` would return a `Result` through memory.
    let outcome = guard(-(Error::Internal as c_int), || {
        match body().and_then(|len| c_int::try_from(len).map_err(|_| Error::ArithmeticOverflow)) {
            Ok(len) => len,
            Err(error) => -(error as c_int),
        }
    });
    if outcome < 0 { fail(outcome.unsigned_abs()) } else { outcome }
}

/// Win32's convention for results: a length, or 0 and the last error.
pub(super) struct LastError;

impl LastError {
    #[inline(always)]
    pub fn failure(error: Error) -> c_int {
        fail(error as u32)
    }
}

impl Reply for LastError {
    type Value = c_int;

    #[inline(always)]
    fn length(len: usize) -> Option<c_int> {
        len.try_into().ok()
    }

    #[inline(always)]
    fn outcome_of(body: impl FnOnce() -> Result<usize, Error>) -> c_int {
        win32_call(body)
    }
}

#[cold]
#[inline(never)]
fn fail(error: u32) -> c_int {
    LAST_ERROR.set(error);
    // SAFETY: only `wb_set_error_callback` stores there, and null is `None`.
    match unsafe { std::mem::transmute::<*mut (), wb_error_callback>(CALLBACK.load(Acquire)) } {
        Some(callback) => callback(error),
        None => host_error::set(error),
    }
    // If callers knew the result, they would call this function instead of jumping to it, and need a stack frame.
    std::hint::black_box(0)
}
