//! Writes UTF-7. RFC 2152's optional characters go into runs, and every run ends with a `-`.

use super::base64::Bits;
use crate::codec::{Bytes, Encoder, split_surrogates};

#[derive(Clone, Copy, Default)]
pub struct Utf7Encoder {
    is_in_run: bool,
    bits: Bits,
}

impl Utf7Encoder {
    /// Whether the run would end with a digit that is padded with zeros.
    pub fn has_spare_bits(self) -> bool {
        self.bits != Bits::default()
    }

    #[inline(always)]
    fn put_in_run(&mut self, unit: u32) -> Bytes {
        let mut bytes = if self.is_in_run { Bytes::EMPTY } else { Bytes::new(b"+") };
        self.is_in_run = true;
        self.bits.push_unit(unit as u16);
        while let Some(digit) = self.bits.pop_digit() {
            bytes = bytes.then(Bytes::new(&[digit]));
        }
        bytes
    }
}

impl Encoder for Utf7Encoder {
    #[inline(always)]
    fn encode(&mut self, character: u32) -> Option<Bytes> {
        Some(match u8::try_from(character) {
            Ok(b'+') => self.finish().then(Bytes::new(b"+-")),
            Ok(byte) if is_direct(byte) => self.finish().then(Bytes::new(&[byte])),
            _ if character <= 0xFFFF => self.put_in_run(character),
            _ => {
                let [high, low] = split_surrogates(character);
                self.put_in_run(high).then(self.put_in_run(low))
            }
        })
    }

    #[inline(always)]
    fn encode_surrogate(&mut self, surrogate: u32) -> Option<Bytes> {
        Some(self.put_in_run(surrogate))
    }

    #[inline(always)]
    fn finish(&mut self) -> Bytes {
        if !std::mem::take(&mut self.is_in_run) {
            return Bytes::EMPTY;
        }
        self.bits.pop_padded_digit().map_or(Bytes::new(b"-"), |digit| Bytes::new(&[digit, b'-']))
    }
}

#[inline(always)]
fn is_direct(byte: u8) -> bool {
    matches!(byte, b'A'..=b'Z' | b'a'..=b'z' | b','..=b':' | b'\''..=b')' | b'?' | b' ' | b'\t' | b'\n' | b'\r' | 0)
}
