//! Encodes UTF-8.
//!
//! A block takes the cheapest of three paths. ASCII is packed. Units below U+0800 are spread over the two bytes of
//! their own lanes. Otherwise each character gets a 32-bit lane, in which one shift spreads it over four groups of six
//! bits, and its number of leading zeros selects the marker bits for its length. On the last two paths, the bytes that
//! got no marker are compressed away, so no branch depends on the mix of lengths.
//!
//! A masked store costs twice as much as a plain one. So the masks are omitted where a look-ahead shows that later
//! output will overwrite the overshoot.

use widebridge_tables::layout::Classes;

use super::memory::{lanes_at, load, load_bmp_units, load_units, narrow_runs, store};
use super::{ALL, BLOCK, Cpu, STRIDE, Vector, target_feature};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::short::{FEW, Routine};
use crate::kernel::vector::fallback::{finish, short_or_long};
use crate::kernel::{Progress, Unit, Utf8Encode};
use crate::sys::{cold_path, require};

/// The marker bits, indexed by a character's number of leading zeros modulo 32. They include the seventh bit of ASCII,
/// which fits in no group of six.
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

short_or_long!(Utf8Encode: U => u8);

/// Declines surrogates and astral units.
impl<U: Unit> Routine<Utf8Encode, U, u8> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        _: &Utf8Encode,
        source: Source<U>,
        dest: Dest<u8, K>,
        _: Classes,
    ) -> Option<usize> {
        let (mut encoder, lanes) = (Encoder::<U, K>::new(self, source, dest), self.first_lanes(source.len()));
        // SAFETY: the lanes are those of the whole source.
        unsafe {
            if source.len() <= FEW {
                encoder.few_characters(lanes as u16)?;
            } else {
                require(encoder.plain_block(load_units(self, source, 0, lanes), lanes)?)?;
            }
        }
        Some(encoder.written)
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        table: &Utf8Encode,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Progress {
        let mut encoder = Encoder::<U, K>::new(Cpu::new(), source, dest);
        // SAFETY: the kernel contract excludes overlap.
        unsafe { encoder.all_blocks(stop) };
        finish(
            (table, source, encoder.dest, stop),
            scalar::encode,
            Progress { read: encoder.read, written: encoder.written },
        )
    }
);

/// A pack of each unit's top nine bits, as a signed number that is clamped to a byte.
#[inline(always)]
fn rows([first, second]: [Vector; 2]) -> Vector {
    first.signed_shr16::<7>().pack_i8(second.signed_shr16::<7>())
}

/// The number of bytes after the first of each unit, if there are no surrogates.
#[inline(always)]
fn continuations(cpu: Cpu, units: [Vector; 2]) -> usize {
    let rows = rows(units);
    (rows.intersects(rows).count_ones() + rows.intersects(cpu.splat(0xF0)).count_ones()) as usize
}

/// A packed vector that is below 16 exactly for surrogates and for units that the load may have clamped.
#[inline(always)]
fn distances<U: Unit>(cpu: Cpu, units @ [first, second]: [Vector; 2]) -> Vector {
    let (surrogates, ones) = (rows(units) ^ cpu.splat(0xB0), cpu.splat(0xFF));
    if U::IS_UTF16 { surrogates } else { surrogates.min((first ^ ones).pack_i8(second ^ ones)) }
}

#[inline(always)]
fn are_plain(cpu: Cpu, distances: Vector) -> bool {
    distances.intersects(cpu.splat(0xF0)) == ALL
}

/// The UTF-8 of 16 characters, each at the end of its 32-bit lane after zeros; and the marker bits among those.
#[inline(always)]
pub fn sequences(characters: Vector) -> (Vector, Vector) {
    const OFFSETS: u64 = u64::from_le_bytes([18, 12, 6, 0, 50, 44, 38, 32]);
    let cpu = characters.cpu();
    let markers = characters.leading_zeros32().select32_from_32(cpu.cast(MARKERS));
    ((characters.bit_fields(OFFSETS) & cpu.splat(0x3F)) | markers, markers)
}

/// With `OVERSHOOT`, a method stores whole vectors and does not check the capacity. Its safety condition is that
/// everything fits and that at least a block of output follows.
struct Encoder<'a, U, K: StaticTarget> {
    cpu: Cpu,
    source: Source<'a, U>,
    dest: Dest<'a, u8, K>,
    read: usize,
    written: usize,
}

impl<'a, U: Unit, K: StaticTarget> Encoder<'a, U, K> {
    #[inline(always)]
    fn new(cpu: Cpu, source: Source<'a, U>, dest: Dest<'a, u8, K>) -> Self {
        Self { cpu, source, dest, read: 0, written: 0 }
    }

