//! Memory in which a stray access faults.

use std::ops::{Deref, DerefMut};

/// Larger than or equal to the page size of every supported target.
const GUARD: usize = 64 << 10;

/// Zeroed bytes with inaccessible pages directly before and after them.
pub struct Guarded {
    start: *mut u8,
    len: usize,
}

impl Guarded {
    /// At least `len` bytes: a whole number of pages.
    pub fn new(len: usize) -> Self {
        // SAFETY: the mapping is new and private, and the range that is opened lies inside it.
        unsafe {
            let len = len.max(1).next_multiple_of(libc::sysconf(libc::_SC_PAGESIZE) as usize);
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping = libc::mmap(std::ptr::null_mut(), len + 2 * GUARD, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let start = mapping.byte_add(GUARD);
            assert_eq!(libc::mprotect(start, len, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self { start: start.cast(), len }
        }
    }

    /// The last `len` bytes.
    pub fn tail(&mut self, len: usize) -> &mut [u8] {
        let start = self.len - len;
        &mut self[start..]
    }
}

impl Deref for Guarded {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        // SAFETY: `new` made these bytes readable, and they are ours until the drop.
        unsafe { std::slice::from_raw_parts(self.start, self.len) }
    }
}

impl DerefMut for Guarded {
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as in `deref`; they are writable too.
        unsafe { std::slice::from_raw_parts_mut(self.start, self.len) }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping that `new` made, and no borrow of it is left.
        unsafe { libc::munmap(self.start.sub(GUARD).cast(), self.len + 2 * GUARD) };
    }
}
