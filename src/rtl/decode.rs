//! `rtl_convertTextToUnicode`.

use super::character::{PathVisitor, visit_path};
use super::flags::{Action, Class, DEST_TOO_SMALL, ERROR, FLUSH, GLOBAL_SIGNATURE, SOURCE_TOO_SMALL};
use super::handler::{DecodeHandler, Info};
use super::quirks::{self, MeasuringDecoder, Quirks};
use super::{Converter, Mode, Report, UTF8_SIGNATURE, encodings};
use crate::buffer::{Dest, Source};
use crate::codec::driver::{self, Outcome, Stop};
use crate::codec::utf7::Utf7Decoder;
use crate::codec::{AnyDecoder, Cursor, Decoder, Dialect, Pending, Progress, Step};
use crate::kernel::stateful::MIN_LEN;

/// The longest sequence, which is six bytes of old UTF-8, and the byte that may break it.
const PENDING_CAPACITY: usize = 7;

/// A converter or a context for decoding.
#[derive(Clone, Copy)]
pub struct TextToUnicode {
    pub(super) decoder: AnyDecoder,
    pub(super) quirks: Quirks,
    /// See [`DecodeHandler::first_invalid_byte`].
    pub(super) first_invalid_byte: Option<u8>,
    /// With a context, an incomplete sequence counts as read and is kept in `pending`.
    pub(super) has_context: bool,
    pub(super) pending: Pending<u8, PENDING_CAPACITY>,
    /// Whether this is UTF-8 of which no character has been read yet.
    pub(super) may_have_signature: bool,
}

impl Converter for TextToUnicode {
    type From = u8;
    type To = u16;
    const MAX_CHARACTER_LEN: usize = 2;

    fn find(encoding: u16, mode: Mode) -> Option<&'static Self> {
        encodings::find(encoding, mode).map(|pair| &pair.to_unicode)
    }

    #[inline(always)]
    fn has_context(&self) -> bool {
        self.has_context
    }

    #[inline(always)]
    fn visit_character_path<V: PathVisitor<Self>>(&self) -> Option<V::Output> {
        visit_path!(V, AnyDecoder, &self.decoder)
    }

    #[inline(always)]
    fn convert_prefix(&self, context: Option<&mut Self>, source: Source<u8>, dest: Dest<u16>, flags: u32) -> Progress {
        let state = context.as_deref().unwrap_or(self);
        let prefix = match &self.decoder {
            AnyDecoder::SingleByte(decoder) => return { *decoder }.run_kernel(source, dest),
            _ if !state.pending.is_empty() || state.skips_signature(flags) => Progress::default(),
            AnyDecoder::DoubleByte(decoder) => { *decoder }.run_kernel(source, dest),
            AnyDecoder::Euc(decoder) => { *decoder }.run_kernel(source, dest),
            AnyDecoder::Gb18030(decoder) => { *decoder }.run_kernel(source, dest),
            AnyDecoder::Utf8(decoder) => { *decoder }.run_kernel(source, dest),
            AnyDecoder::RtlIso2022(_) if source.len() < 2 * MIN_LEN && dest.capacity() > 0 => {
                return decode_short_iso_2022(state.decoder, context, source, dest).unwrap_or_default();
            }
            _ => Progress::default(),
        };
        if let Some(context) = context {
            context.may_have_signature &= prefix.read == 0;
        }
        prefix
    }

    #[inline(never)]
    fn convert_rest(&self, context: Option<&mut Self>, source: Source<u8>, mut dest: Dest<u16>, flags: u32) -> Report {
        let (keeps_state, mut temporary) = (context.is_some(), *self);
        let state = context.unwrap_or(&mut temporary);
        let Self { quirks, first_invalid_byte, .. } = *self;
        let handler = &mut DecodeHandler { flags, quirks, first_invalid_byte, info: Info::default() };
        if let (AnyDecoder::Utf7(decoder), true) = (&mut state.decoder, quirks.contains(Quirks::UTF7_RECOVERY)) {
            return quirks::decode_utf7(decoder, source, dest, keeps_state, handler);
        }
        if dest.capacity() == 0 && quirks.contains(Quirks::ZERO_CAPACITY_IS_FULL) {
            return Report::new(Progress::default(), handler.info.at(Stop::OutputFull, quirks));
        }
        let report = state.decode(source, dest.reborrow(), handler);
        dest.advance(report.written);
        match &mut state.decoder {
            AnyDecoder::Utf7(decoder) => end_utf7(decoder, report, dest, handler),
            _ => report,
        }
    }

    #[cold]
    #[inline(never)]
    fn convert_without_converter(source: Source<u8>, dest: Dest<u16>, flags: u32) -> Report {
        let classes = [Class::UNDEFINED, Class::MULTIBYTE_UNDEFINED];
        if classes.iter().any(|class| class.action(flags) == Action::Fail) {
            return Report::new(Progress::default(), ERROR | classes[0].info() | classes[1].info());
        }
        quirks::copy_low_bytes(source, dest)
    }
}

