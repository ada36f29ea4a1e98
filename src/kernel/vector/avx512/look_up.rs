//! Looks up many keys in the flat table of a double-byte page.
//!
//! Each look-up is a scalar load. Where much of a chunk is ASCII, it pays to skip those, in three loops: the other keys
//! are compressed into a list, the list is looked up, and the values are expanded back among the ASCII. In other chunks
//! and in short strings, every key is looked up.

use widebridge_tables::layout::ESCAPE;

use super::memory::load_units;
use super::{Cpu, Vector};
use crate::buffer::Source;
use crate::kernel::Unit;
use crate::kernel::vector::isa::shuffle::Half;
use crate::kernel::vector::look_up::{GROUP, LookUp};
use crate::kernel::vector::scratch::{Scratch, Storage};
use crate::sys::{cold_path, require};

/// The 16-bit lanes of a vector.
pub const KEYS: usize = 32;

/// The most keys that [`each_vector`] takes.
pub const MAX_KEYS: usize = 1536;

/// How much of the list has to lie within one memory page. Text that is mostly ASCII stores repeatedly at the same
/// place in a short list, and a store that crosses a page boundary is very slow.
pub const SHORT_LIST: usize = 512;

/// How much of a vector is output.
#[derive(Clone, Copy)]
pub enum Take {
    /// All of it. It fits, and so does another whole vector that is certain to follow.
    Whole,
    /// Like `Whole`, and all keys are ASCII.
    Ascii,
    /// This many lanes, if they fit.
    First(usize),
}

impl Take {
    #[inline(always)]
    pub fn lanes(self) -> usize {
        if let Self::First(count) = self { count } else { KEYS }
    }
}

/// Passes the values of `keys` to `take`, a vector at a time, until a key ends the prefix or `take` returns `None`.
/// Returns the number of keys whose values were taken.
///
/// # Safety
/// The keys meet the contract of [`LookUp::flat`], and there are at most [`MAX_KEYS`]. The table keeps ASCII. If
/// `all_fit`, the output has capacity for any values of these keys.
#[inline(always)]
pub unsafe fn each_vector<K: Unit>(
    cpu: Cpu,
    table: impl LookUp<u16> + LookUp<K>,
    keys: Source<K>,
    all_fit: bool,
    mut take: impl FnMut(Vector, Take) -> Option<()>,
) -> usize {
    let mut storage = Storage::<u16, { SHORT_LIST + MAX_KEYS + KEYS }>::new();
    let (whole, mut done) = (keys.take(keys.len() / KEYS * KEYS), 0);
    // SAFETY: the callees have the same contract, and the scratch buffer holds all keys and one more vector.
    unsafe {
        if all_fit && is_dense(cpu, whole) {
            done = every_key(cpu, table, whole, storage.scratch(), &mut take);
            if done < whole.len() || done == keys.len() {
                return done;
            }
        }
        done + non_ascii_keys(cpu, table, keys.skip(done), storage.scratch_within_a_page::<SHORT_LIST>(), all_fit, take)
    }
}

/// Estimates from four vectors whether so few keys are ASCII that skipping them would cost more than it saves.
#[inline(always)]
fn is_dense<K: Unit>(cpu: Cpu, keys: Source<K>) -> bool {
    let Some(last) = keys.len().checked_sub(KEYS) else { return false };
    let mut non_ascii = 0;
    for index in [0, last / 3, last - last / 3, last] {
        // SAFETY: there is a vector of keys from `last` on.
        non_ascii += beyond_ascii(cpu, unsafe { load_keys(cpu, keys, index, KEYS) }).count_ones() as usize;
    }
    non_ascii >= 2 * KEYS
}

/// # Safety
/// As for [`each_vector`] with `all_fit`. The keys are one or more whole vectors, and `copy` can hold them.
#[inline(always)]
unsafe fn every_key<K: Unit>(
    cpu: Cpu,
    table: impl LookUp<u16> + LookUp<K>,
    keys: Source<K>,
    mut copy: Scratch<u16>,
    take: &mut impl FnMut(Vector, Take) -> Option<()>,
) -> usize {
    // SAFETY: the caller guarantees the keys and the capacity. A vector is taken whole only after the next is known.
    unsafe {
        let narrow = if K::IS_UTF16 {
            Source::from_raw(keys.as_ptr().cast::<u16>(), keys.len())
        } else {
            for index in (0..keys.len()).step_by(KEYS) {
                copy.append(load_keys(cpu, keys, index, KEYS));
            }
            copy.as_source()
        };
        let (mut pending, mut done) = (cpu.splat(0), 0);
        while done < keys.len() {
            let flat = cpu.cast(table.gather_four(cpu.into(), narrow, done));
            let Some(values) = resolve(cpu, table, flat, keys, done) else { break };
            if done > 0 {
                take(pending, Take::Whole);
            }
            (pending, done) = (values, done + KEYS);
        }
        if done > 0 {
            take(pending, Take::First(KEYS));
        }
        done
    }
}

