//! Decodes a chunk in two passes, straight into the output.
//!
//! The first pass validates, with one branch for the whole chunk, and records where the units end. The second computes
//! and compresses them. Both get each byte's neighbours by unaligned loads, which need no shuffle. Each pass has a
//! cheaper form for text without four-byte sequences.

use widebridge_tables::layout::Row;

use super::super::compress::KEPT_UNITS;
use super::super::memory::load;
use super::super::{Cpu, Vector};
use super::BLOCK;
use super::ascii::widen_block;
use super::window::Window;
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::vector::utf8_rules::incomplete_len;
use crate::kernel::{Progress, Unit};

/// The bytes that must lie before a chunk.
const MARGIN: usize = 3;

const MAX_BLOCKS: usize = 32;

/// For each half of a block, a bit for each byte that ends a unit.
type Ends = [u32; 2];

/// The size of the next chunk and whether to expect astral characters in it, both predicted from the previous chunks.
#[derive(Clone, Copy)]
pub struct Chunks {
    /// This grows while chunks succeed, so that little is wasted before an error or a long run of ASCII.
    blocks: usize,
    has_astral: bool,
}

impl Chunks {
    pub const FIRST: Self = Self { blocks: 2, has_astral: false };

    /// Converts the characters that end in a chunk from `start` on. `None` if too little text or capacity is left, if
    /// the text is malformed, or if it has a four-byte sequence and the units have 32 bits.
    ///
    /// # Safety
    /// The output does not overlap the source, and the text before `start` is whole characters.
    #[inline(always)]
    pub unsafe fn convert<U: Unit>(
        &mut self,
        cpu: Cpu,
        source: Source<u8>,
        start: usize,
        dest: &Dest<U, impl StaticTarget>,
    ) -> Option<Progress> {
        let Self { blocks, has_astral } = std::mem::replace(self, Self::FIRST);
        // One more block is validated but not converted. Its output will overwrite what the last store overshoots.
        let mut ends = [[0; 2]; MAX_BLOCKS + 1];
        let available = source.len().checked_sub(start + 1)?.min(dest.capacity()) / BLOCK;
        let ends = ends.get_mut(..available.min(blocks + 1)).filter(|ends| ends.len() > 1 && start >= MARGIN)?;
        // SAFETY: the source has the margin before the blocks and a byte after them. They are validated before they
        // are converted, and their units fit.
        unsafe {
            let has_astral = if !has_astral && validate_bmp(cpu, source, start, ends) {
                false
            } else if U::IS_UTF16 {
                validate(cpu, source, start, ends)?
            } else {
                return None;
            };
            let ends = ends.split_last()?.1;
            let written = if has_astral {
                write::<U, true>(cpu, source, start, ends, dest)
            } else {
                write::<U, false>(cpu, source, start, ends, dest)
            };
            *self = Self { blocks: MAX_BLOCKS.min(4 * blocks), has_astral };
            // The first three bytes of an incomplete sequence have given a high surrogate.
            let incomplete = incomplete_len(source.take(start + ends.len() * BLOCK));
            Some(Progress { read: ends.len() * BLOCK - incomplete, written: written - usize::from(incomplete == 3) })
        }
    }
}

/// # Safety
/// The source has half a block from `index` on, and the margin before it.
#[inline(always)]
unsafe fn window_at(cpu: Cpu, source: Source<u8>, index: usize) -> Window {
    // SAFETY: the caller guarantees the bytes.
    let back = |count: usize| unsafe { load(cpu, source, index - count) };
    Window { bytes: back(0), before: [back(1), back(2), back(3)] }
}

