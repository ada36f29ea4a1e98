//! Vector against scalar.

use std::ffi::CStr;
use std::fmt::Debug;

use widebridge::ffi::library::wb_simd_level;

/// The result of `convert`, which must be the same at every kernel level that the CPU has.
#[track_caller]
pub fn at_every_level<T: PartialEq + Debug>(case: &dyn Debug, mut convert: impl FnMut() -> T) -> T {
    let mut results = Vec::new();
    widebridge::at_every_level(|level| {
        // SAFETY: the name is a static C string.
        assert_eq!(unsafe { CStr::from_ptr(wb_simd_level()) }, level, "the level did not change");
        results.push((level, convert()));
    });
    let (_, scalar) = results.remove(0);
    for (level, result) in results {
        assert!(result == scalar, "{case:X?}\n{level:?}: {result:X?}\nscalar: {scalar:X?}");
    }
    scalar
}
