//! The output of a conversion.

use std::marker::PhantomData;
use std::ptr::NonNull;

use super::{Counter, Either, Element, Memory, Source, Target};
use crate::sys::{cold_path, require};

/// The unwritten part of an output buffer, or a counter that stands in for one. It is never read.
pub struct Dest<'a, T, K = Either> {
    target: K,
    capacity: usize,
    lifetime: PhantomData<&'a mut [T]>,
}

impl<'a, T: Element> Dest<'a, T> {
    /// A caller's buffer. It need not be aligned or initialised, and `start` may be null if `capacity` is 0.
    ///
    /// # Safety
    /// For `'a`, `start` is writable for every element that will be written or advanced over.
    ///
    /// That holds if it is writable for `capacity` elements. Legacy callers overstate their capacity, so it also
    /// holds if `start` is writable for the whole output of one conversion, and only that conversion gets the
    /// result: no conversion writes or advances past its output.
    #[inline]
    pub unsafe fn from_raw(start: *mut T, capacity: usize) -> Self {
        let start = NonNull::new(start).unwrap_or(NonNull::dangling());
        Self::new(Either::Memory(Memory(start.cast())), capacity)
    }

    /// A counter of unlimited capacity.
    #[inline]
    pub fn counting() -> Self {
        Self::new(Either::Counter(Counter), usize::MAX)
    }

    #[inline]
    pub fn is_counting(&self) -> bool {
        self.next().is_none()
    }

    /// Moves the choice between writing and counting into the type.
    #[inline(always)]
    pub fn specialize(self) -> Either<Dest<'a, T, Memory>, Dest<'a, T, Counter>> {
        match self.target {
            Either::Memory(memory) => Either::Memory(Dest::new(memory, self.capacity)),
            Either::Counter(counter) => Either::Counter(Dest::new(counter, self.capacity)),
        }
    }
}

impl<'a, T: Element, K: Target> Dest<'a, T, K> {
    #[inline(always)]
    fn new(target: K, capacity: usize) -> Self {
        Self { target, capacity, lifetime: PhantomData }
    }

    /// The inverse of [`Dest::specialize`].
    #[inline(always)]
    pub fn generalize(mut self) -> Dest<'a, T> {
        Dest::new(
            self.target.memory().map_or(Either::Counter(Counter), |memory| Either::Memory(*memory)),
            self.capacity,
        )
    }

    /// The number of elements that still fit.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// Where the next element goes, or `None` when counting.
    #[inline(always)]
    pub fn next(&self) -> Option<NonNull<T>> {
        Some({ self.target }.memory()?.0.cast())
    }

    /// Lends the destination to a callee, which reports how much it wrote. Pass that number to [`Self::advance`].
    #[inline]
    pub fn reborrow(&mut self) -> Dest<'_, T, K> {
        Dest::new(self.target, self.capacity)
    }

    /// Like [`Self::reborrow`], but `self` stays usable. That is safe because neither of the two is ever read.
    #[inline(always)]
    pub fn alias(&self) -> Self {
        Self::new(self.target, self.capacity)
    }

    /// Skips `count` elements that were written through [`Self::reborrow`].
    #[inline]
    pub fn advance(&mut self, count: usize) {
        let count = count.min(self.capacity);
        self.capacity -= count;
        if let Some(Memory(next)) = self.target.memory() {
            // SAFETY: both constructors guarantee that the elements advanced over lie in one allocation.
            *next = unsafe { next.add(count * size_of::<T>()) };
        }
    }

    /// Appends `element` if it fits.
    #[inline]
    #[must_use]
    pub fn push(&mut self, element: T) -> bool {
        self.push_all(&[element])
    }

    /// Appends all of `elements` if they fit, and otherwise none.
    #[inline]
    #[must_use]
    pub fn push_all(&mut self, elements: &[T]) -> bool {
        if elements.len() > self.capacity {
            return false;
        }
        if let Some(Memory(next)) = self.target.memory() {
            // SAFETY: both constructors guarantee that pushed elements are writable. Bytes need no alignment.
            unsafe { next.as_ptr().copy_from_nonoverlapping(elements.as_ptr().cast(), size_of_val(elements)) };
        }
        self.advance(elements.len());
        true
    }

    /// Writes the element at `index` without advancing, or returns `None` if it does not fit. The conversion's
    /// output must reach that far.
    #[inline(always)]
    #[must_use]
    pub fn put(&mut self, index: usize, element: T) -> Option<()> {
        require(index < self.capacity)?;
        if let Some(next) = self.next() {
            // SAFETY: both constructors guarantee that the elements of the output are writable.
            unsafe { next.add(index).write_unaligned(element) };
        }
        Some(())
    }

    /// Whether `expansion` elements for each element of `source` would end before `source` or start after it. This
    /// ignores the capacity, so it takes one comparison.
    #[inline(always)]
    pub fn is_apart_from<S: Element>(&self, source: Source<S>, expansion: usize) -> bool {
        let Some(next) = self.next() else { return true };
        let [output_size, source_size] =
            [expansion * size_of::<T>(), size_of::<S>()].map(|bytes| (bytes as u64).wrapping_mul(source.len() as u64));
        let distance = (next.addr().get() as u64).wrapping_sub(source.as_ptr().addr() as u64);
        distance.wrapping_add(output_size) >= output_size.wrapping_add(source_size)
    }

    /// Whether writing up to `expansion` elements for each element of `source` could change `source`.
    #[inline(always)]
    pub fn may_overlap<S: Element>(&self, source: Source<S>, expansion: usize) -> bool {
        let Some(next) = self.next().filter(|_| !self.is_apart_from(source, expansion)) else { return false };
        cold_path();
        let (read, write) = (source.as_ptr().addr(), next.addr().get());
        let longest = self.capacity.min(source.len().saturating_mul(expansion));
        write.wrapping_sub(read) < source.len() * size_of::<S>() || read.wrapping_sub(write) / size_of::<T>() < longest
    }
}

impl<'a, T: Element> Dest<'a, T, Counter> {
    /// The same counter, for other elements.
    #[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
    #[inline(always)]
    pub fn cast<U: Element>(self) -> Dest<'a, U, Counter> {
        Dest::new(Counter, self.capacity)
    }
}

impl<'a, T: Element> From<&'a mut [T]> for Dest<'a, T> {
    #[inline]
    fn from(slice: &'a mut [T]) -> Self {
        let capacity = slice.len();
        Self::new(Either::Memory(Memory(NonNull::from(slice).cast())), capacity)
    }
}

#[test]
fn buffers_overlap_only_where_the_output_can_reach_the_source() {
    let mut memory = [0u8; 64];
    let start = memory.as_mut_ptr();
    // SAFETY: both buffers lie inside `memory`, which is not accessed.
    let overlaps = |dest_at: usize, capacity: usize| unsafe {
        Dest::from_raw(start.add(dest_at).cast::<u16>(), capacity).may_overlap(Source::from_raw(start.add(32), 4), 2)
    };
    assert_eq!([16, 17, 35, 36].map(|at| overlaps(at, i32::MAX as usize)), [false, true, true, false]);
    assert_eq!([28, 29].map(|at| overlaps(at, 2)), [false, true]);
}

#[test]
fn an_empty_null_buffer_is_full_rather_than_counting() {
    // SAFETY: nothing fits, so nothing is written.
    let mut dest = unsafe { Dest::<u8>::from_raw(std::ptr::null_mut(), 0) };
    assert!(!dest.is_counting() && !dest.push(1) && dest.push_all(&[]));
}
