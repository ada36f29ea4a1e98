//! `MultiByteToWideChar`.

use widebridge_tables::layout::{DoubleByteTables, SingleByteTables};

use super::entry::Conversion;
use super::family::Family;
use super::flags::{self, MB_COMPOSITE, MB_ERR_INVALID_CHARS, MB_PRECOMPOSED, MB_USEGLYPHCHARS};
use super::{Error, composite, fast_path, length_of, resolve, symbol};
use crate::buffer::{Dest, Source};
use crate::codec::driver::{ErrorAction, ErrorHandler, InputError, Outcome, Stop};
use crate::codec::single_byte::SingleByteDecoder;
use crate::codec::{AnyDecoder, Classes, Codec, Progress, Unit};
use crate::kernel::{ShortTable, Utf8Decode};
use crate::registry::Page;
use crate::sys::cold_path;

/// The options of `MultiByteToWideChar`.
#[derive(Clone, Copy, Default)]
pub struct Decode {
    pub flags: u32,
}

impl<U: Unit> Conversion<u8, U> for Decode {
    type Unit = U;

    #[inline(always)]
    fn single_byte(tables: &SingleByteTables) -> &impl ShortTable<u8, U, Unit = U> {
        &tables.decode
    }

    #[inline(always)]
    fn double_byte(tables: &DoubleByteTables) -> &impl ShortTable<u8, U, Unit = U> {
        &tables.decode
    }

    #[inline(always)]
    fn utf8() -> &'static (impl ShortTable<u8, U, Unit = U> + 'static) {
        &Utf8Decode
    }

    #[inline(always)]
    fn kernel_stop(self, _: &Page) -> Option<Classes> {
        kernel_stop(self.flags)
    }

    fn convert_rest(self, page: &Page, source: Source<u8>, dest: Dest<U>) -> Result<usize, Error> {
        decode_rest(page, self.flags, source, dest)
    }

    fn convert_any(self, id: u32, source: Source<u8>, dest: Dest<U>) -> Result<usize, Error> {
        decode(id, self.flags, source, dest)
    }
}

/// Returns the length of the output. The exports take the faster paths of [`entry`](super::entry) first.
#[inline(never)]
pub fn decode<U: Unit>(id: u32, flags: u32, source: Source<u8>, mut dest: Dest<U>) -> Result<usize, Error> {
    let Ok(page) = resolve(id) else { return symbol::decode(id, flags, source, dest) };
    let mut prefix = Progress::default();
    if let Some(stop) = kernel_stop(flags) {
        prefix = fast_path::decode(page, source, dest.reborrow(), stop);
        if prefix.read == source.len() {
            return Ok(prefix.written);
        }
    }
    dest.advance(prefix.written);
    Ok(prefix.written + decode_rest(page, flags, source.skip(prefix.read), dest)?)
}

/// The classes at which a kernel must stop, or `None` if the flags need the slow path. These flags are valid for
/// every page that has kernels.
#[inline(always)]
fn kernel_stop(flags: u32) -> Option<Classes> {
    if flags == 0 {
        return Some(Classes::NONE);
    }
    cold_path();
    (flags & !(MB_PRECOMPOSED | MB_ERR_INVALID_CHARS) == 0).then_some(invalid_classes(flags))
}

/// The classes of table entry that the flags make an error.
#[inline(always)]
fn invalid_classes(flags: u32) -> Classes {
    const INVALID: Classes = Classes::UNMAPPED.union(Classes::PLACEHOLDER).union(Classes::PRIVATE_BYTE);
    if flags & MB_ERR_INVALID_CHARS == 0 { Classes::NONE } else { INVALID }
}

#[cold]
#[inline(never)]
fn decode_rest<U: Unit>(page: &Page, flags: u32, source: Source<u8>, mut dest: Dest<U>) -> Result<usize, Error> {
    let family = Family::of(page.encoding);
    if !flags::allowed_decoding(family, flags) {
        return Err(Error::InvalidFlags);
    }
    let mut reader = Reader::new(page, flags, source);
    let outcome = match family {
        Family::Table(_) if flags & MB_COMPOSITE != 0 => composite::decode(&mut reader, dest.reborrow()),
        _ => reader.read(dest.reborrow()),
    };
    dest.advance(outcome.written);
    match (outcome.stop, family) {
        (Stop::OutputFull, Family::Utf8 | Family::Utf7) if dest.capacity() == 1 => {
            reader.write_high_surrogate(&mut dest)
        }
        // With this flag, malformed input later in the text takes precedence over the full buffer.
        (Stop::OutputFull, _) if reader.handler.with.is_none() => {
            _ = length_of(reader.read::<U>(Dest::counting()), true)?
        }
        _ => {}
    }
    let len = length_of(outcome, dest.is_counting())?;
    let is_strict = flags & MB_ERR_INVALID_CHARS != 0;
    if is_strict && reader.handler.has_replaced { Err(Error::NoUnicodeTranslation) } else { Ok(len) }
}

/// Decodes a text in pieces, handling malformed input as its page requires.
pub(super) struct Reader<'a> {
    rest: Source<'a, u8>,
    decoder: AnyDecoder,
    handler: Replace,
}

impl<'a> Reader<'a> {
    pub fn new(page: &Page, flags: u32, source: Source<'a, u8>) -> Self {
        let stop = invalid_classes(flags);
        let glyphs = match page.encoding {
            Codec::SingleByte(tables) if flags & MB_USEGLYPHCHARS != 0 => tables.glyphs.as_ref(),
            _ => None,
        };
        let decoder = glyphs
            .map_or(page.encoding.decoder(stop), |table| AnyDecoder::SingleByte(SingleByteDecoder { table, stop }));
        let family = Family::of(page.encoding);
        // With UTF-8, Windows writes the whole output and only then reports the error.
        let continues = flags & MB_ERR_INVALID_CHARS == 0 || matches!(family, Family::Utf8);
        let handler = Replace { with: continues.then_some(family.default_unit().into()), has_replaced: false };
        Self { rest: source, decoder, handler }
    }

    /// Decodes as much of the remaining text as fits in `dest`.
    pub fn read<U: Unit>(&mut self, dest: Dest<U>) -> Outcome {
        let outcome = self.decoder.decode(self.rest, dest, true, &mut self.handler);
        self.rest = self.rest.skip(outcome.read);
        outcome
    }

    /// Windows fills the last unit of a buffer even if only the high surrogate of a pair fits.
    pub fn write_high_surrogate<U: Unit>(&mut self, dest: &mut Dest<U>) {
        let mut pair = [U::from(0); 2];
        self.read(Dest::from(&mut pair[..]));
        let _fitted = dest.push(pair[0]);
    }

    /// Whether any input so far had no conversion.
    pub fn has_replaced(&self) -> bool {
        self.handler.has_replaced
    }
}

/// Replaces each malformed sequence with one character, or fails if `with` is `None`.
struct Replace {
    with: Option<u32>,
    has_replaced: bool,
}

impl ErrorHandler<u8, u32> for Replace {
    #[inline(always)]
    fn handle(&mut self, error: InputError, _: Source<u8>) -> ErrorAction<u32> {
        self.has_replaced = true;
        self.with.map_or(ErrorAction::Fail, |with| ErrorAction::Replace { len: error.len, with })
    }
}
