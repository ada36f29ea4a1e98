//! UTF-8, a character at a time.

#![forbid(unsafe_code)]

use widebridge_tables::layout::Classes;

use super::each_character;
use crate::buffer::{Dest, Source};
use crate::kernel::{Progress, Unit, Utf8Decode, Utf8Encode, read_character, write_character};

#[inline(never)]
pub fn decode<U: Unit>(_: &Utf8Decode, source: Source<u8>, dest: Dest<U>, _: Classes) -> Progress {
    each_character(
        source,
        dest,
        #[inline(always)]
        |rest, dest| {
            if let Some(ascii) = rest.get_array::<8>(0).filter(|bytes| bytes.is_ascii())
                && dest.push_all(&ascii.map(U::from))
            {
                return Some(ascii.len());
            }
            let (character, len) = read_utf8(rest)?;
            write_character(dest, character).then_some(len)
        },
    )
}

#[inline(never)]
pub fn encode<U: Unit>(_: &Utf8Encode, source: Source<U>, dest: Dest<u8>, stop: Classes) -> Progress {
    each_character(
        source,
        dest,
        #[inline(always)]
        |rest, dest| {
            let (character, len) = read_character(rest).or_else(|| {
                let is_lone =
                    matches!((rest.get(0)?.into(), rest.len()), (0xDC00..=0xDFFF, _) | (0xD800..=0xDBFF, 2..));
                (is_lone && !stop.intersects(Classes::UNMAPPED)).then_some((char::REPLACEMENT_CHARACTER.into(), 1))
            })?;
            write_utf8(character, |bytes| dest.push_all(bytes)).then_some(len)
        },
    )
}

/// The first character of `source` and its length, if it is well-formed and whole.
#[inline(always)]
pub fn read_utf8(source: Source<u8>) -> Option<(u32, usize)> {
    let byte = |index| source.get(index).unwrap_or(0);
    let word = u32::from_be_bytes(source.get_array(0).or_else(|| Some([source.get(0)?, byte(1), byte(2), 0]))?);
    let six_bits = |index: u32| word >> (24 - 8 * index) & 0x3F;
    if word < 0x8000_0000 {
        Some((word >> 24, 1))
    } else if word & 0xF0C0_C000 == 0xE080_8000 {
        let character = (word >> 12 & 0xF000) | six_bits(1) << 6 | six_bits(2);
        matches!(character, 0x800..0xD800 | 0xE000..).then_some((character, 3))
    } else if word & 0xE0C0_0000 == 0xC080_0000 {
        (word >= 0xC200_0000).then_some((six_bits(0) << 6 | six_bits(1), 2))
    } else if word & 0xF8C0_C0C0 == 0xF080_8080 {
        let character = (word >> 6 & 0x1C_0000) | six_bits(1) << 12 | six_bits(2) << 6 | six_bits(3);
        matches!(character, 0x1_0000..=0x10_FFFF).then_some((character, 4))
    } else {
        None
    }
}

/// Hands the bytes of `character` to `write`, which is thus compiled for each length.
#[inline(always)]
pub fn write_utf8<R>(character: u32, write: impl FnOnce(&[u8]) -> R) -> R {
    let lead = |marker: u8, shift: u32| marker | (character >> shift) as u8;
    let trail = |shift: u32| 0x80 | (character >> shift) as u8 & 0x3F;
    match character {
        0..0x80 => write(&[character as u8]),
        0x80..0x800 => write(&[lead(0xC0, 6), trail(0)]),
        0x800..0x1_0000 => write(&[lead(0xE0, 12), trail(6), trail(0)]),
        _ => write(&[lead(0xF0, 18), trail(12), trail(6), trail(0)]),
    }
}
