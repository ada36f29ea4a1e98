//! The fuzzer's bytes as a series of decisions.

use fastrand::Rng;

/// After the last byte, every decision is the first of its kind.
pub struct Choices<'a>(pub &'a [u8]);

impl<'a> Choices<'a> {
    pub fn are_left(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn word(&mut self) -> u16 {
        u16::from_le_bytes([self.byte(), self.byte()])
    }

    pub fn dword(&mut self) -> u32 {
        u32::from(self.word()) | u32::from(self.word()) << 16
    }

    pub fn flag(&mut self) -> bool {
        self.byte() & 1 == 1
    }

    /// One of up to 256 `options`.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[usize::from(self.byte()) % options.len()]
    }

    /// As often one of a few `favourites` as one of `all`, most of which are alike.
    pub fn pick_favouring<T: Copy>(&mut self, favourites: &[T], all: &[T]) -> T {
        let options = if self.flag() { all } else { favourites };
        self.pick(options)
    }

    /// A number below 4,096, with each order of magnitude about as likely as the next.
    pub fn length(&mut self) -> usize {
        let word = usize::from(self.word());
        (word & 0xFFF) >> [0, 2, 3, 3, 4, 4, 5, 5, 5, 6, 6, 7, 7, 8, 9, 10][word >> 12]
    }

    /// Up to 16 bytes, as they are.
    pub fn literal(&mut self) -> &'a [u8] {
        let len = 1 + usize::from(self.byte() % 16);
        self.0.split_off(..len.min(self.0.len())).unwrap_or_default()
    }

    /// For decisions that are too many to spend a byte on each.
    pub fn rng(&mut self) -> Rng {
        Rng::with_seed(self.byte().into())
    }
}
