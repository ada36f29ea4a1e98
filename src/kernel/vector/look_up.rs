//! The look-ups of the double-byte kernels, which no shuffle can do.
//!
//! The keys are staged first and replaced by their values in place, eight at a time. ASCII is its own value,
//! so a bit map of the groups that hold anything else drives the loop: markup costs only its few words, and
//! no branch depends on the text. Scalar loads are faster than gather instructions on most CPUs.

use bytemuck::{cast_slice_mut, must_cast};
use widebridge_tables::layout::{Classes, DoubleByteDecode, DoubleByteEncode, ESCAPE, Table};

use super::isa::shuffle::{Half, Vector};
use super::stage::Stage;
use crate::kernel::Unit;

/// How many zeros the keys are padded with: the room that a stage needs after them.
pub const PADDING: usize = 32;

/// Replaces staged slots of `table` by their units, unless one stops the run.
///
/// # Safety
/// The stage has room for [`PADDING`] more keys, and every key is a slot of the table.
#[inline(always)]
pub unsafe fn decode(table: &Table<DoubleByteDecode>, stop: Classes, keys: &mut Stage<u16>) -> bool {
    let units = &table.fast.units;
    let exact = move |slot: u16| {
        let is_before_nul = slot > 0xFF && slot & 0xFF == 0;
        table.get(DoubleByteDecode::code(slot)).unless(stop).filter(|_| !is_before_nul)
    };
    // SAFETY: the caller vouches for the room and the slots.
    unsafe { replace(keys, |slot| *units.get_unchecked(usize::from(slot)), exact) }
}

/// Replaces staged units by their codes, unless one stops the run.
///
/// # Safety
/// The stage has room for [`PADDING`] more keys.
#[inline(always)]
pub unsafe fn encode<U: Unit>(table: &Table<DoubleByteEncode>, stop: Classes, keys: &mut Stage<u16>) -> bool {
    let codes = &table.fast.codes;
    let exact = move |unit: u16| table.get(unit.into()).unless(stop).filter(|_| U::IS_UTF16 || unit != 0xFFFF);
    // SAFETY: the caller vouches for the room.
    unsafe { replace(keys, |unit| codes[usize::from(unit)], exact) }
}

#[inline(always)]
unsafe fn replace(stage: &mut Stage<u16>, flat: impl Fn(u16) -> u16, exact: impl Fn(u16) -> Option<u32>) -> bool {
    let len = stage.len();
    // SAFETY: the caller vouches for the room.
    unsafe { stage.append([0u16; PADDING]) };
    let groups: &mut [[u16; 8]] = cast_slice_mut(&mut stage.as_mut_slice()[..len.next_multiple_of(PADDING)]);
    for groups in groups.chunks_mut(u64::BITS as usize) {
        // In a short string, finding the groups would take longer than looking all of them up.
        let mut pending = if len <= 64 { !(u64::MAX << len.div_ceil(8)) } else { beyond_ascii(groups) };
        while let Some(group) = groups.get_mut(pending.trailing_zeros() as usize) {
            let values = gather(group, &flat);
            if !values.has_unit(ESCAPE) {
                *group = must_cast(values);
            } else if replace_exactly(group, &exact).is_none() {
                return false;
            }
            pending &= pending - 1;
        }
    }
    stage.retract(PADDING);
    true
}

/// A bit for each group that has a key above 0x7F.
#[inline(always)]
fn beyond_ascii(groups: &[[u16; 8]]) -> u64 {
    let mut found = 0;
    for four in groups.as_chunks::<4>().0.iter().rev() {
        let [first, second]: [Vector; 2] = must_cast(*four);
        let excess = first.shr16::<7>().pack(second.shr16::<7>()).swap_middle_quarters();
        found = found << 4 | u64::from(excess.zero_quarters() ^ 0xF);
    }
    found
}

#[inline(always)]
fn gather(keys: &[u16; 8], flat: impl Fn(u16) -> u16) -> Half {
    Half::from_unit(flat(keys[0]))
        .with_unit::<1>(flat(keys[1]))
        .with_unit::<2>(flat(keys[2]))
        .with_unit::<3>(flat(keys[3]))
        .with_unit::<4>(flat(keys[4]))
        .with_unit::<5>(flat(keys[5]))
        .with_unit::<6>(flat(keys[6]))
        .with_unit::<7>(flat(keys[7]))
}

#[cold]
#[inline(never)]
fn replace_exactly(keys: &mut [u16; 8], exact: impl Fn(u16) -> Option<u32>) -> Option<()> {
    keys.iter_mut().try_for_each(|key| exact(*key).map(|value| *key = value as u16))
}
