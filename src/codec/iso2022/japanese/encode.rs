//! Writes ISO-2022-JP.

use super::{JapaneseSets, LEAD_BIT, Set, shift_jis};
use crate::codec::charset::{code_of, is_graphic};
use crate::codec::iso2022::shift;
use crate::codec::{Bytes, Classes, Encoder};

const WAVE_DASH: u32 = 0x301C;

/// How half-width katakana are written.
#[derive(Clone, Copy)]
pub enum Katakana {
    /// As full-width ones, which is a best fit.
    Widened,
    /// After `ESC ( I`.
    Designated,
    /// Between SO and SI.
    Shifted,
}

#[derive(Clone, Copy)]
pub struct Iso2022JpEncoder {
    sets: &'static JapaneseSets,
    katakana: Katakana,
    stop: Classes,
    designated: Set,
    is_shifted: bool,
}

impl Iso2022JpEncoder {
    pub fn new(sets: &'static JapaneseSets, katakana: Katakana, stop: Classes) -> Self {
        Self { sets, katakana, stop, designated: Set::Ascii, is_shifted: false }
    }

    #[inline(always)]
    fn select(&mut self, set: Set) -> Bytes {
        let shift_in = shift(&mut self.is_shifted, false);
        if std::mem::replace(&mut self.designated, set) == set {
            shift_in
        } else {
            shift_in.then(Bytes::new(set.escape()))
        }
    }

    /// The set and the code of `character`.
    #[inline(always)]
    fn locate(&self, character: u32) -> Option<(Set, u16)> {
        match code_of(self.sets.shift_jis, character, self.stop) {
            Some(byte @ 0xA1..=0xDF) => match self.katakana {
                Katakana::Widened => self.best_fit(self.sets.widened[usize::from(byte - 0xA1)]),
                Katakana::Designated | Katakana::Shifted => Some((Set::Katakana, byte - 0x80)),
            },
            Some(byte @ ..=0xFF) => Some((Set::Ascii, byte)),
            Some(code @ ..0xFA40) => Some((Set::JisX0208, shift_jis::to_jis(code))),
            Some(ibm) => self.in_supplement(character).or(Some((Set::JisX0208, shift_jis::to_jis(ibm)))),
            // Page 932 gives its cell to U+FF5E.
            None if character == WAVE_DASH => self.best_fit(0x2141),
            None => self.in_supplement(character),
        }
    }

    #[inline(always)]
    fn best_fit(&self, pair: u16) -> Option<(Set, u16)> {
        (!self.stop.intersects(Classes::BEST_FIT)).then_some((Set::JisX0208, pair))
    }

    /// JIS X 0212 ends with row 6D. What page 20932 has in later rows, no other decoder would know.
    #[inline(always)]
    fn in_supplement(&self, character: u32) -> Option<(Set, u16)> {
        let pair = code_of(self.sets.supplement, character, self.stop)? ^ LEAD_BIT;
        (is_graphic(pair) && pair < 0x6E00).then_some((Set::JisX0212, pair))
    }
}

impl Encoder for Iso2022JpEncoder {
    #[inline(always)]
    fn encode(&mut self, character: u32) -> Option<Bytes> {
        let (set, code) = self.locate(character)?;
        let prefix = match (set, self.katakana) {
            (Set::Katakana, Katakana::Shifted) => shift(&mut self.is_shifted, true),
            _ => self.select(set),
        };
        Some(prefix.then(Bytes::from_code(code)))
    }

    #[inline(always)]
    fn finish(&mut self) -> Bytes {
        self.select(Set::Ascii)
    }
}
