//! Double-byte pages. Decoding is as [`double_byte`] describes. Encoding stages a chunk of units,
//! [looks them up](look_up), and compresses away the empty lead bytes of the single-byte codes.

use widebridge_tables::layout::{Classes, DoubleByteDecode, DoubleByteEncode, Table};

use super::memory::{lanes_at, load, load_units, store, store_units};
use super::{ALL, BLOCK, Vector, first_lanes};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::vector::alternate::{Turn, alternate};
use crate::kernel::vector::double_byte::{self, leads};
use crate::kernel::vector::look_up;
use crate::kernel::vector::stage::{Scratch, Stage};
use crate::kernel::{Progress, Unit};

const ENCODE_CHUNK: usize = 1536;

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn decode<U: Unit>(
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

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn count_decoded<U: Unit>(
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    if !double_byte::needs_no_look_up(table, stop) {
        // SAFETY: the CPU has the level, and this kernel can count.
        return unsafe { decode(table, source, dest, stop) };
    }
    double_byte::count(
        source.len(),
        #[inline(always)]
        |offset| {
            // SAFETY: the lanes lie inside the source.
            let bytes = unsafe { load(source, offset, lanes_at(source, offset)) };
            [candidates(table.fast, bytes), bytes.eq(Vector::splat(0))]
        },
    )
}

/// The bytes that have the value of a lead byte.
#[inline(always)]
fn candidates(table: &DoubleByteDecode, bytes: Vector) -> u64 {
    bytes.select_from_upper_half(&table.is_lead).intersects(bytes)
}

/// # Safety
/// The stage has room for a lane for each byte, up to a multiple of 64.
#[inline(always)]
unsafe fn split(table: &DoubleByteDecode, chunk: Source<u8>, stage: &mut Stage<u16>) -> usize {
    let (mut previous, mut last_leads) = (Vector::splat(0), 0);
    for offset in (0..chunk.len()).step_by(BLOCK) {
        // SAFETY: the lanes lie inside the chunk.
        let bytes = unsafe { load(chunk, offset, lanes_at(chunk, offset)) };
        let carry = last_leads >> 63;
        last_leads = leads(candidates(table, bytes), carry);
        let high = (bytes.predecessors(previous)[0] & Vector::splat(0x7F)).only(last_leads << 1 | carry);
        let slots = bytes.compress(!last_leads).zip(high.compress(!last_leads));
        // SAFETY: the caller vouches for the room.
        unsafe { stage.append_part(slots, 2 * last_leads.count_zeros() as usize) };
        previous = bytes;
    }
    double_byte::drop_padding(stage, chunk.len(), last_leads)
}

/// Appends `units` if they all fit.
#[inline(always)]
fn deliver<U: Unit>(units: Source<u16>, dest: &mut Dest<U>) -> bool {
    if units.len() > dest.room() {
        return false;
    }
    let mut index = 0;
    // SAFETY: the lanes of each block lie inside `units`, which are all output.
    unsafe {
        while units.len() - index > BLOCK {
            store_units(dest, index, ALL, load_units(units, index, ALL));
            index += BLOCK;
        }
        let lanes = lanes_at(units, index);
        store_units(dest, index, lanes, load_units(units, index, lanes));
    }
    dest.advance(units.len());
    true
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn encode<U: Unit, const WRITE: bool>(
    table: &Table<DoubleByteEncode>,
    source: Source<U>,
    dest: Dest<u8>,
    stop: Classes,
) -> Progress {
    if !table.summary.keeps_ascii {
        return scalar::encode(table, source, dest, stop);
    }
    let mut scratch = Scratch::<u16, { ENCODE_CHUNK + look_up::PADDING }>::new();
    alternate(
        (table, source, dest, stop),
        scalar::encode,
        #[inline(always)]
        |rest, dest| {
            let (chunk, mut stage) = (rest.take(ENCODE_CHUNK), scratch.stage());
            // SAFETY: the lanes lie inside the chunk; the scratch memory has room for its blocks and the padding.
            let is_clean = unsafe {
                for index in (0..chunk.len()).step_by(BLOCK) {
                    stage.append(load_units(chunk, index, lanes_at(chunk, index)));
                }
                stage.retract(stage.len() - chunk.len());
                look_up::encode::<U>(table, stop, &mut stage)
            };
            let read = if is_clean { write_codes::<WRITE>(stage.as_source(), dest) } else { 0 };
            Turn { read, doubtful: chunk.len() - read }
        },
    )
}

/// Appends the bytes of `codes`, 32 codes at a time while they fit, and returns how many codes did.
#[inline(always)]
fn write_codes<const WRITE: bool>(codes: Source<u16>, dest: &mut Dest<u8>) -> usize {
    const LAST_BYTES: u64 = 0xAAAA_AAAA_AAAA_AAAA;
    let (mut read, mut written) = (0, 0);
    while read < codes.len() {
        let count = (codes.len() - read).min(32);
        // SAFETY: the lanes lie inside `codes`.
        let block = unsafe { load(codes, read, first_lanes(count)) };
        let swapped = block.shl16::<8>() | block.shr16::<8>();
        let kept = swapped.intersects(swapped) | LAST_BYTES & first_lanes(2 * count);
        let len = kept.count_ones() as usize;
        if len > dest.room() - written {
            break;
        }
        if WRITE {
            // SAFETY: these bytes are output, and fit.
            unsafe { store(dest, written, first_lanes(len), swapped.compress(kept)) };
        }
        (read, written) = (read + count, written + len);
    }
    dest.advance(written);
    read
}
