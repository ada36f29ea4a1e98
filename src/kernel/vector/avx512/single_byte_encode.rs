//! Encodes single-byte pages.
//!
//! The table compiler has hashed the page's characters into 256 slots: a unit's high byte selects an offset,
//! and its low byte plus that offset is its slot. Two permutes fetch the slot's byte and the high byte of its
//! owner, which confirms the hit. So every script costs the same. The rare lanes that miss are looked up one
//! by one before anything is stored.

use bytemuck::must_cast;
use widebridge_tables::layout::{Classes, SingleByteEncode, Table};

use super::memory::{lanes_at, load_units, narrow_runs, store};
use super::{ALL, ASCII_RUN, BLOCK, Halves, Vector, first_lanes};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::single_byte::byte_of;
use crate::kernel::{Progress, Unit};

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn run<U: Unit, const WRITE: bool>(
    table: &Table<SingleByteEncode>,
    source: Source<U>,
    dest: Dest<u8>,
    stop: Classes,
) -> Progress {
    if !WRITE && U::IS_UTF16 && !table.summary.classes.intersects(stop) {
        return Progress::one_for_one(source.len());
    }
    let (source, kept_below, mut done) = (source.take(dest.room()), table.fast.kept_below, 0);
    let encoder = Encoder::<U, WRITE> { table, slots: Slots::of(table.fast), source, dest, stop };
    while source.len() - done > BLOCK {
        if kept_below > 0 {
            done += narrow_runs::<U, WRITE>(source, &encoder.dest, [done; 2], kept_below);
        }
        for _ in 0..(source.len() - done).min(ASCII_RUN) / BLOCK {
            // SAFETY: a whole block is left.
            if let Some(stopped) = unsafe { encoder.block(done, ALL) } {
                return Progress::one_for_one(stopped);
            }
            done += BLOCK;
        }
    }
    // SAFETY: the lanes lie inside the source.
    Progress::one_for_one(unsafe { encoder.block(done, lanes_at(source, done)) }.unwrap_or(source.len()))
}

/// The destination has room for the whole source.
struct Encoder<'a, U, const WRITE: bool> {
    table: &'a Table<SingleByteEncode>,
    slots: Slots,
    source: Source<'a, U>,
    dest: Dest<'a, u8>,
    stop: Classes,
}

impl<U: Unit, const WRITE: bool> Encoder<'_, U, WRITE> {
    /// Converts a block, or the part of it before the index that it returns.
    ///
    /// # Safety
    /// The source has the units that `lanes` names from `index` on.
    #[inline(always)]
    unsafe fn block(&self, index: usize, mut lanes: u64) -> Option<usize> {
        // SAFETY: the caller vouches for the lanes.
        let (mut bytes, found) = self.slots.look_up(unsafe { load_units(self.source, index, lanes) });
        let (mut missing, mut stopped) = (lanes & !found, None);
        while missing != 0 {
            let lane = missing.trailing_zeros() as usize;
            let Some(byte) = self.source.get(index + lane).and_then(|unit| byte_of(self.table, unit, self.stop)) else {
                (lanes, stopped) = (first_lanes(lane), Some(index + lane));
                break;
            };
            bytes = bytes.with(1 << lane, Vector::splat(byte));
            missing &= missing - 1;
        }
        if WRITE {
            // SAFETY: each of these lanes has its byte, and there is room for them.
            unsafe { store(&self.dest, index, lanes, bytes) };
        }
        stopped
    }
}

/// The hash table of [`SingleByteEncode`], in registers.
struct Slots {
    offsets: Vector,
    owners: Halves,
    bytes: Halves,
    keeps_ascii: bool,
}

impl Slots {
    #[inline(always)]
    fn of(table: &SingleByteEncode) -> Self {
        let (owners, bytes) = ((&table.slot_owners).into(), (&table.slot_bytes).into());
        Self { offsets: must_cast(table.slot_offsets), owners, bytes, keeps_ascii: table.kept_below > 0 }
    }

    /// The bytes of a block, and the lanes in which they are right.
    #[inline(always)]
    fn look_up(&self, units: [Vector; 2]) -> (Vector, u64) {
        let (low, high) = (Vector::low_bytes(units), Vector::high_bytes(units));
        let slots = low.add(high.select_from_64(self.offsets));
        let bytes = slots.select_from_256(self.bytes);
        let hits = slots.select_from_256(self.owners).eq(high) & bytes.intersects(bytes);
        let ascii = (high | (low & Vector::splat(0x80))).below(self.keeps_ascii.into());
        (bytes.with(ascii, low), hits | ascii)
    }
}