/// # Safety
/// As for [`each_vector`]. `list` is empty, and can hold the keys and one more vector.
#[inline(always)]
unsafe fn non_ascii_keys<K: Unit>(
    cpu: Cpu,
    table: impl LookUp<u16> + LookUp<K>,
    keys: Source<K>,
    mut list: Scratch<u16>,
    all_fit: bool,
    mut take: impl FnMut(Vector, Take) -> Option<()>,
) -> usize {
    let (whole, mut masks) = (keys.len() / KEYS * KEYS, [0; MAX_KEYS / KEYS]);
    // SAFETY: each load covers keys that exist. The scratch buffer holds all of them and one more vector, and the list
    // has a value for each non-ASCII key, followed by a vector of zeros.
    unsafe {
        for (mask, index) in masks.iter_mut().zip((0..whole).step_by(KEYS)) {
            *mask = collect(cpu, &mut list, load_keys(cpu, keys, index, KEYS));
        }
        collect(cpu, &mut list, load_keys(cpu, keys, whole, keys.len() - whole));
        list.append(cpu.splat(0));
        for index in (0..list.len() - KEYS).step_by(2 * GROUP) {
            let values = [
                table.gather(cpu.into(), list.as_source(), index),
                table.gather(cpu.into(), list.as_source(), index + GROUP),
            ];
            list.replace(index, values);
        }

        let mut values = list.as_source().as_ptr();
        let sure = if all_fit && !has_escape(cpu, list.as_source()) { whole.saturating_sub(KEYS) } else { 0 };
        for (&mask, index) in masks.iter().zip((0..sure).step_by(KEYS)) {
            // A branch on a mask that is already in memory is resolved early, so its mispredictions cost little.
            let keys = load_keys(cpu, keys, index, KEYS);
            if mask == 0 {
                take(keys, Take::Ascii)
            } else {
                take(expand(&mut values, keys, mask), Take::Whole)
            };
        }
        for index in (sure..whole).step_by(KEYS) {
            let flat = scatter(cpu, &mut values, load_keys(cpu, keys, index, KEYS));
            let Some(these) = resolve(cpu, table, flat, keys, index) else { return index };
            let Some(()) = take(these, Take::First(KEYS)) else { return index };
        }
        let flat = scatter(cpu, &mut values, load_keys(cpu, keys, whole, keys.len() - whole));
        let Some(last) = resolve(cpu, table, flat, keys, whole) else { return whole };
        take(last, Take::First(keys.len() - whole)).map_or(whole, |()| keys.len())
    }
}

/// # Safety
/// There are `count` keys from `index` on, and at most [`KEYS`].
#[inline(always)]
unsafe fn load_keys<K: Unit>(cpu: Cpu, keys: Source<K>, index: usize, count: usize) -> Vector {
    // SAFETY: the caller guarantees the keys.
    unsafe { load_units(cpu, keys, index, cpu.first_lanes(count))[0] }
}

/// Whether there is an [`ESCAPE`] in a list that ends with a vector of padding.
#[inline(always)]
fn has_escape(cpu: Cpu, list: Source<u16>) -> bool {
    let mut escapes = 0;
    for index in (0..list.len().saturating_sub(KEYS)).step_by(KEYS) {
        // SAFETY: the padding completes the last vector.
        escapes |= unsafe { load_keys(cpu, list, index, KEYS) }.eq16(cpu.splat16(ESCAPE));
    }
    escapes != 0
}

#[inline(always)]
fn beyond_ascii(cpu: Cpu, keys: Vector) -> u32 {
    keys.intersects16(cpu.splat16(0xFF80))
}

/// Appends the keys beyond ASCII, and returns their lanes.
///
/// # Safety
/// The list has capacity for a vector.
#[inline(always)]
unsafe fn collect(cpu: Cpu, list: &mut Scratch<u16>, keys: Vector) -> u32 {
    let lanes = beyond_ascii(cpu, keys);
    // SAFETY: the caller guarantees the capacity.
    unsafe { list.append_part(keys.compress16(lanes), 2 * lanes.count_ones() as usize) };
    lanes
}