    /// Returns `None` at a block that ends the prefix or does not fit.
    ///
    /// # Safety
    /// The output does not overlap the source, which could invalidate the look-ahead.
    #[inline(always)]
    unsafe fn all_blocks(&mut self, stop: Classes) -> Option<()> {
        let cpu = self.cpu;
        // SAFETY: a whole block is taken only if one is left. A stride overshoots only if it and the next block fit and
        // cannot end the prefix, so later output overwrites the overshoot.
        unsafe {
            while self.source.len() - self.read > BLOCK {
                if K::WRITES {
                    let ascii = narrow_runs::<U, K>(cpu, self.source, &self.dest, [self.read, self.written], 0x80);
                    (self.read, self.written) = (self.read + ascii, self.written + ascii);
                }
                let left = self.source.len() - self.read;
                let all_fit = left.min((self.dest.capacity() - self.written) / 3) > STRIDE + BLOCK;
                if all_fit && !K::WRITES && self.count_plain_stride() {
                    continue;
                }
                if all_fit && K::WRITES && self.cannot_stop_ahead(stop) {
                    for _ in 0..STRIDE / BLOCK {
                        self.unmasked_block()?;
                    }
                } else {
                    for _ in 0..left.min(STRIDE) / BLOCK {
                        self.block(ALL, stop)?;
                    }
                }
            }
            self.block(lanes_at(cpu, self.source, self.read), stop)
        }
    }

    /// Whether a stride and a block have only units up to U+FFFF, none of which can end the prefix.
    ///
    /// # Safety
    /// The source has them.
    #[inline(always)]
    unsafe fn cannot_stop_ahead(&self, stop: Classes) -> bool {
        let (cpu, ahead) = (self.cpu, self.read..self.read + STRIDE + BLOCK);
        let (mut all_bits, mut least) = (cpu.splat(0), cpu.splat(0xFF));
        // SAFETY: the caller guarantees the units.
        unsafe {
            for index in ahead.clone().step_by(16).filter(|_| !U::IS_UTF16) {
                all_bits = all_bits | load(cpu, self.source, index, ALL);
            }
            if stop.intersects(Classes::UNMAPPED) {
                for index in ahead.step_by(BLOCK) {
                    least = least.min(distances::<u16>(cpu, load_bmp_units(cpu, self.source, index)));
                }
            }
        }
        all_bits.above32(0xFFFF) == 0 && are_plain(cpu, least)
    }

    /// Like [`Self::block`], with stores that overshoot. Each half takes its own path, so that one three-byte character
    /// among shorter ones slows only 32 units.
    ///
    /// # Safety
    /// A whole block is left, and no unit is above U+FFFF. See [`Encoder`] on `OVERSHOOT`.
    #[inline(always)]
    unsafe fn unmasked_block(&mut self) -> Option<()> {
        let (cpu, written) = (self.cpu, self.written);
        // SAFETY: the callees have the same contract.
        unsafe {
            let units @ [first, second] = load_bmp_units(cpu, self.source, self.read);
            if !(first | second).is_below16(0x800) {
                for (start, half) in [(0, first), (32, second)] {
                    if half.is_below16(0x800) {
                        self.append_short_units::<true>(half, u32::MAX)?;
                    } else if (half & cpu.splat16(0xF800)).eq16(cpu.splat16(0xD800)) == 0 {
                        self.append_characters::<true>(self.load_quarter(start, u16::MAX), u16::MAX)?;
                        self.append_characters::<true>(self.load_quarter(start + 16, u16::MAX), u16::MAX)?;
                    } else {
                        self.written = written;
                        self.read += self.block_with_surrogates::<true>(units, ALL, Classes::NONE)?;
                        return Some(());
                    }
                }
            } else if (first | second).is_below16(0x80) {
                self.append_first::<true>(Vector::low_bytes(units), BLOCK)?;
            } else {
                self.append_short_units::<true>(first, u32::MAX)?;
                self.append_short_units::<true>(second, u32::MAX)?;
            }
        }
        self.read += BLOCK;
        Some(())
    }

    /// Counts a stride and steps over it, unless it has a surrogate or an astral unit.
    ///
    /// # Safety
    /// The source has it.
    #[inline(always)]
    unsafe fn count_plain_stride(&mut self) -> bool {
        let cpu = self.cpu;
        let (mut least, mut len) = (cpu.splat(0xFF), STRIDE);
        for offset in (0..STRIDE).step_by(BLOCK) {
            // SAFETY: the caller guarantees the block.
            let units = unsafe { load_units(cpu, self.source, self.read + offset, ALL) };
            (least, len) = (least.min(distances::<U>(cpu, units)), len + continuations(cpu, units));
        }
        if are_plain(cpu, least) {
            (self.read, self.written) = (self.read + STRIDE, self.written + len);
        }
        are_plain(cpu, least)
    }

