//! Strings of one to seven elements, accessed without a branch on their length.

use super::{Dest, Element, Source, Target};
use crate::sys::require;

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

    /// Seven indices that cover the string. The first, the middle and the last cover three elements. The other four
    /// repeat the ends unless there are more, and then they are the two next to each end.
    #[inline(always)]
    fn indices(self) -> [usize; 7] {
        let (last, step) = (self.0.len() - 1, self.0.len() / 4);
        [0, step, 2 * step, self.0.len() / 2, last - 2 * step, last - step, last]
    }

    #[inline(always)]
    fn elements(self) -> [T; 7] {
        // SAFETY: the source is not empty, and every index is below its length.
        self.indices().map(|index| unsafe { self.0.as_ptr().add(index).read_unaligned() })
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
            for index in self.indices() {
                // SAFETY: the index is below the length of the source and of the output, which fits.
                unsafe { output.add(index).write_unaligned(map(self.0.as_ptr().add(index).read_unaligned())) };
            }
        }
        Some(self.0.len())
    }
}
