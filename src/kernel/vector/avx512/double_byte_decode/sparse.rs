//! Decodes a chunk that is mostly ASCII, such as markup, in three passes without a branch on the text.
//!
//! The first compresses the slots of the non-ASCII characters into a list, and the second looks the list up. The third
//! drops the trail bytes from each block, widens the rest, and expands the list's units into their lanes.

use widebridge_tables::layout::DoubleByteDecode;

use super::super::look_up::{self, KEYS};
use super::super::memory::{load, store_units};
use super::super::{ALL, BLOCK, Cpu, Vector};
use super::{Characters, whole_block};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::vector::double_byte::CHUNK;
use crate::kernel::vector::look_up::DecodeLookUp;
use crate::kernel::vector::scratch::Scratch;
use crate::kernel::{Progress, Unit};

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

/// Where the characters of a chunk are.
pub struct Marks {
    /// For each block, the bytes that start a character, and those that start one in the list.
    blocks: [[u64; 2]; MAX_BLOCKS],
    /// The bytes and the characters of those blocks, with the trail byte that may follow the last.
    pub progress: Progress,
}

impl Marks {
    /// The first two passes, over the whole blocks of `chunk` that have a byte after them. They fill `list` with the
    /// units and a block of zeros. `None` if a character ends the prefix.
    ///
    /// # Safety
    /// The table suits vectors. `list` is empty, and has a lane for each byte of the chunk and a block more.
    #[inline(always)]
    pub unsafe fn extract(
        cpu: Cpu,
        table: &DoubleByteDecode,
        flat: DecodeLookUp,
        chunk: Source<u8>,
        list: &mut Scratch<u16>,
    ) -> Option<Self> {
        let (mut blocks, count) = ([[0; 2]; MAX_BLOCKS], MAX_BLOCKS.min(chunk.len().checked_sub(1)? / BLOCK));
        let (mut carry, mut written) = (0, 0);
        // SAFETY: each block has a byte after it, and the caller guarantees the list.
        unsafe {
            for (marks, offset) in blocks[..count].iter_mut().zip((0..).step_by(BLOCK)) {
                let block = whole_block(cpu, chunk, offset);
                let characters = Characters::of(table, block, carry);
                let (starts, listed) = (characters.starts, characters.starts & block.0.mask());
                let (slots, len) = (characters.slots(listed), listed.count_ones() as usize);
                if len <= KEYS {
                    list.append_part(slots[0], 2 * len);
                } else {
                    list.append_part(slots, 2 * len);
                }
                (*marks, carry, written) = ([starts, listed], characters.carry, written + starts.count_ones() as usize);
            }
            look_up::in_place(cpu, flat, list)?;
        }
        Some(Self { blocks, progress: Progress { read: count * BLOCK + carry as usize, written } })
    }

    #[inline(always)]
    pub fn blocks(&self) -> &[[u64; 2]] {
        &self.blocks[..MAX_BLOCKS.min(self.progress.read / BLOCK)]
    }
}

/// Converts the blocks that [`Marks::extract`] takes and that are sure to fit, unless a character ends the prefix.
///
/// # Safety
/// As for [`Marks::extract`].
#[inline(always)]
pub unsafe fn convert<U: Unit, K: StaticTarget>(
    cpu: Cpu,
    table: &DoubleByteDecode,
    flat: DecodeLookUp,
    chunk: Source<u8>,
    mut list: Scratch<u16>,
    dest: &Dest<U, K>,
) -> Option<Progress> {
    // SAFETY: the callee has the same contract, and the list ends with padding. The units are output and fit, and an
    // unmasked store ends before the last of them.
    unsafe {
        let marks = Marks::extract(cpu, table, flat, chunk.take(dest.capacity()), &mut list)?;
        let (mut units, mut written) = (list.as_source().as_ptr(), 0);
        for (&[starts, listed], offset) in marks.blocks().iter().zip((0..).step_by(BLOCK)).filter(|_| K::WRITES) {
            let mut halves = load(cpu, chunk, offset, ALL).compress(starts).widen();
            let listed = cpu.compress_bits(listed, starts);
            for (half, lanes) in halves.iter_mut().zip([listed as u32, (listed >> 32) as u32]) {
                *half = half.expand16(lanes, units.cast::<Vector>().read_unaligned());
                units = units.add(lanes.count_ones() as usize);
            }
            if written + BLOCK <= marks.progress.written {
                store_units(dest, written, ALL, halves);
            } else {
                store_units(dest, written, cpu.first_lanes(starts.count_ones() as usize), halves);
            }
            written += starts.count_ones() as usize;
        }
        Some(marks.progress)
    }
}
