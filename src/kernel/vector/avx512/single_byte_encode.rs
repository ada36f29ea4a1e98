//! Encodes single-byte pages.
//!
//! The table compiler has hashed the page's common characters into 128 slots. A unit's *row*, its upper nine bits,
//! selects an offset, and its low bits plus that offset are its slot. Two permutes fetch the slot's byte and the row of
//! the character that owns the slot, which confirms the hit. So every script costs the same. Lanes that miss try a
//! second such table, and then are looked up one by one, before anything is stored.

use widebridge_tables::layout::{Classes, Hash, SingleByteEncode, Table};

use super::memory::{lanes_at, load_few, load_units, narrow_runs, store, store_few};
use super::{ALL, BLOCK, Cpu, STRIDE, Vector, target_feature};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::scalar::single_byte::byte_of;
use crate::kernel::short::{FEW, Routine};
use crate::kernel::vector::fallback::short_or_long;
use crate::kernel::{Progress, Unit};
use crate::sys::require;

/// The blocks that share one test for misses.
const GROUP: usize = 4;

/// The most groups between two searches for a run of units that encode as themselves.
const MAX_GROUPS: usize = 32;

short_or_long!(Table<SingleByteEncode>: U => u8);

impl<U: Unit> Routine<Table<SingleByteEncode>, U, u8> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<SingleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        _: Classes,
    ) -> Option<usize> {
        let (len, slots) = (source.len(), Slots::of(self, table.fast, 0));
        // SAFETY: the lanes lie inside the source, and are stored only if each has its byte and all fit.
        unsafe {
            if len <= FEW {
                let (units, zero) = (load_few(self, source), self.splat(0));
                let low_bits = (units & self.splat16(0x7F)).pack_u8(zero);
                let (bytes, missing) = slots.look_up_packed(units.signed_shr16::<7>().pack_i8(zero), low_bits);
                require(self.cast::<_, [u64; 8]>(missing)[0] == 0)?;
                return store_few(&dest, len, bytes);
            }
            let (bytes, missing) = slots.look_up(load_units(self, source, 0, self.first_lanes(len)));
            require(missing.intersects(missing) == 0)?;
            require(len <= dest.capacity())?;
            store(&dest, 0, self.first_lanes(len), bytes);
        }
        Some(len)
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        table: &Table<SingleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Progress {
        let (cpu, source) = (Cpu::new(), source.take(dest.capacity()));
        let (kept_below, mut done, mut groups) = (table.fast.kept_below, 0, 1);
        let encoder = Encoder::<U, K> { cpu, table, common: Slots::of(cpu, table.fast, 0), source, dest, stop };
        while source.len() - done > BLOCK {
            let kept =
                if kept_below > 0 { narrow_runs::<U, K>(cpu, source, &encoder.dest, [done; 2], kept_below) } else { 0 };
            // A short run saves less time than its mispredicted branches cost. After one, twice as many groups are
            // converted before the next search for a run.
            (done, groups) = (done + kept, if kept >= 2 * STRIDE { 1 } else { MAX_GROUPS.min(2 * groups) });
            for _ in 0..groups {
                // SAFETY: the destination has capacity for the whole source.
                if unsafe { encoder.common_group(done) }.is_some() {
                    done += GROUP * BLOCK;
                    continue;
                }
                // A text that has one rare character is likely to have more.
                for _ in 0..(groups * GROUP).min((source.len() - done) / BLOCK) {
                    // SAFETY: a whole block is left.
                    if let Some(stopped) = unsafe { encoder.block(done, ALL) } {
                        return Progress::one_for_one(stopped);
                    }
                    done += BLOCK;
                }
                break;
            }
        }
        // SAFETY: the lanes lie inside the source.
        Progress::one_for_one(unsafe { encoder.block(done, lanes_at(cpu, source, done)) }.unwrap_or(source.len()))
    }
);

struct Encoder<'a, U, K: StaticTarget> {
    cpu: Cpu,
    table: &'a Table<SingleByteEncode>,
    common: Slots,
    source: Source<'a, U>,
    dest: Dest<'a, u8, K>,
    stop: Classes,
}

