//! `WideCharToMultiByte`.

use widebridge_tables::layout::{DoubleByteTables, SingleByteTables};

use super::entry::Conversion;
use super::family::Family;
use super::flags::{self, WC_COMPOSITECHECK, WC_ERR_INVALID_CHARS, WC_NO_BEST_FIT_CHARS};
use super::{Error, composite, fast_path, is_lead_byte, length_of, resolve, symbol};
use crate::buffer::{Dest, Source};
use crate::codec::driver::{ErrorAction, ErrorHandler, InputError, Replacement, Stop};
use crate::codec::{AnyEncoder, Bytes, Classes, Codec, Progress, REPLACEMENT_CHARACTER, Unit};
use crate::kernel::{ShortTable, Utf8Encode};
use crate::registry::{Page, best_fit};
use crate::sys::{cold_path, require};
use crate::unicode::read_character;

/// The classes of table entry that encode as the page's default character.
const DEFAULTED: Classes = Classes::UNMAPPED.union(Classes::PLACEHOLDER);

/// The caller's `lpDefaultChar` and `lpUsedDefaultChar`.
pub trait DefaultCharacter: Copy {
    /// Whether the caller passed either.
    fn is_given(self) -> bool;

    /// The caller's own default, if any. Its second byte is read only if the first one `is_lead`.
    fn code(self, is_lead: impl FnOnce(u8) -> bool) -> Option<u16>;

    /// Stores whether a default character was used, if the caller passed `lpUsedDefaultChar`.
    fn report(self, was_used: bool);
}

/// The options of `WideCharToMultiByte`.
#[derive(Clone, Copy, Default)]
pub struct Encode<C> {
    pub flags: u32,
    pub default: C,
}

impl<U: Unit, C: DefaultCharacter + Default> Conversion<U, u8> for Encode<C> {
    type Unit = U;

    #[inline(always)]
    fn single_byte(tables: &SingleByteTables) -> &impl ShortTable<U, u8, Unit = U> {
        &tables.encode
    }

    #[inline(always)]
    fn double_byte(tables: &DoubleByteTables) -> &impl ShortTable<U, u8, Unit = U> {
        &tables.encode
    }

    #[inline(always)]
    fn utf8() -> &'static (impl ShortTable<U, u8, Unit = U> + 'static) {
        &Utf8Encode
    }

    #[inline(always)]
    fn kernel_stop(self, page: &Page) -> Option<Classes> {
        kernel_stop(page, self.flags, self.default)
    }

    #[inline(always)]
    fn finish(self) {
        self.default.report(false);
    }

    fn convert_rest(self, page: &Page, source: Source<U>, dest: Dest<u8>) -> Result<usize, Error> {
        encode_rest(page, self.flags, source, dest, self.default)
    }

    fn convert_any(self, id: u32, source: Source<U>, dest: Dest<u8>) -> Result<usize, Error> {
        encode(id, self.flags, source, dest, self.default)
    }
}

/// Returns the length of the output. The exports take the faster paths of [`entry`](super::entry) first.
#[inline(never)]
pub fn encode<U: Unit>(
    id: u32,
    flags: u32,
    source: Source<U>,
    mut dest: Dest<u8>,
    default: impl DefaultCharacter,
) -> Result<usize, Error> {
    let Ok(page) = resolve(id) else { return symbol::encode(id, flags, source, dest, default.is_given()) };
    let mut prefix = Progress::default();
    if let Some(stop) = kernel_stop(page, flags, default) {
        prefix = fast_path::encode(page, source, dest.reborrow(), stop);
        if prefix.read == source.len() {
            default.report(false);
            return Ok(prefix.written);
        }
    }
    dest.advance(prefix.written);
    Ok(prefix.written + encode_rest(page, flags, source.skip(prefix.read), dest, default)?)
}

