//! The border with C. The exports turn pointers into buffers, call a face and map its result; [`host`]
//! holds the calls that go the other way.

/// cbindgen:ignore
pub(crate) mod host;
#[cfg(all(feature = "ffi", feature = "ifsmgr"))]
pub mod ifsmgr;
#[cfg(feature = "ffi")]
pub mod library;
#[cfg(all(feature = "ffi", feature = "rtl"))]
pub mod rtl;
#[cfg(all(feature = "ffi", feature = "stream"))]
pub mod stream;
#[cfg(all(feature = "ffi", feature = "table-files"))]
pub mod table_files;
#[cfg(all(feature = "ffi", feature = "win32"))]
pub mod win32;

/// Runs `body`, and returns `failure` if it panics. Conversions are written not to; a C caller could not
/// survive it if one did.
#[inline(always)]
pub(crate) fn guard<T>(failure: T, body: impl FnOnce() -> T) -> T {
    /// Out of line and unable to unwind, or every caller would save registers for it.
    #[cold]
    #[inline(never)]
    #[allow(improper_ctypes_definitions)]
    extern "C" fn discard(_payload: Box<dyn std::any::Any + Send>) {}

    std::panic::catch_unwind(std::panic::AssertUnwindSafe(body)).map_err(|payload| discard(payload)).unwrap_or(failure)
}

#[test]
fn a_panic_becomes_the_failure_value() {
    assert_eq!([guard(0, || 7), guard(0, || panic!("on purpose"))], [7, 0]);
}
