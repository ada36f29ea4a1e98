//! The vector kernels, and what they have in common.
//!
//! # Safety
//! All code in this module runs beneath the kernels of a [`Level`](super::dispatch::Level), so the CPU has that
//! level's instructions, and the buffers are as [`Kernel`](super::dispatch::Kernel) describes them. Helpers are
//! `#[inline(always)]`, so that they are compiled with their kernel's target features.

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
