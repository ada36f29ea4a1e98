//! A scratch buffer for stores that overshoot.
//!
//! Storing a compressed vector writes past its useful bytes. The caller's buffer must not be touched past the end of
//! the output, so unless more output is certain to follow, such stores go to the stack, and the useful part is copied
//! afterwards.

use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use super::isa::Bits;
use crate::buffer::{Element, Source};

/// The stack memory of a [`Scratch`]. It stays uninitialised, since clearing it would cost more than a short call.
#[repr(align(64))]
pub struct Storage<T, const CAPACITY: usize>(MaybeUninit<[T; CAPACITY]>);

impl<T: Element, const CAPACITY: usize> Storage<T, CAPACITY> {
    #[inline(always)]
    pub fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    /// An empty scratch buffer in this memory.
    #[inline(always)]
    pub fn scratch(&mut self) -> Scratch<'_, T> {
        let start = self.0.as_mut_ptr().cast();
        Scratch { start, end: start, capacity: CAPACITY, lifetime: PhantomData }
    }

    /// Like [`Self::scratch`], but its first `HEAD` elements lie within one memory page, and it holds `HEAD` fewer.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn scratch_within_a_page<const HEAD: usize>(&mut self) -> Scratch<'_, T> {
        const PAGE: usize = 4096;
        let start = self.0.as_mut_ptr().cast::<T>();
        let to_boundary = start.addr().wrapping_neg() % PAGE / size_of::<T>();
        let start = start.wrapping_add(if to_boundary < HEAD { to_boundary } else { 0 });
        Scratch { start, end: start, capacity: CAPACITY - HEAD, lifetime: PhantomData }
    }
}

/// A list of elements that grows by storing whole vectors at its end.
pub struct Scratch<'a, T> {
    start: *mut T,
    end: *mut T,
    capacity: usize,
    lifetime: PhantomData<&'a mut [T]>,
}

impl<'a, T: Element> Scratch<'a, T> {
    /// Uses the output buffer itself, which saves the copy.
    ///
    /// # Safety
    /// Every element that will be stored from `start` on is output, or is certain to be overwritten by output.
    #[inline(always)]
    pub unsafe fn in_place(start: NonNull<T>, capacity: usize) -> Self {
        Self { start: start.as_ptr(), end: start.as_ptr(), capacity, lifetime: PhantomData }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        (self.end.addr() - self.start.addr()) / size_of::<T>()
    }

    /// Stores `vector` at the end and keeps its first `size` bytes.
    ///
    /// # Safety
    /// All of `vector` fits in the remaining capacity. `size` is at most its size, and a multiple of an element's.
    #[inline(always)]
    pub unsafe fn append_part<V: Bits>(&mut self, vector: V, size: usize) {
        debug_assert!(size <= size_of::<V>() && self.len() + size_of::<V>() / size_of::<T>() <= self.capacity);
        // SAFETY: the caller guarantees the capacity.
        unsafe {
            self.end.cast::<V>().write_unaligned(vector);
            self.end = self.end.byte_add(size);
        }
    }

    /// # Safety
    /// `vector` fits in the remaining capacity.
    #[inline(always)]
    pub unsafe fn append<V: Bits>(&mut self, vector: V) {
        // SAFETY: the caller guarantees the capacity.
        unsafe { self.append_part(vector, size_of::<V>()) }
    }

    /// Overwrites the elements from `index` on.
    ///
    /// # Safety
    /// Those elements exist.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub unsafe fn replace<V: Bits>(&mut self, index: usize, vector: V) {
        debug_assert!(index + size_of::<V>() / size_of::<T>() <= self.len());
        // SAFETY: the caller guarantees the range.
        unsafe { self.start.add(index).cast::<V>().write_unaligned(vector) };
    }

    /// A list of bytes in the unused capacity. Appending to either list overwrites the other.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn unused_as_bytes(&self) -> Scratch<'a, u8> {
        let (start, capacity) = (self.end.cast(), (self.capacity - self.len()) * size_of::<T>());
        Scratch { start, end: start, capacity, lifetime: PhantomData }
    }

    /// Removes the last `count` elements.
    #[inline(always)]
    pub fn retract(&mut self, count: usize) {
        self.end = self.end.wrapping_sub(count.min(self.len()));
    }

    #[inline(always)]
    pub fn as_source(&self) -> Source<'_, T> {
        // SAFETY: the first `len` elements have been appended.
        unsafe { Source::from_raw(self.start, self.len()) }
    }
}
