//! Output that is not yet known to be output.

use std::marker::PhantomData;
use std::mem::MaybeUninit;

use bytemuck::Pod;

use crate::buffer::{Dest, Element, Source};

/// The memory of a [`Stage`], on a kernel's stack. It is never cleared, which would cost more than a short call.
#[repr(align(64))]
pub struct Scratch<T, const CAPACITY: usize>(MaybeUninit<[T; CAPACITY]>);

impl<T: Element, const CAPACITY: usize> Scratch<T, CAPACITY> {
    #[inline(always)]
    pub fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    #[inline(always)]
    pub fn stage(&mut self) -> Stage<'_, T> {
        let start = self.0.as_mut_ptr().cast();
        Stage { start, end: start, capacity: CAPACITY, scratch: PhantomData }
    }

    /// A stage with `SLACK` elements less room, whose first `SLACK` lie within one page.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn stage_clear_of_a_page_edge<const SLACK: usize>(&mut self) -> Stage<'_, T> {
        const PAGE: usize = 4096;
        let start = self.0.as_mut_ptr().cast::<T>();
        let to_edge = start.addr().wrapping_neg() % PAGE / size_of::<T>();
        let start = start.wrapping_add(if to_edge < SLACK { to_edge } else { 0 });
        Stage { start, end: start, capacity: CAPACITY - SLACK, scratch: PhantomData }
    }
}

/// A growing list of elements that whole vectors may be stored at the end of.
pub struct Stage<'a, T> {
    start: *mut T,
    end: *mut T,
    capacity: usize,
    scratch: PhantomData<&'a mut [T]>,
}

impl<'a, T: Element> Stage<'a, T> {
    /// A stage in the output itself, which saves a copy.
    ///
    /// # Safety
    /// `dest` is not counting, and whatever is stored among its first `capacity` elements is sure to be overwritten
    /// by output, unless it is output.
    #[inline(always)]
    pub unsafe fn in_place(dest: &Dest<'a, T>, capacity: usize) -> Self {
        Self { start: dest.as_ptr(), end: dest.as_ptr(), capacity, scratch: PhantomData }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        (self.end.addr() - self.start.addr()) / size_of::<T>()
    }

    /// Stores `vector` at the end and keeps its first `size` bytes.
    ///
    /// # Safety
    /// The whole of `vector` fits in the stage's room, and `size` is that of some of its elements.
    #[inline(always)]
    pub unsafe fn append_part<V: Pod>(&mut self, vector: V, size: usize) {
        debug_assert!(size <= size_of::<V>() && self.len() + size_of::<V>() / size_of::<T>() <= self.capacity);
        // SAFETY: the caller vouches for the room.
        unsafe {
            self.end.cast::<V>().write_unaligned(vector);
            self.end = self.end.byte_add(size);
        }
    }

    /// # Safety
    /// `vector` fits in the stage's room.
    #[inline(always)]
    pub unsafe fn append<V: Pod>(&mut self, vector: V) {
        // SAFETY: the caller vouches for the room.
        unsafe { self.append_part(vector, size_of::<V>()) }
    }

    /// Overwrites the elements from `index` on.
    ///
    /// # Safety
    /// The stage holds them.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub unsafe fn replace<V: Pod>(&mut self, index: usize, vector: V) {
        debug_assert!(index + size_of::<V>() / size_of::<T>() <= self.len());
        // SAFETY: the caller vouches for the elements.
        unsafe { self.start.add(index).cast::<V>().write_unaligned(vector) };
    }

    /// Drops the last `count` elements.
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
