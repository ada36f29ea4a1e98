//! The SIMD levels, and the choice among them at run time.

use std::ffi::CStr;
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicPtr, AtomicUsize};

use widebridge_tables::layout::{
    Classes, DoubleByteDecode, DoubleByteEncode, SingleByteDecode, SingleByteEncode, Table,
};

use super::stateful::StatefulKernels;
use super::{KernelTable, Progress, Unit, Utf8Decode, Utf8Encode, scalar};
use crate::buffer::{Counter, Dest, Element, Memory, Source};
use crate::sys::with_env;

/// A kernel for the table `T`, from elements `S` to elements `D`, whose output goes to the target `K`.
///
/// # Safety
/// The CPU supports the kernel's SIMD level. Unless that is the scalar level, the output does not overlap the source.
pub type Kernel<T, S, D, K> = unsafe fn(&T, Source<S>, Dest<D, K>, Classes) -> Progress;

/// The kernels for converting and for counting, for one table at one SIMD level.
pub struct KernelSet<T, S, D> {
    pub(super) convert: Kernel<T, S, D, Memory>,
    /// Like `convert`, without trying the routine for short strings first.
    pub(super) long: Kernel<T, S, D, Memory>,
    pub(super) count: Kernel<T, S, D, Counter>,
}

// Deriving these would require the table to be `Copy`.
impl<T, S, D> Copy for KernelSet<T, S, D> {}

impl<T, S, D> Clone for KernelSet<T, S, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, S, D> KernelSet<T, S, D> {
    pub(super) const fn new(convert: Kernel<T, S, D, Memory>, count: Kernel<T, S, D, Counter>) -> Self {
        Self { convert, long: convert, count }
    }

    #[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
    pub(super) const fn with_long(self, long: Kernel<T, S, D, Memory>) -> Self {
        Self { long, ..self }
    }
}

/// The kernels of one SIMD level for one width of code unit.
#[derive(Clone, Copy)]
pub struct Kernels<U> {
    pub(super) decode_single_byte: KernelSet<Table<SingleByteDecode>, u8, U>,
    pub(super) encode_single_byte: KernelSet<Table<SingleByteEncode>, U, u8>,
    pub(super) decode_double_byte: KernelSet<Table<DoubleByteDecode>, u8, U>,
    pub(super) encode_double_byte: KernelSet<Table<DoubleByteEncode>, U, u8>,
    pub(super) decode_utf8: KernelSet<Utf8Decode, u8, U>,
    pub(super) encode_utf8: KernelSet<Utf8Encode, U, u8>,
    pub(super) stateful: StatefulKernels<U>,
}

/// A SIMD level: an instruction set and its kernels.
pub struct Level {
    pub(super) name: &'static CStr,
    pub(super) is_supported: fn() -> bool,
    pub(super) utf16: Kernels<u16>,
    pub(super) utf32: Kernels<u32>,
    pub(super) find_nul: FindNul,
    #[cfg(feature = "stream")]
    pub(super) transcoders: super::transcode::Transcoders,
}

/// `strlen` for elements of 1, 2 and 4 bytes. The CPU must support the level, and the string must be terminated.
type FindNul = [unsafe fn(*const u8) -> usize; 3];

pub(super) const LEVELS: &[&Level] = if cfg!(feature = "simd") { ALL_LEVELS } else { &[&scalar::LEVEL] };

/// From the slowest, which is the scalar level, to the fastest.
const ALL_LEVELS: &[&Level] = &[
    &scalar::LEVEL,
    #[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
    &super::vector::shuffle::LEVEL,
    #[cfg(target_arch = "x86_64")]
    &super::vector::avx512::LEVEL,
];

/// One part of every level, such as the kernels for UTF-16, and which of them is active.
///
/// The parts are copied out of the levels at compile time, and no code refers to a whole level. So a program that uses
/// one width of code unit does not link the kernels of the other, which are about 130 KB.
pub struct Dispatch<T: 'static> {
    /// Until the first call, functions that detect the CPU and forward the call. Later calls need not test whether
    /// detection has run.
    active: AtomicPtr<T>,
    by_level: &'static [T; LEVELS.len()],
}

/// One field of each level.
macro_rules! by_level {
    ($field:ident) => {{
        let mut parts = [LEVELS[0].$field; LEVELS.len()];
        let mut index = 0;
        while index < LEVELS.len() {
            parts[index] = LEVELS[index].$field;
            index += 1;
        }
        parts
    }};
}

pub(super) static UTF16_LEVELS: [Kernels<u16>; LEVELS.len()] = by_level!(utf16);
pub(super) static UTF32_LEVELS: [Kernels<u32>; LEVELS.len()] = by_level!(utf32);
static FIND_NUL_LEVELS: [FindNul; LEVELS.len()] = by_level!(find_nul);

