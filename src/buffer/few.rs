//! Strings of one to seven elements, accessed without a branch on their length.

use super::{Dest, Element, Source, Target};
use crate::sys::require;

/// Seven indices that cover a string. Up to a length of 3, the first, the middle and the last do. From 4 on, `step` is
/// 1, which adds the two indices after the first and the two before the last.
#[inline(always)]
const fn indices(len: usize) -> [usize; 7] {
    let (last, step) = (len - 1, len / 4);
    [0, step, 2 * step, len / 2, last - 2 * step, last - step, last]
}

/// A [`Source`] of one to seven elements. Visiting seven, some of them repeatedly, costs less than the branch
/// misprediction at the end of a loop.
#[derive(Clone, Copy)]
pub struct Few<'a, T>(Source<'a, T>);

impl<'a, T: Element> Few<'a, T> {
    pub const MAX_LEN: usize = 7;

    #[inline(always)]
    pub fn of(source: Source<'a, T>) -> Option<Self> {
        (1..=Self::MAX_LEN).contains(&source.len()).then_some(Self(source))
    }

    /// Seven elements that cover the string.
    #[inline(always)]
    pub fn elements(self) -> [T; 7] {
        // SAFETY: the source is not empty, and every index is below its length.
        indices(self.0.len()).map(|index| unsafe { self.0.as_ptr().add(index).read_unaligned() })
    }

    /// A mask with two bits for each of [`Self::elements`]. It selects each element of the string once, in order.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn mask_without_repeats(self) -> u16 {
        static BY_LEN: [u16; 8] = {
            let (mut table, mut len) = ([0; 8], 1);
            while len < table.len() {
                let (mut nth, mut next) = (0, 0);
                while next < len {
                    if indices(len)[nth] == next {
                        (table[len], next) = (table[len] | 0b11 << (2 * nth), next + 1);
                    }
                    nth += 1;
                }
                len += 1;
            }
            table
        };
        BY_LEN[self.0.len() % BY_LEN.len()]
    }

    /// The bitwise OR of all elements.
    #[inline(always)]
    pub fn union(self) -> u32 {
        self.elements().into_iter().fold(0, |bits, element| bits | element.into())
    }

    /// Writes one element for each, if they fit, and returns their number.
    #[inline(always)]
    pub fn map_into<D: Element>(self, dest: Dest<D, impl Target>, map: impl Fn(T) -> D) -> Option<usize> {
        require(self.0.len() <= dest.capacity())?;
        if let Some(output) = dest.next() {
            for index in indices(self.0.len()) {
                // SAFETY: the index is below the length of the source and of the output, which fits.
                unsafe { output.add(index).write_unaligned(map(self.0.as_ptr().add(index).read_unaligned())) };
            }
        }
        Some(self.0.len())
    }
}
