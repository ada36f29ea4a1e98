//! A codec that is chosen at run time. The choice is made once a call, outside the driver's loop.

use widebridge_tables::layout::{DoubleByteTables, SingleByteTables};

use super::double_byte::{DoubleByteDecoder, DoubleByteEncoder};
use super::driver::{self, Outcome, Policy, Substitute};
use super::single_byte::{SingleByteDecoder, SingleByteEncoder};
use super::utf8::Utf8;
use super::{Classes, Decoder, Encoder, Progress, Unit};
use crate::buffer::{Dest, Source};

/// An encoding of a Windows code page, with its tables.
#[derive(Clone, Copy)]
pub enum Encoding {
    SingleByte(&'static SingleByteTables),
    DoubleByte(&'static DoubleByteTables),
    Utf8,
}

impl Encoding {
    /// A decoder in its initial state, for which entries of the classes in `stop` are unmapped.
    #[inline(always)]
    pub fn decoder(self, stop: Classes) -> AnyDecoder {
        match self {
            Self::SingleByte(tables) => AnyDecoder::SingleByte(SingleByteDecoder { table: &tables.decode, stop }),
            Self::DoubleByte(tables) => AnyDecoder::DoubleByte(DoubleByteDecoder { table: &tables.decode, stop }),
            Self::Utf8 => AnyDecoder::Utf8(Utf8),
        }
    }

    /// An encoder in its initial state, for which entries of the classes in `stop` are unmapped.
    #[inline(always)]
    pub fn encoder(self, stop: Classes) -> AnyEncoder {
        match self {
            Self::SingleByte(tables) => AnyEncoder::SingleByte(SingleByteEncoder { table: &tables.encode, stop }),
            Self::DoubleByte(tables) => AnyEncoder::DoubleByte(DoubleByteEncoder { table: &tables.encode, stop }),
            Self::Utf8 => AnyEncoder::Utf8(Utf8),
        }
    }

    /// Decodes the first clean run of a text, if the encoding has no state. Most calls need no more.
    #[inline(always)]
    pub fn decode_run<U: Unit>(self, stop: Classes, source: Source<u8>, dest: Dest<U>) -> Progress {
        match self.decoder(stop) {
            AnyDecoder::SingleByte(mut decoder) => decoder.run(source, dest),
            AnyDecoder::DoubleByte(mut decoder) => decoder.run(source, dest),
            AnyDecoder::Utf8(mut decoder) => Decoder::run(&mut decoder, source, dest),
        }
    }

    /// Encodes the first clean run of a text, if the encoding has no state. Most calls need no more.
    #[inline(always)]
    pub fn encode_run<U: Unit>(self, stop: Classes, source: Source<U>, dest: Dest<u8>) -> Progress {
        match self.encoder(stop) {
            AnyEncoder::SingleByte(mut encoder) => encoder.run(source, dest),
            AnyEncoder::DoubleByte(mut encoder) => encoder.run(source, dest),
            AnyEncoder::Utf8(mut encoder) => Encoder::run(&mut encoder, source, dest),
        }
    }
}

#[derive(Clone, Copy)]
pub enum AnyDecoder {
    SingleByte(SingleByteDecoder),
    DoubleByte(DoubleByteDecoder),
    Utf8(Utf8),
}

impl AnyDecoder {
    /// See [`driver::decode`].
    pub fn decode<U: Unit>(
        &mut self,
        source: Source<u8>,
        dest: Dest<U>,
        last: bool,
        policy: &mut impl Policy<u8, u32>,
    ) -> Outcome {
        match self {
            Self::SingleByte(decoder) => driver::decode(decoder, source, dest, last, policy),
            Self::DoubleByte(decoder) => driver::decode(decoder, source, dest, last, policy),
            Self::Utf8(decoder) => driver::decode(decoder, source, dest, last, policy),
        }
    }
}

#[derive(Clone, Copy)]
pub enum AnyEncoder {
    SingleByte(SingleByteEncoder),
    DoubleByte(DoubleByteEncoder),
    Utf8(Utf8),
}

impl AnyEncoder {
    /// See [`driver::encode`].
    pub fn encode<U: Unit>(
        &mut self,
        source: Source<U>,
        dest: Dest<u8>,
        last: bool,
        policy: &mut impl Policy<U, Substitute>,
    ) -> Outcome {
        match self {
            Self::SingleByte(encoder) => driver::encode(encoder, source, dest, last, policy),
            Self::DoubleByte(encoder) => driver::encode(encoder, source, dest, last, policy),
            Self::Utf8(encoder) => driver::encode(encoder, source, dest, last, policy),
        }
    }
}
