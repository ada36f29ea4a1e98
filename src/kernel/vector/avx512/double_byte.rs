//! Double-byte pages. Decoding is as [`double_byte`] describes. Encoding [looks the units up](look_up) and
//! compresses away the empty lead bytes of the single-byte codes.

use bytemuck::must_cast_ref;
use widebridge_tables::layout::{Classes, DoubleByteDecode, DoubleByteEncode, Table};

use super::look_up::{self, KEYS, MOST_KEYS};
use super::memory::{lanes_at, load, load_units, narrow_runs, store, store_units};
use super::{ALL, BLOCK, Vector, first_lanes};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::vector::double_byte::{self, leads};
use crate::kernel::vector::finish;
use crate::kernel::vector::look_up::{Decoding, Encoding};
use crate::kernel::vector::stage::{Scratch, Stage};
use crate::kernel::{Progress, Unit};

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn decode<U: Unit, const WRITE: bool>(
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    if source.len() <= 2 * BLOCK
        && table.suits_vectors()
        && let Some((units, len)) = decode_short(table, source)
        && len <= dest.room()
    {
        if WRITE {
            // SAFETY: the units are output, and fit.
            unsafe { store_units(&dest, 0, first_lanes(len), units) };
        }
        return Progress { read: source.len(), written: len };
    }
    // SAFETY: the contract is the same.
    unsafe { decode_long::<U, WRITE>(table, source, dest, stop) }
}