pub(super) static UTF16: Dispatch<Kernels<u16>> = Dispatch::new(&detecting_kernels(), &UTF16_LEVELS);
pub(super) static UTF32: Dispatch<Kernels<u32>> = Dispatch::new(&detecting_kernels(), &UTF32_LEVELS);
pub(super) static FIND_NUL: Dispatch<FindNul> =
    Dispatch::new(&[detect_and_find_nul::<0>, detect_and_find_nul::<1>, detect_and_find_nul::<2>], &FIND_NUL_LEVELS);

static NAMES: [&CStr; LEVELS.len()] = by_level!(name);
static IS_SUPPORTED: [fn() -> bool; LEVELS.len()] = by_level!(is_supported);

const fn detecting_kernels<U: Unit>() -> Kernels<U> {
    Kernels {
        decode_single_byte: detecting_set(),
        encode_single_byte: detecting_set(),
        decode_double_byte: detecting_set(),
        encode_double_byte: detecting_set(),
        decode_utf8: detecting_set(),
        encode_utf8: detecting_set(),
        stateful: StatefulKernels {
            decode_iso_2022: detecting_set(),
            encode_iso_2022: detecting_set(),
            decode_utf7: detecting_set(),
            encode_utf7: detecting_set(),
        },
    }
}

const fn detecting_set<T: KernelTable<S, D>, S: Element, D: Element>() -> KernelSet<T, S, D> {
    KernelSet::new(
        // SAFETY: the CPU supports the detected level, and the buffers were passed to a kernel.
        |table, source, dest, stop| unsafe {
            (T::select(T::Unit::dispatch().detect()).convert)(table, source, dest, stop)
        },
        // SAFETY: as above.
        |table, source, dest, stop| unsafe {
            (T::select(T::Unit::dispatch().detect()).count)(table, source, dest, stop)
        },
    )
}

/// # Safety
/// The string at `start` is terminated.
unsafe fn detect_and_find_nul<const INDEX: usize>(start: *const u8) -> usize {
    // SAFETY: the CPU supports the detected level, and the caller guarantees the terminator.
    unsafe { FIND_NUL.detect()[INDEX](start) }
}

impl<T> Dispatch<T> {
    const fn new(detecting: &'static T, by_level: &'static [T; LEVELS.len()]) -> Self {
        Self { active: AtomicPtr::new(ptr::from_ref(detecting).cast_mut()), by_level }
    }

    /// The part whose functions to call. The CPU supports them.
    #[inline(always)]
    pub(super) fn active(&self) -> &'static T {
        #[cfg(fuzzing)]
        if let Some(level) = UNDER_TEST.get() {
            return &self.by_level[level];
        }
        // SAFETY: only `'static` references are stored there.
        unsafe { &*self.active.load(Relaxed) }
    }

    fn detect(&self) -> &'static T {
        let part = &self.by_level[level()];
        self.active.store(ptr::from_ref(part).cast_mut(), Relaxed);
        part
    }
}

/// The transcoding kernels of the level in use.
#[cfg(feature = "stream")]
pub(super) fn transcoders() -> &'static super::transcode::Transcoders {
    static BY_LEVEL: [super::transcode::Transcoders; LEVELS.len()] = by_level!(transcoders);
    &BY_LEVEL[level()]
}

/// The name of the SIMD level in use.
pub fn level_name() -> &'static CStr {
    NAMES[level()]
}

/// The index of the level in use, or `usize::MAX` before it has been detected.
static LEVEL: AtomicUsize = AtomicUsize::new(usize::MAX);

#[inline(always)]
pub(super) fn detected_level() -> usize {
    #[cfg(fuzzing)]
    if let Some(level) = UNDER_TEST.get() {
        return level;
    }
    LEVEL.load(Relaxed)
}

/// The index of the level in use. Threads that race here store the same result.
#[inline(never)]
fn level() -> usize {
    if detected_level() == usize::MAX {
        LEVEL.store(with_env(c"WIDEBRIDGE_SIMD", |cap| best_up_to(cap.unwrap_or_default())), Relaxed);
    }
    detected_level()
}

/// The fastest level that the CPU supports, up to the one named `cap`. An unknown name sets no limit.
fn best_up_to(cap: &[u8]) -> usize {
    let is_cap = |name: &&CStr| name.to_bytes().eq_ignore_ascii_case(cap.trim_ascii());
    let allowed = NAMES.iter().position(is_cap).map_or(NAMES.len(), |cap| cap + 1);
    IS_SUPPORTED.iter().take(allowed).rposition(|is_supported| is_supported()).unwrap_or(0)
}

#[cfg(fuzzing)]
thread_local!(static UNDER_TEST: std::cell::Cell<Option<usize>> = const { std::cell::Cell::new(None) });

/// Runs `body` at each level that the CPU supports, scalar first, so that a fuzz target can compare them.
#[cfg(fuzzing)]
pub fn at_every_level(mut body: impl FnMut(&'static CStr)) {
    for level in (0..LEVELS.len()).filter(|&level| IS_SUPPORTED[level]()) {
        UNDER_TEST.set(Some(level));
        body(NAMES[level]);
    }
    UNDER_TEST.set(None);
}