/// Fills in `all_ends`, and returns whether the blocks have a four-byte sequence. `None` if they are malformed.
///
/// # Safety
/// The source has the blocks, and the margin before them.
#[inline(always)]
unsafe fn validate(cpu: Cpu, source: Source<u8>, start: usize, all_ends: &mut [Ends]) -> Option<bool> {
    let (mut errors, mut highest) = (cpu.splat(0), cpu.splat(0));
    for (ends, index) in all_ends.iter_mut().zip((start..).step_by(BLOCK)) {
        for (ends, index) in ends.iter_mut().zip([index, index + BLOCK / 2]) {
            // SAFETY: the caller guarantees the bytes.
            let window = unsafe { window_at(cpu, source, index) };
            (*ends, errors, highest) = (window.ends_unit(), errors | window.errors(), highest.max(window.bytes));
        }
    }
    (!errors.intersects(errors)).then_some(highest.at_least(0xF0).mask() != 0)
}

/// Like [`validate`], but a four-byte sequence counts as malformed. It checks the byte after each, because looking
/// ahead gives the errors and the ends from one computation.
///
/// # Safety
/// As for [`validate`], and the source has a byte after the blocks.
#[inline(always)]
unsafe fn validate_bmp(cpu: Cpu, source: Source<u8>, start: usize, all_ends: &mut [Ends]) -> bool {
    /// Indexed by how far a lead byte is above DF: the top three bits that the next byte must not have. After E0 they
    /// make an overlong sequence, and after ED a surrogate.
    const FORBIDDEN: Row = {
        let mut row = [0xFF; 16];
        (row[0xE0 - 0xDF], row[0xED - 0xDF]) = (0x80, 0xA0);
        row
    };
    let (mut errors, mut highest, mut nearest_c0) = (cpu.splat(0), cpu.splat(0), cpu.splat(0xFF));
    // SAFETY: the caller guarantees the bytes.
    let at = |index: usize| unsafe { load::<Vector, _>(cpu, source, index) };
    for (ends, index) in all_ends.iter_mut().zip((start..).step_by(BLOCK)) {
        for (ends, index) in ends.iter_mut().zip([index, index + BLOCK / 2]) {
            let (bytes, next) = (at(index), at(index + 1));
            let is_continued = bytes.at_least(0xC0) | at(index - 1).at_least(0xE0);
            let forbidden = bytes.saturating_sub(cpu.splat(0xDF)).select_from(&FORBIDDEN);
            errors = errors | (is_continued ^ cpu.splat(0xC0).signed_gt(next)) | (next & cpu.splat(0xE0)).eq(forbidden);
            (highest, nearest_c0) = (highest.max(bytes), nearest_c0.min(bytes ^ cpu.splat(0xC0)));
            *ends = !is_continued.mask();
        }
    }
    // C0 and C1 start only overlong sequences.
    let is_overlong = nearest_c0.saturating_sub(cpu.splat(1)).eq(cpu.splat(0));
    (errors | highest.at_least(0xF0) | is_overlong).mask() == 0 && !matches!(source.get(start), Some(0x80..0xC0))
}

/// The second pass. Returns the number of units.
///
/// # Safety
/// The blocks and one more are well-formed, and their units fit. `all_ends` are theirs.
#[inline(always)]
unsafe fn write<U: Unit, const ASTRAL: bool>(
    cpu: Cpu,
    source: Source<u8>,
    start: usize,
    all_ends: &[Ends],
    dest: &Dest<U, impl StaticTarget>,
) -> usize {
    let mut written = 0;
    for (ends, index) in all_ends.iter().zip((start..).step_by(BLOCK)) {
        // SAFETY: the caller guarantees the block and its output.
        unsafe {
            if *ends == [u32::MAX; 2] && source.as_ptr().add(index).read().is_ascii() {
                widen_block(cpu, source, dest, index, written);
                written += BLOCK;
                continue;
            }
            for (ends, index) in ends.iter().zip([index, index + BLOCK / 2]) {
                let units = window_at(cpu, source, index).units::<ASTRAL>();
                written = KEPT_UNITS.store_units(dest, written, units, bytemuck::must_cast_ref(ends));
            }
        }
    }
    written
}
