//! ISO-2022-KR (RFC 1557).

use widebridge_tables::layout::DoubleByteTables;

use super::{ESC, Escape, SI, SO, designate, shift};
use crate::buffer::Source;
use crate::codec::charset::{TOP_BITS, character_of, code_of, is_graphic, read_ascii, read_pair};
use crate::codec::{Bytes, Classes, Decoder, Encoder, Problem, Step};

const KS_X_1001: &[u8] = b"\x1B$)C";

/// The decoder or the encoder.
#[derive(Clone, Copy)]
pub struct Iso2022Kr {
    /// Page 949.
    hangul: &'static DoubleByteTables,
    stop: Classes,
    is_designated: bool,
    is_shifted: bool,
}

impl Iso2022Kr {
    pub fn new(hangul: &'static DoubleByteTables, stop: Classes) -> Self {
        Self { hangul, stop, is_designated: false, is_shifted: false }
    }
}

impl Decoder for Iso2022Kr {
    #[inline(always)]
    fn step(&mut self, first: u8, source: Source<u8>, last: bool) -> Step {
        match first {
            ESC => match Escape::find(&[(KS_X_1001, ())], source, last) {
                Escape::Known { len, .. } => {
                    self.is_designated = true;
                    return Step::shift(len);
                }
                Escape::Cut => return Step::problem(1, Problem::Incomplete),
                Escape::Unknown => {}
            },
            SO | SI if self.is_designated => {
                self.is_shifted = first == SO;
                return Step::shift(1);
            }
            _ => {}
        }
        if !self.is_shifted || matches!(first, b' ' | b'\t' | b'\n') {
            return read_ascii(first);
        }
        read_pair(source, |pair| character_of(self.hangul, is_graphic(pair).then_some(pair | TOP_BITS)?, self.stop))
    }
}

impl Encoder for Iso2022Kr {
    #[inline(always)]
    fn encode(&mut self, character: u32) -> Option<Bytes> {
        if character < 0x80 {
            return Some(self.finish().then(Bytes::new(&[character as u8])));
        }
        let pair = code_of(self.hangul, character, self.stop)? ^ TOP_BITS;
        is_graphic(pair).then(|| {
            let escape = designate(&mut self.is_designated, KS_X_1001);
            escape.then(shift(&mut self.is_shifted, true)).then(Bytes::from_code(pair))
        })
    }

    #[inline(always)]
    fn finish(&mut self) -> Bytes {
        shift(&mut self.is_shifted, false)
    }
}