    /// Converts the block at `read` and steps over it. If it returns `None`, whatever it has stored is still part of
    /// the output.
    ///
    /// # Safety
    /// The source has the units that `lanes` names from `read` on.
    #[inline(always)]
    unsafe fn block(&mut self, lanes: u64, stop: Classes) -> Option<()> {
        let cpu = self.cpu;
        let written = self.written;
        // SAFETY: the callee has the same contract.
        let converted = unsafe {
            let units = load_units(cpu, self.source, self.read, lanes);
            match self.plain_block(units, lanes) {
                Some(true) => Some(lanes.count_ones() as usize),
                Some(false) => self.block_with_surrogates::<false>(units, lanes, stop),
                None => None,
            }
        };
        match converted {
            Some(len) => self.read += len,
            None => self.written = written,
        }
        converted.map(drop)
    }

    /// Appends a block and returns `true`, or returns `false` if it has surrogates or astral units. `None` if it does
    /// not fit.
    ///
    /// # Safety
    /// As for [`Self::block`].
    #[inline(always)]
    unsafe fn plain_block(&mut self, units: [Vector; 2], lanes: u64) -> Option<bool> {
        let cpu = self.cpu;
        let [first, second] = units;
        // SAFETY: the callee has the same contract, and each quarter takes its own part of the lanes.
        unsafe {
            if K::WRITES && (first | second).is_below16(0x80) {
                self.append_first::<false>(Vector::low_bytes(units), lanes.count_ones() as usize)?;
            } else if K::WRITES && (first | second).is_below16(0x800) {
                self.append_short_units::<false>(first, lanes as u32)?;
                self.append_short_units::<false>(second, (lanes >> 32) as u32)?;
            } else if !are_plain(cpu, distances::<U>(cpu, units)) {
                return Some(false);
            } else if K::WRITES {
                for start in [0, 16, 32, 48] {
                    let lanes = (lanes >> start) as u16;
                    self.append_characters::<false>(self.load_quarter(start, lanes), lanes)?;
                }
            } else {
                self.written += lanes.count_ones() as usize + continuations(cpu, units);
            }
        }
        Some(true)
    }

    /// Appends any block except for a final high surrogate, and returns the number of units converted.
    ///
    /// # Safety
    /// As for [`Self::block`]. See [`Encoder`] on `OVERSHOOT`.
    #[inline(always)]
    unsafe fn block_with_surrogates<const OVERSHOOT: bool>(
        &mut self,
        mut units: [Vector; 2],
        lanes: u64,
        stop: Classes,
    ) -> Option<usize> {
        let cpu = self.cpu;
        let len = lanes.count_ones() as usize;
        let last = self.source.get((self.read + len).wrapping_sub(1)).filter(|_| len > 0)?;
        let len = len - usize::from(matches!(last.into(), 0xD800..=0xDBFF));
        let kinds = Vector::high_bytes(units) & cpu.splat(0xFC);
        let (highs, lows) = (kinds.eq(cpu.splat(0xD8)), kinds.eq(cpu.splat(0xDC)));
        let pairs = highs & lows >> 1;
        let starts = cpu.first_lanes(len) & !(pairs << 1);
        let lone = (highs | lows) & starts & !pairs;
        if lone != 0 {
            cold_path();
            (!stop.intersects(Classes::UNMAPPED)).then_some(())?;
            let replacement = cpu.splat16(char::REPLACEMENT_CHARACTER as u16);
            units = [units[0].with16(lone as u32, replacement), units[1].with16((lone >> 32) as u32, replacement)];
        }
        // SAFETY: the callee has the same contract, and the lanes but the first lie inside the block.
        unsafe {
            let next = load_units(cpu, self.source, self.read + 1, lanes >> 1);
            self.half_with_pairs::<OVERSHOOT>(0, [units[0], next[0]], starts, pairs)?;
            self.half_with_pairs::<OVERSHOOT>(32, [units[1], next[1]], starts, pairs)?;
        }
        Some(len)
    }

