//! Converts double-byte pages to UTF-8.
//!
//! A chunk that is mostly ASCII takes the first two passes of [`sparse`], which give a list of its other characters.
//! Each of those becomes three bytes, with a zero before a sequence of two. The last pass opens one more lane after
//! each lead byte, and expands the list's bytes into the three. So ASCII never becomes UTF-16. Other chunks are decoded
//! into a list of all their characters, for the UTF-8 kernel.

use widebridge_tables::layout::{Classes, DoubleByteDecode, Table};

use super::super::double_byte_decode::sparse::{self, Marks};
use super::super::double_byte_decode::split;
use super::super::look_up::{self, KEYS, SHORT_LIST};
use super::super::memory::{load, store};
use super::super::utf8_encode::sequences;
use super::super::{ALL, BLOCK, Cpu, Vector, target_feature};
use super::append;
use crate::buffer::{Dest, Memory, Source};
use crate::kernel::vector::double_byte::{CHUNK, truncate};
use crate::kernel::vector::look_up::DecodeLookUp;
use crate::kernel::vector::scratch::{Scratch, Storage};
use crate::kernel::{KernelTable, Progress, Utf8Encode};

target_feature!(
    /// Converts a chunk, and also returns the number of characters that it looked up in the table. `None` if the chunk
    /// has a character that ends the prefix.
    #[inline(never)]
    pub fn convert(
        table: &Table<DoubleByteDecode>,
        source: Source<u8>,
        dest: Dest<u8, Memory>,
        stop: Classes,
    ) -> Option<(Progress, usize)> {
        let cpu = Cpu::new();
        let (chunk, flat) =
            (source.take(CHUNK.min(dest.capacity().saturating_sub(2) / 3 * 2)), DecodeLookUp::new(table, stop));
        let mut storage = Storage::<u16, { SHORT_LIST + CHUNK + 2 * BLOCK }>::new();
        table.suits_vectors().then_some(())?;
        // SAFETY: the table suits vectors, and each list has a lane for each byte of the chunk and two blocks more. The
        // destination has capacity for three bytes for every two.
        unsafe {
            if sparse::suits(cpu, chunk, chunk.len()) {
                let (mut list, mut marks) =
                    (storage.scratch_within_a_page::<SHORT_LIST>(), [[0; 2]; sparse::MAX_BLOCKS]);
                // `insert_sequences` needs every listed character to be a pair, and there are `read - written` pairs.
                if let Some(Progress { read, written }) =
                    sparse::extract(cpu, table.fast, flat, chunk, &mut marks, &mut list)
                    && let units = list.as_source().take(list.len() - BLOCK)
                    && units.len() == read - written
                    && let Some(written) = insert_sequences(cpu, chunk.take(read), &marks, units, &dest)
                {
                    return Some((Progress { read, written }, units.len()));
                }
            }
            let mut list = storage.scratch();
            let read = split(cpu, table.fast, chunk, &mut list) - truncate(&mut list, dest.capacity() / 3);
            let len = list.len();
            look_up::in_place(cpu, flat, &mut list)?;
            let units = list.as_source().take(len);
            // A table that decodes to surrogates is left to the codecs, which know where the pairs are.
            (!has_surrogate(cpu, units)).then_some(())?;
            let encoded = Utf8Encode.convert_prefix(units, dest.generalize(), Classes::NONE);
            Some((Progress { read, written: encoded.written }, len))
        }
    }
);

/// # Safety
/// A vector of zeros follows the units.
#[inline(always)]
unsafe fn has_surrogate(cpu: Cpu, units: Source<u16>) -> bool {
    let mut found = 0;
    for index in (0..units.len()).step_by(KEYS) {
        // SAFETY: the zeros complete the last vector.
        let units = unsafe { units.as_ptr().add(index).cast::<Vector>().read_unaligned() };
        found |= (units & cpu.splat16(0xF800)).eq16(cpu.splat16(0xD800));
    }
    found != 0
}

