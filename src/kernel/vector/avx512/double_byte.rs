//! Double-byte pages. Decoding is as [`double_byte`] describes. Encoding looks up 32 units at a time
//! and compresses away the empty lead bytes of the single-byte codes.

use bytemuck::{cast_slice, must_cast};
use widebridge_tables::layout::{Classes, DoubleByteDecode, DoubleByteEncode, ESCAPE, Table};

use super::memory::{lanes_at, load, load_units, store, store_units};
use super::{BLOCK, Vector, first_lanes};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::vector::double_byte::{self, leads};
use crate::kernel::vector::finish;
use crate::kernel::vector::look_up::{Decoding, Encoding, GROUP, LookUp};
use crate::kernel::vector::stage::Stage;
use crate::kernel::{Progress, Unit};

/// The 16-bit lanes of a vector.
const KEYS: usize = 32;

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn decode<U: Unit, const WRITE: bool>(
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
        |stage, dest| unsafe { write_units::<U, WRITE>(Decoding::new(table, stop), stage, dest) }.is_some(),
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
    bytes.select_from_upper_half((&table.is_lead).into()).intersects(bytes)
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

/// Appends the units of the staged slots, unless they do not fit or one stops the run.
///
/// # Safety
/// The stage holds slots of the table, and has room for [`KEYS`] more.
#[inline(always)]
unsafe fn write_units<U: Unit, const WRITE: bool>(
    table: Decoding,
    stage: &mut Stage<u16>,
    dest: Dest<U>,
) -> Option<()> {
    let len = stage.len();
    dest.room().checked_sub(len)?;
    // SAFETY: the caller vouches for the room and the slots; the padding makes the last keys a whole vector.
    // The lanes that are stored are output, and fit.
    unsafe {
        stage.append(Vector::splat(0));
        for index in (0..len).step_by(KEYS) {
            let units = values(table, stage.as_source().skip(index))?;
            if WRITE {
                store_units(&dest, index, first_lanes((len - index).min(KEYS)), [units; 2]);
            }
        }
    }
    Some(())
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn encode<U: Unit, const WRITE: bool>(
    table: &Table<DoubleByteEncode>,
    source: Source<U>,
    dest: Dest<u8>,
    stop: Classes,
) -> Progress {
    let (look_up, mut done) = (Encoding::new(table, stop), Progress::default());
    let whole = source.len() / KEYS * KEYS;
    let (lanes, per_vector) = (lanes_at(source, whole), 64 / size_of::<U>());
    // SAFETY: the lanes lie inside the source.
    let padded = unsafe { [load(source, whole, lanes), load(source, whole + per_vector, lanes >> per_vector)] };
    let keys_at = |index: usize| if index < whole { source.skip(index) } else { cast_slice(&padded).into() };

    // The codes are written a round late, for the reason that `shuffle::groups` gives.
    let mut next = None;
    if table.summary.keeps_ascii {
        // SAFETY: there are enough keys, and the table takes any.
        next = unsafe { values(look_up, keys_at(0)) };
    }
    while let Some(codes) = next.take() {
        let count = (source.len() - done.read).min(KEYS);
        if done.read + KEYS < source.len() {
            // SAFETY: there are enough keys, and the table takes any.
            next = unsafe { values(look_up, keys_at(done.read + KEYS)) };
        }
        let Some(written) = write_codes::<WRITE>(codes, count, &dest, done.written) else { break };
        done = done + Progress { read: count, written };
    }
    finish((table, source, dest, stop), scalar::encode, done)
}

/// Puts `count` codes, after which there are zeros, after the `written` bytes, and returns their length if they fit.
#[inline(always)]
fn write_codes<const WRITE: bool>(codes: Vector, count: usize, dest: &Dest<u8>, written: usize) -> Option<usize> {
    const LAST_BYTES: u64 = 0xAAAA_AAAA_AAAA_AAAA;
    let swapped = codes.shl16::<8>() | codes.shr16::<8>();
    let kept = swapped.intersects(swapped) | LAST_BYTES & first_lanes(2 * count);
    let len = kept.count_ones() as usize;
    if WRITE {
        (dest.room() - written).checked_sub(len)?;
        // SAFETY: these bytes are output, and fit.
        unsafe { store(dest, written, first_lanes(len), swapped.compress(kept)) };
    }
    Some(len)
}

/// The values of the first [`KEYS`] keys, unless one stops the run.
///
/// # Safety
/// There are so many, and the table takes them.
#[inline(always)]
unsafe fn values<K: Unit>(table: impl LookUp<K>, keys: Source<K>) -> Option<Vector> {
    // SAFETY: the caller vouches for the keys.
    unsafe {
        let [ascii, _] = load_units(keys, 0, first_lanes(KEYS));
        if ascii.is_below16(0x80) {
            return Some(ascii);
        }
        let values = must_cast::<_, Vector>([
            table.gather(keys, 0),
            table.gather(keys, GROUP),
            table.gather(keys, 2 * GROUP),
            table.gather(keys, 3 * GROUP),
        ]);
        if values.eq16(Vector::splat16(ESCAPE)) == 0 {
            Some(values)
        } else {
            table.patch::<KEYS>(must_cast(values), keys).map(must_cast)
        }
    }
}
