//! Decodes UTF-8.
//!
//! Blocks have a fixed length, wherever the characters fall, so no address and no branch depends on earlier text.
//! For each byte, the kernel computes the code unit that would end there, from that byte and the ones before it.
//! The low and the high bytes of these units form two vectors, which are compressed to the lanes where a unit does
//! end. In UTF-16, the third byte of a four-byte sequence ends one surrogate and the fourth byte ends the other.
//!
//! Each block is first tried by cheaper code that rejects four-byte sequences. Validation works on the top bits of
//! whole vectors, which takes fewer shuffles than a table for each nibble.

use widebridge_tables::layout::Classes;

use super::memory::{lanes_at, load, store, store_few, store_units, widen_runs};
use super::{ALL, ASCII_RUN, BLOCK, Cpu, STRIDE, Vector, target_feature};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::short::{FEW, Routine};
use crate::kernel::vector::fallback::{chunk_len, finish, short_or_long};
use crate::kernel::vector::isa::opaque;
use crate::kernel::vector::utf8_rules::incomplete_len;
use crate::kernel::{Progress, Unit, Utf8Decode};
use crate::sys::require;

/// The most bytes that are validated before any of them is converted.
const CHUNK: usize = 32 * BLOCK;

short_or_long!(Utf8Decode: u8 => U);

/// Declines text that has a four-byte sequence.
impl<U: Unit> Routine<Utf8Decode, u8, U> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        _: &Utf8Decode,
        source: Source<u8>,
        dest: Dest<U, K>,
        _: Classes,
    ) -> Option<usize> {
        let (len, mut lanes) = (source.len(), self.first_lanes(source.len()));
        // SAFETY: the lanes lie inside the source. ASCII, and the units that end in a well-formed block, are output.
        unsafe {
            let mut bytes = load(self, source, 0, lanes);
            if len <= BLOCK && bytes.mask() == 0 {
                if len <= FEW {
                    return store_few(&dest, len, bytes.widen()[0]);
                }
                require(len <= dest.capacity())?;
                store_units(&dest, 0, lanes, bytes.widen());
                return Some(len);
            }
            let (mut previous, mut read, mut written) = (self.splat(0), 0, 0);
            loop {
                let window = window(bytes, previous);
                require(is_well_formed::<false>(self, window))?;
                let ends = ends(window) & lanes;
                let end = written + ends.count_ones() as usize;
                require(end <= dest.capacity())?;
                store_bmp(self, &dest, written, window, ends);
                (previous, read, written) = (bytes, read + BLOCK, end);
                if read >= len {
                    // The NULs that pad a block show whether its last character is complete, unless there are none.
                    return require(ends >> 63 == lanes >> 63).map(|()| written);
                }
                lanes = self.first_lanes(len - read);
                bytes = load(self, source, read, lanes);
            }
        }
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        _: &Utf8Decode,
        source: Source<u8>,
        dest: Dest<U, K>,
        _: Classes,
    ) -> Progress {
        let cpu = Cpu::new();
        let mut decoder = Decoder::<U, K> { cpu, source, dest, read: 0, written: 0, expects_four_bytes: false };
        // SAFETY: there is a whole block, and the kernel contract excludes overlap.
        let previous = if source.len() >= ASCII_RUN { unsafe { decoder.whole_blocks() } } else { Some(cpu.splat(0)) };
        match previous.and_then(
            #[inline(always)]
            |previous| decoder.last_blocks(previous),
        ) {
            Some(()) => Progress { read: source.len(), written: decoder.written },
            None => decoder.finish_exactly(),
        }
    }
);

struct Decoder<'a, U, K: StaticTarget> {
    cpu: Cpu,
    source: Source<'a, u8>,
    dest: Dest<'a, U, K>,
    read: usize,
    written: usize,
    /// Whether the block before `read` had a four-byte sequence, which may continue in the next.
    expects_four_bytes: bool,
}

/// A block, and the bytes that lie one, two and three before each of its own.
type Window = [Vector; 4];

