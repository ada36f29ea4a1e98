//! The search for a terminator, by aligned blocks.

use super::Vector;
use crate::buffer::Element;
use crate::kernel::scalar;

/// # Safety
/// `start` is readable up to and including a zero element.
#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
pub unsafe fn find<T: Element>(start: *const u8) -> usize {
    // SAFETY: each block that is loaded holds an element at or before the terminator.
    unsafe {
        // Otherwise an element could straddle two blocks.
        if !start.cast::<T>().is_aligned() {
            return scalar::find_nul::<T>(start);
        }
        let skipped = start.addr() % 32;
        let mut zeros = zero_elements::<T>(Vector::load_block(start.wrapping_sub(skipped))) >> skipped;
        let (mut offset, mut next) = (0, 32 - skipped);
        while zeros == 0 {
            zeros = zero_elements::<T>(Vector::load_block(start.add(next)));
            (offset, next) = (next, next + 32);
        }
        (offset + zeros.trailing_zeros() as usize) / size_of::<T>()
    }
}

/// A mask that has at least the bit of the first byte of each zero element, and none of other elements.
#[inline(always)]
fn zero_elements<T: Element>(block: Vector) -> u32 {
    let zero = Vector::splat(0);
    match size_of::<T>() {
        1 => block.eq(zero).mask(),
        2 => block.eq16(zero).mask(),
        _ => {
            let zero_halves = block.eq16(zero).mask();
            zero_halves & zero_halves >> 2 & 0x1111_1111
        }
    }
}