    /// Appends the characters that `starts` names among the 32 `units` at `offset` in a block. Those in `pairs`
    /// include their `next` unit.
    ///
    /// # Safety
    /// As for [`Self::block`]. See [`Encoder`] on `OVERSHOOT`.
    #[inline(always)]
    unsafe fn half_with_pairs<const OVERSHOOT: bool>(
        &mut self,
        offset: usize,
        [units, next]: [Vector; 2],
        starts: u64,
        pairs: u64,
    ) -> Option<()> {
        let cpu = self.cpu;
        let (starts, pairs) = ((starts >> offset) as u32, (pairs >> offset) as u32);
        // SAFETY: the callee has the same contract, and each quarter takes its own part of the lanes.
        unsafe {
            if units.is_below16(0x80) {
                return self.append_first::<OVERSHOOT>(Vector::low_bytes([units; 2]), starts.count_ones() as usize);
            }
            let low = units.with16(pairs, cpu.splat16(0x3FF).choose_bits(next, units.shl16::<10>()));
            let planes = units.add16(cpu.splat16(0xD7C0u16.wrapping_neg())).shr16::<6>().only16(pairs);
            for (start, mut characters) in [0, 16].into_iter().zip(low.spread().interleave16(planes.spread())) {
                let starts = (starts >> start) as u16;
                if !U::IS_UTF16 {
                    let unclamped = self.load_quarter(offset + start, starts);
                    (unclamped.above32(0x10_FFFF) == 0).then_some(())?;
                    characters = characters.with32(unclamped.above32(0xFFFF), unclamped);
                }
                self.append_characters::<OVERSHOOT>(characters, starts)?;
            }
        }
        Some(())
    }

    /// Appends a source of at most 16 units, if it fits and has only BMP characters.
    ///
    /// # Safety
    /// `lanes` are those of the whole source.
    #[inline(always)]
    unsafe fn few_characters(&mut self, lanes: u16) -> Option<()> {
        // SAFETY: the caller guarantees the lanes, and nothing overshoots.
        unsafe {
            let units = self.load_quarter(0, lanes);
            let surrogates = (units & self.cpu.splat32(0xF800)).eq16(self.cpu.splat16(0xD800));
            require(surrogates == 0 && (U::IS_UTF16 || units.above32(0xFFFF) == 0))?;
            self.append_characters::<false>(units, lanes)
        }
    }

    /// 16 units in 32-bit lanes.
    ///
    /// # Safety
    /// The source has the units that `lanes` names from `start` after `read` on.
    #[inline(always)]
    unsafe fn load_quarter(&self, start: usize, lanes: u16) -> Vector {
        let cpu = self.cpu;
        // SAFETY: the caller guarantees the lanes.
        unsafe {
            let start = self.source.as_ptr().wrapping_add(self.read + start);
            if U::IS_UTF16 {
                Vector::load_widened(cpu, start.cast(), lanes)
            } else {
                Vector::load(cpu, start, lanes.into())
            }
        }
    }

    /// Appends the `lanes` of 32 units below U+0800. The others are zero.
    ///
    /// # Safety
    /// See [`Encoder`] on `OVERSHOOT`.
    #[inline(always)]
    unsafe fn append_short_units<const OVERSHOOT: bool>(&mut self, units: Vector, lanes: u32) -> Option<()> {
        let cpu = self.cpu;
        const OFFSETS: u64 = u64::from_le_bytes([6, 0, 22, 16, 38, 32, 54, 48]);
        let pairs = cpu.splat16(0x3F3F).choose_bits(units.bit_fields(OFFSETS), cpu.splat16(0x80C0));
        let bytes = units.with16(units.intersects16(cpu.splat16(0xFF80)), pairs);
        let kept = bytes.ge(cpu.splat16(0x8000));
        // SAFETY: the callee has the same contract.
        unsafe {
            self.append_first::<OVERSHOOT>(bytes.compress(kept), (kept.count_ones() - lanes.count_zeros()) as usize)
        }
    }

    /// Appends the `lanes` of 16 characters.
    ///
    /// # Safety
    /// See [`Encoder`] on `OVERSHOOT`.
    #[inline(always)]
    unsafe fn append_characters<const OVERSHOOT: bool>(&mut self, characters: Vector, lanes: u16) -> Option<()> {
        let cpu = self.cpu;
        let (bytes, markers) = sequences(characters);
        // The last byte of each character is always kept. No marker reaches 0xFF.
        let kept = markers.ge(cpu.splat(0xFF).with32(lanes, cpu.splat32(0x80_8080)));
        // SAFETY: the callee has the same contract.
        unsafe { self.append_first::<OVERSHOOT>(bytes.compress(kept), kept.count_ones() as usize) }
    }

    /// Appends the first `len` of `bytes`, if they fit.
    ///
    /// # Safety
    /// See [`Encoder`] on `OVERSHOOT`.
    #[inline(always)]
    unsafe fn append_first<const OVERSHOOT: bool>(&mut self, bytes: Vector, len: usize) -> Option<()> {
        let cpu = self.cpu;
        if K::WRITES {
            (OVERSHOOT || self.written + len <= self.dest.capacity()).then_some(())?;
            // SAFETY: these bytes are output and fit, and the caller guarantees that an overshoot is overwritten.
            unsafe { store(&self.dest, self.written, if OVERSHOOT { ALL } else { cpu.first_lanes(len) }, bytes) };
        }
        self.written += len;
        Some(())
    }
}