impl<U: Unit, K: StaticTarget> Decoder<'_, U, K> {
    /// Converts all whole blocks and returns the last. Returns `None` at one that is malformed or does not fit.
    ///
    /// # Safety
    /// The source has a whole block, none of it has been read, and the output does not overlap it.
    #[inline(always)]
    unsafe fn whole_blocks(&mut self) -> Option<Vector> {
        let cpu = self.cpu;
        // SAFETY: each block lies inside the source, and after the first so do the bytes before it.
        unsafe {
            self.block(window(load(cpu, self.source, 0, ALL), cpu.splat(0)), ALL)?;
            let (mut chunk, mut next_chunk) = (ASCII_RUN, 0);
            while self.source.len() - self.read >= BLOCK {
                let start = self.read;
                self.ascii_runs();
                if self.read > start {
                    chunk = ASCII_RUN;
                }
                if self.read >= next_chunk && !self.expects_four_bytes {
                    if self.bmp_chunk(chunk).is_some() {
                        // Chunks grow while they succeed, so that little is wasted before an error or a run of ASCII.
                        chunk = (2 * chunk).min(CHUNK);
                        continue;
                    }
                    (chunk, next_chunk) = (ASCII_RUN, self.read + 2 * CHUNK);
                }
                for _ in 0..(self.source.len() - self.read).min(STRIDE) / BLOCK {
                    let back = |count: usize| load(cpu, self.source, self.read - count, ALL);
                    self.block([back(0), back(1), back(2), back(3)], ALL)?;
                }
            }
            Some(load(cpu, self.source, self.read - BLOCK, ALL))
        }
    }

    /// Converts up to `max_len` bytes in two passes. Returns `None`, having done nothing, if they are malformed, have
    /// a four-byte sequence or do not fit, or if no block with a byte after it is left.
    ///
    /// The first pass validates and counts, with one branch for the whole chunk. The length of the output is then
    /// known, so most stores of the second pass need no mask.
    ///
    /// # Safety
    /// At least one block has been converted, and the output does not overlap the source.
    #[inline(always)]
    unsafe fn bmp_chunk(&mut self, max_len: usize) -> Option<()> {
        let (cpu, source) = (self.cpu, self.source);
        let mut all_ends = [0; CHUNK / BLOCK];
        let max_len = max_len.min(chunk_len(source.len() - self.read, self.dest.capacity() - self.written, 3));
        let all_ends = all_ends.get_mut(..(source.len() - self.read).checked_sub(1)?.min(max_len) / BLOCK)?;
        (!all_ends.is_empty()).then_some(())?;
        // SAFETY: the source has two bytes before the chunk and one after it. The stores are within the chunk's output.
        unsafe {
            let at = |index: usize| load(cpu, source, index, ALL);
            // Each step checks the bytes one further on, so an extra step checks the first byte.
            let carry_at = |index: usize| u64::from(source.get(index - 1) >= Some(0xE0));
            let mut check = Check { out_of_range: cpu.splat(0), misplaced: 0, carry: carry_at(self.read - 1) };
            check.successors(at(self.read - 1), at(self.read));
            check.carry = carry_at(self.read);
            let (mut total, mut most) = (0, 0);
            for (ends, index) in all_ends.iter_mut().zip((self.read..).step_by(BLOCK)) {
                *ends = !check.successors(at(index), at(index + 1));
                (total, most) = (total + ends.count_ones() as usize, most.max(ends.count_ones()));
            }
            let end = self.written + total;
            (check.out_of_range.mask() | check.misplaced == 0 && end <= self.dest.capacity()).then_some(())?;

            if K::WRITES && most <= 32 {
                self.write_chunk(all_ends, end, u32::MAX.into());
            } else if K::WRITES {
                self.write_chunk(all_ends, end, ALL);
            }
            (self.read, self.written) = (self.read + all_ends.len() * BLOCK, end);
        }
        Some(())
    }

    /// The second pass of [`Self::bmp_chunk`], whose output reaches to `end`. Each block's units fit in `lanes`.
    ///
    /// # Safety
    /// The blocks from `read` on are well-formed, have these ends, and fit.
    #[inline(always)]
    unsafe fn write_chunk(&self, all_ends: &[u64], end: usize, lanes: u64) {
        let (cpu, mut written) = (self.cpu, self.written);
        for (&ends, index) in all_ends.iter().zip((self.read..).step_by(BLOCK)) {
            // SAFETY: the source has two bytes before the chunk, and the stores are within the chunk's output.
            unsafe {
                let back = |count: usize| load(cpu, self.source, index - count, ALL);
                let units = if lanes == ALL && ends == ALL && self.source.as_ptr().add(index).read().is_ascii() {
                    back(0).widen()
                } else {
                    let [low, high] = bmp_planes([back(0), back(1), back(2)]);
                    low.compress(ends).zip(high.compress(ends))
                };
                if require(written + BLOCK <= end).is_some() {
                    store_units(&self.dest, written, lanes, units);
                } else {
                    store_units(&self.dest, written, lanes & cpu.first_lanes(ends.count_ones() as usize), units);
                }
            }
            written += ends.count_ones() as usize;
        }
    }

    /// Like [`Self::whole_blocks`], to the end. The NULs that pad the last block show whether its last character is
    /// complete.
    #[inline(always)]
    fn last_blocks(&mut self, mut previous: Vector) -> Option<()> {
        let cpu = self.cpu;
        while self.read <= self.source.len() {
            let lanes = lanes_at(cpu, self.source, self.read);
            // SAFETY: the lanes lie inside the source.
            let bytes = unsafe { load(cpu, self.source, self.read, lanes) };
            self.block(window(bytes, previous), lanes)?;
            previous = bytes;
        }
        Some(())
    }

    /// Goes back to the start of the last character, and lets the scalar kernel find the end of the prefix.
    #[inline(always)]
    fn finish_exactly(self) -> Progress {
        let cut = incomplete_len(self.source.take(self.read));
        let done = Progress { read: self.read - cut, written: self.written - usize::from(U::IS_UTF16 && cut == 3) };
        finish((&Utf8Decode, self.source, self.dest, Classes::NONE), scalar::decode, done)
    }

    #[inline(always)]
    fn ascii_runs(&mut self) {
        if incomplete_len(self.source.take(self.read)) == 0 {
            let len = widen_runs(self.cpu, self.source, &self.dest, [self.read, self.written]);
            (self.read, self.written) = (self.read + len, self.written + len);
        }
    }

    /// Converts the block at `read` and steps over it, unless it is malformed or does not fit.
    #[inline(always)]
    fn block(&mut self, window @ [_, one, two, three]: Window, lanes: u64) -> Option<()> {
        let cpu = self.cpu;
        let ends = ends(window) & lanes;
        let count;
        if !self.expects_four_bytes && is_well_formed::<false>(cpu, window) {
            count = ends.count_ones() as usize;
            if K::WRITES {
                (self.written + count <= self.dest.capacity()).then_some(())?;
                // SAFETY: the units that end in this block are well-formed and fit, so they are output.
                unsafe { store_bmp(cpu, &self.dest, self.written, window, ends) };
            }
        } else {
            is_well_formed::<true>(cpu, window).then_some(())?;
            let (thirds, fourths) = (two.at_least(0xF0).mask(), three.at_least(0xF0).mask());
            let ends = if U::IS_UTF16 { ends } else { ends & !thirds };
            count = ends.count_ones() as usize;
            if K::WRITES {
                let capacity = (self.dest.capacity() - self.written).checked_sub(count)?;
                // SAFETY: as above.
                unsafe {
                    if !U::IS_UTF16 {
                        self.store_code_points(window, fourths, ends);
                    } else if thirds >> 63 == 0 || capacity > 0 && self.continues_after_block() {
                        self.store_surrogates(window, [thirds, fourths], ends);
                    } else {
                        return None;
                    }
                }
            }
            self.expects_four_bytes = one.at_least(0xF0).mask() != 0;
        }
        (self.read, self.written) = (self.read + BLOCK, self.written + count);
        Some(())
    }

    /// A high surrogate may be stored only if its low surrogate is certain to follow.
    #[inline(always)]
    fn continues_after_block(&self) -> bool {
        self.source.get(self.read + BLOCK).is_some_and(|byte| byte & 0xC0 == 0x80)
    }

    /// # Safety
    /// The output has a unit for each of `ends`.
    #[inline(always)]
    unsafe fn store_surrogates(&self, window: Window, [thirds, fourths]: [u64; 2], ends: u64) {
        let cpu = self.cpu;
        let [low, high] = planes(cpu, window);
        let high = high.with(fourths, high | cpu.splat(0xDC));
        let mut units = low.compress(ends).zip(high.compress(ends));
        let thirds = cpu.compress_bits(thirds, ends);
        for (units, thirds) in units.iter_mut().zip([thirds as u32, (thirds >> 32) as u32]) {
            // At this point, the lane of a third byte holds the code point without its last six bits.
            *units = units.with16(thirds, units.shr16::<4>().add16(cpu.splat16(0xD7C0)));
        }
        // SAFETY: the caller guarantees the output.
        unsafe { store_units(&self.dest, self.written, cpu.first_lanes(ends.count_ones() as usize), units) };
    }

    /// # Safety
    /// The output has a unit of 32 bits for each of `ends`.
    #[inline(always)]
    unsafe fn store_code_points(&self, window @ [_, _, two, three]: Window, fourths: u64, ends: u64) {
        let cpu = self.cpu;
        let [low, high] = planes(cpu, window);
        let high = high.with(fourths, high | (two.shl16::<4>() & cpu.splat(0xF0)));
        let plane = (three.shl16::<2>() & cpu.splat(0x1C)) | (two.shr16::<4>() & cpu.splat(3));
        let halves =
            low.compress(ends).zip(high.compress(ends)).into_iter().zip(plane.only(fourths).compress(ends).widen());
        let (lanes, mut start) = (cpu.first_lanes(ends.count_ones() as usize), 0);
        for (units, planes) in halves {
            for (units, planes) in units.widen16().into_iter().zip(planes.widen16()) {
                // SAFETY: the caller guarantees the output, and each store takes its own part of the lanes.
                unsafe { store(&self.dest, self.written + start, lanes >> start, units | planes.shl32::<16>()) };
                start += 16;
            }
        }
    }
}

