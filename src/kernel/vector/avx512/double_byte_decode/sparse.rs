//! Decodes a chunk that is mostly ASCII, such as markup, in three passes.
//!
//! The first compresses the codes beyond ASCII into a list, and the second looks the list up. The third drops the trail
//! bytes from each block, widens the rest, and expands the list's units into their lanes.

use widebridge_tables::layout::{Classes, DoubleByteDecode, Table};

use super::super::look_up::{self, SHORT_LIST};
use super::super::memory::{load, store_units};
use super::super::{ALL, BLOCK, Cpu, Vector, target_feature};
use super::{Block, LeadBytes, whole_block};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::vector::double_byte::{CHUNK, leads};
use crate::kernel::vector::look_up::DecodeLookUp;
use crate::kernel::vector::scratch::{Scratch, Storage};
use crate::kernel::{Progress, Unit};
use crate::sys::require;

pub const MAX_BLOCKS: usize = CHUNK / BLOCK;

/// Whether `chunk` is long enough and fits, and four of its blocks suggest that most of it is ASCII.
#[inline(always)]
pub fn suits(cpu: Cpu, chunk: Source<u8>, capacity: usize) -> bool {
    let Some(last) = chunk.len().checked_sub(BLOCK).filter(|&last| last.min(capacity) > 2 * BLOCK) else {
        return false;
    };
    let mut high_bytes = 0;
    for offset in [0, last / 3, last - last / 3, last] {
        // SAFETY: there is a block from `last` on.
        high_bytes += unsafe { load(cpu, chunk, offset, ALL) }.mask().count_ones() as usize;
    }
    high_bytes < 5 * BLOCK / 2
}

/// For each block, the bytes that start a character, and those that start one beyond ASCII.
pub type Marks = [[u64; 2]; MAX_BLOCKS];

/// The first two passes, over the whole blocks of `chunk` that have a byte after them. They fill in the marks of those
/// blocks, and fill `list` with the units and a block of zeros. Returns the bytes and the characters, with the trail
/// byte that may follow the last block. `None` if a character ends the prefix.
///
/// # Safety
/// The table suits vectors. `list` is empty, and has a lane for each byte of the chunk and two blocks more.
#[inline(always)]
pub unsafe fn extract(
    cpu: Cpu,
    table: &DoubleByteDecode,
    flat: DecodeLookUp,
    chunk: Source<u8>,
    marks: &mut Marks,
    list: &mut Scratch<u16>,
) -> Option<Progress> {
    let (blocks, lead_bytes) = (MAX_BLOCKS.min(chunk.len().checked_sub(1)? / BLOCK), LeadBytes::of(cpu, table));
    let (mut carry, mut pairs) = (0, 0);
    // SAFETY: each block has a byte after it, and the caller guarantees the list. The codes are whole at the end, and
    // their first bytes are at least 0x80.
    unsafe {
        let mut codes = list.unused_as_bytes();
        for (marks, offset) in marks[..blocks].iter_mut().zip((0..).step_by(BLOCK)) {
            let bytes = load(cpu, chunk, offset, ALL);
            let leads = leads(lead_bytes.among(bytes), carry);
            let trails = leads << 1 | carry;
            let singles = bytes.mask() & !(leads | trails);
            if require(singles == 0).is_some() {
                codes.append_part(bytes.compress(leads | trails), (leads | trails).count_ones() as usize);
            } else {
                append_with_singles(&mut codes, whole_block(cpu, chunk, offset), [leads, singles, carry]);
            }
            (*marks, carry, pairs) = ([!trails, leads | singles], leads >> 63, pairs + leads.count_ones() as usize);
        }
        codes.append_part(load(cpu, chunk, blocks * BLOCK, carry), carry as usize);
        let (len, mut next) = (codes.len() / 2, codes.as_source().as_ptr());
        codes.append(cpu.splat(0));
        while list.len() < len {
            list.append(next.cast::<Vector>().read_unaligned().swap_bytes16() & cpu.splat16(0x7FFF));
            next = next.add(BLOCK);
        }
        list.retract(list.len() - len);
        look_up::in_place(cpu, flat, list)?;
        let read = blocks * BLOCK + carry as usize;
        Some(Progress { read, written: read - pairs })
    }
}

/// Appends a block's part of the codes, where each of the `singles` becomes a pair whose slot is that of its byte.
///
/// # Safety
/// `codes` has capacity for two blocks and a byte.
#[inline(always)]
unsafe fn append_with_singles(codes: &mut Scratch<u8>, (bytes, next, _): Block, [leads, singles, carry]: [u64; 3]) {
    let listed = leads | singles;
    let [first, second] = [bytes.with(singles, bytes.cpu().splat(0x80)), bytes.with(leads, next)];
    // SAFETY: the caller guarantees the capacity.
    unsafe {
        codes.append_part(bytes, carry as usize);
        // The next block appends the trail byte of a last lead byte.
        let len = 2 * listed.count_ones() as usize - (leads >> 63) as usize;
        codes.append_part(first.compress(listed).zip(second.compress(listed)), len);
    }
}

target_feature!(
    /// Converts the blocks that [`extract`] takes and that are sure to fit, or none.
    ///
    /// # Safety
    /// The table suits vectors, and the chunk has at most [`CHUNK`] bytes.
    #[inline(never)]
    pub unsafe fn convert<U: Unit, K: StaticTarget>(
        table: &Table<DoubleByteDecode>,
        chunk: Source<u8>,
        dest: &Dest<U, K>,
        stop: Classes,
    ) -> Option<Progress> {
        let (cpu, mut storage) = (Cpu::new(), Storage::<u16, { SHORT_LIST + CHUNK + 2 * BLOCK }>::new());
        let (mut list, flat) = (storage.scratch_within_a_page::<SHORT_LIST>(), DecodeLookUp::new(table, stop));
        // SAFETY: the list is long enough, and ends with padding. The units are output and fit, and an
        // unmasked store ends before the last of them.
        unsafe {
            let mut marks = [[0; 2]; MAX_BLOCKS];
            let progress = extract(cpu, table.fast, flat, chunk.take(dest.capacity()), &mut marks, &mut list)?;
            let (mut units, mut written) = (list.as_source().as_ptr(), 0);
            for (&[starts, listed], offset) in
                marks.iter().zip((0..progress.read / BLOCK * BLOCK).step_by(BLOCK)).filter(|_| K::WRITES)
            {
                let bytes = load(cpu, chunk, offset, ALL);
                let halves = if listed | !starts == 0 {
                    bytes.widen()
                } else {
                    let ([first, second], listed) = (bytes.compress(starts).widen(), cpu.compress_bits(listed, starts));
                    [
                        look_up::expand(&mut units, first, listed as u32),
                        look_up::expand(&mut units, second, (listed >> 32) as u32),
                    ]
                };
                if written + BLOCK <= progress.written {
                    store_units(dest, written, ALL, halves);
                } else {
                    store_units(dest, written, cpu.first_lanes(starts.count_ones() as usize), halves);
                }
                written += starts.count_ones() as usize;
            }
            Some(progress)
        }
    }
);
