//! Decodes single-byte pages.
//!
//! One permute looks up the low bytes of 64 units and another their high bytes, whatever the script, so the loop runs
//! at the speed of its stores. If the page and the flags allow a byte to end the prefix, a third permute looks up the
//! classes.

use widebridge_tables::layout::{Classes, SingleByteDecode, Table};

use super::memory::{lanes_at, load, load_few, store_few, store_units, up_to_alignment};
use super::{ALL, BLOCK, Cpu, Vector, target_feature};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::short::{FEW, Routine};
use crate::kernel::vector::fallback::short_or_long;
use crate::kernel::{Progress, Unit};
use crate::sys::{cold_path, require};

short_or_long!(Table<SingleByteDecode>: u8 => U);

impl<U: Unit> Routine<Table<SingleByteDecode>, u8, U> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<SingleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Option<usize> {
        let (len, planes) = (source.len(), Planes::of(table.fast));
        require(len <= dest.capacity())?;
        let decoder = Decoder::<U, K, true> { cpu: self, planes, source, dest };
        // SAFETY: the lanes lie inside the source, and each byte that does not end the prefix gives a unit that fits.
        unsafe {
            require(table.summary.keeps_ascii)?;
            if let Some(stop) = stopping(table, stop) {
                cold_path();
                return (decoder.block(0, self.first_lanes(len), Some(stop)) == len).then_some(len);
            }
            if len <= FEW {
                return store_few(&decoder.dest, len, decoder.units(load_few(self, source))[0]);
            }
            decoder.block(0, self.first_lanes(len), None);
        }
        Some(len)
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        table: &Table<SingleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Progress {
        let (cpu, planes, source) = (Cpu::new(), Planes::of(table.fast), source.take(dest.capacity()));
        // SAFETY: the destination has capacity for the whole source.
        Progress::one_for_one(unsafe {
            match (table.summary.keeps_ascii, stopping(table, stop)) {
                (true, None) => Decoder::<U, K, true> { cpu, planes, source, dest }.all_blocks(None),
                (true, stop) => Decoder::<U, K, true> { cpu, planes, source, dest }.all_blocks(stop),
                (false, stop) => Decoder::<U, K, false> { cpu, planes, source, dest }.all_blocks(stop),
            }
        })
    }
);

/// `stop`, unless no entry of the table has one of its classes.
#[inline(always)]
fn stopping(table: &Table<SingleByteDecode>, stop: Classes) -> Option<Classes> {
    table.summary.classes.intersects(stop).then_some(stop)
}

/// A copy of the tables, so that a loop keeps them in registers instead of loading them after each store.
struct Planes {
    low: [u8; 256],
    high: [u8; 256],
    classes: [u8; 256],
}

impl Planes {
    #[inline(always)]
    fn of(table: &SingleByteDecode) -> Self {
        Self { low: table.low, high: table.high, classes: table.classes }
    }
}

struct Decoder<'a, U, K: StaticTarget, const KEEPS_ASCII: bool> {
    cpu: Cpu,
    planes: Planes,
    source: Source<'a, u8>,
    dest: Dest<'a, U, K>,
}

impl<U: Unit, K: StaticTarget, const KEEPS_ASCII: bool> Decoder<'_, U, K, KEEPS_ASCII> {
    /// Returns the length of the error-free prefix.
    ///
    /// # Safety
    /// The destination has capacity for the whole source.
    #[inline(always)]
    unsafe fn all_blocks(&self, stop: Option<Classes>) -> usize {
        let cpu = self.cpu;
        let (mut index, mut step) = (0, up_to_alignment(&self.dest, 0, BLOCK));
        while self.source.len() - index > BLOCK {
            // SAFETY: a whole block is left.
            let converted = unsafe { self.block(index, ALL, stop) };
            if converted < BLOCK {
                return index + converted;
            }
            (index, step) = (index + step, BLOCK);
        }
        // SAFETY: the lanes lie inside the source.
        index + unsafe { self.block(index, lanes_at(cpu, self.source, index), stop) }
    }

    /// Converts the error-free prefix of a block, and returns its length.
    ///
    /// # Safety
    /// The source has the bytes that `lanes` names from `index` on, and the destination has capacity for them.
    #[inline(always)]
    unsafe fn block(&self, index: usize, lanes: u64, stop: Option<Classes>) -> usize {
        let cpu = self.cpu;
        // SAFETY: the caller guarantees the lanes, and those before any stop are output.
        unsafe {
            let bytes = load(cpu, self.source, index, lanes);
            let units = self.units(bytes.spread());
            if let Some(stop) = stop {
                let stops =
                    Self::look_up(bytes, &self.planes.classes, cpu.splat(0)).intersects(cpu.splat(stop.0)) & lanes;
                if stops != 0 {
                    return self.write(index, cpu.first_lanes(stops.trailing_zeros() as usize), units);
                }
            }
            self.write(index, lanes, units)
        }
    }

    /// # Safety
    /// The units that `lanes` names from `index` on are output.
    #[inline(always)]
    unsafe fn write(&self, index: usize, lanes: u64, units: [Vector; 2]) -> usize {
        if K::WRITES {
            // SAFETY: the caller guarantees the lanes.
            unsafe { store_units(&self.dest, index, lanes, units) };
        }
        lanes.count_ones() as usize
    }

    /// The units of `bytes`, interleaved.
    #[inline(always)]
    fn units(&self, bytes: Vector) -> [Vector; 2] {
        let high = Self::look_up(bytes, &self.planes.high, self.cpu.splat(0));
        Self::look_up(bytes, &self.planes.low, bytes).interleave(high)
    }

    #[inline(always)]
    fn look_up(bytes: Vector, plane: &[u8; 256], for_ascii: Vector) -> Vector {
        if KEEPS_ASCII {
            for_ascii.with(bytes.mask(), bytes.select_from_upper_half(plane))
        } else {
            bytes.select_from_256(plane)
        }
    }
}