#[inline(always)]
fn window(bytes: Vector, previous: Vector) -> Window {
    let [one, two, three] = bytes.predecessors(previous);
    [bytes, one, two, three]
}

/// The bytes that end a unit of UTF-16: all but lead bytes and the second bytes of longer sequences.
#[inline(always)]
fn ends([bytes, one, ..]: Window) -> u64 {
    let others = (bytes & bytes.add(bytes)) | one.at_least(0xE0);
    (others ^ bytes.cpu().splat(0xFF)).mask()
}

/// Stores the units of a block that has no four-byte sequence.
///
/// # Safety
/// The output has a unit for each of `ends` from `index` on.
#[inline(always)]
unsafe fn store_bmp<U: Unit>(cpu: Cpu, dest: &Dest<U, impl StaticTarget>, index: usize, window: Window, ends: u64) {
    let [low, high] = bmp_planes([window[0], window[1], window[2]]);
    let units = low.compress(ends).zip(high.compress(ends));
    // SAFETY: the caller guarantees the output.
    unsafe { store_units(dest, index, cpu.first_lanes(ends.count_ones() as usize), units) };
}

/// For each byte, the low and the high byte of the unit that would end there, in text without four-byte sequences.
#[inline(always)]
fn bmp_planes([bytes, one, two]: [Vector; 3]) -> [Vector; 2] {
    // Both permutes take the six payload bits of the previous byte. The first also clears this byte's marker bit.
    // Without `opaque`, LLVM turns the write masks into separate blends.
    let (cpu, non_ascii) = (bytes.cpu(), bytes.mask());
    let low = bytes ^ one.select_from_64(indices!(cpu, |bits| bits << 6 ^ 0x80)).only(non_ascii).opaque();
    let middle = one.select_from_64(indices!(cpu, |bits| bits >> 2)).only(non_ascii).opaque();
    [low, middle | two.saturating_sub(cpu.splat(0xE0)).shl16::<4>()]
}

