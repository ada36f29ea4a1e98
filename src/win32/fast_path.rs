//! The fast path of both conversions: one kernel call, which converts the error-free prefix.
//!
//! The slow path takes the rest of the text, and all of it if the page has no kernels. The exports of the two
//! conversions make the same kernel call in [`entry`](super::entry), which is tuned for short strings.

use crate::buffer::{Dest, Source};
use crate::codec::{Classes, Codec};
use crate::kernel::{Progress, ShortTable, Unit, Utf8Decode, Utf8Encode};
use crate::registry::Page;

#[inline(always)]
pub fn decode<U: Unit>(page: &Page, source: Source<u8>, dest: Dest<U>, stop: Classes) -> Progress {
    match page.encoding {
        Codec::SingleByte(tables) => tables.decode.try_scalar_then_kernel(source, dest, stop, false),
        Codec::DoubleByte(tables) => tables.decode.try_scalar_then_kernel(source, dest, stop, false),
        Codec::Utf8 => Utf8Decode.try_scalar_then_kernel(source, dest, stop, false),
        _ => Progress::default(),
    }
}

#[inline(always)]
pub fn encode<U: Unit>(page: &Page, source: Source<U>, dest: Dest<u8>, stop: Classes) -> Progress {
    match page.encoding {
        Codec::SingleByte(tables) => tables.encode.try_scalar_then_kernel(source, dest, stop, false),
        Codec::DoubleByte(tables) => tables.encode.try_scalar_then_kernel(source, dest, stop, false),
        Codec::Utf8 => Utf8Encode.try_scalar_then_kernel(source, dest, stop, false),
        _ => Progress::default(),
    }
}