impl<U: Unit, K: StaticTarget> Encoder<'_, U, K> {
    /// Converts a group of blocks, if the source has one and all of its characters are common.
    ///
    /// # Safety
    /// The destination has capacity for the whole source.
    #[inline(always)]
    unsafe fn common_group(&self, index: usize) -> Option<()> {
        require(index + GROUP * BLOCK <= self.source.len())?;
        let (mut blocks, mut any_missing) = ([self.cpu.splat(0); GROUP], self.cpu.splat(0));
        // SAFETY: the source has the group, and it is stored only if each unit has its byte.
        unsafe {
            for (number, block) in blocks.iter_mut().enumerate() {
                let (bytes, missing) =
                    self.common.look_up(load_units(self.cpu, self.source, index + number * BLOCK, ALL));
                (*block, any_missing) = (bytes, any_missing | missing);
            }
            require(any_missing.opaque().is_below16(1))?;
            for (number, bytes) in blocks.into_iter().enumerate() {
                self.write(index + number * BLOCK, ALL, bytes);
            }
        }
        Some(())
    }

    /// Converts a block. If the prefix ends inside it, returns the index at which it ends.
    ///
    /// # Safety
    /// The source has the units that `lanes` names from `index` on, and the destination has capacity for them.
    #[inline(always)]
    unsafe fn block(&self, index: usize, lanes: u64) -> Option<usize> {
        let cpu = self.cpu;
        // SAFETY: the caller guarantees the lanes, and each that is stored has its byte.
        unsafe {
            let units = load_units(cpu, self.source, index, lanes);
            let (bytes, missing) = self.common.look_up(units);
            if missing.intersects(missing) == 0 {
                self.write(index, lanes, bytes);
                return None;
            }
            let (rare_bytes, not_rare) = Slots::of(cpu, self.table.fast, 1).look_up(units);
            let [missing, not_rare] = [missing.in_order(), not_rare.in_order()].map(|lanes| lanes.intersects(lanes));
            let (mut bytes, mut missing) = (bytes.with(missing, rare_bytes), missing & not_rare & lanes);
            while missing != 0 {
                let lane = missing.trailing_zeros() as usize;
                let Some(byte) = self.source.get(index + lane).and_then(|unit| byte_of(self.table, unit, self.stop))
                else {
                    self.write(index, cpu.first_lanes(lane), bytes);
                    return Some(index + lane);
                };
                bytes = bytes.with(1 << lane, cpu.splat(byte));
                missing &= missing - 1;
            }
            self.write(index, lanes, bytes);
            None
        }
    }

    /// # Safety
    /// The bytes that `lanes` names from `index` on are output.
    #[inline(always)]
    unsafe fn write(&self, index: usize, lanes: u64, bytes: Vector) {
        if K::WRITES {
            // SAFETY: the caller guarantees the lanes.
            unsafe { store(&self.dest, index, lanes, bytes) };
        }
    }
}

/// A [`Hash`] in registers.
struct Slots {
    cpu: Cpu,
    hash: Hash,
    unhashed_row: Vector,
}

impl Slots {
    #[inline(always)]
    fn of(cpu: Cpu, table: &SingleByteEncode, level: usize) -> Self {
        Self { cpu, hash: table.hashes[level], unhashed_row: cpu.splat(table.unhashed_row) }
    }

    /// The bytes of a block, and a packed vector that is zero where they are correct.
    #[inline(always)]
    fn look_up(&self, [first, second]: [Vector; 2]) -> (Vector, Vector) {
        let cpu = self.cpu;
        let rows = first.signed_shr16::<7>().pack_i8(second.signed_shr16::<7>());
        // In the order of a pack. The permutes below ignore the top bit.
        let low_bits = indices!(cpu, |at| at / 16 * 16 + at % 8 * 2 + at / 8 % 2 * 64).select_from_128([first, second]);
        let (bytes, missing) = self.look_up_packed(rows, low_bits);
        (bytes.in_order(), missing)
    }

    /// A lane of the unhashed row keeps its low bits and gets the owner 0, so it is correct exactly if it is ASCII.
    #[inline(always)]
    fn look_up_packed(&self, rows: Vector, low_bits: Vector) -> (Vector, Vector) {
        let cpu = self.cpu;
        let hashed = rows.ne(self.unhashed_row);
        // Without `opaque`, LLVM turns the write masks into separate blends.
        let slots = low_bits.with(hashed, low_bits.add(rows.select_from_64(cpu.cast(self.hash.offsets)))).opaque();
        let owners = slots.select_from_128(cpu.cast(self.hash.owners)).only(hashed).opaque();
        (slots.with(hashed, slots.select_from_128(cpu.cast(self.hash.bytes))), owners ^ rows)
    }
}
