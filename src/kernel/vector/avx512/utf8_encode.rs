//! Encodes UTF-8.
//!
//! Each character gets a 32-bit lane, in which one shift spreads it over four groups of six bits. Its number
//! of leading zeros selects the markers for its length, with 0xFF, which UTF-8 never has, for the bytes that
//! are too many; those are compressed away. So no branch depends on the mix of lengths.

use bytemuck::must_cast;
use widebridge_tables::layout::Classes;

use super::memory::{lanes_at, load_units, narrow_runs, store};
use super::{ALL, ASCII_RUN, BLOCK, Vector, first_lanes};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::vector::finish;
use crate::kernel::{Progress, Unit, Utf8Encode};

/// By the number of leading zeros, modulo 32. ASCII's seventh bit, which no group holds, is among its markers.
const MARKERS: [[u8; 4]; 32] = {
    let (mut markers, mut zeros) = ([[0xFF, 0xFF, 0xFF, 0]; 32], 1);
    while zeros <= 25 {
        markers[zeros] = match 32 - zeros {
            7 => [0xFF, 0xFF, 0xFF, 0x40],
            8..=11 => [0xFF, 0xFF, 0xC0, 0x80],
            12..=16 => [0xFF, 0xE0, 0x80, 0x80],
            _ => [0xF0, 0x80, 0x80, 0x80],
        };
        zeros += 1;
    }
    markers
};

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn run<U: Unit, const WRITE: bool>(
    _: &Utf8Encode,
    source: Source<U>,
    dest: Dest<u8>,
    _: Classes,
) -> Progress {
    if source.len() <= BLOCK.min(dest.room()) {
        let lanes = first_lanes(source.len());
        // SAFETY: the lanes lie inside the source, and if they are ASCII, inside the output.
        unsafe {
            let units = load_units(source, 0, lanes);
            if (units[0] | units[1]).is_below16(0x80) {
                if WRITE {
                    store(&dest, 0, lanes, Vector::low_bytes(units));
                }
                return Progress::one_for_one(source.len());
            }
        }
    }
    let mut encoder = Encoder::<U, WRITE> { source, dest, read: 0, written: 0, is_inside_pair: false };
    match encoder.all_blocks() {
        Some(()) => Progress { read: source.len(), written: encoder.written },
        None => encoder.finish_exactly(),
    }
}

struct Encoder<'a, U, const WRITE: bool> {
    source: Source<'a, U>,
    dest: Dest<'a, u8>,
    read: usize,
    written: usize,
    /// Whether the unit at `read` is a low surrogate that has been converted with its partner.
    is_inside_pair: bool,
}