/// Like [`bmp_planes`], for any well-formed text. The lanes of four-byte sequences need more work afterwards.
#[inline(always)]
fn planes(cpu: Cpu, [bytes, one, two, _]: Window) -> [Vector; 2] {
    let low = cpu.splat(0xC0).choose_bits(one.shl16::<6>(), bytes);
    let top = two.saturating_sub(cpu.splat(0xE0)).shl16::<4>();
    [bytes.with(bytes.mask(), low), cpu.splat(0xF0).choose_bits(top, one.shr16::<2>()).only(bytes.mask())]
}

/// Whether the continuation bytes are exactly those that lead bytes expect, and each second byte is in the range that
/// its lead byte allows.
#[inline(always)]
fn is_well_formed<const FOUR_BYTES: bool>(cpu: Cpu, [bytes, one, two, three]: Window) -> bool {
    let is_second = one.at_least(0xC0);
    let mut is_expected = is_second | two.at_least(0xE0);
    if FOUR_BYTES {
        is_expected = is_expected | three.at_least(0xF0);
    }
    let is_continuation = bytes.and_not(bytes.add(bytes));
    let is_out_of_range = bytes.add(one.select_from_64(cpu.cast(const { second_byte_addends(FOUR_BYTES) })));
    ((is_continuation ^ is_expected) | (is_second & is_out_of_range)).mask() == 0
}

