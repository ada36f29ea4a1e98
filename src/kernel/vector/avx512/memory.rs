//! Loads and stores of blocks of 64 elements. The mask `lanes` says which of them exist.

use super::{ALL, ASCII_RUN, BLOCK, Cpu, Vector};
use crate::buffer::{Dest, Element, Source, StaticTarget};
use crate::kernel::Unit;
use crate::sys::require;

/// The lanes of the block at `index` that lie inside `source`.
#[inline(always)]
pub fn lanes_at<T: Element>(cpu: Cpu, source: Source<T>, index: usize) -> u64 {
    cpu.first_lanes(source.len().saturating_sub(index).min(BLOCK))
}

/// One vector of elements.
///
/// # Safety
/// `source` has the elements that `lanes` names from `index` on.
#[inline(always)]
pub unsafe fn load<T: Element>(cpu: Cpu, source: Source<T>, index: usize, lanes: u64) -> Vector {
    // SAFETY: the caller guarantees the lanes.
    unsafe { Vector::load(cpu, source.as_ptr().wrapping_add(index), lanes) }
}

/// A block of units in 16-bit lanes. One above U+FFFF becomes U+FFFF.
///
/// # Safety
/// As for [`load`].
#[inline(always)]
pub unsafe fn load_units<U: Unit>(cpu: Cpu, source: Source<U>, index: usize, lanes: u64) -> [Vector; 2] {
    // SAFETY: each load takes its own part of the lanes.
    unsafe {
        let (first, third) = (load(cpu, source, index, lanes), load(cpu, source, index + 32, lanes >> 32));
        if U::IS_UTF16 {
            [first, third]
        } else {
            [
                first.narrow32(load(cpu, source, index + 16, lanes >> 16)),
                third.narrow32(load(cpu, source, index + 48, lanes >> 48)),
            ]
        }
    }
}

/// Like [`load_units`] for a whole block, but cheaper: a unit above U+FFFF is truncated.
///
/// # Safety
/// `source` has a block from `index` on.
#[inline(always)]
pub unsafe fn load_bmp_units<U: Unit>(cpu: Cpu, source: Source<U>, index: usize) -> [Vector; 2] {
    // SAFETY: the caller guarantees the block.
    let at = |offset: usize| unsafe { load(cpu, source, index + offset, ALL) };
    if U::IS_UTF16 {
        return [at(0), at(32)];
    }
    let low_halves = indices!(cpu, |byte| byte / 2 * 4 + byte % 2);
    [low_halves.select_from_128([at(0), at(16)]), low_halves.select_from_128([at(32), at(48)])]
}

/// A whole source of at most 16 bytes or 8 units, as [`Vector::load_few`] gives it.
#[inline(always)]
pub fn load_few<T: Element>(cpu: Cpu, source: Source<T>) -> Vector {
    // SAFETY: the lanes lie inside the source.
    unsafe { Vector::load_few(cpu, source.as_ptr(), lanes_at(cpu, source, 0)) }
}

/// Stores a whole output of at most 16 bytes or 8 units, and returns its `len` if it fits.
///
/// # Safety
/// The elements are output if they fit.
#[inline(always)]
pub unsafe fn store_few<T: Element>(dest: &Dest<T, impl StaticTarget>, len: usize, elements: Vector) -> Option<usize> {
    require(len <= dest.capacity())?;
    if let Some(next) = dest.next() {
        // SAFETY: the caller guarantees the lanes.
        unsafe { elements.store_few(next.as_ptr(), elements.cpu().first_lanes(len)) }
    }
    Some(len)
}

/// One vector of elements.
///
/// # Safety
/// The output has the elements that `lanes` names from `index` on.
#[inline(always)]
pub unsafe fn store<T: Element>(dest: &Dest<T, impl StaticTarget>, index: usize, lanes: u64, elements: Vector) {
    if let Some(next) = dest.next() {
        // SAFETY: the caller guarantees the lanes.
        unsafe { elements.store(next.as_ptr().wrapping_add(index), lanes) }
    }
}