impl<U: Unit, const WRITE: bool> Encoder<'_, U, WRITE> {
    /// Gives up at 16 units that are ill-formed or do not fit.
    #[inline(always)]
    fn all_blocks(&mut self) -> Option<()> {
        while self.source.len() - self.read > BLOCK {
            let ascii = narrow_runs::<U, WRITE>(self.source, &self.dest, [self.read, self.written], 0x80);
            (self.read, self.written) = (self.read + ascii, self.written + ascii);
            for _ in 0..(self.source.len() - self.read).min(ASCII_RUN) / BLOCK {
                // SAFETY: a whole block is left.
                unsafe { self.block(ALL) }?;
            }
        }
        // SAFETY: the lanes lie inside the source.
        unsafe { self.block(lanes_at(self.source, self.read)) }
    }

    #[inline(always)]
    fn finish_exactly(self) -> Progress {
        let read = self.source.len().min(self.read + usize::from(self.is_inside_pair));
        finish(
            (&Utf8Encode, self.source, self.dest, Classes::NONE),
            scalar::encode,
            Progress { read, written: self.written },
        )
    }

    /// # Safety
    /// The source has the units that `lanes` names from `read` on.
    #[inline(always)]
    unsafe fn block(&mut self, lanes: u64) -> Option<()> {
        // SAFETY: the caller vouches for the lanes.
        let [first, second] = unsafe { load_units(self.source, self.read, lanes) };
        let (high, zero) = (first.shr16::<11>().pack_unordered(second.shr16::<11>()), Vector::splat(0));
        let clamped = if U::IS_UTF16 { 0 } else { first.eq16(Vector::splat(0xFF)) | second.eq16(Vector::splat(0xFF)) };
        let is_plain = high.eq(Vector::splat(0xD8 >> 3)) == 0 && clamped == 0;
        if is_plain && !WRITE {
            let beyond_ascii = first.shr16::<7>().pack_unordered(second.shr16::<7>()).ne(zero);
            self.written += (lanes.count_ones() + beyond_ascii.count_ones() + high.ne(zero).count_ones()) as usize;
            self.read += BLOCK;
            return Some(());
        }
        // SAFETY: each quarter takes its own part of the lanes.
        unsafe {
            if is_plain {
                for start in [0, 16, 32, 48] {
                    self.append(self.load_quarter(self.read, (lanes >> start) as u16), (lanes >> start) as u16)?;
                }
            } else {
                for start in [0, 16, 32, 48] {
                    self.join_and_append((lanes >> start) as u16)?;
                }
            }
        }
        Some(())
    }

    /// 16 units in 32-bit lanes.
    ///
    /// # Safety
    /// The source has the units that `lanes` names from `index` on.
    #[inline(always)]
    unsafe fn load_quarter(&self, index: usize, lanes: u16) -> Vector {
        // SAFETY: the caller vouches for the lanes.
        unsafe {
            let start = self.source.as_ptr().wrapping_add(index);
            if U::IS_UTF16 { Vector::load_widened(start.cast(), lanes) } else { Vector::load(start, lanes.into()) }
        }
    }

    /// Converts 16 units that may include surrogates, and the partner of a last high one.
    ///
    /// # Safety
    /// The source has the units that `lanes` names from `read` on.
    #[inline(always)]
    unsafe fn join_and_append(&mut self, lanes: u16) -> Option<()> {
        let next_lanes = lanes_at(self.source, self.read + 1) as u16;
        // SAFETY: the caller vouches for `lanes`, and `next_lanes` lie inside the source.
        let (units, next) =
            unsafe { (self.load_quarter(self.read, lanes), self.load_quarter(self.read + 1, next_lanes)) };
        let (highs, lows) = (surrogates(units, 0xD800), surrogates(units, 0xDC00));
        let partners = highs << 1 | u16::from(self.is_inside_pair);
        if highs & !surrogates(next, 0xDC00) != 0 || lows != partners || units.above32(0x10_FFFF) != 0 {
            return None;
        }
        let joined =
            units.shl32::<10>().add32(next).add32(Vector::splat32(0x1_0000u32.wrapping_sub((0xD800 << 10) + 0xDC00)));
        self.append(units.with32(highs, joined), lanes & !lows)?;
        self.is_inside_pair = highs >> 15 != 0;
        Some(())
    }

    /// Converts the `lanes` of 16 characters, if they fit, and steps over all 16.
    #[inline(always)]
    fn append(&mut self, characters: Vector, lanes: u16) -> Option<()> {
        const OFFSETS: u64 = u64::from_le_bytes([18, 12, 6, 0, 50, 44, 38, 32]);
        let markers =
            Vector::splat(0xFF).with32(lanes, characters.leading_zeros32().select32_from_32(must_cast(MARKERS)));
        let bytes = (characters.bit_fields(OFFSETS) & Vector::splat(0x3F)) | markers;
        let kept = markers.ne(Vector::splat(0xFF));
        let len = kept.count_ones() as usize;
        if WRITE {
            if len > self.dest.room() - self.written {
                return None;
            }
            // SAFETY: these bytes are output, and fit.
            unsafe { store(&self.dest, self.written, first_lanes(len), bytes.compress(kept)) };
        }
        (self.read, self.written) = (self.read + 16, self.written + len);
        Some(())
    }
}

/// The 32-bit lanes in the block of 1,024 surrogates that starts at `first`.
#[inline(always)]
fn surrogates(units: Vector, first: u32) -> u16 {
    (units & Vector::splat32(!0x3FF)).eq32(Vector::splat32(first))
}
