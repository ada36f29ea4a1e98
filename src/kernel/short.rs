//! Short strings, for which a call takes as long as the conversion.
//!
//! Each SIMD level has inline routines for them. A face compiles its entry function once for each level, with
//! [`multiversion!`](super::multiversion), so that the argument checks and the routine are one function that saves few
//! registers or none.
//!
//! A routine handles only the common case. It converts the whole source and returns the length of the output, or it
//! returns `None`, after which the caller starts again with a kernel. Whatever it has written by then is part of that
//! kernel's output.

use widebridge_tables::layout::{
    Classes, DoubleByteDecode, DoubleByteEncode, SingleByteDecode, SingleByteEncode, Table,
};

use super::{KernelTable, Progress, Scalar, Unit, Utf8Decode, Utf8Encode};
use crate::buffer::{Dest, Either, Element, Few, Source, StaticTarget};
use crate::sys::require;

/// Up to this many characters, a routine may load each separately instead of loading a vector.
pub const FEW: usize = Few::<u8>::MAX_LEN;

/// One level's routine for the table `T`. The level's token implements it.
pub trait Routine<T: ShortTable<From, To>, From: Element, To: Element>: Copy {
    /// The source has 1 to [`ShortTable::MAX_SHORT_LEN`] elements, and the output does not overlap it.
    fn convert<K: StaticTarget>(
        self,
        table: &T,
        source: Source<From>,
        dest: Dest<To, K>,
        stop: Classes,
    ) -> Option<usize>;
}

/// A [`KernelTable`] that has routines for short strings.
pub trait ShortTable<From: Element, To: Element>: KernelTable<From, To> {
    /// The longest source that any level's routine takes.
    const MAX_SHORT_LEN: usize;

    /// Whether the routines use simpler code, which needs fewer registers, for a source of this length.
    fn is_tiny(&self, len: usize) -> bool;

    /// Picks this table's routine among those of `level`.
    fn routine(level: impl ShortRoutines<Self::Unit>) -> impl Routine<Self, From, To>;

    /// Converts or counts all of `source`, and returns the length of the output. `None` means that the string is too
    /// long or needs more than the common case.
    #[inline(always)]
    fn convert_short<K: StaticTarget>(
        &self,
        level: impl ShortRoutines<Self::Unit>,
        source: Source<From>,
        dest: Dest<To, K>,
        stop: Classes,
    ) -> Option<usize> {
        require((1..=Self::MAX_SHORT_LEN).contains(&source.len()))?;
        require(dest.is_apart_from(source, Self::MAX_EXPANSION))?;
        Self::routine(level).convert(self, source, dest, stop | Classes::WIDE)
    }

    /// [`KernelTable::run_kernel`], after trying the scalar routine on a source that may be one character. Many
    /// programs convert a character at a time, and a kernel takes longer to start.
    #[inline(always)]
    fn try_scalar_then_kernel(
        &self,
        source: Source<From>,
        dest: Dest<To>,
        stop: Classes,
        skip_short: bool,
    ) -> Progress {
        const MAX_LEN: usize = 3;

        #[inline(never)]
        fn scalar<T: ShortTable<S, D>, S: Element, D: Element>(
            table: &T,
            source: Source<S>,
            dest: Dest<D>,
            stop: Classes,
        ) -> Option<usize> {
            match dest.specialize() {
                Either::Memory(dest) => table.convert_short(Scalar, source.take(MAX_LEN), dest, stop),
                Either::Counter(dest) => table.convert_short(Scalar, source.take(MAX_LEN), dest, stop),
            }
        }

        if source.len() <= MAX_LEN
            && let Some(written) = scalar(self, source, dest.alias(), stop)
        {
            return Progress { read: source.len(), written };
        }
        self.run_kernel(source, dest, stop, skip_short)
    }
}

macro_rules! short_tables {
    ($($table:ty: $from:ty => $to:ty, $max_tiny_len:expr, $max_len:expr;)*) => {
        /// A level that has a routine for each table.
        pub trait ShortRoutines<U: Unit>: FindNul $(+ Routine<$table, $from, $to>)* {}

        impl<U: Unit, Level: FindNul $(+ Routine<$table, $from, $to>)*> ShortRoutines<U> for Level {}

        $(impl<U: Unit> ShortTable<$from, $to> for $table {
            const MAX_SHORT_LEN: usize = $max_len;

            #[inline(always)]
            fn is_tiny(&self, len: usize) -> bool {
                len <= $max_tiny_len
            }

            #[inline(always)]
            fn routine(level: impl ShortRoutines<U>) -> impl Routine<Self, $from, $to> {
                level
            }
        })*
    };
}

short_tables! {
    Table<SingleByteDecode>: u8 => U, FEW, 64;
    Table<SingleByteEncode>: U => u8, FEW, 64;
    Table<DoubleByteDecode>: u8 => U, 2 * FEW, 128;
    Table<DoubleByteEncode>: U => u8, FEW, 64;
    Utf8Decode: u8 => U, 64, 255;
    Utf8Encode: U => u8, FEW, 64;
}

/// The search for a terminator, inline.
pub trait FindNul: Copy {
    /// `strlen`, for elements of any width.
    ///
    /// # Safety
    /// `start` is readable up to and including a zero element.
    unsafe fn find_nul<T: Element>(self, start: *const T) -> usize;
}