/// The classes at which a kernel must stop, or `None` if the options need the slow path. These options are valid
/// for every page that has kernels.
#[inline(always)]
fn kernel_stop(page: &Page, flags: u32, default: impl DefaultCharacter) -> Option<Classes> {
    if flags == 0 && !default.is_given() {
        return require(best_fit::is_known_to_be_on()).map(|()| Classes::NONE);
    }
    cold_path();
    let usual = WC_NO_BEST_FIT_CHARS | if matches!(page.encoding, Codec::Utf8) { WC_ERR_INVALID_CHARS } else { 0 };
    (flags & !usual == 0 && best_fit::is_known_to_be_on()).then_some(replaced_classes(flags, default.is_given()))
}

fn check_options(family: Family, flags: u32, default: impl DefaultCharacter) -> Result<(), Error> {
    if default.is_given() && !family.takes_default_pointers() {
        Err(Error::InvalidParameter)
    } else if !flags::allowed_encoding(family, flags) {
        Err(Error::InvalidFlags)
    } else {
        Ok(())
    }
}

/// The classes of table entry that go to the error handler. Other entries that have no mapping need no handler, because
/// the table already holds the page's default character for them.
#[inline(always)]
fn replaced_classes(flags: u32, has_default_pointers: bool) -> Classes {
    let unmapped = if has_default_pointers || flags & WC_ERR_INVALID_CHARS != 0 { DEFAULTED } else { Classes::NONE };
    if flags & WC_NO_BEST_FIT_CHARS == 0 { unmapped } else { unmapped | Classes::BEST_FIT }
}

#[cold]
#[inline(never)]
fn encode_rest<U: Unit>(
    page: &Page,
    flags: u32,
    source: Source<U>,
    dest: Dest<u8>,
    default: impl DefaultCharacter,
) -> Result<usize, Error> {
    let family = Family::of(page.encoding);
    check_options(family, flags, default)?;
    let mut writer = Writer::new(page, flags, default.is_given(), dest);
    let is_table = matches!(family, Family::Table(_));
    let own_default = if is_table { default.code(|byte| is_lead_byte(page, byte)) } else { None };
    if let Some(code) = own_default {
        writer.handler.with = by_code(code);
    }
    let mut result = if is_table && flags & WC_COMPOSITECHECK != 0 {
        composite::encode(flags, source, &mut writer)
    } else if (is_table || matches!(family, Family::Utf8)) && own_default.is_none() {
        writer.write_from_error(source)
    } else {
        writer.write(source)
    };
    if flags & WC_ERR_INVALID_CHARS != 0 && writer.handler.has_replaced {
        result = result.and(Err(Error::NoUnicodeTranslation));
    }
    // After a failure, only single-byte and double-byte pages report that they used the default character.
    default.report(writer.handler.has_replaced && (is_table || result.is_ok()));
    result.map(|()| writer.written)
}

fn by_code(code: u16) -> Replacement {
    Replacement::Bytes(Bytes::from_code(code))
}

/// Encodes a text in pieces, handling unmappable characters as its page requires.
pub(super) struct Writer<'a> {
    page: &'a Page,
    stop: Classes,
    handler: Replace,
    dest: Dest<'a, u8>,
    pub written: usize,
}

impl<'a> Writer<'a> {
    pub fn new(page: &'a Page, mut flags: u32, has_default_pointers: bool, dest: Dest<'a, u8>) -> Self {
        let family = Family::of(page.encoding);
        if best_fit::is_off() && flags::allowed_encoding(family, WC_NO_BEST_FIT_CHARS) {
            flags |= WC_NO_BEST_FIT_CHARS;
        }
        let with = match family {
            Family::Table(info) => by_code(info.default_code),
            Family::Utf8 => Replacement::Bytes(Bytes::new("\u{FFFD}".as_bytes())),
            Family::Utf7 | Family::Gb18030 => Replacement::Character(REPLACEMENT_CHARACTER),
            Family::Stateful => Replacement::Character(b'?'.into()),
        };
        let handler = Replace { with, has_replaced: false, is_at_second_half: false };
        Self { page, stop: replaced_classes(flags, has_default_pointers), handler, dest, written: 0 }
    }

