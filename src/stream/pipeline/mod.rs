//! A decoder and an encoder, joined.
//!
//! The [`fast_path`] converts error-free text in bulk, and stops before anything that needs a decision. The
//! [`slow_path`] converts one character with its combining marks. It alone finds other spellings, applies the error
//! action and reports losses, and it defines the result. Between the two, the decoder and the encoder are at the same
//! place in the input, so every offset is in input bytes.

mod fast_path;
mod slow_path;

use super::cluster::Cluster;
use super::lines::Lines;
use super::spelling::{MAX_OUTPUT_LEN, Output};
use super::{Encoding, Loss, Options, Report};
use crate::buffer::{Dest, Source};
use crate::codec::driver::{Outcome, Stop};
use crate::codec::{AnyDecoder, AnyEncoder, Cursor};

/// The least capacity with which the pipeline is sure to make progress.
pub const MIN_CAPACITY: usize = MAX_OUTPUT_LEN;

/// If the fast path reads fewer bytes than this, starting it costs more time than it saves.
const MIN_USEFUL_LEN: usize = 12;

/// Each time that happens, the slow path takes twice as many steps, up to this many.
const MAX_SLOW_STEPS: u32 = 256;

#[derive(Clone)]
pub struct Pipeline {
    pub from: Encoding,
    pub to: Encoding,
    pub report: Report,
    /// The loss that has ended the conversion.
    pub failure: Option<Loss>,
    /// How many bytes have been decoded.
    pub offset: u64,
    options: Options,
    decoder: AnyDecoder,
    encoder: AnyEncoder,
    /// What the slow path has decoded and not yet encoded.
    cluster: Cluster,
    lines: Lines,
    /// How many bytes the fast path decodes at a time.
    block_len: usize,
    /// How many steps the slow path takes after the fast path stops, and how many of them are left.
    slow_steps: u32,
    slow_steps_left: u32,
}

impl Pipeline {
    #[inline]
    pub fn new(from: Encoding, to: Encoding, options: Options) -> Self {
        Self {
            from,
            to,
            report: Report::default(),
            failure: None,
            offset: 0,
            options,
            decoder: from.decoder(),
            encoder: to.encoder(),
            cluster: Cluster::default(),
            lines: Lines::START,
            block_len: fast_path::MAX_BLOCK_LEN,
            slow_steps: 1,
            slow_steps_left: 0,
        }
    }

    /// Goes on in the encoding that a byte order mark of `len` bytes has chosen.
    pub fn switch_source(&mut self, from: Encoding, len: usize) {
        (self.from, self.decoder, self.offset) = (from, from.decoder(), len as u64);
    }

    /// Converts until the source ends, the capacity is below [`MIN_CAPACITY`], or there is a [`Self::failure`]. The
    /// last two are both [`Stop::OutputFull`].
    pub fn convert(&mut self, source: Source<u8>, dest: Dest<u8>, last: bool) -> Outcome {
        let (mut cursor, mut scratch) = (Cursor::new(source, dest), None);
        let stop = loop {
            if self.failure.is_some() {
                break Stop::OutputFull;
            }
            if self.slow_steps_left == 0 && self.cluster.characters().is_empty() {
                let read = cursor.advance(|source, dest| self.run_fast_path(source, dest, last, &mut scratch));
                let is_useful = read >= MIN_USEFUL_LEN || cursor.source.len() < MIN_USEFUL_LEN;
                self.slow_steps = if is_useful { 1 } else { MAX_SLOW_STEPS.min(2 * self.slow_steps) };
                self.slow_steps_left = self.slow_steps;
            }
            if cursor.dest.capacity() < MIN_CAPACITY {
                break Stop::OutputFull;
            }
            self.slow_steps_left = self.slow_steps_left.saturating_sub(1);
            if let Some(stop) = self.step(&mut cursor, last) {
                break stop;
            }
        };
        let progress = cursor.progress();
        Outcome { read: progress.read, written: progress.written, stop }
    }

    /// Returns to the initial shift state, and says how many bytes that took. A second call writes nothing.
    pub fn finish(&mut self, mut dest: Dest<u8>) -> usize {
        let mut output = Output::new(self.encoder);
        output.finish();
        self.encoder = self.to.encoder();
        if dest.push_all(output.bytes()) { output.bytes().len() } else { 0 }
    }

    /// Whether `bytes` have the first character of the text that most readers of the target would garble.
    fn has_first_nonstandard(&self, bytes: &[u8]) -> bool {
        self.report.first_nonstandard.is_none() && self.to.is_iso_2022() && designates_jis_x_0212(bytes)
    }
}

/// Looks for `ESC $ ( D`. Without an early exit, the compiler vectorises the search.
fn designates_jis_x_0212(bytes: &[u8]) -> bool {
    let pairs = bytes.iter().zip(bytes.get(3..).unwrap_or_default());
    let is_possible = pairs.fold(false, |found, (&first, &last)| found | (first == 0x1B) & (last == b'D'));
    is_possible && bytes.windows(4).any(|window| window == b"\x1B$(D")
}
