//! Decodes double-byte pages.
//!
//! A chunk goes through three straight loops. The first finds the lead bytes by mask arithmetic and stages
//! each character's code in a 16-bit lane; the second [looks them up](super::look_up); the third copies the
//! units out. Where no entry can stop the run, counting needs the masks alone.

use widebridge_tables::layout::{Classes, DoubleByteDecode, Table};

use super::alternate::{Turn, alternate};
use super::blocks::Blocks;
use super::compress::PAIRS;
use super::leads::leads;
use super::memory::deliver;
use super::stage::{Scratch, Stage};
use super::{Vector, look_up};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::{Progress, Unit};

const CHUNK: usize = 1536;

#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
pub unsafe fn convert<U: Unit>(
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    if !table.suits_vectors() {
        return scalar::decode(table, source, dest, stop);
    }
    let mut scratch = Scratch::<u16, { CHUNK + look_up::PADDING }>::new();
    alternate(
        (table, source, dest, stop),
        scalar::decode,
        #[inline(always)]
        |rest, dest| {
            let (chunk, mut stage) = (rest.take(CHUNK), scratch.stage());
            // SAFETY: the scratch memory has a lane for each byte of the chunk, and the padding.
            let (read, is_clean) =
                unsafe { (split(table.fast, chunk, &mut stage), look_up::decode(table, stop, &mut stage)) };
            if read == 0 || !is_clean {
                Turn::declined(chunk.len())
            } else if dest.is_counting() {
                dest.advance(stage.len());
                Turn::converted(read)
            } else if deliver(stage.as_source(), dest) {
                Turn::converted(read)
            } else {
                Turn::declined(chunk.len())
            }
        },
    )
}

#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
pub unsafe fn count<U: Unit>(
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    if table.summary.classes.intersects(stop) || !table.suits_vectors() {
        // SAFETY: the CPU has the level, and this kernel can count.
        return unsafe { convert(table, source, dest, stop) };
    }
    let (mut pairs, mut carry, zero) = (0, 0, Vector::splat(0));
    let blocks = Blocks::of(source);
    for offset in (0..source.len()).step_by(64) {
        let block = blocks.bytes(offset);
        let leads = leads(candidates(table.fast, block), carry);
        let nuls = u64::from(block[0].eq(zero).mask()) | u64::from(block[1].eq(zero).mask()) << 32;
        // The padding after a final lead byte is such a NUL too.
        let nul_trails = nuls & (leads << 1 | carry);
        if nul_trails != 0 {
            let trail = nul_trails.trailing_zeros();
            let read = offset + trail as usize - 1;
            return Progress { read, written: read + 1 - pairs - (leads & !(u64::MAX << trail)).count_ones() as usize };
        }
        pairs += leads.count_ones() as usize;
        carry = leads >> 63;
    }
    Progress { read: source.len() - carry as usize, written: source.len() - pairs }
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
    // Each byte of padding has taken a lane, whether alone or as the trail of a final lead.
    let padding = chunk.len().wrapping_neg() % 64;
    stage.retract(padding);
    chunk.len() - (last_leads << padding >> 63) as usize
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
