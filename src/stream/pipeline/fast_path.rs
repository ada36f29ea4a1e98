//! Converts error-free text in bulk: directly if one side is UTF-8 and a kernel can, and otherwise through UTF-16.
//!
//! It always stops between two clusters, since a mark that the target lacks changes how its base is written. So for
//! such a target a block is encoded into a scratch buffer, and copied out only up to its last whole cluster.

use super::Pipeline;
use crate::buffer::{Dest, Source};
use crate::codec::driver::{ErrorAction, ErrorHandler, InputError, Stop};
use crate::codec::{AnyDecoder, Codec, Cursor, Decoder, ErrorKind, Progress};
use crate::kernel::Transcode;
use crate::stream::cluster::{is_mark, open_cluster_start};
use crate::stream::encoding::LOSSY;

/// With blocks of this many bytes, the scratch buffers and a kernel together fit in the promised 32 KB of stack.
pub const MAX_BLOCK_LEN: usize = 4096;

/// After a stop, blocks start short, so that text with many losses is not decoded many times.
const MIN_BLOCK_LEN: usize = 32;

/// Few code units give more bytes than this. Decoding no more than should fit saves decoding them twice.
const USUAL_EXPANSION: usize = 3;

/// On less input than this, the slow path is faster than clearing the scratch buffers.
const MIN_SOURCE_LEN: usize = 8;

pub struct Scratch {
    units: [u16; MAX_BLOCK_LEN],
    bytes: [u8; MAX_BLOCK_LEN + 64],
}

/// Makes the driver stop at the first error.
struct StopAtError;

impl<From, Replacement> ErrorHandler<From, Replacement> for StopAtError {
    fn handle(&mut self, _: InputError, _: Source<From>) -> ErrorAction<Replacement> {
        ErrorAction::Fail
    }
}

impl Pipeline {
    /// The cluster must be empty. `scratch` is filled when it is first needed.
    pub(super) fn run_fast_path(
        &mut self,
        source: Source<u8>,
        dest: Dest<u8>,
        last: bool,
        scratch: &mut Option<Scratch>,
    ) -> Progress {
        let (mut cursor, mut goes_on) = (Cursor::new(source, dest), true);
        while goes_on && cursor.source.len() >= MIN_SOURCE_LEN {
            // Short blocks are a sign of many losses, between which a kernel's start would be wasted.
            if self.block_len == MAX_BLOCK_LEN {
                cursor.advance(|source, dest| self.transcode(source, dest, last));
            }
            if cursor.source.len() >= MIN_SOURCE_LEN {
                let scratch = scratch.get_or_insert_with(|| Scratch { units: [0; _], bytes: [0; _] });
                cursor.advance(|source, dest| {
                    let progress;
                    (progress, goes_on) = self.convert_block(source, dest, last, scratch);
                    progress
                });
            }
        }
        let progress = cursor.progress();
        self.offset += progress.read as u64;
        // Line numbers serve only to locate losses, and after the end of the text there can be none.
        if self.from.keeps_ascii() && !(last && cursor.source.is_empty()) {
            self.lines.count_bytes(source.take(progress.read));
        }
        progress
    }

    /// Converts what a kernel can convert without UTF-16, which may be nothing.
    fn transcode(&self, source: Source<u8>, mut dest: Dest<u8>, last: bool) -> Progress {
        let progress = match (self.from.codec, self.to.codec) {
            _ if !self.from.keeps_ascii() || !self.to.keeps_ascii() => return Progress::default(),
            (Codec::SingleByte(tables), Codec::Utf8) => tables.decode.transcode(source, dest.reborrow(), LOSSY),
            (Codec::Utf8, Codec::SingleByte(tables)) => tables.encode.transcode(source, dest.reborrow(), LOSSY),
            (Codec::DoubleByte(tables) | Codec::Euc(tables, _), Codec::Utf8) => {
                tables.decode.transcode(source, dest.reborrow(), LOSSY)
            }
            (Codec::Utf8, Codec::DoubleByte(tables) | Codec::Euc(tables, _)) => {
                tables.encode.transcode(source, dest.reborrow(), LOSSY)
            }
            _ => return Progress::default(),
        };
        // A kernel leaves the last character, since it cannot know that no mark follows.
        dest.advance(progress.written);
        let last_byte = source.get(progress.read).filter(|_| last && progress.read + 1 == source.len());
        let len = usize::from(last_byte.is_some_and(|byte| byte.is_ascii() && dest.push(byte)));
        progress + Progress { read: len, written: len }
    }

