//! The start of a sequence, which a context keeps until the rest arrives.

use crate::buffer::Source;

/// The longest sequence, and the byte that may break it. As a mask, it spares a check of the length.
const CAPACITY: usize = 7;

#[derive(Clone, Copy)]
pub struct Held {
    bytes: [u8; CAPACITY],
    len: u8,
}

impl Held {
    pub const NOTHING: Self = Self { bytes: [0; CAPACITY], len: 0 };

    #[inline(always)]
    pub fn as_slice(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len) & CAPACITY]
    }

    /// Appends `byte` if it fits.
    #[inline(always)]
    pub fn push(&mut self, byte: u8) {
        if let Some(free) = self.bytes.get_mut(usize::from(self.len)) {
            (*free, self.len) = (byte, self.len + 1);
        }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// These bytes and as many of `more` as fit.
    #[must_use]
    pub fn then(mut self, more: Source<u8>) -> Self {
        (0..CAPACITY).map_while(|index| more.get(index)).for_each(|byte| self.push(byte));
        self
    }
}
