//! The kernels for ISO 2022 and UTF-7. The AVX-512 level uses them too.
//!
//! Scalar code is slow on these encodings because it mispredicts a branch at nearly every change of state. Here the
//! state at each position of a block is a bit in a mask, which a few integer operations derive for the whole block.

mod iso2022_decode;
mod iso2022_encode;
mod utf7_decode;
mod utf7_encode;

use super::memory::{flush, load, load_units};
use super::{Cpu, Vector};
use crate::buffer::{Dest, Element, Source, StaticTarget};
use crate::kernel::Unit;
use crate::kernel::dispatch::KernelSet;
use crate::kernel::stateful::{AsciiSet, StatefulKernels};
use crate::kernel::vector::scratch::{Scratch, Storage};

pub const fn kernels<U: Unit>() -> StatefulKernels<U> {
    StatefulKernels {
        decode_iso_2022: KernelSet::new(iso2022_decode::convert, iso2022_decode::convert),
        encode_iso_2022: KernelSet::new(iso2022_encode::convert, iso2022_encode::convert),
        decode_utf7: KernelSet::new(utf7_decode::convert, utf7_decode::convert),
        encode_utf7: KernelSet::new(utf7_encode::convert, utf7_encode::convert),
    }
}

/// The bytes that a decoder examines at once: one for each bit of a mask.
const DECODE_BLOCK: usize = 64;

/// The units that an encoder converts at once.
const ENCODE_BLOCK: usize = 32;

/// The capacity of a scratch buffer, in elements.
const CHUNK: usize = 1536;

/// No block stores more elements than this, including what its last store overshoots.
const MAX_BLOCK_OUTPUT: usize = 192;

/// Calls `append_block` until it returns `None` or the output is nearly full, and returns the length of the output.
/// At each call the scratch buffer has capacity for [`MAX_BLOCK_OUTPUT`] more elements.
#[inline(always)]
fn convert_blocks<T: Element, D: Element>(
    cpu: Cpu,
    mut dest: Dest<D, impl StaticTarget>,
    mut append_block: impl FnMut(&mut Scratch<T>) -> Option<()>,
) -> usize {
    let (mut storage, mut written, mut goes_on) = (Storage::<T, CHUNK>::new(), 0, true);
    while goes_on && dest.capacity() >= MAX_BLOCK_OUTPUT {
        let (mut scratch, limit) = (storage.scratch(), CHUNK.min(dest.capacity()) - MAX_BLOCK_OUTPUT);
        while goes_on && scratch.len() <= limit {
            goes_on = append_block(&mut scratch).is_some();
        }
        let fitted = flush(cpu, scratch.as_source(), &mut dest);
        debug_assert!(fitted);
        written += scratch.len();
    }
    written
}

/// The block of bytes at `index`, if the source has one there.
#[inline(always)]
fn byte_block(cpu: Cpu, source: Source<u8>, index: usize) -> Option<[Vector; 2]> {
    // SAFETY: the block lies inside the source.
    if index + DECODE_BLOCK <= source.len() { Some(unsafe { load(cpu, source, index) }) } else { None }
}

/// The high and the low bytes of the block of units at `index`, if the source has one there. A unit above U+FFFF
/// becomes U+FFFF.
#[inline(always)]
fn unit_block<U: Unit>(cpu: Cpu, source: Source<U>, index: usize) -> Option<(Vector, Vector)> {
    if index + ENCODE_BLOCK > source.len() {
        return None;
    }
    // SAFETY: the block lies inside the source.
    Some(split_bytes(unsafe { [load_units(cpu, source, index), load_units(cpu, source, index + 16)] }))
}

/// The high and the low bytes of 32 16-bit lanes.
#[inline(always)]
fn split_bytes([first, second]: [Vector; 2]) -> (Vector, Vector) {
    let low_byte = first.cpu().splat16(0xFF);
    let (high, low) = (first.shr16::<8>().pack_u8(second.shr16::<8>()), (first & low_byte).pack_u8(second & low_byte));
    (high.swap_middle_quarters(), low.swap_middle_quarters())
}

/// A bit for each byte of a block whose top bit `test` sets.
#[inline(always)]
fn mask_of([first, second]: [Vector; 2], test: impl Fn(Vector) -> Vector) -> u64 {
    u64::from(test(first).mask()) | u64::from(test(second).mask()) << 32
}

/// The bits below the lowest one of `mask`, or all if it is zero.
#[inline(always)]
fn before_first(mask: u64) -> u64 {
    mask.wrapping_sub(1) & !mask
}

/// 0xFF in the bytes whose bit is set in the low half of `mask`.
#[inline(always)]
fn lanes(cpu: Cpu, mask: u64) -> Vector {
    let byte_of_lane = cpu.cast([[0u8; 8], [1; 8], [2; 8], [3; 8]]);
    let bit_of_lane: Vector = cpu.cast([0x8040_2010_0804_0201u64; 4]);
    (cpu.repeat(&[mask as u32; 4]).shuffle(byte_of_lane) & bit_of_lane).eq(bit_of_lane)
}

/// The tests give 0xFF for true and 0 for false, in each byte.
impl Vector {
    #[inline(always)]
    fn is_byte(self, byte: u8) -> Self {
        self.eq(self.cpu().splat(byte))
    }

    /// Whether a byte is in 21..=7E.
    #[inline(always)]
    fn is_graphic(self) -> Self {
        self.add(self.cpu().splat(1)).signed_gt(self.cpu().splat(0x21))
    }

    /// Whether a byte is ESC, SO or SI.
    #[inline(always)]
    fn is_shift_control(self) -> Self {
        self.is_byte(0x1B) | (self | self.cpu().splat(1)).is_byte(0x0F)
    }

    /// Whether a byte is the high byte of a surrogate.
    #[inline(always)]
    fn starts_surrogate(self) -> Self {
        (self & self.cpu().splat(0xF8)).is_byte(0xD8)
    }

    #[inline(always)]
    fn is_outside(self, set: AsciiSet) -> Self {
        let bit = self.high_nibbles().select_from(&[1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
        (self.select_from(&set.0) & bit).is_byte(0)
    }

    /// Each byte shifted left, with only the bits of `kept`.
    #[inline(always)]
    fn bits_left<const BITS: i32>(self, kept: u8) -> Self {
        self.shl16::<BITS>() & self.cpu().splat(kept)
    }

    /// Each byte shifted right.
    #[inline(always)]
    fn bits_right<const BITS: i32>(self) -> Self {
        self.shr16::<BITS>() & self.cpu().splat(0xFF >> BITS)
    }
}
