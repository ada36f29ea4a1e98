//! A set of bytes that a byte shuffle can test.

use bytemuck::{Pod, Zeroable};

/// A bit for each byte value. The top bit of the byte picks the half, its low nibble the column, and its
/// other three bits the bit; so one 16-entry shuffle per half fetches the columns of a whole vector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct ByteSet(pub [[u8; 16]; 2]);

impl ByteSet {
    /// The bit of a column that each high nibble selects.
    pub const BIT_OF_HIGH_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        for byte in bytes.into_iter().map(usize::from) {
            set.0[byte >> 7][byte & 15] |= Self::BIT_OF_HIGH_NIBBLE[byte >> 4];
        }
        set
    }
}
