//! OpenOffice's `rtl_convertTextToUnicode` and `rtl_convertUnicodeToText`.
//!
//! [`decode`] and [`encode`] follow the specification, *Text Conversion Functions*, which is all that a strict
//! converter does. An ordinary one also has the [`quirks`] that LibreOffice has for its encoding.

mod character;
mod decode;
mod encode;
mod encodings;
mod flags;
mod handler;
pub mod names;
mod quirks;

pub use character::{CharacterPath, PathVisitor};
pub use decode::TextToUnicode;
pub use encode::UnicodeToText;
pub use encodings::Mode;
pub use flags::{DEST_TOO_SMALL, ERROR, FLUSH, GLOBAL_SIGNATURE};

use crate::buffer::{Dest, Element, Source};
use crate::codec::Progress;

const UTF8_SIGNATURE: [u8; 3] = [0xEF, 0xBB, 0xBF];

/// The three results of a call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Report {
    /// How much of the source the caller need not send again.
    pub read: usize,
    /// The length of the output.
    pub written: usize,
    /// The `INFO_` flags.
    pub info: u32,
}

impl Report {
    #[inline(always)]
    fn new(Progress { read, written }: Progress, info: u32) -> Self {
        Self { read, written, info }
    }
}

/// One direction of one encoding. A converter is a static in the initial state, and a context is a mutable copy.
pub trait Converter: Copy + 'static {
    /// What the source holds.
    type From: Element;
    /// What the destination holds.
    type To: Element;
    /// The longest source that a `CharacterPath` may accept.
    const MAX_CHARACTER_LEN: usize;

    /// The converter for a number of `rtl/textenc.h`.
    fn find(encoding: u16, mode: Mode) -> Option<&'static Self>;

    /// Whether LibreOffice gives it a real context. If not, its parsers send an incomplete character again.
    fn has_context(&self) -> bool;

    /// Calls `V` with the path that converts a single character in this converter's codec.
    fn visit_character_path<V: PathVisitor<Self>>(&self) -> Option<V::Output>;

    /// Converts the error-free prefix with a kernel, if the encoding has no shift state and nothing is pending. With a
    /// shift state, it converts either all of the source or nothing.
    fn convert_prefix(
        &self,
        context: Option<&mut Self>,
        source: Source<Self::From>,
        dest: Dest<Self::To>,
        flags: u32,
    ) -> Progress;

    /// Converts what the kernel has left, with the driver.
    fn convert_rest(
        &self,
        context: Option<&mut Self>,
        source: Source<Self::From>,
        dest: Dest<Self::To>,
        flags: u32,
    ) -> Report;

    /// What a call with a null converter does.
    fn convert_without_converter(source: Source<Self::From>, dest: Dest<Self::To>, flags: u32) -> Report;

    /// Converts any source.
    #[inline(always)]
    fn convert(
        &self,
        mut context: Option<&mut Self>,
        source: Source<Self::From>,
        mut dest: Dest<Self::To>,
        flags: u32,
    ) -> Report {
        let prefix = self.convert_prefix(context.as_deref_mut(), source, dest.reborrow(), flags);
        if prefix.read == source.len() && prefix.read > 0 {
            return Report::new(prefix, 0);
        }
        dest.advance(prefix.written);
        let Report { read, written, info } = self.convert_rest(context, source.skip(prefix.read), dest, flags);
        Report::new(prefix + Progress { read, written }, info)
    }
}