/// Validates sequences of up to three bytes. Unlike [`is_well_formed`], it compares each byte with the next one. One
/// computation then finds both the errors and the ends of characters. Most of it is on masks, which leaves the vector
/// units free.
struct Check {
    /// The top bits mark second bytes that their lead byte does not allow.
    out_of_range: Vector,
    /// Missing and unexpected continuation bytes.
    misplaced: u64,
    /// 1 if the byte before the next block leads a three-byte sequence.
    carry: u64,
}

impl Check {
    /// Returns the bytes whose character continues.
    #[inline(always)]
    fn successors(&mut self, bytes: Vector, next: Vector) -> u64 {
        let cpu = bytes.cpu();
        let (leads, long_leads) = (bytes.ge(cpu.splat(0xC0)), bytes.ge(cpu.splat(0xE0)));
        let sums = next.add(bytes.select_from_64(cpu.cast(const { second_byte_addends(false) })));
        self.out_of_range = self.out_of_range | sums.only(leads).opaque();
        // Without `opaque`, LLVM would keep the masks in mask registers, whose instructions are slower.
        let [leads, long_leads, continuations] =
            [leads, long_leads, next.signed_below(cpu.splat(0xC0))].map(|mask| opaque(mask as usize) as u64);
        let continued = leads | long_leads << 1 | self.carry;
        (self.misplaced, self.carry) = (self.misplaced | continued ^ continuations, long_leads >> 63);
        continued
    }
}

/// For each lead byte, a number to add to the next byte. The sum has its top bit set exactly for the continuation bytes
/// that must not follow that lead byte.
const fn second_byte_addends(has_four_bytes: bool) -> [u8; 64] {
    const fn from(least: u8) -> u8 {
        least.wrapping_neg()
    }
    const fn below(limit: u8) -> u8 {
        0x80u8.wrapping_sub(limit)
    }
    let (mut addends, mut index) = ([0; 64], 0);
    while index < 64 {
        addends[index] = match 0xC0 + index {
            0xE0 => from(0xA0),
            0xED => below(0xA0),
            0xC2..=0xEF => from(0x80),
            0xF0 if has_four_bytes => from(0x90),
            0xF1..=0xF3 if has_four_bytes => from(0x80),
            0xF4 if has_four_bytes => below(0x90),
            _ => below(0x80),
        };
        index += 1;
    }
    addends
}