/// Replaces the keys beyond ASCII by the next `values`, and steps over those.
///
/// # Safety
/// A vector of values is readable.
#[inline(always)]
unsafe fn scatter(cpu: Cpu, values: &mut *const u16, keys: Vector) -> Vector {
    // SAFETY: the callee has the same contract.
    unsafe { expand(values, keys, beyond_ascii(cpu, keys)) }
}

/// Replaces the `lanes` of `keys` by the next `values`, and steps over those.
///
/// # Safety
/// A vector of values is readable.
#[inline(always)]
pub unsafe fn expand(values: &mut *const u16, keys: Vector, lanes: u32) -> Vector {
    // SAFETY: the caller guarantees the vector.
    let next = unsafe { values.cast::<Vector>().read_unaligned() };
    *values = values.wrapping_add(lanes.count_ones() as usize);
    keys.expand16(lanes, next)
}

/// The values of a block of `keys`, all zero after the first `len`. `None` if the flat table lacks one.
///
/// # Safety
/// There is a whole block of keys, and they meet the contract of [`LookUp::flat`].
#[inline(always)]
pub unsafe fn block(cpu: Cpu, table: impl LookUp<u16>, keys: Source<u16>, len: usize) -> Option<[Vector; 2]> {
    // SAFETY: the caller guarantees the keys.
    let values: [Vector; 2] = unsafe {
        [
            cpu.cast(table.gather_four(cpu.into(), keys, 0)),
            if len > KEYS { cpu.cast(table.gather_four(cpu.into(), keys, KEYS)) } else { cpu.splat(0) },
        ]
    };
    (values[0].eq16(cpu.splat16(ESCAPE)) | values[1].eq16(cpu.splat16(ESCAPE)) == 0).then_some(values)
}

/// The real values of the vector of keys at `index`, unless one ends the prefix.
///
/// # Safety
/// There is a whole vector of keys from `index` on, and they meet the contract of [`LookUp::flat`].
#[inline(always)]
pub unsafe fn vector(cpu: Cpu, table: impl LookUp<u16>, keys: Source<u16>, index: usize) -> Option<Vector> {
    // SAFETY: the caller guarantees the keys.
    resolve(cpu, table, cpu.cast(unsafe { table.gather_four(cpu.into(), keys, index) }), keys, index)
}

/// Replaces each key by its real value, unless one ends the prefix, and appends a block of zeros.
///
/// # Safety
/// The keys meet the contract of [`LookUp::flat`], and the list has capacity for the padding.
#[inline(always)]
pub unsafe fn in_place(cpu: Cpu, table: impl LookUp<u16>, list: &mut Scratch<u16>) -> Option<()> {
    let len = list.len();
    // SAFETY: the caller guarantees the keys and the capacity, and the padding completes the last vector.
    unsafe {
        list.append([cpu.splat(0); 2]);
        for index in (0..len).step_by(KEYS) {
            let values = vector(cpu, table, list.as_source(), index)?;
            list.replace(index, values);
        }
    }
    Some(())
}

/// Like [`block`], for the first [`GROUP`] lanes of `keys`. The other lanes of the result are zero.
///
/// # Safety
/// Those keys meet the contract of [`LookUp::flat`].
#[inline(always)]
pub unsafe fn group(cpu: Cpu, table: impl LookUp<u16>, keys: Vector) -> Option<Vector> {
    let ([keys, ..], [zero, ..]): ([[u16; GROUP]; 4], [Half; 4]) = (cpu.cast(keys), cpu.cast(cpu.splat(0)));
    // SAFETY: the caller guarantees the keys.
    let values = unsafe { table.gather(cpu.into(), keys[..].into(), 0) };
    require(!values.has_unit(ESCAPE)).map(|()| cpu.cast([values, zero, zero, zero]))
}

/// The real values of the keys at `index`, given their `flat` ones, unless one ends the prefix.
#[inline(always)]
fn resolve<K: Unit>(cpu: Cpu, table: impl LookUp<K>, flat: Vector, keys: Source<K>, index: usize) -> Option<Vector> {
    if flat.eq16(cpu.splat16(ESCAPE)) == 0 {
        Some(flat)
    } else {
        cold_path();
        Some(cpu.cast(table.patch::<KEYS>(cpu.cast(flat), keys.skip(index))?))
    }
}
