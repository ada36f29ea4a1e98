//! Converts UTF-8 to a page without a branch on the text, by taking the ASCII out.
//!
//! A chunk takes three passes. The first marks the bytes of the non-ASCII characters, and compresses those characters
//! into a list. The second converts the list with the page's ordinary kernel. The third expands the results into the
//! marked lanes, between the ASCII that is still there, and compresses away the lanes that are left over. So ASCII
//! costs no table look-up, and never becomes UTF-16.

use widebridge_tables::layout::Classes;

use super::super::memory::load;
use super::super::{ALL, BLOCK, Cpu, Vector, target_feature};
use super::append;
use crate::buffer::{Dest, Memory, Source};
use crate::kernel::vector::scratch::Storage;
use crate::kernel::{KernelTable, Progress};

const BLOCKS: usize = 48;

/// The bytes in a chunk. Each non-ASCII character has at least two.
const CHUNK: usize = BLOCKS * BLOCK;

/// What the conversion of a chunk did.
pub struct Chunk {
    pub progress: Progress,
    /// The number of its non-ASCII characters.
    pub others: usize,
    pub has_error: bool,
}

/// Where the non-ASCII characters of a chunk are.
struct Marks {
    /// For each block, their first bytes and all of their bytes.
    lanes: [[u64; 2]; BLOCKS],
    blocks: usize,
}

impl Marks {
    /// The offset of the last ASCII character before the non-ASCII one numbered `count`, from 0. The chunk ends there.
    #[inline(always)]
    fn end_before(&self, cpu: Cpu, count: usize, total: usize) -> usize {
        let (mut block, mut limit, mut before) = (self.blocks, 0, total);
        while before > count && block > 0 {
            block -= 1;
            let firsts = self.lanes[block % BLOCKS][0];
            before -= firsts.count_ones() as usize;
            limit = cpu.expand_bits(1 << (count.saturating_sub(before) % 64), firsts).trailing_zeros() as usize;
        }
        let ascii_in = |at: usize| !self.lanes[at % BLOCKS][1] & if at == block { cpu.first_lanes(limit) } else { ALL };
        let last = (0..=block).rev().find(|&at| ascii_in(at) != 0);
        last.map_or(0, |at| at * BLOCK + ascii_in(at).ilog2() as usize)
    }
}

target_feature!(
    /// Converts a chunk of UTF-8 to a page that has `CODE_LEN` bytes for each of its non-ASCII characters.
    #[inline(never)]
    pub fn convert<const CODE_LEN: usize>(
        table: &impl KernelTable<u16, u8>,
        source: Source<u8>,
        dest: Dest<u8, Memory>,
        stop: Classes,
    ) -> Chunk {
        let cpu = Cpu::new();
        let mut storage = Storage::<u16, { CHUNK / 2 + 2 * BLOCK }>::new();
        let (mut units, mut marks) = (storage.scratch(), Marks { lanes: [[0; 2]; BLOCKS], blocks: 0 });
        let (count, mut carry) = (BLOCKS.min(source.len().saturating_sub(2).min(dest.capacity()) / BLOCK), 0);
        // By lead byte, what takes a second byte out of 80..=BF if the sequence is overlong, a surrogate, or of four
        // bytes.
        let second_byte_offsets = indices!(cpu, |at| match 0xC0 + at {
            0xC0 | 0xC1 | 0xF0.. => 0x40,
            0xE0 => 0xE0,
            0xED => 0x20,
            _ => 0,
        });
        while marks.blocks < count {
            let at = marks.blocks * BLOCK;
            // SAFETY: the source has the block and two more bytes.
            let [first, second, third] =
                unsafe { [load(cpu, source, at, ALL), load(cpu, source, at + 1, ALL), load(cpu, source, at + 2, ALL)] };
            let (others, leads, long) = (first.mask(), first.at_least(0xC0).mask(), first.at_least(0xE0).mask());
            let (middle, last) = (first.with(long, second), second.with(long, third));
            let low = cpu.splat(0xC0).choose_bits(middle.shl16::<6>(), last);
            let high = cpu.splat(0xF0).choose_bits(first.shl16::<4>().only(long), middle.shr16::<2>());
            let bad_leads = second.add(first.select_from_64(second_byte_offsets)).intersects(cpu.splat(0x40)) & leads;
            if bad_leads | (others & !leads) ^ (leads << 1 | long << 2 | carry) != 0 {
                break;
            }
            carry = leads >> 63 | long >> 62;
            // SAFETY: a valid block has at most 32 multi-byte characters, and the storage has that for each block.
            unsafe {
                units.append_part(low.compress(leads).zip(high.compress(leads))[0], 2 * leads.count_ones() as usize)
            };
            marks.lanes[marks.blocks % BLOCKS] = [leads, others];
            marks.blocks += 1;
        }

        let mut codes = [0; CHUNK + BLOCK];
        let converted = table.convert_prefix(units.as_source(), (&mut codes[..CHUNK]).into(), stop);
        let good = if converted.written == CODE_LEN * converted.read { converted.read } else { 0 };
        let end = marks.end_before(cpu, good, units.len());

        let (mut used, mut written, mut carry) = (0, 0, 0);
        for (at, [leads, others]) in (0..end).step_by(BLOCK).zip(&marks.lanes) {
            let code_lanes = if CODE_LEN == 1 { *leads } else { leads | leads << 1 | carry };
            let kept = (code_lanes | !others) & cpu.first_lanes(BLOCK.min(end - at));
            // SAFETY: the block was read above. The codes are no longer than their input, so a block of them lies
            // inside `codes`, and the output fits. Four blocks give more than 64 bytes.
            unsafe {
                let bytes = load(cpu, source, at, ALL).expand(code_lanes, load(cpu, codes[..].into(), used, ALL));
                append(&dest, &mut written, bytes, kept, at + 4 * BLOCK <= end);
            }
            (used, carry) = (used + code_lanes.count_ones() as usize, leads >> 63);
        }
        let has_error = marks.blocks < count || good < units.len();
        Chunk { progress: Progress { read: end, written }, others: units.len(), has_error }
    }
);