impl TextToUnicode {
    /// Whether the next character is dropped if it is a byte order mark.
    #[inline(always)]
    pub(super) fn skips_signature(&self, flags: u32) -> bool {
        flags & GLOBAL_SIGNATURE != 0 && self.may_have_signature
    }

    /// Decodes the pending bytes, and then `source`.
    fn decode(&mut self, source: Source<u8>, mut dest: Dest<u16>, handler: &mut DecodeHandler) -> Report {
        let is_flushed = handler.flags & FLUSH != 0;
        let last = is_flushed && !self.quirks.contains(Quirks::FLUSH_IS_IGNORED);
        let mut decoder = MeasuringDecoder::new(self.decoder, self.quirks);
        let pending = std::mem::replace(&mut self.pending, Pending::EMPTY);
        let joined = if pending.is_empty() { pending } else { pending.followed_by(source) };

        // `outcome.read` counts from the first pending byte.
        let (mut outcome, mut rest) = (Outcome { read: 0, written: 0, stop: Stop::Finished }, joined.as_source());
        if !pending.is_empty() {
            let last = last && joined.len() == pending.len() + source.len();
            outcome = self.drive(&mut decoder, rest, dest.reborrow(), last, handler);
            dest.advance(outcome.written);
        }
        if let Some(read) = outcome.read.checked_sub(pending.len()) {
            let more = self.drive(&mut decoder, source.skip(read), dest, last, handler);
            rest = source.skip(read + more.read);
            outcome = Outcome { read: outcome.read + more.read, written: outcome.written + more.written, ..more };
        }

        let Outcome { mut read, written, stop } = outcome;
        match stop {
            Stop::Failed(error) => {
                let rewinds = is_flushed && self.quirks.contains(Quirks::FLUSH_REWINDS_AN_ERROR);
                read = if rewinds { read - decoder.bytes_since_character } else { read + error.len };
                decoder.skip_error(rest);
            }
            Stop::OutputFull | Stop::Incomplete if self.has_context => {
                self.pending = Pending::new(rest.take(decoder.incomplete_prefix_len(rest)));
                read += self.pending.len();
            }
            _ => {}
        }
        self.decoder = decoder.inner;
        Report { read: read.saturating_sub(pending.len()), written, info: handler.info.at(stop, self.quirks) }
    }

    /// Calls the driver, after any byte order mark that is to be dropped.
    #[inline(never)]
    fn drive(
        &mut self,
        decoder: &mut MeasuringDecoder,
        source: Source<u8>,
        dest: Dest<u16>,
        last: bool,
        handler: &mut DecodeHandler,
    ) -> Outcome {
        let is_signed = self.skips_signature(handler.flags) && source.get_array(0) == Some(UTF8_SIGNATURE);
        let signature = if is_signed { UTF8_SIGNATURE.len() } else { 0 };
        let mut outcome = driver::decode(decoder, source.skip(signature), dest, last, handler);
        outcome.read += signature;
        self.may_have_signature &= outcome.read == 0 && !matches!(outcome.stop, Stop::Failed(_));
        outcome
    }
}

/// Decodes all of a short, error-free text, which takes less time than setting up the driver. If it returns `None`, the
/// context is unchanged, and the driver writes the same output again.
#[inline(never)]
fn decode_short_iso_2022(
    decoder: AnyDecoder,
    context: Option<&mut TextToUnicode>,
    source: Source<u8>,
    dest: Dest<u16>,
) -> Option<Progress> {
    let (AnyDecoder::RtlIso2022(mut decoder), false) = (decoder, dest.may_overlap(source, 1)) else { return None };
    let mut cursor = Cursor::new(source, dest);
    loop {
        cursor.advance(|source, dest| decoder.fast_path(source, dest));
        let Some(first) = cursor.source.get(0) else { break };
        let Step { len, result: Ok(None) } = decoder.step(first, cursor.source, false) else { return None };
        cursor.consume(len);
    }
    if let Some(context) = context {
        context.decoder = AnyDecoder::RtlIso2022(decoder);
    }
    Some(cursor.progress())
}

/// Reports an incomplete character of UTF-7. It is in the decoder's state, where the driver does not see it.
fn end_utf7(decoder: &mut Utf7Decoder, report: Report, dest: Dest<u16>, handler: &mut DecodeHandler) -> Report {
    if report.info & (ERROR | DEST_TOO_SMALL) != 0 {
        return report;
    }
    if handler.flags & FLUSH == 0 {
        return Report { info: report.info | if decoder.is_inside_unit() { SOURCE_TOO_SMALL } else { 0 }, ..report };
    }
    // An unfinished section is treated as the flags treat any invalid byte.
    let (initial, invalid) = (Utf7Decoder::new(Dialect::Rtl), if decoder.is_unfinished() { &[0xFF][..] } else { &[] });
    let end = driver::decode(&mut { initial }, invalid.into(), dest, true, handler);
    if end.stop != Stop::OutputFull {
        *decoder = initial;
    }
    Report { written: report.written + end.written, info: handler.info.at(end.stop, handler.quirks), ..report }
}
