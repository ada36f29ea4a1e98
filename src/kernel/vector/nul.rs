//! The search for a terminator, by aligned blocks.
//!
//! Where a block is as long as a short string, no branch depends on that string's length: a second block is always
//! read, but it is the first again if that has the terminator. With smaller blocks, such a chain takes too long.

use std::hint::select_unpredictable;

use super::isa::opaque;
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
        let inside = u64::MAX << (skipped / bytes_a_bit);
        let in_first = zeros(block) & inside;
        let mut found = in_first;
        if size == SHORT * size_of::<T>() {
            // Opaque, or LLVM would see that the load is not always needed, and branch.
            block = block.wrapping_add(opaque(select_unpredictable(found == 0, size, 0)));
            found = zeros(block) & (inside | opaque(usize::from(in_first == 0).wrapping_neg()) as u64);
        }
        while found == 0 {
            block = block.add(size);
            found = zeros(block);
        }
        (block.addr().wrapping_sub(start.addr()).wrapping_add(found.trailing_zeros() as usize * bytes_a_bit))
            / size_of::<T>()
    }
}
