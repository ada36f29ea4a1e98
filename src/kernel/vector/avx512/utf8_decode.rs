//! Decodes UTF-8.
//!
//! Blocks have a fixed length, wherever the characters fall, so no address and no branch waits for the text.
//! Every byte gets the unit that it would end, from itself and the bytes before it, as a plane of low bytes
//! and a plane of high bytes; both are compressed to the bytes that do end one. In UTF-16 a four-byte sequence
//! ends a surrogate with its third byte and another with its fourth.

use widebridge_tables::layout::Classes;

use super::memory::{lanes_at, load, store, store_units, up_to_alignment};
use super::{ALL, ASCII_RUN, BLOCK, Vector, first_lanes};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::vector::finish;
use crate::kernel::vector::utf8_rules::{FIRST_HIGH, FIRST_LOW, SECOND_HIGH, unfinished};
use crate::kernel::{Progress, Unit, Utf8Decode};

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn run<U: Unit, const WRITE: bool>(
    _: &Utf8Decode,
    source: Source<u8>,
    dest: Dest<U>,
    _: Classes,
) -> Progress {
    if source.len() <= BLOCK.min(dest.room()) {
        let lanes = first_lanes(source.len());
        // SAFETY: the lanes lie inside the source, and if they are ASCII, inside the output.
        unsafe {
            let bytes = load(source, 0, lanes);
            if bytes.mask() == 0 {
                if WRITE {
                    store_units(&dest, 0, lanes, bytes.widen());
                }
                return Progress::one_for_one(source.len());
            }
        }
    }
    let mut decoder = Decoder::<U, WRITE> { source, dest, read: 0, written: 0, previous: Vector::splat(0) };
    match decoder.all_blocks() {
        Some(()) => Progress { read: source.len(), written: decoder.written },
        None => decoder.finish_exactly(),
    }
}

struct Decoder<'a, U, const WRITE: bool> {
    source: Source<'a, u8>,
    dest: Dest<'a, U>,
    read: usize,
    written: usize,
    /// The block before `read`.
    previous: Vector,
}