/// A block of units from 16-bit lanes.
///
/// # Safety
/// As for [`store`].
#[inline(always)]
pub unsafe fn store_units<U: Unit>(dest: &Dest<U, impl StaticTarget>, index: usize, lanes: u64, units: [Vector; 2]) {
    for (start, units) in [(0, units[0]), (32, units[1])] {
        // SAFETY: each store takes its own part of the lanes.
        unsafe {
            if U::IS_UTF16 {
                store(dest, index + start, lanes >> start, units);
            } else {
                let [first, second] = units.widen16();
                store(dest, index + start, lanes >> start, first);
                store(dest, index + start + 16, lanes >> (start + 16), second);
            }
        }
    }
}

/// How many of `count` elements, stored from `index` on, to keep so that the next store starts a cache line.
#[inline(always)]
pub fn up_to_alignment<T: Element>(dest: &Dest<T, impl StaticTarget>, index: usize, count: usize) -> usize {
    count - dest.next().map_or(0, |next| next.as_ptr().wrapping_add(index).addr() % 64 / size_of::<T>())
}

/// Converts or counts ASCII bytes, in steps of [`ASCII_RUN`]. It starts at `read` and `written`, and returns how much
/// to add to both.
#[inline(always)]
pub fn widen_runs<U: Unit, K: StaticTarget>(
    cpu: Cpu,
    source: Source<u8>,
    dest: &Dest<U, K>,
    [read, written]: [usize; 2],
) -> usize {
    let (len, mut done) = (source.len().saturating_sub(read).min(dest.capacity().saturating_sub(written)), 0);
    while done + ASCII_RUN <= len {
        let (mut blocks, mut any) = ([cpu.splat(0); ASCII_RUN / BLOCK], cpu.splat(0));
        for (number, block) in blocks.iter_mut().enumerate() {
            // SAFETY: the run lies inside the source.
            *block = unsafe { load(cpu, source, read + done + number * BLOCK, ALL) };
            any = any | *block;
        }
        if any.mask() != 0 {
            break;
        }
        for (number, block) in blocks.into_iter().enumerate() {
            // SAFETY: the run is output, and fits.
            unsafe { store_units(dest, written + done + number * BLOCK, ALL, block.widen()) };
        }
        done += up_to_alignment(dest, written + done, ASCII_RUN);
    }
    done
}

/// Converts or counts units below `limit`, which encode as their low bytes, in steps of [`ASCII_RUN`]. It starts at
/// `read` and `written`, and returns how much to add to both.
#[inline(always)]
pub fn narrow_runs<U: Unit, K: StaticTarget>(
    cpu: Cpu,
    source: Source<U>,
    dest: &Dest<u8, K>,
    [read, written]: [usize; 2],
    limit: u16,
) -> usize {
    let (len, mut done) = (source.len().saturating_sub(read).min(dest.capacity().saturating_sub(written)), 0);
    while done + ASCII_RUN <= len {
        let mut blocks = [[cpu.splat(0); 2]; ASCII_RUN / BLOCK];
        let mut any = cpu.splat(0);
        for (number, block) in blocks.iter_mut().enumerate() {
            // SAFETY: the run lies inside the source.
            *block = unsafe { load_units(cpu, source, read + done + number * BLOCK, ALL) };
            any = any | block[0] | block[1];
        }
        if !any.is_below16(limit) {
            break;
        }
        if K::WRITES {
            for (number, block) in blocks.into_iter().enumerate() {
                // SAFETY: the run is output, and fits.
                unsafe { store(dest, written + done + number * BLOCK, ALL, Vector::low_bytes(block)) };
            }
        }
        done += if K::WRITES { up_to_alignment(dest, written + done, ASCII_RUN) } else { ASCII_RUN };
    }
    done
}
