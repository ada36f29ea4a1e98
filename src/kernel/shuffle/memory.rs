//! Loads that stop at the end of the source, and stores that stop at the end of the output.

use bytemuck::Pod;

use super::{Half, Vector};
use crate::buffer::{Dest, Element, Source};
use crate::kernel::Unit;

/// # Safety
/// `source` holds a whole `V` from `index` on.
#[inline(always)]
pub unsafe fn load<V: Pod, T: Element>(source: Source<T>, index: usize) -> V {
    debug_assert!(index * size_of::<T>() + size_of::<V>() <= source.len() * size_of::<T>());
    // SAFETY: the caller vouches for the range.
    unsafe { source.as_ptr().add(index).cast::<V>().read_unaligned() }
}

/// # Safety
/// `dest` is not counting, and its output holds a whole `V` from `index` on.
#[inline(always)]
pub unsafe fn store<V: Pod, T: Element>(dest: &Dest<T>, index: usize, value: V) {
    debug_assert!(!dest.is_counting() && index + size_of::<V>() / size_of::<T>() <= dest.room());
    // SAFETY: the caller vouches for the range.
    unsafe { dest.as_ptr().add(index).cast::<V>().write_unaligned(value) }
}

/// 16 units in 16-bit lanes. One above U+FFFF becomes U+FFFF.
///
/// # Safety
/// As for [`load`].
#[inline(always)]
pub unsafe fn load_units<U: Unit>(source: Source<U>, index: usize) -> Vector {
    // SAFETY: either branch reads 16 units.
    unsafe {
        let first: Vector = load(source, index);
        if U::IS_UTF16 { first } else { first.pack32(load(source, index + 8)).swap_middle_quarters() }
    }
}

/// Stores eight 16-bit lanes as units.
///
/// # Safety
/// As for [`store`].
#[inline(always)]
pub unsafe fn store_half_units<U: Unit>(dest: &Dest<U>, index: usize, units: Half) {
    // SAFETY: either branch writes 8 units.
    unsafe { if U::IS_UTF16 { store(dest, index, units) } else { store(dest, index, units.widen16()) } }
}

/// Stores sixteen 16-bit lanes as units.
///
/// # Safety
/// As for [`store`].
#[inline(always)]
pub unsafe fn store_units<U: Unit>(dest: &Dest<U>, index: usize, units: Vector) {
    // SAFETY: either branch writes 16 units.
    unsafe {
        if U::IS_UTF16 {
            store(dest, index, units);
        } else {
            let [low, high] = units.halves();
            store_half_units(dest, index, low);
            store_half_units(dest, index + 8, high);
        }
    }
}

/// The 32 bytes from `offset` on, with zeros after the end of `source`.
///
/// Each half is loaded from no later than the last 16 bytes, and shuffled down by as much as that is early.
#[inline(always)]
pub fn load_padded(source: Source<u8>, offset: usize) -> Vector {
    static SLIDE: [u8; 32] = {
        let (mut indices, mut index) = ([0x80; 32], 0);
        while index < 16 {
            (indices[index], index) = (index as u8, index + 1);
        }
        indices
    };
    let last = source.len().saturating_sub(16);
    let (low, high) = (offset.min(last), (offset + 16).min(last));
    // SAFETY: neither load from the source starts after `last`, nor one from `SLIDE` after 16.
    unsafe {
        let slide = |by: usize| load(Source::from(&SLIDE[..]), by.min(16));
        let bytes = if source.len() >= 16 {
            Vector::from_halves(load(source, low), load(source, high))
        } else {
            Vector::repeat(&load_under_16(source))
        };
        bytes.shuffle(Vector::from_halves(slide(offset - low), slide(offset + 16 - high)))
    }
}