impl<U: Unit, const WRITE: bool> Decoder<'_, U, WRITE> {
    /// Gives up at a block that is ill-formed or does not fit.
    #[inline(always)]
    fn all_blocks(&mut self) -> Option<()> {
        while self.source.len() - self.read >= BLOCK {
            self.ascii_runs();
            for _ in 0..(self.source.len() - self.read).min(ASCII_RUN) / BLOCK {
                // SAFETY: a whole block is left.
                unsafe { self.block(ALL) }?;
                self.read += BLOCK;
            }
        }
        // The NULs that pad the last block show whether the last character is whole.
        // SAFETY: the lanes lie inside the source.
        unsafe { self.block(lanes_at(self.source, self.read)) }
    }

    /// Goes back to the start of the last character, and lets the scalar kernel find the stop.
    #[inline(always)]
    fn finish_exactly(self) -> Progress {
        let cut = unfinished(self.source.take(self.read));
        let done = Progress { read: self.read - cut, written: self.written - usize::from(U::IS_UTF16 && cut == 3) };
        finish((&Utf8Decode, self.source, self.dest, Classes::NONE), scalar::decode, done)
    }

    #[inline(always)]
    fn ascii_runs(&mut self) {
        let (len, mut done) = ((self.source.len() - self.read).min(self.dest.room() - self.written), 0);
        while done + ASCII_RUN <= len {
            let (mut blocks, mut any) = ([Vector::splat(0); ASCII_RUN / BLOCK], Vector::splat(0));
            for (number, block) in blocks.iter_mut().enumerate() {
                // SAFETY: the run lies inside the source.
                *block = unsafe { load(self.source, self.read + done + number * BLOCK, ALL) };
                any = any | *block;
            }
            if any.mask() != 0 || done == 0 && unfinished(self.source.take(self.read)) > 0 {
                break;
            }
            if WRITE {
                for (number, block) in blocks.into_iter().enumerate() {
                    // SAFETY: the run is output, and fits.
                    unsafe { store_units(&self.dest, self.written + done + number * BLOCK, ALL, block.widen()) };
                }
            }
            done += if WRITE { up_to_alignment(&self.dest, self.written + done, ASCII_RUN) } else { ASCII_RUN };
            self.previous = Vector::splat(0);
        }
        self.read += done;
        self.written += done;
    }

    /// Converts the block at `read`, unless it is ill-formed or does not fit.
    ///
    /// # Safety
    /// The source has the bytes that `lanes` names from `read` on.
    #[inline(always)]
    unsafe fn block(&mut self, lanes: u64) -> Option<()> {
        // SAFETY: the caller vouches for the lanes.
        let bytes = unsafe { load(self.source, self.read, lanes) };
        let before @ [one, two, three] = bytes.predecessors(self.previous);
        if is_ill_formed(bytes, before) {
            return None;
        }
        let (thirds, fourths) = (!two.below(0xF0), !three.below(0xF0));
        let ends = bytes.below(0xC0) & one.below(0xE0) & lanes & if U::IS_UTF16 { ALL } else { !thirds };
        let count = ends.count_ones() as usize;
        if WRITE {
            let room = (self.dest.room() - self.written).checked_sub(count)?;
            let middle = one.only(bytes.mask());
            let low = (bytes & Vector::splat(0x7F)) | (middle.shl16::<6>() & Vector::splat(0xC0));
            let top = two.saturating_sub(Vector::splat(0xE0)).shl16::<4>() & Vector::splat(0xF0);
            let high = (middle.shr16::<2>() & Vector::splat(0x0F)) | top;
            // SAFETY: the units that end in this block are well-formed and fit, so they are output.
            unsafe {
                if thirds | fourths == 0 {
                    store_units(
                        &self.dest,
                        self.written,
                        first_lanes(count),
                        low.compress(ends).zip(high.compress(ends)),
                    );
                } else if !U::IS_UTF16 {
                    self.store_code_points([low, high], before, fourths, ends);
                } else if thirds >> 63 == 0 || room > 0 && self.goes_on_after_block() {
                    self.store_surrogates([low, high], [thirds, fourths], ends);
                } else {
                    return None;
                }
            }
        }
        (self.written, self.previous) = (self.written + count, bytes);
        Some(())
    }

    /// Half a pair may be stored only if its other half is sure to follow.
    #[inline(always)]
    fn goes_on_after_block(&self) -> bool {
        self.source.get(self.read + BLOCK).is_some_and(|byte| byte & 0xC0 == 0x80)
    }

    /// # Safety
    /// The output has a unit for each of `ends`.
    #[inline(always)]
    unsafe fn store_surrogates(&self, [low, high]: [Vector; 2], [thirds, fourths]: [u64; 2], ends: u64) {
        let high = high.with(fourths, high | Vector::splat(0xDC));
        let mut units = low.compress(ends).zip(high.compress(ends));
        let thirds = Vector::splat(0x80).only(thirds).compress(ends).mask();
        for (units, thirds) in units.iter_mut().zip([thirds as u32, (thirds >> 32) as u32]) {
            // A third byte has so far been given the code point without its last six bits.
            *units = units.with16(thirds, units.shr16::<4>().add16(Vector::splat16(0xD7C0)));
        }
        // SAFETY: the caller vouches for the output.
        unsafe { store_units(&self.dest, self.written, first_lanes(ends.count_ones() as usize), units) };
    }

    /// # Safety
    /// The output has a unit of 32 bits for each of `ends`.
    #[inline(always)]
    unsafe fn store_code_points(
        &self,
        [low, high]: [Vector; 2],
        [_, two, three]: [Vector; 3],
        fourths: u64,
        ends: u64,
    ) {
        let high = high.with(fourths, high | (two.shl16::<4>() & Vector::splat(0xF0)));
        let plane = (three.shl16::<2>() & Vector::splat(0x1C)) | (two.shr16::<4>() & Vector::splat(3));
        let halves =
            low.compress(ends).zip(high.compress(ends)).into_iter().zip(plane.only(fourths).compress(ends).widen());
        let (lanes, mut start) = (first_lanes(ends.count_ones() as usize), 0);
        for (units, planes) in halves {
            for (units, planes) in units.widen16().into_iter().zip(planes.widen16()) {
                // SAFETY: the caller vouches for the output, and each store takes its own part of the lanes.
                unsafe { store(&self.dest, self.written + start, lanes >> start, units | planes.shl32::<16>()) };
                start += 16;
            }
        }
    }
}

/// The tables repeat every 16 entries, so the bits above a nibble need no masking.
#[inline(always)]
fn is_ill_formed(bytes: Vector, [one, two, three]: [Vector; 3]) -> bool {
    let broken = one.shr16::<4>().select_from_64(Vector::repeat(&FIRST_HIGH))
        & one.select_from_64(Vector::repeat(&FIRST_LOW))
        & bytes.shr16::<4>().select_from_64(Vector::repeat(&SECOND_HIGH));
    let is_asked_for =
        two.saturating_sub(Vector::splat(0xE0 - 0x80)) | three.saturating_sub(Vector::splat(0xF0 - 0x80));
    broken.ne(is_asked_for & Vector::splat(0x80)) != 0
}
