//! The kernels for AVX-512 with VBMI2: Ice Lake, Zen 4 and later.
//!
//! Loads and stores take a mask, so the end of a text is just a block with fewer lanes, a short string needs
//! no loop, and compressed vectors go straight to the output. Where a block function is given the constant
//! [`ALL`], its masks compile away.
//!
//! Each kernel converts a short string itself and jumps to another function for the rest, so that a short call
//! saves no registers. On Intel's cores all shuffles and comparisons share one port, so their number is the cost.

mod double_byte_decode;
mod double_byte_encode;
mod look_up;
mod memory;
mod single_byte_decode;
mod single_byte_encode;
mod utf8_decode;
mod utf8_encode;

use bytemuck::must_cast;

use super::isa::avx512::{self as isa, Vector, first_lanes};
use crate::buffer::Element;
use crate::kernel::Unit;
use crate::kernel::dispatch::{Kernels, Level};

/// The elements in a block.
const BLOCK: usize = 64;
const ALL: u64 = u64::MAX;

/// How much ASCII in a row earns a shortcut. On less, the branch would cost more than the general code does.
const ASCII_RUN: usize = 4 * BLOCK;

/// How much text goes through the general code before the next look for such a run.
const STRIDE: usize = 8 * BLOCK;

pub static LEVEL: Level = Level {
    name: c"avx512",
    is_supported: isa::is_supported,
    utf16: kernels(),
    utf32: kernels(),
    find_nul: [find_nul::<u8>, find_nul::<u16>, find_nul::<u32>],
};

const fn kernels<U: Unit>() -> Kernels<U> {
    Kernels {
        decode_single_byte: [single_byte_decode::run::<U, true>, single_byte_decode::run::<U, false>],
        encode_single_byte: [single_byte_encode::run::<U, true>, single_byte_encode::run::<U, false>],
        decode_double_byte: [double_byte_decode::run::<U, true>, double_byte_decode::count],
        encode_double_byte: [double_byte_encode::run::<U, true>, double_byte_encode::run::<U, false>],
        decode_utf8: [utf8_decode::run::<U, true>, utf8_decode::run::<U, false>],
        encode_utf8: [utf8_encode::run::<U, true>, utf8_encode::run::<U, false>],
    }
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
unsafe fn find_nul<T: Element>(start: *const u8) -> usize {
    // SAFETY: the contract is the same.
    unsafe { super::nul::find::<T, BLOCK>(start, BLOCK * size_of::<T>(), isa::zero_elements::<T>) }
}

/// A constant vector whose byte number `$lane` is `$byte`.
macro_rules! indices {
    (|$lane:ident| $byte:expr) => {
        const {
            let (mut bytes, mut $lane) = ([0u8; 64], 0u8);
            while $lane < 64 {
                bytes[$lane as usize] = $byte;
                $lane += 1;
            }
            bytemuck::must_cast::<_, Vector>(bytes)
        }
    };
}

impl Vector {
    #[inline(always)]
    fn select_from_256(self, table: &[u8; 256]) -> Self {
        let [lower, upper]: [[Self; 2]; 2] = must_cast(*table);
        self.select_from_128(lower).with(self.mask(), self.select_from_128(upper))
    }

    /// Looks every byte up as if its top bit were set.
    #[inline(always)]
    fn select_from_upper_half(self, table: &[u8; 256]) -> Self {
        self.select_from_128(must_cast::<_, [[Self; 2]; 2]>(*table)[1])
    }

    /// The 64 units whose low bytes are `self`.
    #[inline(always)]
    fn zip(self, high: Self) -> [Self; 2] {
        let (first, second) = (indices!(|at| at / 2 + at % 2 * 64), indices!(|at| 32 + at / 2 + at % 2 * 64));
        [first.select_from_128([self, high]), second.select_from_128([self, high])]
    }

    /// The low bytes of 64 units.
    #[inline(always)]
    fn low_bytes(units: [Self; 2]) -> Self {
        indices!(|at| 2 * at).select_from_128(units)
    }

    #[inline(always)]
    fn high_bytes(units: [Self; 2]) -> Self {
        indices!(|at| 2 * at + 1).select_from_128(units)
    }

    /// Sets the top bit of exactly the bytes that are at least `least`, which is 0x80 or more.
    #[inline(always)]
    fn at_least(self, least: u8) -> Self {
        self.saturating_sub(Self::splat(least - 0x80))
    }

    /// Whether every 16-bit lane is below `limit`, a power of two.
    #[inline(always)]
    fn is_below16(self, limit: u16) -> bool {
        self.intersects(Self::splat16(limit.wrapping_neg())) == 0
    }
}
