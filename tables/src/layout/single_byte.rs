//! The fast parts of a single-byte page.
//!
//! A CPU whose shuffles take only 16 entries reads a longer table as *row differences*: row `r` is stored
//! XORed with row `r + 1`. An index is shuffled through every row and made to miss those before its own,
//! so the XOR of all results is its entry.

use bytemuck::{Pod, Zeroable};

use super::{ByteSet, Classes, Entry, Table};

/// The table of one 16-entry shuffle.
pub type Row = [u8; 16];

/// Bytes to characters.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct SingleByteDecode {
    /// Every entry.
    pub entries: [Entry; 256],
    /// The low byte of each unit.
    pub low: [u8; 256],
    /// The high byte of each unit.
    pub high: [u8; 256],
    /// For each half of the bytes, the row differences of two planes: what is added to a byte to give the
    /// low byte of its unit, and the high byte. The upper half's planes are XORed with `linear`.
    pub differences: [[[Row; 2]; 8]; 2],
    /// The bytes that have each class, by the number of its bit.
    pub members: [ByteSet; Classes::COUNT],
    /// The two planes' values for byte 0xFF, which many pages keep over most of their upper half.
    pub linear: [Row; 2],
    /// How many rows from 0x80 on depart from `linear`.
    pub irregular_rows: u8,
    /// Zero.
    pub padding: [u8; 31],
}

impl Table<SingleByteDecode> {
    /// The entry of `byte`.
    #[inline]
    pub fn get(&self, byte: u8) -> Entry {
        self.fast.entries[usize::from(byte)]
    }
}

/// The bytes of the characters just above `base`, as row differences. Zero stands for "look it up".
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Window {
    /// The entry of `base + n` is at index `n`. Index 0 holds zero, since all lower units saturate to it.
    pub differences: [Row; Window::ROWS],
    /// The unit just below the window, in every lane.
    pub base: [u16; 8],
}

impl Window {
    /// Enough for the letters of nearly every alphabet.
    pub const ROWS: usize = 6;
}

/// Characters to bytes: two partial copies of the plain entries, for narrow and for wide shuffles.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct SingleByteEncode {
    /// A unit's slot is its low byte plus the offset that its high byte, modulo 64, selects here.
    pub slot_offsets: [u8; 64],
    /// The high byte of the unit that owns each slot.
    pub slot_owners: [u8; 256],
    /// The byte of the unit that owns each slot. Zero stands for "look it up".
    pub slot_bytes: [u8; 256],
    /// Where the page's letters are densest.
    pub windows: [Window; 2],
    /// How many of `windows` are worth their time: 1 or 2.
    pub window_count: u8,
    /// Whether the first window is just U+00A0..=U+00FE, each as its own value.
    pub keeps_latin1: u8,
    /// Whether U+0000..=U+00FF all encode as their own value.
    pub keeps_low_bytes: u8,
    /// Zero.
    pub padding: [u8; 29],
}

impl Table<SingleByteEncode> {
    /// The entry of `character`.
    #[inline]
    pub fn get(&self, character: u32) -> Entry {
        self.exact.get(character)
    }
}
