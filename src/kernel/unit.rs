//! The two widths of a wide string, and how characters are stored in them.

use super::dispatch::{Kernels, Level};
use crate::buffer::{Dest, Element, Source};

/// A UTF-16 unit, or a code point in 32 bits.
pub trait Unit: Element {
    /// Whether a character above U+FFFF takes two units.
    const IS_UTF16: bool = size_of::<Self>() == 2;

    /// The half of `level` that is for this width.
    fn kernels(level: &Level) -> &Kernels<Self>;
}

impl Unit for u16 {
    #[inline(always)]
    fn kernels(level: &Level) -> &Kernels<Self> {
        &level.utf16
    }
}

impl Unit for u32 {
    #[inline(always)]
    fn kernels(level: &Level) -> &Kernels<Self> {
        &level.utf32
    }
}

/// The character that a high and a low surrogate stand for.
#[inline]
pub fn join_surrogates(high: u32, low: u32) -> u32 {
    0x1_0000 + ((high & 0x3FF) << 10 | low & 0x3FF)
}

/// The high and the low surrogate of a character above U+FFFF.
#[inline]
pub fn split_surrogates(character: u32) -> [u32; 2] {
    [0xD7C0 + (character >> 10), 0xDC00 | character & 0x3FF]
}

/// The first character of `source` and its length, or `None` at the end or at a unit that starts none.
/// A surrogate pair is one character in either width.
#[inline(always)]
pub fn read_character<U: Unit>(source: Source<U>) -> Option<(u32, usize)> {
    match source.get(0)?.into() {
        unit @ (0..=0xD7FF | 0xE000..=0x10_FFFF) => Some((unit, 1)),
        high @ 0xD800..=0xDBFF => match source.get(1)?.into() {
            low @ 0xDC00..=0xDFFF => Some((join_surrogates(high, low), 2)),
            _ => None,
        },
        _ => None,
    }
}

/// Appends `character` if all of it fits.
#[inline(always)]
#[must_use]
pub fn write_character<U: Unit>(dest: &mut Dest<U>, character: u32) -> bool {
    if U::IS_UTF16 && character > 0xFFFF {
        dest.push_all(&split_surrogates(character).map(U::truncate))
    } else {
        dest.push(U::truncate(character))
    }
}
