//! The search for a terminator, by aligned blocks.

use crate::buffer::Element;
use crate::kernel::scalar;

/// `zero_bytes` gives a bit for each zero in an aligned block of `BLOCK` bytes.
///
/// # Safety
/// `start` is readable up to and including a zero element.
#[inline(always)]
pub unsafe fn find<T: Element, const BLOCK: usize>(start: *const u8, zero_bytes: unsafe fn(*const u8) -> u64) -> usize {
    // SAFETY: each block that is loaded holds an element at or before the terminator.
    unsafe {
        // Otherwise an element could straddle two blocks.
        if !start.cast::<T>().is_aligned() {
            return scalar::find_nul::<T>(start);
        }
        let skipped = start.addr() % BLOCK;
        let mut zeros = zero_elements::<T>(zero_bytes(start.wrapping_sub(skipped))) >> skipped;
        let (mut offset, mut next) = (0, BLOCK - skipped);
        while zeros == 0 {
            zeros = zero_elements::<T>(zero_bytes(start.add(next)));
            (offset, next) = (next, next + BLOCK);
        }
        (offset + zeros.trailing_zeros() as usize) / size_of::<T>()
    }
}

/// Keeps the bit of the first byte of each element whose bytes are all zero.
#[inline(always)]
fn zero_elements<T>(zero_bytes: u64) -> u64 {
    let zero_pairs = zero_bytes & zero_bytes >> 1;
    match size_of::<T>() {
        1 => zero_bytes,
        2 => zero_pairs & 0x5555_5555_5555_5555,
        _ => zero_pairs & zero_pairs >> 2 & 0x1111_1111_1111_1111,
    }
}
