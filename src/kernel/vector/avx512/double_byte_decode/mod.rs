//! Decodes double-byte pages, as [`double_byte`] describes. For each byte, the kernel computes the slot of the
//! character that would start there, from that byte and the next. That does not wait for the mask of lead bytes, which
//! only selects the slots to keep.
//!
//! Each look-up is a scalar load. Where much of a chunk is ASCII, [`sparse`] skips those characters.

mod short;
pub mod sparse;

use std::ops::ControlFlow;

use widebridge_tables::layout::{Classes, DoubleByteDecode, Table};

use super::look_up::{self, KEYS};
use super::memory::{lanes_at, load, store_units, widen_runs};
use super::{ALL, BLOCK, Cpu, Vector, target_feature};
use crate::buffer::{Counter, Dest, Source, StaticTarget};
use crate::kernel::vector::double_byte::{self, CHUNK, leads};
use crate::kernel::vector::fallback::short_or_long;
use crate::kernel::vector::look_up::DecodeLookUp;
use crate::kernel::vector::scratch::{Scratch, Storage};
use crate::kernel::{Progress, Unit};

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
        let cpu = Cpu::new();
        double_byte::decode(
            (table, source, dest, stop),
            #[inline(always)]
            |rest, len, dest| {
                let (ascii, chunk) = (widen_runs(cpu, rest, &dest, [0, 0]), rest.take(len));
                if ascii > 0 {
                    return ControlFlow::Continue(Progress::one_for_one(ascii));
                }
                // SAFETY: `decode` takes only tables that suit vectors, and chunks of at most `CHUNK` bytes.
                unsafe {
                    if sparse::suits(cpu, chunk, dest.capacity())
                        && let Some(progress) = sparse::convert::<U, K>(table, chunk, &dest, stop)
                    {
                        return ControlFlow::Continue(progress);
                    }
                    dense::<U, K>(table, chunk, &dest, stop)
                }
            },
        )
    }
);

target_feature!(
    /// Converts the complete characters of `chunk` that fit, up to a vector with one that ends the prefix.
    ///
    /// # Safety
    /// The table suits vectors, and the chunk has at most [`CHUNK`] bytes.
    #[inline(never)]
    unsafe fn dense<U: Unit, K: StaticTarget>(
        table: &Table<DoubleByteDecode>,
        chunk: Source<u8>,
        dest: &Dest<U, K>,
        stop: Classes,
    ) -> ControlFlow<Progress, Progress> {
        let (cpu, mut storage) = (Cpu::new(), Storage::<u16, { CHUNK + BLOCK }>::new());
        let mut slots = storage.scratch();
        // SAFETY: the scratch buffer has a lane for each byte and a block more, and the slots that are kept fit.
        unsafe {
            let read = split(cpu, table.fast, chunk, &mut slots) - double_byte::truncate(&mut slots, dest.capacity());
            let written = write_units(cpu, DecodeLookUp::new(table, stop), &mut slots, dest);
            double_byte::chunk_result(read, &mut slots, written)
        }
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
        double_byte::count(
            source.len(),
            #[inline(always)]
            |offset| {
                // SAFETY: the lanes lie inside the source.
                let bytes = unsafe { load(cpu, source, offset, lanes_at(cpu, source, offset)) };
                [LeadBytes::of(cpu, table.fast).among(bytes), bytes.eq(cpu.splat(0))]
            },
        )
    }
);

/// A copy of the upper half of [`DoubleByteDecode::is_lead`], so that a loop keeps it in registers.
#[derive(Clone, Copy)]
struct LeadBytes([Vector; 2]);

impl LeadBytes {
    #[inline(always)]
    fn of(cpu: Cpu, table: &DoubleByteDecode) -> Self {
        Self(cpu.cast::<_, [[Vector; 2]; 2]>(table.is_lead)[1])
    }

    /// The bytes that have the value of a lead byte.
    #[inline(always)]
    fn among(self, bytes: Vector) -> u64 {
        bytes.select_from_128(self.0).intersects(bytes)
    }
}

/// The bytes of a block, the byte after each, and the lanes that exist.
type Block = (Vector, Vector, u64);

