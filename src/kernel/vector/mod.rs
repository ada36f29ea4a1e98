//! The vector kernels, and the code that they share.
//!
//! # Conventions
//! - A function with its own target features is wrapped in its level's `target_feature!`. All other functions that
//!   use vectors are `#[inline(always)]`, so that they are compiled with their caller's features.
//! - `cpu` is the level's token, which proves that the CPU supports it; see [`isa`].
//! - A kernel is generic over its target `K`, so one body both converts and counts.
//! - "The kernel contract" is the safety contract of [`Kernel`](super::dispatch::Kernel).

#[cfg(target_arch = "x86_64")]
pub mod avx512;
mod double_byte;
mod fallback;
pub mod isa;
mod look_up;
mod scratch;
pub mod shuffle;
mod terminator;
mod utf8_rules;
