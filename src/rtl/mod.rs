//! OpenOffice's `rtl_convertTextToUnicode` and `rtl_convertUnicodeToText`.
//!
//! [`decode`] and [`encode`] follow the specification, *Text Conversion Functions*, and that is all that a
//! strict converter does. An ordinary one also has those of the [`quirks`] that LibreOffice shows for its
//! encoding.

mod clean;
mod decode;
mod encode;
mod encodings;
mod flags;
mod held;
mod look_alikes;
pub mod names;
mod policy;
mod quirks;
mod reader;
mod walk;

pub use decode::TextToUnicode;
pub use encode::UnicodeToText;
pub use encodings::Mode;
pub use flags::{DEST_TOO_SMALL, ERROR, FLUSH, GLOBAL_SIGNATURE};

use crate::buffer::{Dest, Element, Source};
use crate::codec::Progress;
pub use crate::codec::office::KINDS;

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
    pub(crate) fn clean(Progress { read, written }: Progress) -> Self {
        Self { read, written, info: 0 }
    }

    /// The report of a call that had got as far as `earlier` before this part of it.
    #[inline(always)]
    fn after(self, earlier: Progress) -> Self {
        Self { read: earlier.read + self.read, written: earlier.written + self.written, ..self }
    }
}

/// The arguments of a call.
pub struct Call<'a, C: Converter> {
    pub context: Option<&'a mut C>,
    pub source: Source<'a, C::From>,
    pub dest: Dest<'a, C::To>,
    pub flags: u32,
}

/// One direction of one encoding, with its state. A converter is a static in the initial state; a context is
/// a copy that moves on.
pub trait Converter: Copy + 'static {
    /// What the source holds.
    type From: Element;
    /// What the destination holds.
    type To: Element;

    /// The converter for a number of `rtl/textenc.h`.
    fn find(encoding: u16, mode: Mode) -> Option<&'static Self>;

    /// Whether LibreOffice gives it a real context. Its parsers re-send a cut character only if not.
    fn has_context(&self) -> bool;

    /// The kind of its codec, which is below [`KINDS`].
    fn kind(&self) -> usize;

    /// Whether this context keeps bytes of a cut sequence.
    fn holds_input(&self) -> bool;

    /// The one element that `element` gives in a converter that has no context, if one look-up settles it.
    fn look_up(&self, element: Self::From) -> Option<Self::To>;

    /// Converts a source of one character, or the start of one, as LibreOffice's parsers send them. `None`, with
    /// nothing changed, if there is more to it than that, or if the codec is not of this `KIND`. The caller
    /// has asked whether the context [`holds_input`](Self::holds_input).
    fn convert_character<const KIND: usize>(&self, call: Call<Self>, holds_input: bool) -> Option<Report>;

    /// Converts the clean start of a source with a kernel, if the codec has one and is of this `KIND`.
    fn convert_run<const KIND: usize>(&self, call: Call<Self>) -> Progress;

    /// Converts any source, of which [`Self::convert_run`] has `done` some.
    fn convert_rest(&self, call: Call<Self>, done: Progress) -> Report;

    /// What a null converter does.
    fn convert_unknown(source: Source<Self::From>, dest: Dest<Self::To>, flags: u32) -> Report;
}
