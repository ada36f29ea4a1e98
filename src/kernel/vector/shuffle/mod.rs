//! The kernels for CPUs whose byte shuffle takes 16 entries and whose stores have no byte mask: AVX2 and NEON.
//!
//! They are written once, over the [`Vector`] of either instruction set. Storing a compressed vector writes past its
//! useful bytes, so output of variable length is assembled in a [scratch buffer](super::scratch) and then copied,
//! unless later output is certain to overwrite the overshoot.

mod blocks;
mod compress;
mod double_byte_decode;
mod double_byte_encode;
mod groups;
mod memory;
mod pieces;
mod single_byte_decode;
mod single_byte_encode;
pub mod stateful;
mod surrogates;
#[cfg(feature = "stream")]
mod transcode;
mod utf8_decode;
mod utf8_encode;

use widebridge_tables::layout::{ByteSet, Row};

use super::isa::shuffle::{self as isa, Cpu, Half, Vector, target_feature};
use crate::buffer::Element;
use crate::kernel::Unit;
use crate::kernel::dispatch::{KernelSet, Kernels, Level};
use crate::kernel::short::FindNul;

pub static LEVEL: Level = Level {
    name: isa::NAME,
    is_supported: isa::is_supported,
    utf16: kernels(),
    utf32: kernels(),
    find_nul: [find_nul::<u8>, find_nul::<u16>, find_nul::<u32>],
    #[cfg(feature = "stream")]
    transcoders: transcode::TRANSCODERS,
};

const fn kernels<U: Unit>() -> Kernels<U> {
    Kernels {
        decode_single_byte: KernelSet::new(single_byte_decode::convert, single_byte_decode::count)
            .with_long(single_byte_decode::long),
        encode_single_byte: KernelSet::new(single_byte_encode::convert, single_byte_encode::convert)
            .with_long(single_byte_encode::long),
        decode_double_byte: KernelSet::new(double_byte_decode::convert, double_byte_decode::count)
            .with_long(double_byte_decode::long),
        encode_double_byte: KernelSet::new(double_byte_encode::convert, double_byte_encode::convert)
            .with_long(double_byte_encode::long),
        decode_utf8: KernelSet::new(utf8_decode::convert, utf8_decode::count).with_long(utf8_decode::long),
        encode_utf8: KernelSet::new(utf8_encode::convert, utf8_encode::count).with_long(utf8_encode::long),
        stateful: stateful::kernels(),
    }
}

target_feature!(
    /// # Safety
    /// The string at `start` is terminated.
    unsafe fn find_nul<T: Element>(start: *const u8) -> usize {
        // SAFETY: the callee has the same contract.
        unsafe { Cpu::new().find_nul(start.cast::<T>()) }
    }
);

impl FindNul for Cpu {
    #[inline(always)]
    unsafe fn find_nul<T: Element>(self, start: *const T) -> usize {
        // SAFETY: the callee has the same contract.
        unsafe { super::terminator::find::<T, { isa::NUL_BLOCK }>(start.cast(), isa::NUL_BLOCK, zero_elements::<T>) }
    }
}

/// The bit of the first byte of each element whose bytes are all zero.
///
/// # Safety
/// As for [`isa::zero_bytes`].
#[inline(always)]
unsafe fn zero_elements<T>(block: *const u8) -> u64 {
    // SAFETY: the callee has the same contract.
    let zero_bytes = unsafe { isa::zero_bytes(block) };
    let zero_pairs = zero_bytes & zero_bytes >> 1;
    match size_of::<T>() {
        1 => zero_bytes,
        2 => zero_pairs & 0x5555_5555,
        _ => zero_pairs & zero_pairs >> 2 & 0x1111_1111,
    }
}

impl Vector {
    /// The entries of `row` that the bytes select; zero for a byte with its top bit set.
    #[inline(always)]
    fn select_from(self, row: &Row) -> Self {
        let cpu = self.cpu();
        cpu.repeat(row).shuffle(self)
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        let cpu = self.cpu();
        self.shr16::<4>() & cpu.splat(0x0F)
    }

    /// 0xFF for the bytes whose bit is set in their `columns` of a [`ByteSet`].
    #[inline(always)]
    fn is_in(self, columns: Self) -> Self {
        let bits = self.high_nibbles().select_from(&ByteSet::BIT_OF_HIGH_NIBBLE);
        (columns & bits).eq(bits)
    }

    /// The XOR of what each index selects from the row differences of a table: its entry, or zero past the end.
    #[inline(always)]
    fn select_from_rows<'a>(self, differences: impl Iterator<Item = &'a Row>) -> Self {
        let cpu = self.cpu();
        let (mut entries, mut headroom) = (cpu.splat(0), 0x80);
        for row in differences {
            headroom -= 16;
            entries = entries ^ self.saturating_add(cpu.splat(headroom)).select_from(row);
        }
        entries
    }

    /// Whether every 16-bit lane is below `limit`, a power of two.
    #[inline(always)]
    fn is_below16(self, limit: u16) -> bool {
        let cpu = self.cpu();
        !self.intersects(cpu.splat16(limit.wrapping_neg()))
    }

    /// 0xFFFF in the 16-bit lanes whose bits under `mask` are `value`.
    #[inline(always)]
    fn has_bits16(self, mask: u16, value: u16) -> Self {
        let cpu = self.cpu();
        (self & cpu.splat16(mask)).eq16(cpu.splat16(value))
    }

    /// Sets the top bit of exactly the bytes that are at least `least`, which is 0x80 or more.
    #[inline(always)]
    fn at_least(self, least: u8) -> Self {
        let cpu = self.cpu();
        self.saturating_sub(cpu.splat(least - 0x80))
    }
}
