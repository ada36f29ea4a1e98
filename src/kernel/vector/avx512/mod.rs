//! The kernels for AVX-512 with VBMI2: Ice Lake, Zen 4 and later.
//!
//! Loads and stores take a mask, so the end of a text is just a block with fewer lanes, a short string needs
//! no loop, and compressed vectors go straight to the output. Where a block function is given the constant
//! [`ALL`], its masks compile away.
//!
//! On Intel cores, all shuffles and comparisons share one execution port, so their number sets the speed.

/// A constant vector whose byte number `$lane` is `$byte`.
macro_rules! indices {
    ($cpu:expr, |$lane:ident| $byte:expr) => {
        $cpu.cast::<_, Vector>(
            const {
                let (mut bytes, mut $lane) = ([0u8; 64], 0u8);
                while $lane < 64 {
                    bytes[$lane as usize] = $byte;
                    $lane += 1;
                }
                bytes
            },
        )
    };
}

mod double_byte_decode;
mod double_byte_encode;
mod look_up;
mod memory;
mod single_byte_decode;
mod single_byte_encode;
#[cfg(feature = "stream")]
mod transcode;
mod utf8_decode;
mod utf8_encode;

use super::isa::avx512::{self as isa, Cpu, Vector, target_feature};
use crate::buffer::Element;
use crate::kernel::Unit;
use crate::kernel::dispatch::{KernelSet, Kernels, Level};
use crate::kernel::short::FindNul;
use crate::sys::require;

/// The elements in a block.
const BLOCK: usize = 64;
const ALL: u64 = u64::MAX;

/// The shortest run of ASCII that takes the fast path. On a shorter one, a mispredicted branch would cost more than the
/// general code does.
const ASCII_RUN: usize = 4 * BLOCK;

/// How much text the general code converts before it checks for such a run again.
const STRIDE: usize = 8 * BLOCK;

pub static LEVEL: Level = Level {
    name: c"avx512",
    is_supported: isa::is_supported,
    utf16: kernels(),
    utf32: kernels(),
    find_nul: [find_nul::<u8>, find_nul::<u16>, find_nul::<u32>],
    #[cfg(feature = "stream")]
    transcoders: transcode::TRANSCODERS,
};

const fn kernels<U: Unit>() -> Kernels<U> {
    Kernels {
        decode_single_byte: KernelSet::new(single_byte_decode::convert, single_byte_decode::convert)
            .with_long(single_byte_decode::long),
        encode_single_byte: KernelSet::new(single_byte_encode::convert, single_byte_encode::convert)
            .with_long(single_byte_encode::long),
        decode_double_byte: KernelSet::new(double_byte_decode::convert, double_byte_decode::count)
            .with_long(double_byte_decode::long),
        encode_double_byte: KernelSet::new(double_byte_encode::convert, double_byte_encode::convert)
            .with_long(double_byte_encode::long),
        decode_utf8: KernelSet::new(utf8_decode::convert, utf8_decode::convert).with_long(utf8_decode::long),
        encode_utf8: KernelSet::new(utf8_encode::convert, utf8_encode::convert).with_long(utf8_encode::long),
        stateful: super::shuffle::stateful::kernels(),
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
    /// The first 128 bytes or 64 units are read unaligned, so that no branch depends on the length of a short string.
    #[inline(always)]
    unsafe fn find_nul<T: Element>(self, start: *const T) -> usize {
        const PAGE: usize = 4096;
        let (blocks, mut len) = (if size_of::<T>() == 1 { 2 } else { 1 }, 0);
        // SAFETY: the first blocks are read only if they lie within the page of `start`. The rest is terminated.
        unsafe {
            if require(start.addr() % PAGE <= PAGE - blocks * BLOCK * size_of::<T>()).is_some() {
                let mut zeros = 0u128;
                for block in 0..blocks {
                    zeros |= u128::from(isa::zero_elements::<T>(start.wrapping_add(block * BLOCK).cast()))
                        << (block * BLOCK);
                }
                if require(zeros != 0).is_some() {
                    return zeros.trailing_zeros() as usize;
                }
                len = blocks * BLOCK;
            }
            let rest = start.add(len).cast();
            len + super::terminator::find::<T, BLOCK>(rest, BLOCK * size_of::<T>(), isa::zero_elements::<T>)
        }
    }
}

impl Vector {
    #[inline(always)]
    fn select_from_256(self, table: &[u8; 256]) -> Self {
        let cpu = self.cpu();
        let [lower, upper]: [[Self; 2]; 2] = cpu.cast(*table);
        self.select_from_128(lower).with(self.mask(), self.select_from_128(upper))
    }

    /// Looks every byte up as if its top bit were set.
    #[inline(always)]
    fn select_from_upper_half(self, table: &[u8; 256]) -> Self {
        let cpu = self.cpu();
        self.select_from_128(cpu.cast::<_, [[Self; 2]; 2]>(*table)[1])
    }

    /// The 64 units whose low bytes are `self`.
    #[inline(always)]
    fn zip(self, high: Self) -> [Self; 2] {
        let cpu = self.cpu();
        let (first, second) = (indices!(cpu, |at| at / 2 + at % 2 * 64), indices!(cpu, |at| 32 + at / 2 + at % 2 * 64));
        [first.select_from_128([self, high]), second.select_from_128([self, high])]
    }

    /// The low bytes of 64 units.
    #[inline(always)]
    fn low_bytes(units: [Self; 2]) -> Self {
        indices!(units[0].cpu(), |at| 2 * at).select_from_128(units)
    }

    #[inline(always)]
    fn high_bytes(units: [Self; 2]) -> Self {
        indices!(units[0].cpu(), |at| 2 * at + 1).select_from_128(units)
    }

    /// Sets the top bit of exactly the bytes that are at least `least`, which is 0x80 or more.
    #[inline(always)]
    fn at_least(self, least: u8) -> Self {
        let cpu = self.cpu();
        self.saturating_sub(cpu.splat(least - 0x80))
    }

    /// Whether every 16-bit lane is below `limit`, a power of two.
    #[inline(always)]
    fn is_below16(self, limit: u16) -> bool {
        let cpu = self.cpu();
        self.intersects(cpu.splat16(limit.wrapping_neg())) == 0
    }
}
