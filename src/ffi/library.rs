//! Exports about the library as a whole.

use std::ffi::c_char;

/// Names the kernels in use: "scalar", "avx2", "avx512" or "neon". The string is static.
///
/// They are the fastest that the CPU has, unless the variable `WIDEBRIDGE_SIMD` names a slower level.
#[unsafe(no_mangle)]
pub extern "C" fn wb_simd_level() -> *const c_char {
    crate::kernel::level_name().as_ptr()
}
