//! Decodes double-byte pages, as [`double_byte`] describes.

use widebridge_tables::layout::{Classes, DoubleByteDecode, ESCAPE, Table};

use super::blocks::Blocks;
use super::compress::PAIRS;
use super::groups::{BLOCK, Sink, look_up_all};
use super::memory::{store_half_units, store_units};
use super::{Cpu, Half, Vector, target_feature};
use crate::buffer::{Counter, Dest, Source, StaticTarget};
use crate::kernel::short::{FEW, Routine};
use crate::kernel::vector::double_byte::{self, CHUNK, leads};
use crate::kernel::vector::fallback::short_or_long;
use crate::kernel::vector::look_up::{DecodeLookUp, GROUP, LookUp};
use crate::kernel::vector::scratch::{Scratch, Storage};
use crate::kernel::{Progress, Scalar, Unit};
use crate::sys::require;

/// Declines a character that the flat table lacks.
impl<U: Unit> Routine<Table<DoubleByteDecode>, u8, U> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<DoubleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Option<usize> {
        if source.len() <= 2 * FEW {
            return Scalar.convert(table, source, dest, stop);
        }
        require(table.suits_vectors())?;
        const MAX_LEN: usize = 128;
        let mut storage = Storage::<u16, { MAX_LEN + BLOCK }>::new();
        let (mut scratch, flat) = (storage.scratch(), DecodeLookUp::new(table, Classes::NONE));
        // SAFETY: the scratch buffer has a lane for each byte, and `split` produces slots. Their units are output and
        // fit, and no group starts after `last`.
        unsafe {
            require(split(self, table.fast, source.take(MAX_LEN), &mut scratch) == source.len())?;
            let (slots, last) = (scratch.as_source(), scratch.len().checked_sub(GROUP)?);
            require(slots.len() <= dest.capacity())?;
            // Two groups at a time, so that the loop has few possible lengths to mispredict.
            for index in (0..slots.len()).step_by(2 * GROUP) {
                for index in [index.min(last), (index + GROUP).min(last)] {
                    let units = flat.gather(self, slots, index);
                    require(!units.has_unit(ESCAPE))?;
                    store_half_units(&dest, index, units);
                }
            }
            Some(slots.len())
        }
    }
}

short_or_long!(Table<DoubleByteDecode>: u8 => U);

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        table: &Table<DoubleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Progress {
        let (cpu, mut storage) = (Cpu::new(), Storage::<u16, { CHUNK + BLOCK }>::new());
        double_byte::decode(
            (table, source, dest, stop),
            #[inline(always)]
            |rest, len, dest| {
                let mut scratch = storage.scratch();
                // SAFETY: the scratch buffer has a lane for each byte of a chunk. `split` produces slots, and the units
                // of those that are kept fit.
                unsafe {
                    let read = split(cpu, table.fast, rest.take(len), &mut scratch);
                    let read = read - double_byte::truncate(&mut scratch, dest.capacity());
                    let (flat, mut output) = (DecodeLookUp::new(table, stop), Units::<U, K> { dest, written: 0 });
                    let written = look_up_all(cpu, flat, scratch.as_source(), &mut output);
                    double_byte::chunk_result(read, &mut scratch, written)
                }
            },
        )
    }
);

target_feature!(
    /// # Safety
    /// The kernel contract.
    pub unsafe fn count<U: Unit>(
        table: &Table<DoubleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, Counter>,
        stop: Classes,
    ) -> Progress {
        if !double_byte::needs_no_look_up(table, stop) {
            // The count is the same for both widths of unit, so they share the code.
            // SAFETY: the callee has the same contract.
            return unsafe { long::<u16, Counter>(table, source, dest.cast(), stop) };
        }
        let cpu = Cpu::new();
        let (blocks, zero) = (Blocks::of(cpu, source), cpu.splat(0));
        double_byte::count(
            source.len(),
            #[inline(always)]
            |offset| {
                let block @ [first, second] = blocks.bytes(offset);
                let nuls = u64::from(first.eq(zero).mask()) | u64::from(second.eq(zero).mask()) << 32;
                [candidates(cpu, table.fast, block), nuls]
            },
        )
    }
);

/// A bit for each byte that has the value of a lead byte.
#[inline(always)]
fn candidates(cpu: Cpu, table: &DoubleByteDecode, [first, second]: [Vector; 2]) -> u64 {
    let (row, top) = (&table.flat_leads.0[1], cpu.splat(0x80));
    u64::from(first.is_in((first ^ top).select_from(row)).mask())
        | u64::from(second.is_in((second ^ top).select_from(row)).mask()) << 32
}

/// Appends the slots of the complete characters of `chunk`, and returns their length in bytes.
///
/// # Safety
/// The scratch buffer has capacity for a lane for each byte, up to a multiple of 64.
#[inline(always)]
unsafe fn split(cpu: Cpu, table: &DoubleByteDecode, chunk: Source<u8>, scratch: &mut Scratch<u16>) -> usize {
    let (blocks, mut previous, mut last_leads) = (Blocks::of(cpu, chunk), cpu.splat(0), 0);
    // The masks are computed one block ahead, because the shuffles would otherwise wait for them.
    let mut next_candidates = candidates(cpu, table, blocks.bytes(0));
    for offset in (0..chunk.len()).step_by(64) {
        let ([first, second], carry) = (blocks.bytes(offset), last_leads >> 63);
        last_leads = leads(next_candidates, carry);
        next_candidates = candidates(cpu, table, blocks.bytes(offset + 64));
        // SAFETY: the caller guarantees the capacity.
        unsafe {
            if (first | second).mask() == 0 && carry == 0 {
                for half in cpu.cast::<_, [Half; 4]>([first, second]) {
                    scratch.append(half.widen());
                }
            } else {
                append_slots(cpu, scratch, first, previous, last_leads << 1 | carry);
                append_slots(cpu, scratch, second, first, last_leads >> 31);
            }
        }
        previous = second;
    }
    double_byte::drop_padding(scratch, chunk.len(), last_leads)
}

/// `trails` has a bit for each of the 32 bytes and for the one after them.
///
/// # Safety
/// The scratch buffer has capacity for 32 lanes.
#[inline(always)]
unsafe fn append_slots(cpu: Cpu, scratch: &mut Scratch<u16>, bytes: Vector, previous: Vector, trails: u64) {
    let lanes = bytes.zip(bytes.predecessors(previous)[0] & cpu.splat(0x7F));
    // SAFETY: the caller guarantees the capacity.
    unsafe { PAIRS.append(scratch, lanes, trails) }
}

/// Receives decoded code units.
struct Units<'a, U, K: StaticTarget> {
    dest: Dest<'a, U, K>,
    written: usize,
}

impl<U: Unit, K: StaticTarget> Sink for Units<'_, U, K> {
    #[inline(always)]
    unsafe fn ascii(&mut self, [first, second]: [Vector; 2]) -> Option<()> {
        if K::WRITES {
            // SAFETY: these units are output, and fit.
            unsafe {
                store_units(&self.dest, self.written, first);
                store_units(&self.dest, self.written + 16, second);
            }
        }
        self.written += BLOCK;
        Some(())
    }

    #[inline(always)]
    unsafe fn group(&mut self, units: Half, repeated: usize) -> Option<()> {
        if K::WRITES {
            // SAFETY: these units are output, and fit.
            unsafe { store_half_units(&self.dest, self.written - repeated, units) };
        }
        self.written += GROUP - repeated;
        Some(())
    }
}
