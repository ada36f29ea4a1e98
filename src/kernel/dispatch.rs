//! The kernels of one instruction set, and the choice among the sets.

use std::ffi::CStr;

use once_cell::race::OnceRef;
use widebridge_tables::layout::{
    Classes, DoubleByteDecode, DoubleByteEncode, SingleByteDecode, SingleByteEncode, Table,
};

use super::{Progress, Utf8Decode, Utf8Encode, scalar};
use crate::buffer::{Dest, Source};
use crate::ffi::host;

/// # Safety
/// The CPU has the kernel's level. A converting vector kernel gets a destination that is not counting and
/// does not overlap the source; a counting kernel gets one that is counting.
pub type Kernel<Table, From, To> = unsafe fn(&Table, Source<From>, Dest<To>, Classes) -> Progress;

/// The kernels for one width of unit. Each pair converts and counts.
pub struct Kernels<U> {
    pub(super) decode_single_byte: [Kernel<Table<SingleByteDecode>, u8, U>; 2],
    pub(super) encode_single_byte: [Kernel<Table<SingleByteEncode>, U, u8>; 2],
    pub(super) decode_double_byte: [Kernel<Table<DoubleByteDecode>, u8, U>; 2],
    pub(super) encode_double_byte: [Kernel<Table<DoubleByteEncode>, U, u8>; 2],
    pub(super) decode_utf8: [Kernel<Utf8Decode, u8, U>; 2],
    pub(super) encode_utf8: [Kernel<Utf8Encode, U, u8>; 2],
}

/// One instruction set.
pub struct Level {
    pub(super) name: &'static CStr,
    pub(super) is_supported: fn() -> bool,
    pub(super) utf16: Kernels<u16>,
    pub(super) utf32: Kernels<u32>,
    /// The index of the first zero element, for elements of 1, 2 and 4 bytes. Safety: there is one.
    pub(super) find_nul: [unsafe fn(*const u8) -> usize; 3],
}

pub(super) static LEVELS: &[&Level] = if cfg!(feature = "simd") { ALL_LEVELS } else { &[&scalar::LEVEL] };

/// From the slowest to the fastest.
const ALL_LEVELS: &[&Level] = &[
    &scalar::LEVEL,
    #[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
    &super::vector::shuffle::LEVEL,
    #[cfg(target_arch = "x86_64")]
    &super::vector::avx512::LEVEL,
];

impl Level {
    #[inline(always)]
    pub(super) fn scalar() -> &'static Self {
        &scalar::LEVEL
    }

    #[inline(always)]
    pub(super) fn active() -> &'static Self {
        static ACTIVE: OnceRef<Level> = OnceRef::new();
        #[cfg(fuzzing)]
        if let Some(level) = UNDER_TEST.get() {
            return level;
        }
        ACTIVE.get_or_init(|| Self::best_up_to(host::setting(c"WIDEBRIDGE_SIMD").unwrap_or_default()))
    }

    /// The fastest level that the CPU has, up to the one called `cap`. An unknown name caps nothing.
    #[cold]
    fn best_up_to(cap: &[u8]) -> &'static Self {
        let is_cap = |level: &&Level| level.name.to_bytes().eq_ignore_ascii_case(cap.trim_ascii());
        let allowed = LEVELS.iter().position(is_cap).map_or(LEVELS.len(), |cap| cap + 1);
        LEVELS.iter().take(allowed).rfind(|level| (level.is_supported)()).unwrap_or(&Self::scalar())
    }
}

#[cfg(fuzzing)]
thread_local!(static UNDER_TEST: std::cell::Cell<Option<&'static Level>> = const { std::cell::Cell::new(None) });

/// Lets a fuzz target compare the levels in one process: runs `body` at each that the CPU has, the scalar one first.
#[cfg(fuzzing)]
pub fn at_every_level(mut body: impl FnMut(&'static CStr)) {
    for level in LEVELS.iter().filter(|level| (level.is_supported)()) {
        UNDER_TEST.set(Some(level));
        body(level.name);
    }
    UNDER_TEST.set(None);
}
