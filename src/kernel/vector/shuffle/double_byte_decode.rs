//! Decodes double-byte pages, as [`double_byte`] describes.

use widebridge_tables::layout::{Classes, DoubleByteDecode, Table};

use super::Vector;
use super::blocks::Blocks;
use super::compress::PAIRS;
use super::memory::deliver;
use crate::buffer::{Dest, Source};
use crate::kernel::vector::double_byte::{self, leads};
use crate::kernel::vector::stage::Stage;
use crate::kernel::{Progress, Unit};

#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
pub unsafe fn convert<U: Unit>(
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    // SAFETY: `split` does as required, and is given the room that it needs.
    unsafe {
        double_byte::decode(
            (table, source, dest, stop),
            #[inline(always)]
            |chunk, stage| split(table.fast, chunk, stage),
            #[inline(always)]
            |units, dest| deliver(units, dest),
        )
    }
}

#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
pub unsafe fn count<U: Unit>(
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    if !double_byte::needs_no_look_up(table, stop) {
        // SAFETY: the CPU has the level, and this kernel can count.
        return unsafe { convert(table, source, dest, stop) };
    }
    let (blocks, zero) = (Blocks::of(source), Vector::splat(0));
    double_byte::count(
        source.len(),
        #[inline(always)]
        |offset| {
            let block @ [first, second] = blocks.bytes(offset);
            [candidates(table.fast, block), u64::from(first.eq(zero).mask()) | u64::from(second.eq(zero).mask()) << 32]
        },
    )
}

/// A bit for each byte that has the value of a lead byte.
#[inline(always)]
fn candidates(table: &DoubleByteDecode, [first, second]: [Vector; 2]) -> u64 {
    let (row, top) = (&table.flat_leads.0[1], Vector::splat(0x80));
    u64::from(first.is_in((first ^ top).select_from(row)).mask())
        | u64::from(second.is_in((second ^ top).select_from(row)).mask()) << 32
}

/// Stages the slots of the whole characters of `chunk`, and returns their length in bytes.
///
/// # Safety
/// The stage has room for a lane for each byte, up to a multiple of 64.
#[inline(always)]
unsafe fn split(table: &DoubleByteDecode, chunk: Source<u8>, stage: &mut Stage<u16>) -> usize {
    let (mut previous, mut last_leads) = (Vector::splat(0), 0);
    let blocks = Blocks::of(chunk);
    for offset in (0..chunk.len()).step_by(64) {
        let [first, second] = blocks.bytes(offset);
        let carry = last_leads >> 63;
        last_leads = leads(candidates(table, [first, second]), carry);
        // SAFETY: the caller vouches for the room.
        unsafe {
            append_slots(stage, first, previous, last_leads << 1 | carry);
            append_slots(stage, second, first, last_leads >> 31);
        }
        previous = second;
    }
    double_byte::drop_padding(stage, chunk.len(), last_leads)
}

/// `trails` has a bit for each of the 32 bytes and for the one after them.
///
/// # Safety
/// The stage has room for 32 lanes.
#[inline(always)]
unsafe fn append_slots(stage: &mut Stage<u16>, bytes: Vector, previous: Vector, trails: u64) {
    let lanes = bytes.zip(bytes.predecessors(previous)[0] & Vector::splat(0x7F));
    // SAFETY: the caller vouches for the room.
    unsafe { PAIRS.append(stage, lanes, trails) }
}
