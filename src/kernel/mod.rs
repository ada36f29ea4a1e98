//! Kernels: the bulk conversion routines for single-byte pages, double-byte pages and UTF-8.
//! [`stateful`] has those for ISO 2022 and UTF-7, which may stop earlier than is described here.
//!
//! There is one set of kernels for each SIMD level. [`KernelTable::convert_prefix`] picks one and calls it.
//!
//! # What every kernel does
//! A kernel converts the *error-free prefix* of its source and returns how far it got. That is the longest
//! sequence of complete, well-formed characters that fits in the destination and has no table entry of a class in
//! `stop`. It reads only inside the source, and writes nothing but its output. Every level gives the same result
//! as [`scalar`].
//!
//! For a code page, the prefix also ends at a 32-bit unit above U+FFFF, and at a lead byte that a NUL follows.

mod dispatch;
mod multiversion;
mod scalar;
mod short;
pub mod stateful;
#[cfg(all(test, unix))]
mod tests;
#[cfg(feature = "stream")]
mod transcode;
mod unit;
#[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
mod vector;

use widebridge_tables::layout::{
    Classes, DoubleByteDecode, DoubleByteEncode, SingleByteDecode, SingleByteEncode, Table,
};

use crate::buffer::{Dest, Either, Element, Source};
#[cfg(fuzzing)]
pub use dispatch::at_every_level;
pub use dispatch::level_name;
use dispatch::{KernelSet, Kernels};
pub use multiversion::Versions;
pub(crate) use multiversion::multiversion;
pub use scalar::Scalar;
pub use short::{ShortRoutines, ShortTable};
#[cfg(feature = "stream")]
pub use transcode::{Transcode, count_line_ends};
pub use unit::Unit;
#[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
pub use vector::isa;

/// How many elements a conversion has read and written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub read: usize,
    pub written: usize,
}

impl Progress {
    #[inline(always)]
    fn one_for_one(len: usize) -> Self {
        Self { read: len, written: len }
    }
}

impl std::ops::Add for Progress {
    type Output = Self;

    #[inline]
    fn add(self, more: Self) -> Self {
        Self { read: self.read + more.read, written: self.written + more.written }
    }
}

/// A table that has kernels for converting and counting: one direction of a code page, or of UTF-8.
pub trait KernelTable<From: Element, To: Element>: Sized {
    /// The largest number of output elements for one source element.
    const MAX_EXPANSION: usize;

    /// Whichever of `From` and `To` is a code unit.
    type Unit: Unit;

    /// This table's kernels among those of one level.
    fn select(kernels: &Kernels<Self::Unit>) -> &KernelSet<Self, From, To>;

    /// Whether every source element becomes exactly one output element, so that counting need not read the source.
    #[inline(always)]
    fn is_one_for_one(&self, _stop: Classes) -> bool {
        false
    }

    /// Converts or counts the error-free prefix of `source`, with the best kernel for this CPU and these buffers.
    #[inline(always)]
    fn convert_prefix(&self, source: Source<From>, dest: Dest<To>, stop: Classes) -> Progress {
        self.run_kernel(source, dest, stop, false)
    }

    /// Like [`Self::convert_prefix`]. With `skip_short`, the kernel does not try its routine for short strings.
    #[inline(always)]
    fn run_kernel(&self, source: Source<From>, dest: Dest<To>, stop: Classes, skip_short: bool) -> Progress {
        let stop = stop | Classes::WIDE;
        match dest.specialize() {
            Either::Memory(dest) => {
                let may_overlap = dest.may_overlap(source, Self::MAX_EXPANSION);
                let kernels = if may_overlap { Self::Unit::scalar_kernels() } else { Self::Unit::dispatch().active() };
                let kernel = if skip_short { Self::select(kernels).long } else { Self::select(kernels).convert };
                // SAFETY: the CPU supports both levels, and only the scalar one gets overlapping buffers.
                unsafe { kernel(self, source, dest, stop) }
            }
            Either::Counter(_) if self.is_one_for_one(stop) => Progress::one_for_one(source.len()),
            // SAFETY: the CPU supports the active level.
            Either::Counter(dest) => unsafe {
                (Self::select(Self::Unit::dispatch().active()).count)(self, source, dest, stop)
            },
        }
    }
}

/// The [`KernelTable`] for decoding UTF-8, which needs no data.
pub struct Utf8Decode;

/// The [`KernelTable`] for encoding UTF-8, which needs no data.
///
/// A lone surrogate is treated like an unmapped character of a code page: it has the class `UNMAPPED`, and U+FFFD
/// as its default. A high surrogate at the end of the source is incomplete, so it always ends the prefix.
pub struct Utf8Encode;

macro_rules! kernel_tables {
    ($($table:ty: $from:ty => $to:ty, $($field:ident).+, $expansion:expr $(, is_one_for_one = $applies:expr)?;)*) => {$(
        impl<U: Unit> KernelTable<$from, $to> for $table {
            const MAX_EXPANSION: usize = $expansion;

            type Unit = U;

            #[inline(always)]
            fn select(kernels: &Kernels<U>) -> &KernelSet<Self, $from, $to> {
                &kernels.$($field).+
            }

            $(#[inline(always)]
            fn is_one_for_one(&self, stop: Classes) -> bool {
                $applies && !self.summary.classes.intersects(stop)
            })?
        }
    )*};
}

kernel_tables! {
    Table<SingleByteDecode>: u8 => U, decode_single_byte, 1, is_one_for_one = true;
    Table<SingleByteEncode>: U => u8, encode_single_byte, 1, is_one_for_one = U::IS_UTF16;
    Table<DoubleByteDecode>: u8 => U, decode_double_byte, 1;
    Table<DoubleByteEncode>: U => u8, encode_double_byte, 2;
    Utf8Decode: u8 => U, decode_utf8, 1;
    Utf8Encode: U => u8, encode_utf8, if U::IS_UTF16 { 3 } else { 4 };
    stateful::Iso2022Decode: u8 => U, stateful.decode_iso_2022, 1;
    stateful::Iso2022Encode: U => u8, stateful.encode_iso_2022, 5;
    stateful::Utf7Decode: u8 => U, stateful.decode_utf7, 1;
    stateful::Utf7Encode: U => u8, stateful.encode_utf7, 3;
}

/// The string at `start`, including its terminator.
///
/// # Safety
/// For `'a`, `start` is readable up to and including a zero element.
#[inline(always)]
pub unsafe fn nul_terminated<'a, T: Element>(start: *const T) -> Source<'a, T> {
    // SAFETY: the CPU supports the active level, and the caller guarantees the terminator.
    unsafe {
        let len = dispatch::FIND_NUL.active()[size_of::<T>().ilog2() as usize](start.cast());
        Source::from_raw(start, len + 1)
    }
}
