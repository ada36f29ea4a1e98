//! The search for a terminator, by aligned blocks.
//!
//! No branch depends on the length of a short string: a fixed number of blocks is read, but once the one with the
//! terminator is reached, it is read again instead of the next.

use std::hint::select_unpredictable;

use crate::buffer::Element;
use crate::kernel::scalar;

/// The elements of a short string.
const SHORT: usize = 64;

/// `zeros` gives a mask of `BITS` bits for an aligned block of `size` bytes, in which each zero element sets the
/// first of its own.
///
/// # Safety
/// `start` is readable up to and including a zero element.
#[inline(always)]
pub unsafe fn find<T: Element, const BITS: usize>(
    start: *const u8,
    size: usize,
    zeros: unsafe fn(*const u8) -> u64,
) -> usize {
    // SAFETY: each block that is loaded holds an element at or before the terminator.
    unsafe {
        // Otherwise an element could straddle two blocks.
        if !start.cast::<T>().is_aligned() {
            return scalar::find_nul::<T>(start);
        }
        let (skipped, bytes_a_bit) = (start.addr() % size, size / BITS);
        let mut block = start.wrapping_sub(skipped);
        let in_first = zeros(block) & u64::MAX << (skipped / bytes_a_bit);
        let mut found = in_first;
        for _ in 0..SHORT * size_of::<T>() / size {
            block = select_unpredictable(found == 0, block.wrapping_add(size), block);
            found = select_unpredictable(in_first == 0, zeros(block), in_first);
        }
        while found == 0 {
            block = block.add(size);
            found = zeros(block);
        }
        (block.addr().wrapping_sub(start.addr()).wrapping_add(found.trailing_zeros() as usize * bytes_a_bit))
            / size_of::<T>()
    }
}
