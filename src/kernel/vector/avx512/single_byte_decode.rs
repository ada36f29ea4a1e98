//! Decodes single-byte pages.
//!
//! One permute looks up the low bytes of 64 units and another their high bytes, whatever the script, so the
//! loop has no branch and runs at the speed of its stores. Bytes that stop the run are found first, in a pass
//! that most pages and flags do not need.

use widebridge_tables::layout::{Classes, SingleByteDecode, Table};

use super::memory::{lanes_at, load, store_units, up_to_alignment};
use super::{ALL, BLOCK, Halves, Vector};
use crate::buffer::{Dest, Source};
use crate::kernel::{Progress, Unit};

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn count<U: Unit>(
    table: &Table<SingleByteDecode>,
    source: Source<u8>,
    _: Dest<U>,
    stop: Classes,
) -> Progress {
    Progress::one_for_one(clean_len(table, source, stop))
}

#[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn convert<U: Unit>(
    table: &Table<SingleByteDecode>,
    source: Source<u8>,
    dest: Dest<U>,
    stop: Classes,
) -> Progress {
    let source = source.take(clean_len(table, source.take(dest.room()), stop));
    // SAFETY: all of the source fits and is clean.
    unsafe {
        if table.summary.keeps_ascii {
            convert_all::<U, true>(table.fast, source, dest);
        } else {
            convert_all::<U, false>(table.fast, source, dest);
        }
    }
    Progress::one_for_one(source.len())
}

#[inline(always)]
fn clean_len(table: &Table<SingleByteDecode>, source: Source<u8>, stop: Classes) -> usize {
    if !table.summary.classes.intersects(stop) {
        return source.len();
    }
    for offset in (0..source.len()).step_by(BLOCK) {
        let lanes = lanes_at(source, offset);
        // SAFETY: the lanes lie inside the source.
        let classes = unsafe { load(source, offset, lanes) }.select_from_256((&table.fast.classes).into());
        let stops = classes.intersects(Vector::splat(stop.0)) & lanes;
        if stops != 0 {
            return offset + stops.trailing_zeros() as usize;
        }
    }
    source.len()
}

/// # Safety
/// The output has a unit for each byte.
#[inline(always)]
unsafe fn convert_all<U: Unit, const KEEPS_ASCII: bool>(table: &SingleByteDecode, source: Source<u8>, dest: Dest<U>) {
    let (table, mut index) = ([&table.low, &table.high].map(Halves::from), 0);
    // SAFETY: the lanes of each block lie inside the source, and so inside the output.
    unsafe {
        if source.len() > BLOCK {
            store_units(&dest, 0, ALL, look_up::<KEEPS_ASCII>(table, load(source, 0, ALL)));
            index = up_to_alignment(&dest, 0, BLOCK);
            while source.len() - index > BLOCK {
                store_units(&dest, index, ALL, look_up::<KEEPS_ASCII>(table, load(source, index, ALL)));
                index += BLOCK;
            }
        }
        let lanes = lanes_at(source, index);
        store_units(&dest, index, lanes, look_up::<KEEPS_ASCII>(table, load(source, index, lanes)));
    }
}

#[inline(always)]
fn look_up<const KEEPS_ASCII: bool>([low, high]: [Halves; 2], bytes: Vector) -> [Vector; 2] {
    if KEEPS_ASCII {
        let (low, high) = (bytes.select_from_upper_half(low), bytes.select_from_upper_half(high));
        bytes.with(bytes.mask(), low).zip(high.only(bytes.mask()))
    } else {
        bytes.select_from_256(low).zip(bytes.select_from_256(high))
    }
}
