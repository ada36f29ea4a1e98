//! The part of decoding double-byte pages that is the same at every SIMD level.
//!
//! A chunk goes through two loops. The first finds the lead bytes by mask arithmetic, and writes each character's
//! *slot*, its index in the flat table, to a scratch buffer. The second [looks the slots up](super::look_up). If no
//! table entry can end the prefix, counting needs only the masks.

use std::ops::ControlFlow;

use widebridge_tables::layout::{Classes, DoubleByteDecode, Table};

use super::fallback::{Call, finish};
use super::scratch::Scratch;
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::{Progress, Unit};

pub const CHUNK: usize = 2560;

/// Chunks start at this length and grow, so that an early stop wastes little.
const FIRST_CHUNK: usize = 256;

/// Converts or counts in chunks, and finishes with the scalar kernel.
///
/// `convert_chunk` gets the rest of the source, a suggested length for the chunk, and the rest of the destination. It
/// converts only complete characters that fit. It returns `Break` if it stopped near the end of the error-free prefix.
#[inline(always)]
pub fn decode<U: Unit, K: StaticTarget>(
    (table, source, dest, stop): Call<Table<DoubleByteDecode>, u8, U, K>,
    mut convert_chunk: impl FnMut(Source<u8>, usize, Dest<U, K>) -> ControlFlow<Progress, Progress>,
) -> Progress {
    let (mut done, mut rest) = (Progress::default(), dest.alias());
    while table.suits_vectors() && done.read < source.len() {
        let len = (2 * done.read).clamp(FIRST_CHUNK, CHUNK).min(rest.capacity().saturating_mul(2));
        let flow = convert_chunk(source.skip(done.read), len, rest.alias());
        let (ControlFlow::Continue(step) | ControlFlow::Break(step)) = flow;
        rest.advance(step.written);
        done = done + step;
        if flow.is_break() || step.read == 0 {
            break;
        }
    }
    finish((table, source, dest, stop), scalar::decode, done)
}

/// The result for a chunk of `read` bytes, after the first `written` of its `slots` were converted. It is `Break` if
/// any slot is left.
#[inline(always)]
pub fn chunk_result(read: usize, slots: &mut Scratch<u16>, written: usize) -> ControlFlow<Progress, Progress> {
    if written == slots.len() {
        return ControlFlow::Continue(Progress { read, written });
    }
    ControlFlow::Break(Progress { read: read - truncate(slots, written), written })
}

/// Drops the slots after the first `len`, and returns their length in bytes.
#[inline(always)]
pub fn truncate(slots: &mut Scratch<u16>, len: usize) -> usize {
    let (surplus, mut pairs) = (slots.as_source().skip(len), 0);
    for index in 0..surplus.len() {
        pairs += u16::from(surplus.get(index).is_some_and(|slot| slot > 0xFF));
    }
    let count = surplus.len();
    slots.retract(count);
    count + usize::from(pairs)
}

/// Whether [`count`] applies.
#[inline(always)]
pub fn needs_no_look_up(table: &Table<DoubleByteDecode>, stop: Classes) -> bool {
    !table.summary.classes.intersects(stop) && table.suits_vectors()
}

/// Counts the characters in `len` bytes. For the 64 bytes at an offset, padded with NULs, `masks` returns those that
/// have the value of a lead byte and those that are NUL.
#[inline(always)]
pub fn count(len: usize, masks: impl Fn(usize) -> [u64; 2]) -> Progress {
    let (mut pairs, mut carry) = (0, 0);
    for offset in (0..len).step_by(64) {
        let [candidates, nuls] = masks(offset);
        let leads = leads(candidates, carry);
        let nul_trails = nuls & (leads << 1 | carry);
        if nul_trails != 0 {
            let trail = nul_trails.trailing_zeros();
            let read = offset + trail as usize - 1;
            return Progress { read, written: read + 1 - pairs - (leads & !(u64::MAX << trail)).count_ones() as usize };
        }
        pairs += leads.count_ones() as usize;
        carry = leads >> 63;
    }
    Progress { read: len - carry as usize, written: len - pairs }
}

/// Removes the slots of the padding after `len` bytes, whose last block had `last_leads`. Returns the length of the
/// complete characters.
#[inline(always)]
pub fn drop_padding(scratch: &mut Scratch<u16>, len: usize, last_leads: u64) -> usize {
    // Each byte of padding has a slot, either its own or that of a final lead byte.
    let padding = len.wrapping_neg() % 64;
    scratch.retract(padding);
    len - (last_leads << padding >> 63) as usize
}

/// The lead bytes of a block, given the bytes that have the value of one and whether the block starts with a trail
/// byte.
///
/// In a run of such candidates, the first and then every second one is a lead byte. Adding 1 at the start of each run
/// that starts on an even bit carries through exactly those runs, which separates them from the others.
#[inline(always)]
pub fn leads(candidates: u64, starts_with_trail: u64) -> u64 {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    let candidates = candidates & !starts_with_trail;
    let even_starts = candidates & !(candidates << 1) & EVEN;
    let outside_even_runs = candidates.wrapping_add(even_starts);
    candidates & (outside_even_runs ^ EVEN)
}
