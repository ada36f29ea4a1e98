//! Encodes UTF-8.
//!
//! A block takes the cheapest of three ways. ASCII is packed. Units below U+0800 are spread over the two bytes
//! of their own lanes. Otherwise each character gets a 32-bit lane, in which one shift spreads it over four groups
//! of six bits, and its number of leading zeros selects the markers for its length. In both of the latter ways, the
//! bytes that got no marker are compressed away, so no branch depends on the mix of lengths.

use bytemuck::must_cast;
use widebridge_tables::layout::Classes;
use widebridge_tables::rarely;

use super::memory::{lanes_at, load_units, narrow_runs, store};
use super::{ALL, BLOCK, STRIDE, Vector, first_lanes};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::vector::finish;
use crate::kernel::{Progress, Unit, Utf8Encode};

/// By the number of leading zeros, modulo 32. ASCII's seventh bit, which no group holds, is among its markers.
const MARKERS: [[u8; 4]; 32] = {
    let (mut markers, mut zeros) = ([[0; 4]; 32], 1);
    while zeros <= 25 {
        markers[zeros] = match 32 - zeros {
            7 => [0, 0, 0, 0x40],
            8..=11 => [0, 0, 0xC0, 0x80],
            12..=16 => [0, 0xE0, 0x80, 0x80],
            _ => [0xF0, 0x80, 0x80, 0x80],
        };
        zeros += 1;
    }
    markers
};

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn run<U: Unit, const WRITE: bool>(
    table: &Utf8Encode,
    source: Source<U>,
    mut dest: Dest<u8>,
    stop: Classes,
) -> Progress {
    // SAFETY: the lanes lie inside the source, and the contract of `long` is the same.
    unsafe {
        if source.len() <= BLOCK {
            let mut encoder =
                Encoder::<U, WRITE> { source, dest: dest.reborrow(), read: 0, written: 0, expects_surrogates: false };
            let lanes = first_lanes(source.len());
            if encoder.plain_block(load_units(source, 0, lanes), lanes) == Some(true) {
                return Progress { read: source.len(), written: encoder.written };
            }
        }
        long::<U, WRITE>(table, source, dest, stop)
    }
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
#[inline(never)]
unsafe fn long<U: Unit, const WRITE: bool>(
    table: &Utf8Encode,
    source: Source<U>,
    dest: Dest<u8>,
    stop: Classes,
) -> Progress {
    let mut encoder = Encoder::<U, WRITE> { source, dest, read: 0, written: 0, expects_surrogates: false };
    encoder.all_blocks(stop);
    finish(
        (table, source, encoder.dest, stop),
        scalar::encode,
        Progress { read: encoder.read, written: encoder.written },
    )
}

struct Encoder<'a, U, const WRITE: bool> {
    source: Source<'a, U>,
    dest: Dest<'a, u8>,
    read: usize,
    written: usize,
    /// Whether the block before `read` had some.
    expects_surrogates: bool,
}

