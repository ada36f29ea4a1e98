//! The vector kernels, and what they have in common.
//!
//! # Safety
//! All code in this module runs beneath the kernels of a [`Level`](super::dispatch::Level), so the CPU has that
//! level's instructions, and the buffers are as [`Kernel`](super::dispatch::Kernel) describes them. Helpers that
//! use vectors are `#[inline(always)]`, so that they are compiled with their kernel's target features.

mod alternate;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
mod double_byte;
mod isa;
mod look_up;
mod nul;
pub mod shuffle;
mod stage;
mod utf8_rules;

use widebridge_tables::layout::Classes;

use super::Progress;
use crate::buffer::{Dest, Element, Source};

/// The arguments of a kernel.
type Call<'a, Table, S, D> = (&'a Table, Source<'a, S>, Dest<'a, D>, Classes);
type ScalarKernel<Table, S, D> = fn(&Table, Source<S>, Dest<D>, Classes) -> Progress;

/// Lets the scalar kernel find the exact end of a run, of which vector code has `done` all that it was sure of.
#[inline(always)]
fn finish<Table, S: Element, D: Element>(
    (table, source, mut dest, stop): Call<Table, S, D>,
    scalar: ScalarKernel<Table, S, D>,
    done: Progress,
) -> Progress {
    if done.read == source.len() {
        return done;
    }
    dest.advance(done.written);
    done + scalar(table, source.skip(done.read), dest, stop)
}