    /// Appends `text`, which begins and ends in the page's initial state.
    pub fn write<U: Unit>(&mut self, text: Source<U>) -> Result<(), Error> {
        let mut encoder = self.page.encoding.encoder(self.stop);
        let outcome = encoder.encode(text, self.dest.reborrow(), true, &mut self.handler);
        self.dest.advance(outcome.written);
        self.written += outcome.written;
        if let (Stop::OutputFull, Family::Utf7) = (outcome.stop, Family::of(self.page.encoding)) {
            self.fill_remaining_capacity(encoder, text.skip(outcome.read));
        }
        length_of(outcome, self.dest.is_counting()).map(drop)
    }

    /// Appends `text`, whose first character is probably unmappable. Once the use of a default character is recorded,
    /// the kernels need not stop at later ones. That requires the default to be the page's own.
    fn write_from_error<U: Unit>(&mut self, text: Source<U>) -> Result<(), Error> {
        let len = read_character(text).map_or(1, |(_, len)| len);
        self.write(text.take(len))?;
        if self.handler.has_replaced {
            self.stop = Classes(self.stop.0 & !DEFAULTED.0);
        }
        self.write(text.skip(len))
    }

    /// Whether the error handler has replaced any character so far.
    pub fn has_replaced(&self) -> bool {
        self.handler.has_replaced
    }

    /// Appends one default character. `U` is the caller's unit, so that the other width's code is not linked.
    pub fn write_default<U: Unit>(&mut self) -> Result<(), Error> {
        let no_character = U::truncate(if U::IS_UTF16 { 0xDFFF } else { u32::MAX });
        self.write(Source::from(&[no_character][..]))
    }

    /// Whether the page has bytes for `character` that this conversion accepts.
    pub fn can_write<U: Unit>(&self, character: U) -> bool {
        let mut handler = Replace { has_replaced: false, ..self.handler };
        let mut encoder = self.page.encoding.encoder(self.stop | DEFAULTED);
        encoder.encode(Source::from(&[character][..]), Dest::counting(), true, &mut handler);
        !handler.has_replaced
    }

    /// UTF-7 fills a buffer that is too small, but writes the padded last digit of a base64 section only together with
    /// the `-` after it.
    fn fill_remaining_capacity<U: Unit>(&mut self, mut encoder: AnyEncoder, rest: Source<U>) {
        let mut next = [0; 8];
        let len = encoder.encode(rest, Dest::from(&mut next[..]), true, &mut self.handler).written;
        let starts_with_padded_digit = matches!(next, [first, b'-', ..] if first != b'+' && first != b'-');
        let fitting = len.min(self.dest.capacity());
        if fitting > 1 || !starts_with_padded_digit {
            let _fitted = self.dest.push_all(&next[..fitting]);
        }
    }
}

/// Replaces each unmappable UTF-16 unit with the default character, whatever the width of the source's units.
struct Replace {
    with: Replacement,
    has_replaced: bool,
    /// Whether the first of the two default characters for a 32-bit unit above U+FFFF has been written.
    is_at_second_half: bool,
}

impl Replace {
    #[inline(always)]
    fn is_at_first_half(&self, error: InputError) -> bool {
        error.len == 1 && matches!(error.value, 0x1_0000..=0x10_FFFF) && !self.is_at_second_half
    }
}

impl<U: Unit> ErrorHandler<U, Replacement> for Replace {
    #[inline(always)]
    fn handle(&mut self, error: InputError, _: Source<U>) -> ErrorAction<Replacement> {
        // Windows does not look at a character once the buffer is full.
        self.has_replaced |= error.capacity > 0;
        ErrorAction::Replace { len: usize::from(U::IS_UTF16 || !self.is_at_first_half(error)), with: self.with }
    }

    #[inline(always)]
    fn handled(&mut self, error: InputError) {
        self.is_at_second_half = !U::IS_UTF16 && self.is_at_first_half(error);
    }
}
