//! `WideCharToMultiByte`.

use super::flags::{self, WC_ERR_INVALID_CHARS, WC_NO_BEST_FIT_CHARS};
use super::{Error, length_of};
use crate::buffer::{Dest, Source};
use crate::codec::driver::{Fault, Policy, Remedy, Substitute};
use crate::codec::{Bytes, Classes, Encoding, Progress, REPLACEMENT_CHARACTER, Unit};
use crate::registry::Page;

/// The caller's `lpDefaultChar` and `lpUsedDefaultChar`.
pub trait DefaultCharacter: Copy {
    /// Whether the caller passed either.
    fn is_given(self) -> bool;

    /// The caller's own default, if any. Its second byte is read only if the first one `is_lead`.
    fn code(self, is_lead: impl FnOnce(u8) -> bool) -> Option<u16>;

    /// Tells the caller, if it asked, whether a default was used.
    fn report(self, was_used: bool);
}

/// Returns the length of the output.
#[inline(always)]
pub fn encode<U: Unit>(
    page: &Page,
    flags: u32,
    source: Source<U>,
    mut dest: Dest<u8>,
    default: impl DefaultCharacter,
) -> Result<usize, Error> {
    let mut clean = Progress::default();
    if flags == 0
        || flags & !(WC_NO_BEST_FIT_CHARS | WC_ERR_INVALID_CHARS) == 0 && flags::allowed_encoding(page.encoding, flags)
    {
        clean = page.encoding.encode_run(replaced_classes(flags, default), source, dest.reborrow());
        if clean.read == source.len() {
            default.report(false);
            return Ok(clean.written);
        }
    }
    dest.advance(clean.written);
    Ok(clean.written + encode_rest(page, flags, source.skip(clean.read), dest, default)?)
}

/// The entries for which the policy has to be asked. The tables already hold the page's own default.
#[inline(always)]
fn replaced_classes(flags: u32, default: impl DefaultCharacter) -> Classes {
    let unmapped = if default.is_given() { Classes::UNMAPPED | Classes::PLACEHOLDER } else { Classes::NONE };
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
    if !flags::allowed_encoding(page.encoding, flags) {
        return Err(Error::InvalidFlags);
    }
    let with = match page.encoding {
        Encoding::SingleByte(tables) => by_code(default.code(|_| false).unwrap_or(tables.info.default_code)),
        Encoding::DoubleByte(tables) => {
            by_code(default.code(|byte| tables.decode.is_lead(byte)).unwrap_or(tables.info.default_code))
        }
        Encoding::Utf8 => Substitute::Character(REPLACEMENT_CHARACTER),
        _ => Substitute::Character(b'?'.into()),
    };
    let mut policy = Replace { with, has_replaced: false };
    let is_counting = dest.is_counting();
    let outcome = page.encoding.encoder(replaced_classes(flags, default)).encode(source, dest, true, &mut policy);
    default.report(policy.has_replaced);
    let len = length_of(outcome, is_counting)?;
    if flags & WC_ERR_INVALID_CHARS != 0 && policy.has_replaced { Err(Error::NoUnicodeTranslation) } else { Ok(len) }
}

fn by_code(code: u16) -> Substitute {
    Substitute::Bytes(Bytes::from_code(code))
}

/// Puts a default in the place of each UTF-16 unit that has no encoding.
struct Replace {
    with: Substitute,
    has_replaced: bool,
}

impl<U: Unit> Policy<U, Substitute> for Replace {
    #[inline(always)]
    fn remedy(&mut self, fault: Fault, _: Source<U>) -> Remedy<Substitute> {
        // Windows does not look at a character once the buffer is full.
        self.has_replaced |= fault.room > 0;
        let is_astral_in_one_unit = !U::IS_UTF16 && fault.len == 1 && matches!(fault.value, 0x1_0000..=0x10_FFFF);
        let with = match self.with {
            Substitute::Bytes(default) if is_astral_in_one_unit => Substitute::Bytes(default.then(default)),
            with => with,
        };
        Remedy::Substitute { len: 1, with }
    }
}