    /// Converts one block through UTF-16, and says whether another may follow.
    fn convert_block(
        &mut self,
        source: Source<u8>,
        dest: Dest<u8>,
        last: bool,
        scratch: &mut Scratch,
    ) -> (Progress, bool) {
        let max_len = self.block_len.min(dest.capacity() / USUAL_EXPANSION);
        // Kernels are faster up to the end of a source than up to that of a destination.
        let (mut decoder, block) = (self.decoder, source.take(self.block_len));
        let has_more = block.len() < source.len();
        let decoded =
            decoder.decode(block, (&mut scratch.units[..max_len]).into(), last && !has_more, &mut StopAtError);
        let units = &scratch.units[..decoded.written];

        let (encoded, is_whole) = if self.to.has_every_character() {
            let encoded = self.encoder.encode(units.into(), dest, false, &mut StopAtError);
            (Progress { read: encoded.read, written: encoded.written }, encoded.stop == Stop::Finished)
        } else {
            let is_open = may_start_with_mark(decoder, source.skip(decoded.read), last);
            let len = if is_open { open_cluster_start(units) } else { units.len() };
            let encoded = self.encode_clusters(&units[..len], dest, &mut scratch.bytes);
            (encoded, encoded.read == len)
        };
        const { assert!(MAX_BLOCK_LEN <= u16::MAX as usize) };
        if !self.from.keeps_ascii() {
            self.lines.count_units(&units[..encoded.read]);
        }
        let read = if encoded.read == decoded.written {
            self.decoder = decoder;
            decoded.read
        } else {
            // Only decoding again tells where in the input the encoder has stopped.
            self.decoder.decode(source, (&mut scratch.units[..encoded.read]).into(), last, &mut StopAtError).read
        };
        let has_error = !is_whole || matches!(decoded.stop, Stop::Failed(_));
        let useful_len = if has_error { read } else { self.block_len };
        self.block_len = (2 * useful_len).clamp(MIN_BLOCK_LEN, MAX_BLOCK_LEN);
        let goes_on = !has_error && (has_more || decoded.stop == Stop::OutputFull) && encoded.read > 0;
        (Progress { read, written: encoded.written }, goes_on)
    }

    /// Encodes the whole clusters that come before the first error and fit.
    fn encode_clusters(&mut self, units: &[u16], mut dest: Dest<u8>, bytes: &mut [u8]) -> Progress {
        let capacity = bytes.len().min(dest.capacity());
        let mut encode = |units: &[u16]| {
            let mut encoder = self.encoder;
            (encoder.encode(units.into(), (&mut bytes[..capacity]).into(), false, &mut StopAtError), encoder)
        };
        let (mut encoded, mut encoder) = encode(units);
        if units.get(encoded.read).is_some_and(|&unit| is_mark(unit.into())) {
            (encoded, encoder) = encode(&units[..open_cluster_start(&units[..encoded.read])]);
        }
        let bytes = &bytes[..encoded.written];
        if self.has_first_nonstandard(bytes) || !dest.push_all(bytes) {
            return Progress::default();
        }
        self.encoder = encoder;
        Progress { read: encoded.read, written: encoded.written }
    }
}

/// Whether the next character is a mark, or cannot be told yet.
fn may_start_with_mark(mut decoder: AnyDecoder, mut source: Source<u8>, last: bool) -> bool {
    const MAX_SHIFTS: usize = 8;
    for _ in 0..MAX_SHIFTS {
        let Some(first) = source.get(0) else { return !last };
        let step = decoder.step(first, source, last);
        match step.result {
            Ok(Some(character)) => return is_mark(character),
            Ok(None) => source = source.skip(step.len),
            Err(kind) => return kind == ErrorKind::Incomplete && !last,
        }
    }
    true
}