/// Writes `chunk` with the UTF-8 of `units` in place of their codes, and returns the length. `None` if a unit is
/// ASCII or a surrogate.
///
/// # Safety
/// The marks and the units are those of `chunk`, all codes are pairs, and a vector of zeros follows the units. The
/// destination has capacity for three bytes for every two of the chunk, and for one more.
#[inline(always)]
unsafe fn insert_sequences(
    cpu: Cpu,
    chunk: Source<u8>,
    marks: &Marks,
    units: Source<u16>,
    dest: &Dest<u8, Memory>,
) -> Option<usize> {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    const HALF: usize = BLOCK / 2;
    let mut storage = Storage::<u8, { 3 * CHUNK / 2 + 3 * BLOCK }>::new();
    let (mut triples, blocks) = (storage.scratch(), marks.get(..chunk.len() / BLOCK)?);
    // SAFETY: the list has at most one unit for every two bytes, and a block of padding after their triples. Each half
    // block gives at least 31 bytes, so three more of them overwrite an unmasked store.
    unsafe {
        (!has_surrogate(cpu, units)).then_some(())?;
        let has_short = append_triples(cpu, units, &mut triples)?;
        let (mut next, mut written) = (triples.as_source().as_ptr(), 0);
        for (number, &[starts, leads]) in blocks.iter().enumerate() {
            let block = load(cpu, chunk, number * BLOCK, ALL);
            if leads | !starts == 0 {
                store(dest, written, ALL, block);
                written += BLOCK;
                continue;
            }
            let [low, high]: [[u8; HALF]; 2] = cpu.cast(block);
            for (bytes, shift) in [(low, 0), (high, HALF)] {
                // Two bits for each byte: its own lane, and the one that is opened after a lead byte.
                let opened = cpu.expand_bits(leads >> shift, !EVEN);
                let in_codes = cpu.expand_bits((leads | !starts) >> shift, EVEN) | opened;
                let [own, in_codes] = [EVEN, in_codes].map(|bits| cpu.compress_bits(bits, EVEN | opened));
                let bytes: Vector = cpu.cast([bytes, [0; HALF]]);
                let output = bytes.expand(own, bytes).expand(in_codes, next.cast::<Vector>().read_unaligned());
                let (len, is_covered) = (HALF + opened.count_ones() as usize, number + 2 < blocks.len());
                if has_short {
                    let kept = (output.mask() | !in_codes) & cpu.first_lanes(len);
                    append(dest, &mut written, output, kept, is_covered);
                } else if is_covered {
                    store(dest, written, ALL, output);
                    written += len;
                } else {
                    store(dest, written, cpu.first_lanes(len), output);
                    written += len;
                }
                next = next.add(in_codes.count_ones() as usize);
            }
        }
        // The trail byte after the last block has the last byte of its sequence.
        let trail = chunk.len() % BLOCK;
        store(dest, written, trail as u64, next.cast::<Vector>().read_unaligned());
        Some(written + trail)
    }
}

/// Appends three bytes for each unit, and a block of padding. Returns whether a sequence is shorter than that, or
/// `None` if a unit is ASCII.
///
/// # Safety
/// A vector of zeros follows the units, and `triples` has capacity for their bytes and three blocks.
#[inline(always)]
unsafe fn append_triples(cpu: Cpu, units: Source<u16>, triples: &mut Scratch<u8>) -> Option<bool> {
    const QUARTER: usize = BLOCK / 4;
    let (mut ascii, mut short) = (0, 0);
    // SAFETY: the zeros complete the last quarter, and the caller guarantees the capacity.
    unsafe {
        for index in (0..units.len()).step_by(QUARTER) {
            let characters = Vector::load_widened(cpu, units.as_ptr().add(index), u16::MAX);
            let lanes = cpu.first_lanes(QUARTER.min(units.len() - index)) as u16;
            (ascii, short) = (ascii | !characters.above32(0x7F) & lanes, short | !characters.above32(0x7FF) & lanes);
            let last_three = indices!(cpu, |at| (at / 3 * 4 + at % 3 + 1) % 64);
            triples.append_part(last_three.select_from_64(sequences(characters).0), 3 * QUARTER);
        }
        triples.append(cpu.splat(0));
    }
    (ascii == 0).then_some(short != 0)
}
