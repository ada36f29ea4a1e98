//! Reads a source as whole blocks, the last of them padded with zeros.

use super::memory::{load, load_units};
use super::{Cpu, Vector};
use crate::buffer::{Element, Source};
use crate::kernel::Unit;

/// Blocks of `LEN` elements. The padded block is prepared in advance, so that a loop reaches it without a branch.
pub struct Blocks<'a, T, const LEN: usize> {
    cpu: Cpu,
    whole: Source<'a, T>,
    padded: [Vector; 4],
}

impl<'a, T: Element, const LEN: usize> Blocks<'a, T, LEN> {
    #[inline(always)]
    pub fn of(cpu: Cpu, source: Source<'a, T>) -> Self {
        let (whole, mut padded) = (source.take(source.len() / LEN * LEN), [cpu.splat(0); 4]);
        if whole.len() < source.len() {
            for (number, vector) in padded[..LEN * size_of::<T>() / 32].iter_mut().enumerate() {
                *vector = load_padded(cpu, source.as_bytes(), whole.as_bytes().len() + 32 * number);
            }
        }
        Self { cpu, whole, padded }
    }

    #[inline(always)]
    fn block(&self, index: usize) -> Source<'_, T> {
        let index = index / LEN * LEN;
        let (real, padded) = (self.whole.as_ptr().wrapping_add(index), self.padded.as_ptr().cast());
        // SAFETY: `whole` consists of blocks, and `padded` is no shorter than one.
        unsafe { Source::from_raw(std::hint::select_unpredictable(index < self.whole.len(), real, padded), LEN) }
    }
}

impl Blocks<'_, u8, 64> {
    /// The block that starts at `offset`.
    #[inline(always)]
    pub fn bytes(&self, offset: usize) -> [Vector; 2] {
        let cpu = self.cpu;
        // SAFETY: a block is two vectors.
        unsafe { load(cpu, self.block(offset), 0) }
    }
}

impl<U: Unit> Blocks<'_, U, 32> {
    /// The block that starts at `index`, as [`load_units`] gives it.
    #[inline(always)]
    pub fn units(&self, index: usize) -> [Vector; 2] {
        let cpu = self.cpu;
        // SAFETY: a block is twice 16 units.
        unsafe { [load_units(cpu, self.block(index), 0), load_units(cpu, self.block(index), 16)] }
    }
}

/// The 32 bytes from `offset` on, with zeros after the end of `source`.
///
/// A half that would reach past the end is loaded from the last 16 bytes instead, and shuffled into place.
#[inline(always)]
fn load_padded(cpu: Cpu, source: Source<u8>, offset: usize) -> Vector {
    static SLIDE: [u8; 32] = {
        let (mut indices, mut index) = ([0x80; 32], 0);
        while index < 16 {
            (indices[index], index) = (index as u8, index + 1);
        }
        indices
    };
    let last = source.len().saturating_sub(16);
    let (low, high) = (offset.min(last), (offset + 16).min(last));
    // SAFETY: neither load from the source starts after `last`, nor one from `SLIDE` after 16.
    unsafe {
        let slide = |by: usize| load(cpu, Source::from(&SLIDE[..]), by.min(16));
        let bytes = if source.len() >= 16 {
            Vector::from_halves(load(cpu, source, low), load(cpu, source, high))
        } else {
            cpu.repeat(&load_under_16(source))
        };
        bytes.shuffle(Vector::from_halves(slide(offset - low), slide(offset + 16 - high)))
    }
}

#[inline]
fn load_under_16(source: Source<u8>) -> [u64; 2] {
    let len = source.len();
    if let (Some(first), Some(last)) = (source.get_array(0), source.get_array(len.saturating_sub(8))) {
        [u64::from_le_bytes(first), u64::from_le_bytes(last).unbounded_shr(8 * (16 - len as u32))]
    } else if let (Some(first), Some(last)) = (source.get_array(0), source.get_array(len.saturating_sub(4))) {
        [u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (len - 4)), 0]
    } else {
        [(0..3).fold(0, |bytes, index| bytes | u64::from(source.get(index).unwrap_or(0)) << (8 * index)), 0]
    }
}
