//! The search for a terminator, by aligned blocks.
//!
//! A block may start before the string's allocation, so all pointer arithmetic here is wrapping.

use crate::buffer::Element;
use crate::kernel::scalar;

/// The index of the first zero element. `zeros` returns a mask of `BITS` bits for an aligned block of `size` bytes,
/// in which the lowest bit that belongs to each zero element is set.
///
/// # Safety
/// `start` is readable up to and including a zero element. `zeros` may be called on any aligned block that has a
/// readable byte.
#[inline(always)]
pub unsafe fn find<T: Element, const BITS: usize>(
    start: *const u8,
    size: usize,
    zeros: unsafe fn(*const u8) -> u64,
) -> usize {
    // SAFETY: each block that is loaded holds an element at or before the terminator.
    unsafe {
        // An unaligned element could straddle two blocks.
        if !start.cast::<T>().is_aligned() {
            return scalar::find_nul::<T>(start);
        }
        let (skipped, bytes_per_bit) = (start.addr() % size, size / BITS);
        let mut block = start.wrapping_sub(skipped);
        let mut found = zeros(block) & u64::MAX << (skipped / bytes_per_bit);
        while found == 0 {
            block = block.wrapping_add(size);
            found = zeros(block);
        }
        (block.addr().wrapping_sub(start.addr()).wrapping_add(found.trailing_zeros() as usize * bytes_per_bit))
            / size_of::<T>()
    }
}