/// # Safety
/// `source` has a block and one more byte from `offset` on.
#[inline(always)]
unsafe fn whole_block(cpu: Cpu, source: Source<u8>, offset: usize) -> Block {
    // SAFETY: the caller guarantees the bytes.
    unsafe { (load(cpu, source, offset, ALL), load(cpu, source, offset + 1, ALL), ALL) }
}

#[inline(always)]
fn last_block(cpu: Cpu, source: Source<u8>, offset: usize) -> Block {
    let lanes = lanes_at(cpu, source, offset);
    // SAFETY: the lanes lie inside the source.
    unsafe {
        (load(cpu, source, offset, lanes), load(cpu, source, offset + 1, lanes_at(cpu, source, offset + 1)), lanes)
    }
}

/// The characters that start in a block.
struct Characters {
    /// For each byte, the low and the high byte of the slot of a character that starts there.
    planes: [Vector; 2],
    starts: u64,
    /// 1 if the last byte is a lead byte.
    carry: u64,
}

impl Characters {
    /// `carry` is that of the previous block.
    #[inline(always)]
    fn of(lead_bytes: LeadBytes, (bytes, next, lanes): Block, carry: u64) -> Self {
        let candidates = lead_bytes.among(bytes);
        let leads = leads(candidates, carry);
        Self {
            planes: [bytes.with(candidates, next), bytes.add(bytes.cpu().splat(0x80)).only(candidates)],
            starts: !(leads << 1 | carry) & lanes,
            carry: u64::from(leads & !(lanes >> 1) != 0),
        }
    }

    /// Appends all slots, and returns the carry.
    ///
    /// # Safety
    /// The scratch buffer has capacity for a block.
    #[inline(always)]
    unsafe fn append_to(self, scratch: &mut Scratch<u16>) -> u64 {
        let slots = self.planes[0].compress(self.starts).zip(self.planes[1].compress(self.starts));
        // SAFETY: the caller guarantees the capacity.
        unsafe { scratch.append_part(slots, 2 * self.starts.count_ones() as usize) };
        self.carry
    }
}

/// Appends the slots of the complete characters of `chunk`, and returns their length in bytes.
///
/// # Safety
/// The scratch buffer has capacity for a lane for each byte, up to a multiple of 64.
#[inline(always)]
pub unsafe fn split(cpu: Cpu, table: &DoubleByteDecode, chunk: Source<u8>, scratch: &mut Scratch<u16>) -> usize {
    let (mut offset, mut carry, lead_bytes) = (0, 0, LeadBytes::of(cpu, table));
    // SAFETY: the caller guarantees the capacity, and a whole block has a byte after it.
    unsafe {
        while chunk.len() - offset > BLOCK {
            carry = Characters::of(lead_bytes, whole_block(cpu, chunk, offset), carry).append_to(scratch);
            offset += BLOCK;
        }
        let incomplete = Characters::of(lead_bytes, last_block(cpu, chunk, offset), carry).append_to(scratch) as usize;
        scratch.retract(incomplete);
        chunk.len() - incomplete
    }
}

/// Writes the units of `slots`, up to a vector with one that ends the prefix, and returns their number.
///
/// # Safety
/// The slots are below 0x8000, and their units fit. The scratch buffer has capacity for one more vector.
#[inline(always)]
unsafe fn write_units<U: Unit>(
    cpu: Cpu,
    table: DecodeLookUp,
    slots: &mut Scratch<u16>,
    dest: &Dest<U, impl StaticTarget>,
) -> usize {
    let (len, mut done) = (slots.len(), 0);
    // SAFETY: the zeros complete the last vector of slots. The units before one that ends the prefix are output.
    unsafe {
        slots.append(cpu.splat(0));
        while done < len
            && let Some(units) = look_up::vector(cpu, table, slots.as_source(), done)
        {
            if done + KEYS <= len {
                store_units(dest, done, u32::MAX.into(), [units; 2]);
            } else {
                store_units(dest, done, cpu.first_lanes(len - done), [units; 2]);
            }
            done += KEYS;
        }
    }
    slots.retract(KEYS);
    done.min(len)
}