#[inline(always)]
fn load_under_16(source: Source<u8>) -> [u64; 2] {
    let len = source.len();
    if let (Some(first), Some(last)) = (source.get_array(0), source.get_array(len.saturating_sub(8))) {
        [u64::from_le_bytes(first), u64::from_le_bytes(last).unbounded_shr(8 * (16 - len as u32))]
    } else if let (Some(first), Some(last)) = (source.get_array(0), source.get_array(len.saturating_sub(4))) {
        [u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (len - 4)), 0]
    } else {
        [(0..3).fold(0, |bytes, index| bytes | u64::from(source.get(index).unwrap_or(0)) << (8 * index)), 0]
    }
}

/// Like [`load_units`], with zeros after the end of `source`.
#[inline(always)]
pub fn load_units_padded<U: Unit>(source: Source<U>, index: usize) -> Vector {
    let (bytes, offset) = (source.as_bytes(), index * size_of::<U>());
    let first = load_padded(bytes, offset);
    if U::IS_UTF16 { first } else { first.pack32(load_padded(bytes, offset + 32)).swap_middle_quarters() }
}

/// The 64 bytes from `offset` on, with zeros after the end of `source`.
#[inline(always)]
pub fn load_two(source: Source<u8>, offset: usize) -> [Vector; 2] {
    if offset + 64 <= source.len() {
        // SAFETY: the source reaches that far.
        unsafe { load(source, offset) }
    } else {
        [load_padded(source, offset), load_padded(source, offset + 32)]
    }
}

/// The 32 units from `index` on, as [`load_units`] gives them, with zeros after the end of `source`.
#[inline(always)]
pub fn load_two_units<U: Unit>(source: Source<U>, index: usize) -> [Vector; 2] {
    if index + 32 <= source.len() {
        // SAFETY: the source reaches that far.
        unsafe { [load_units(source, index), load_units(source, index + 16)] }
    } else {
        [load_units_padded(source, index), load_units_padded(source, index + 16)]
    }
}

/// Appends `source` to `dest`, whose elements are as wide or twice as wide, if all of it fits.
#[inline(always)]
#[must_use]
pub fn deliver<S: Element, D: Element>(source: Source<S>, dest: &mut Dest<D>) -> bool {
    let len = source.len();
    if len > dest.room() {
        return false;
    }
    // SAFETY: all `len` elements are output, and each branch has at least one of its pieces' length.
    unsafe {
        match len * size_of::<S>() {
            16.. if size_of::<S>() < size_of::<D>() => copy_pieces::<Half, _, _, 4>(source, dest),
            32.. => copy_pieces::<Vector, _, _, 4>(source, dest),
            16.. => copy_pieces::<Half, _, _, 2>(source, dest),
            8.. if size_of::<S>() == size_of::<D>() => copy_pieces::<u64, _, _, 2>(source, dest),
            _ => (0..len).for_each(|index| store(dest, index, D::truncate(load::<S, _>(source, index).into()))),
        }
    }
    dest.advance(len);
    true
}

/// Copies `ROUND` pieces at a time, so that short output takes one round whatever its length.
///
/// # Safety
/// `source` holds at least one `Piece`, and all of it is output. Only a [`Half`] can be widened.
#[inline(always)]
unsafe fn copy_pieces<Piece: Pod, S: Element, D: Element, const ROUND: usize>(source: Source<S>, dest: &Dest<D>) {
    let step = size_of::<Piece>() / size_of::<S>();
    let last = source.len() - step;
    let mut index = 0;
    // SAFETY: no piece starts after `last`.
    unsafe {
        while index + ROUND * step < source.len() {
            for piece in 0..ROUND {
                copy_piece::<Piece, S, D>(source, dest, index + piece * step);
            }
            index += ROUND * step;
        }
        for piece in 0..ROUND {
            copy_piece::<Piece, S, D>(source, dest, last.min(index + piece * step));
        }
    }
}

#[inline(always)]
unsafe fn copy_piece<Piece: Pod, S: Element, D: Element>(source: Source<S>, dest: &Dest<D>, index: usize) {
    // SAFETY: as in `copy_pieces`.
    unsafe {
        if size_of::<S>() == size_of::<D>() {
            store(dest, index, load::<Piece, _>(source, index));
        } else {
            store(dest, index, load::<Half, _>(source, index).widen16());
        }
    }
}
