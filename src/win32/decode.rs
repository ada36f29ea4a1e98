//! `MultiByteToWideChar`.

use super::flags::{self, MB_ERR_INVALID_CHARS, MB_PRECOMPOSED, MB_USEGLYPHCHARS};
use super::{Error, length_of};
use crate::buffer::{Dest, Source};
use crate::codec::driver::{Fault, Policy, Remedy, Stop};
use crate::codec::single_byte::SingleByteDecoder;
use crate::codec::{AnyDecoder, Classes, Encoding, Progress, REPLACEMENT_CHARACTER, Unit, split_surrogates};
use crate::registry::Page;

/// Returns the length of the output.
#[inline(always)]
pub fn decode<U: Unit>(page: &Page, flags: u32, source: Source<u8>, mut dest: Dest<U>) -> Result<usize, Error> {
    let mut clean = Progress::default();
    // Every page that has a kernel takes these two flags.
    if flags & !(MB_PRECOMPOSED | MB_ERR_INVALID_CHARS) == 0 {
        clean = page.encoding.decode_run(invalid_classes(flags), source, dest.reborrow());
        if clean.read == source.len() {
            return Ok(clean.written);
        }
    }
    dest.advance(clean.written);
    Ok(clean.written + decode_rest(page, flags, source.skip(clean.read), dest)?)
}

/// The entries that the flags make an error.
#[inline(always)]
fn invalid_classes(flags: u32) -> Classes {
    const INVALID: Classes = Classes::UNMAPPED.union(Classes::PLACEHOLDER).union(Classes::PRIVATE_BYTE);
    if flags & MB_ERR_INVALID_CHARS == 0 { Classes::NONE } else { INVALID }
}

#[cold]
#[inline(never)]
fn decode_rest<U: Unit>(page: &Page, flags: u32, source: Source<u8>, dest: Dest<U>) -> Result<usize, Error> {
    if !flags::allowed_decoding(page.encoding, flags) {
        return Err(Error::InvalidFlags);
    }
    let stop = invalid_classes(flags);
    let is_strict = flags & MB_ERR_INVALID_CHARS != 0;
    let decoder = page.encoding.decoder(stop);
    match page.encoding {
        Encoding::SingleByte(tables) => {
            let glyphs = tables.glyphs.as_ref().filter(|_| flags & MB_USEGLYPHCHARS != 0);
            let decoder = glyphs.map_or(decoder, |table| AnyDecoder::SingleByte(SingleByteDecoder { table, stop }));
            decode_by_table(decoder, (!is_strict).then_some(tables.info.default_unit.into()), source, dest)
        }
        Encoding::DoubleByte(tables) => {
            decode_by_table(decoder, (!is_strict).then_some(tables.info.default_unit.into()), source, dest)
        }
        Encoding::Utf8 => decode_utf8(decoder, is_strict, source, dest),
        _ => decode_by_table(decoder, (!is_strict).then_some(b'?'.into()), source, dest),
    }
}

/// Without a `default`, bad input is an error, and one that outranks a short buffer.
fn decode_by_table<U: Unit>(
    mut decoder: AnyDecoder,
    default: Option<u32>,
    source: Source<u8>,
    mut dest: Dest<U>,
) -> Result<usize, Error> {
    let mut policy = Replace { with: default, has_replaced: false };
    let outcome = decoder.decode(source, dest.reborrow(), true, &mut policy);
    if outcome.stop == Stop::Full && default.is_none() {
        length_of(decoder.decode::<U>(source.skip(outcome.read), Dest::counting(), true, &mut policy), true)?;
    }
    length_of(outcome, dest.is_counting())
}

/// Writes all it can, even half a surrogate pair, and only then reports bad input.
fn decode_utf8<U: Unit>(
    mut decoder: AnyDecoder,
    is_strict: bool,
    source: Source<u8>,
    mut dest: Dest<U>,
) -> Result<usize, Error> {
    let mut policy = Replace { with: Some(REPLACEMENT_CHARACTER), has_replaced: false };
    let outcome = decoder.decode(source, dest.reborrow(), true, &mut policy);
    dest.advance(outcome.written);
    if outcome.stop == Stop::Full && dest.room() == 1 {
        let mut astral = [0u32];
        decoder.decode(source.skip(outcome.read), Dest::from(&mut astral[..]), true, &mut policy);
        let _fitted = dest.push(U::truncate(split_surrogates(astral[0])[0]));
    }
    let len = length_of(outcome, dest.is_counting())?;
    if is_strict && policy.has_replaced { Err(Error::NoUnicodeTranslation) } else { Ok(len) }
}

/// Puts one character in the place of each fault, or fails if it has none.
struct Replace {
    with: Option<u32>,
    has_replaced: bool,
}

impl Policy<u8, u32> for Replace {
    #[inline(always)]
    fn remedy(&mut self, fault: Fault, _: Source<u8>) -> Remedy<u32> {
        self.has_replaced = true;
        self.with.map_or(Remedy::Fail, |with| Remedy::Substitute { len: fault.len, with })
    }
}