impl<U: Unit, const WRITE: bool> Encoder<'_, U, WRITE> {
    /// Gives up at a block that stops the run or does not fit.
    #[inline(always)]
    fn all_blocks(&mut self, stop: Classes) -> Option<()> {
        while self.source.len() - self.read > BLOCK {
            let ascii = narrow_runs::<U, WRITE>(self.source, &self.dest, [self.read, self.written], 0x80);
            (self.read, self.written) = (self.read + ascii, self.written + ascii);
            for _ in 0..(self.source.len() - self.read).min(STRIDE) / BLOCK {
                // SAFETY: a whole block is left.
                unsafe { self.block(ALL, stop) }?;
            }
        }
        // SAFETY: the lanes lie inside the source.
        unsafe { self.block(lanes_at(self.source, self.read), stop) }
    }

    /// Converts the block at `read` and steps over it. If it gives up, what it has stored is output all the same.
    ///
    /// # Safety
    /// The source has the units that `lanes` names from `read` on.
    #[inline(always)]
    unsafe fn block(&mut self, lanes: u64, stop: Classes) -> Option<()> {
        let written = self.written;
        // SAFETY: the caller vouches for the lanes.
        let converted = unsafe {
            let units = load_units(self.source, self.read, lanes);
            match if self.expects_surrogates { Some(false) } else { self.plain_block(units, lanes) } {
                Some(true) => Some(lanes.count_ones() as usize),
                Some(false) => self.block_with_surrogates(units, lanes, stop),
                None => None,
            }
        };
        match converted {
            Some(len) => self.read += len,
            None => self.written = written,
        }
        converted.map(drop)
    }

    /// Appends a block if it fits, and says whether it did so or left it for having surrogates or astral units.
    ///
    /// # Safety
    /// As for [`Self::block`].
    #[inline(always)]
    unsafe fn plain_block(&mut self, units @ [first, second]: [Vector; 2], lanes: u64) -> Option<bool> {
        if (first | second).is_below16(0x80) {
            self.append_first(Vector::low_bytes(units), lanes.count_ones() as usize)?;
            return Some(true);
        }
        if WRITE && (first | second).is_below16(0x800) {
            self.append_short_units(first, lanes as u32)?;
            self.append_short_units(second, (lanes >> 32) as u32)?;
            return Some(true);
        }
        let high = first.shr16::<11>().pack(second.shr16::<11>());
        let clamped = if U::IS_UTF16 { 0 } else { first.eq16(Vector::splat(0xFF)) | second.eq16(Vector::splat(0xFF)) };
        if high.eq(Vector::splat(0xD8 >> 3)) != 0 || clamped != 0 {
            return Some(false);
        }
        if WRITE {
            for start in [0, 16, 32, 48] {
                let lanes = (lanes >> start) as u16;
                // SAFETY: each quarter takes its own part of the lanes.
                self.append_characters(unsafe { self.load_quarter(start, lanes) }, lanes)?;
            }
        } else {
            let rows = first.shr16::<7>().pack(second.shr16::<7>());
            self.written +=
                (lanes.count_ones() + rows.intersects(rows).count_ones() + high.intersects(high).count_ones()) as usize;
        }
        Some(true)
    }

    /// Appends any block but for a last high surrogate, and returns how many units that is.
    ///
    /// # Safety
    /// As for [`Self::block`].
    #[inline(always)]
    unsafe fn block_with_surrogates(&mut self, units: [Vector; 2], lanes: u64, stop: Classes) -> Option<usize> {
        let len = lanes.count_ones() as usize;
        let last = self.source.get((self.read + len).wrapping_sub(1)).filter(|_| len > 0)?;
        let len = len - usize::from(matches!(last.into(), 0xD800..=0xDBFF));
        let kinds = Vector::high_bytes(units) & Vector::splat(0xFC);
        let (highs, lows) = (kinds.eq(Vector::splat(0xD8)), kinds.eq(Vector::splat(0xDC)));
        let pairs = highs & lows >> 1;
        let starts = first_lanes(len) & !(pairs << 1);
        let lone = (highs | lows) & starts & !pairs;
        self.expects_surrogates = highs | lows != 0;
        let mut units = units;
        if lone != 0 {
            rarely();
            (!stop.intersects(Classes::UNMAPPED)).then_some(())?;
            let replacement = Vector::splat16(char::REPLACEMENT_CHARACTER as u16);
            units = [units[0].with16(lone as u32, replacement), units[1].with16((lone >> 32) as u32, replacement)];
        }
        // SAFETY: the lanes but the first lie inside the block.
        let next = unsafe { load_units(self.source, self.read + 1, lanes >> 1) };
        for half in 0..2 {
            let (units, pairs) = (units[half], (pairs >> (32 * half)) as u32);
            let low = units.with16(pairs, Vector::splat16(0x3FF).choose_bits(next[half], units.shl16::<10>()));
            let planes = units.add16(Vector::splat16(0xD7C0u16.wrapping_neg())).shr16::<6>().only16(pairs);
            for (quarter, mut characters) in low.zip16(planes).into_iter().enumerate() {
                let start = 32 * half + 16 * quarter;
                let starts = (starts >> start) as u16;
                if !U::IS_UTF16 {
                    // SAFETY: each quarter takes its own part of the lanes.
                    let unclamped = unsafe { self.load_quarter(start, starts) };
                    (unclamped.above32(0x10_FFFF) == 0).then_some(())?;
                    characters = characters.with32(unclamped.above32(0xFFFF), unclamped);
                }
                self.append_characters(characters, starts)?;
            }
        }
        Some(len)
    }

    /// 16 units in 32-bit lanes.
    ///
    /// # Safety
    /// The source has the units that `lanes` names from `start` after `read` on.
    #[inline(always)]
    unsafe fn load_quarter(&self, start: usize, lanes: u16) -> Vector {
        // SAFETY: the caller vouches for the lanes.
        unsafe {
            let start = self.source.as_ptr().wrapping_add(self.read + start);
            if U::IS_UTF16 { Vector::load_widened(start.cast(), lanes) } else { Vector::load(start, lanes.into()) }
        }
    }

    /// Appends the `lanes` of 32 units below U+0800. The others are zero.
    #[inline(always)]
    fn append_short_units(&mut self, units: Vector, lanes: u32) -> Option<()> {
        const OFFSETS: u64 = u64::from_le_bytes([6, 0, 22, 16, 38, 32, 54, 48]);
        let pairs = Vector::splat16(0x3F3F).choose_bits(units.bit_fields(OFFSETS), Vector::splat16(0x80C0));
        let bytes = units.with16(units.intersects16(Vector::splat16(0xFF80)), pairs);
        let kept = (bytes | Vector::splat16(0x80)).mask();
        self.append_first(bytes.compress(kept), (kept.count_ones() - lanes.count_zeros()) as usize)
    }

    /// Appends the `lanes` of 16 characters.
    #[inline(always)]
    fn append_characters(&mut self, characters: Vector, lanes: u16) -> Option<()> {
        const OFFSETS: u64 = u64::from_le_bytes([18, 12, 6, 0, 50, 44, 38, 32]);
        let markers = characters.leading_zeros32().select32_from_32(must_cast(MARKERS));
        let bytes = (characters.bit_fields(OFFSETS) & Vector::splat(0x3F)) | markers;
        let kept = (markers | Vector::splat32(1 << 31)).only32(lanes).mask();
        self.append_first(bytes.compress(kept), kept.count_ones() as usize)
    }

    /// Appends the first `len` of `bytes`, if they fit.
    #[inline(always)]
    fn append_first(&mut self, bytes: Vector, len: usize) -> Option<()> {
        if WRITE {
            (self.written + len <= self.dest.room()).then_some(())?;
            // SAFETY: these bytes are output, and fit.
            unsafe { store(&self.dest, self.written, first_lanes(len), bytes) };
        }
        self.written += len;
        Some(())
    }
}
