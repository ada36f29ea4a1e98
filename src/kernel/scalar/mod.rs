//! The portable kernels. They are the reference for the vector kernels, which also fall back on them.
//!
//! Each reads a character before it writes that character's output and never reads it again, so the output may
//! overlap input that has been read.

pub mod double_byte;
pub mod single_byte;
mod tiny;
pub mod utf8;

use super::dispatch::{KernelSet, Kernels, Level};
use super::short::FindNul;
use super::{Progress, Unit};
use crate::buffer::{Dest, Element, Source, StaticTarget};

/// The token of this level, which every CPU supports.
#[derive(Clone, Copy)]
pub struct Scalar;

pub static LEVEL: Level = Level {
    name: c"scalar",
    is_supported: || true,
    utf16: kernels(),
    utf32: kernels(),
    find_nul: [find_nul::<u8>, find_nul::<u16>, find_nul::<u32>],
    #[cfg(feature = "stream")]
    transcoders: super::transcode::Transcoders::SCALAR,
};

const fn kernels<U: Unit>() -> Kernels<U> {
    Kernels {
        decode_single_byte: KernelSet::new(single_byte::decode, single_byte::decode),
        encode_single_byte: KernelSet::new(single_byte::encode, single_byte::encode),
        decode_double_byte: KernelSet::new(double_byte::decode, double_byte::decode),
        encode_double_byte: KernelSet::new(double_byte::encode, double_byte::encode),
        decode_utf8: KernelSet::new(utf8::decode, utf8::decode),
        encode_utf8: KernelSet::new(utf8::encode, utf8::encode),
        stateful: super::stateful::StatefulKernels::NONE,
    }
}

/// Repeats `step`, which converts one character and returns its length in the source, until it returns `None`.
#[inline(always)]
fn each_character<S: Element, D: Element, K: StaticTarget>(
    source: Source<S>,
    mut dest: Dest<D, K>,
    step: impl Fn(Source<S>, &mut Dest<D, K>) -> Option<usize>,
) -> Progress {
    let (mut read, capacity) = (0, dest.capacity());
    while read < source.len()
        && let Some(len) = step(source.skip(read), &mut dest)
    {
        read += len;
    }
    Progress { read, written: capacity - dest.capacity() }
}

impl FindNul for Scalar {
    #[inline(always)]
    unsafe fn find_nul<T: Element>(self, start: *const T) -> usize {
        // SAFETY: the callee has the same contract.
        unsafe { find_nul::<T>(start.cast()) }
    }
}

/// # Safety
/// `start` is readable up to and including a zero element.
pub unsafe fn find_nul<T: Element>(start: *const u8) -> usize {
    let mut len = 0;
    // SAFETY: no element after the first zero is read.
    while unsafe { start.cast::<T>().add(len).read_unaligned() } != T::from(0) {
        len += 1;
    }
    len
}
