//! ISCII for Devanagari alone, without the codes that switch scripts.

use crate::buffer::Source;
use crate::codec::{Bytes, Classes, Decoder, Encoder, Problem, Step};
use crate::tables::rtl::ISCII_DEVANAGARI as TABLES;

const HALANT: u8 = 0xE8;
const NUKTA: u8 = 0xE9;
const ZERO_WIDTH_NON_JOINER: u32 = 0x200C;
const ZERO_WIDTH_JOINER: u32 = 0x200D;

/// The character that `base` makes with a nukta, if there is one.
fn with_nukta(base: u8) -> Option<u32> {
    let code = u32::from(u16::from_be_bytes([base, NUKTA]));
    (0x0900..0x0980).find(|&character| TABLES.encode.get(character).value() == code)
}

#[derive(Clone, Copy)]
pub struct Iscii {
    /// A halant turns a second one into a non-joiner, and a nukta into a joiner.
    follows_halant: bool,
}

impl Iscii {
    pub const INITIAL: Self = Self { follows_halant: false };
}

impl Decoder for Iscii {
    #[inline(always)]
    fn step(&mut self, first: u8, source: Source<u8>, last: bool) -> Step {
        let next = source.get(1);
        let may_fuse = !first.is_ascii() && next.map_or(!last, |next| next == NUKTA);
        let step = match (first, may_fuse.then(|| with_nukta(first)).flatten()) {
            (HALANT, _) if self.follows_halant => Step::character(1, ZERO_WIDTH_NON_JOINER),
            (NUKTA, _) if self.follows_halant => Step::character(1, ZERO_WIDTH_JOINER),
            (_, Some(fused)) if next.is_some() => Step::character(2, fused),
            (_, Some(_)) => Step::problem(1, Problem::Incomplete),
            _ => Step::mapped(1, TABLES.decode.get(first).unless(Classes::UNMAPPED)),
        };
        if step.meaning.is_ok() {
            self.follows_halant = first == HALANT && !self.follows_halant;
        }
        step
    }
}

impl Encoder for Iscii {
    #[inline(always)]
    fn encode(&mut self, character: u32) -> Option<Bytes> {
        let (code, is_halant) = match character {
            ZERO_WIDTH_NON_JOINER if self.follows_halant => (HALANT.into(), false),
            ZERO_WIDTH_JOINER if self.follows_halant => (NUKTA.into(), false),
            _ => TABLES.encode.get(character).unless(Classes::UNMAPPED).map(|code| (code, code == HALANT.into()))?,
        };
        self.follows_halant = is_halant;
        Some(Bytes::from_code(code as u16))
    }
}