/// The units of at most two blocks and their number, if they make one block and the flat table has them all.
/// A last lead takes a NUL of padding, which gives an escape.
#[inline(always)]
fn decode_short(table: &Table<DoubleByteDecode>, source: Source<u8>) -> Option<([Vector; 2], usize)> {
    let mut scratch = Scratch::<u16, { 3 * BLOCK }>::new();
    let (mut stage, flat) = (scratch.stage(), Decoding::new(table, Classes::NONE));
    let first @ (bytes, ..) = last_block(source, 0);
    // SAFETY: the stage has room for three blocks, and gets at least one of slots.
    unsafe {
        if source.len() > BLOCK {
            let carry = append_slots(table.fast, &mut stage, first, 0);
            append_slots(table.fast, &mut stage, last_block(source, BLOCK), carry);
            let len = stage.len();
            stage.append(Vector::splat(0));
            let units = look_up::block(flat, stage.as_source(), BLOCK)?;
            (len <= BLOCK).then_some((units, len))
        } else if bytes.mask() == 0 {
            Some((bytes.widen(), source.len()))
        } else {
            append_slots(table.fast, &mut stage, first, 0);
            let len = stage.len();
            stage.append([Vector::splat(0); 2]);
            Some((look_up::block(flat, stage.as_source(), len)?, len))
        }
    }
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
#[inline(never)]
unsafe fn decode_long<U: Unit, const WRITE: bool>(
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    double_byte::decode(
        (table, source, dest, stop),
        #[inline(always)]
        // SAFETY: `decode` gives the room that is needed.
        |chunk, stage| unsafe { split(table.fast, chunk, stage) },
        #[inline(always)]
        // SAFETY: `split` has staged slots, and `decode` gives the room that is needed.
        |stage, dest| unsafe { write_units::<U, WRITE>(Decoding::new(table, stop), stage.as_source(), dest) },
    )
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn count_decoded<U: Unit>(
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    if !double_byte::needs_no_look_up(table, stop) {
        // SAFETY: the contract is the same.
        return unsafe { decode::<U, false>(table, source, dest, stop) };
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

/// Stages the slots of the whole characters of `chunk`, and returns their length in bytes.
///
/// # Safety
/// The stage has room for a lane for each byte, up to a multiple of 64.
#[inline(always)]
unsafe fn split(table: &DoubleByteDecode, chunk: Source<u8>, stage: &mut Stage<u16>) -> usize {
    let (mut offset, mut carry) = (0, 0);
    // SAFETY: the caller vouches for the room, and a whole block has a byte after it.
    unsafe {
        while chunk.len() - offset > BLOCK {
            carry = append_slots(table, stage, (load(chunk, offset, ALL), load(chunk, offset + 1, ALL), ALL), carry);
            offset += BLOCK;
        }
        let cut = append_slots(table, stage, last_block(chunk, offset), carry) as usize;
        stage.retract(cut);
        chunk.len() - cut
    }
}

/// The bytes of a block, the byte after each, and the lanes that exist.
type Block = (Vector, Vector, u64);

#[inline(always)]
fn last_block(source: Source<u8>, offset: usize) -> Block {
    let lanes = lanes_at(source, offset);
    // SAFETY: the lanes lie inside the source.
    unsafe { (load(source, offset, lanes), load(source, offset + 1, lanes_at(source, offset + 1)), lanes) }
}

/// Stages a slot for each character that starts in a block. `carry` is 1 if the block before ended with a lead,
/// and the result says the same of this one.
///
/// # Safety
/// The stage has room for a block.
#[inline(always)]
unsafe fn append_slots(
    table: &DoubleByteDecode,
    stage: &mut Stage<u16>,
    (bytes, next, lanes): Block,
    carry: u64,
) -> u64 {
    let candidates = candidates(table, bytes);
    let leads = leads(candidates, carry);
    let starts = !(leads << 1 | carry) & lanes;
    let (low, high) = (bytes.with(candidates, next), (bytes & Vector::splat(0x7F)).only(candidates));
    // SAFETY: the caller vouches for the room.
    unsafe { stage.append_part(low.compress(starts).zip(high.compress(starts)), 2 * starts.count_ones() as usize) };
    u64::from(leads & !(lanes >> 1) != 0)
}

/// Appends the units of `slots`, and says whether they all fitted and none stopped the run.
///
/// # Safety
/// They are slots of the table, and at most [`MOST_KEYS`].
#[inline(always)]
unsafe fn write_units<U: Unit, const WRITE: bool>(table: Decoding, slots: Source<u16>, dest: Dest<U>) -> bool {
    let mut written = 0;
    // SAFETY: the caller vouches for the slots, and their units are output and fit.
    slots.len() <= dest.room()
        && slots.len()
            == unsafe {
                look_up::each_vector(
                    table,
                    slots,
                    #[inline(always)]
                    |units, count| {
                        if WRITE {
                            store_units(&dest, written, first_lanes(count), [units; 2]);
                        }
                        written += count;
                        Some(())
                    },
                )
            }
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn encode<U: Unit, const WRITE: bool>(
    table: &Table<DoubleByteEncode>,
    source: Source<U>,
    dest: Dest<u8>,
    stop: Classes,
) -> Progress {
    if source.len() <= BLOCK
        && table.summary.keeps_ascii
        && let Some(written) = encode_short::<U, WRITE>(table, source, &dest)
    {
        return Progress { read: source.len(), written };
    }
    // SAFETY: the contract is the same.
    unsafe { encode_long::<U, WRITE>(table, source, dest, stop) }
}

/// Converts at most a block and returns the length of its bytes, if they fit and the flat table has them all.
#[inline(always)]
fn encode_short<U: Unit, const WRITE: bool>(
    table: &Table<DoubleByteEncode>,
    source: Source<U>,
    dest: &Dest<u8>,
) -> Option<usize> {
    let len = source.len();
    // SAFETY: the lanes lie inside the source, and the table takes any key.
    let [first, second] = unsafe {
        let units = load_units(source, 0, first_lanes(len));
        if (units[0] | units[1]).is_below16(0x80) {
            units
        } else {
            look_up::block(
                Encoding::new(table, Classes::NONE),
                must_cast_ref::<_, [u16; BLOCK]>(&units)[..].into(),
                len,
            )?
        }
    };
    let written = write_codes::<WRITE>(first, len.min(KEYS), dest, 0)?;
    Some(written + write_codes::<WRITE>(second, len.saturating_sub(KEYS), dest, written)?)
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
#[inline(never)]
unsafe fn encode_long<U: Unit, const WRITE: bool>(
    table: &Table<DoubleByteEncode>,
    source: Source<U>,
    dest: Dest<u8>,
    stop: Classes,
) -> Progress {
    let mut done = Progress::default();
    while table.summary.keeps_ascii && done.read < source.len() {
        done = done + Progress::one_for_one(narrow_runs::<U, WRITE>(source, &dest, [done.read, done.written], 0x80));
        // Chunks grow, so that an early stop wastes little.
        let chunk = source.skip(done.read).take(done.read.next_multiple_of(KEYS).clamp(2 * BLOCK, MOST_KEYS));
        // SAFETY: the table takes any key.
        let read = unsafe {
            look_up::each_vector(
                Encoding::new(table, stop),
                chunk,
                #[inline(always)]
                |codes, count| {
                    done.written += write_codes::<WRITE>(codes, count, &dest, done.written)?;
                    Some(())
                },
            )
        };
        done.read += read;
        if read < chunk.len() {
            break;
        }
    }
    finish((table, source, dest, stop), scalar::encode, done)
}

/// Puts `count` codes, after which there are zeros, after the `written` bytes, and returns their length if they fit.
#[inline(always)]
fn write_codes<const WRITE: bool>(codes: Vector, count: usize, dest: &Dest<u8>, written: usize) -> Option<usize> {
    if !WRITE {
        return Some(count + codes.intersects16(Vector::splat16(0xFF00)).count_ones() as usize);
    }
    let swapped = codes.swap_bytes16();
    let kept = (swapped | Vector::splat16(0x100)).ne(Vector::splat(0));
    let len = kept.count_ones() as usize + count - KEYS;
    (written + len <= dest.room()).then_some(())?;
    // SAFETY: these bytes are output, and fit.
    unsafe { store(dest, written, first_lanes(len), swapped.compress(kept)) };
    Some(len)
}
