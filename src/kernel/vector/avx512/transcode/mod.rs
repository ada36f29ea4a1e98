//! The kernels of [`transcode`](crate::kernel::transcode) for this level.

mod double_byte;
mod extract;
mod single_byte;

use widebridge_tables::layout::{Classes, DoubleByteDecode, SingleByteDecode, Table};

use super::memory::store;
use super::{ALL, BLOCK, Cpu, Vector, target_feature};
use crate::buffer::{Dest, Memory, Source};
use crate::kernel::transcode::{ByteMasks, Transcode, Transcoders, line_ends, sparse};
use crate::kernel::{KernelTable, Progress};
use extract::Chunk;

pub const TRANSCODERS: Transcoders = Transcoders {
    from_single_byte,
    from_double_byte,
    to_single_byte: from_utf8::<1, 16, _>,
    to_double_byte: from_utf8::<2, 32, _>,
    count_line_ends,
};

target_feature!(
    fn from_single_byte(
        table: &Table<SingleByteDecode>,
        source: Source<u8>,
        mut dest: Dest<u8, Memory>,
        stop: Classes,
    ) -> Progress {
        let progress = single_byte::convert(Cpu::new(), table.fast, source, dest.reborrow(), stop);
        dest.advance(progress.written);
        progress + convert_sparse(table, source.skip(progress.read), dest, stop, 0)
    }
);

target_feature!(
    /// [`convert_sparse`] is faster while there are `SPARSE_DISTANCE` bytes for each that is not ASCII, and for the
    /// last bytes of the source or the destination.
    fn from_double_byte(
        table: &Table<DoubleByteDecode>,
        source: Source<u8>,
        mut dest: Dest<u8, Memory>,
        stop: Classes,
    ) -> Progress {
        const SPARSE_DISTANCE: usize = 32;
        const MIN_CHUNK: usize = 8 * BLOCK;
        const COST_IN_SHORT_TEXT: isize = 2;
        let (mut done, mut is_sparse) = (Progress::default(), true);
        loop {
            if is_sparse {
                let rest = source.skip(done.read);
                let progress = convert_sparse(table, rest, dest.reborrow(), stop, SPARSE_DISTANCE as isize);
                dest.advance(progress.written);
                done = done + progress;
            }
            let rest = source.skip(done.read);
            if rest.len().min(dest.capacity()) < MIN_CHUNK {
                return done + convert_sparse(table, rest, dest, stop, COST_IN_SHORT_TEXT);
            }
            let chunk = double_byte::convert(table, rest, dest.reborrow(), stop);
            let Some((progress, others)) = chunk.filter(|(progress, _)| progress.read > 0) else { return done };
            dest.advance(progress.written);
            // Each of the `others` has two bytes. A second factor of two adds hysteresis between the two kernels.
            (done, is_sparse) = (done + progress, 4 * others * SPARSE_DISTANCE < progress.read);
        }
    }
);

target_feature!(
    /// [`convert_sparse`] is faster while there are `SPARSE_DISTANCE` bytes for each that is not ASCII. [`extract`]
    /// takes denser text, until three quarters of it are not ASCII and there is too little to take out.
    fn from_utf8<const CODE_LEN: usize, const SPARSE_DISTANCE: usize, T: Transcode + KernelTable<u16, u8>>(
        table: &T,
        source: Source<u8>,
        mut dest: Dest<u8, Memory>,
        stop: Classes,
    ) -> Progress {
        let (cpu, mut done, mut is_sparse) = (Cpu::new(), Progress::default(), true);
        loop {
            if is_sparse {
                let rest = source.skip(done.read);
                let progress = convert_sparse(table, rest, dest.reborrow(), stop, SPARSE_DISTANCE as isize);
                dest.advance(progress.written);
                done = done + progress;
            }
            let rest = source.skip(done.read);
            let Some(sample) = rest.get_array::<{ 8 * BLOCK }>(0) else { return done };
            let high_bytes: u32 =
                cpu.cast::<_, [Vector; 8]>(sample).iter().map(|block| block.mask().count_ones()).sum();
            if high_bytes as usize > 6 * BLOCK {
                return done;
            }
            let Chunk { progress, others, has_error } =
                extract::convert::<CODE_LEN>(table, rest, dest.reborrow(), stop);
            dest.advance(progress.written);
            (done, is_sparse) = (done + progress, 2 * others * SPARSE_DISTANCE < progress.read);
            if has_error || progress.read == 0 {
                return done;
            }
        }
    }
);

target_feature!(
    /// Each method is out of line, so that their scratch buffers are not on the stack together.
    #[inline(never)]
    fn convert_sparse(
        table: &impl Transcode,
        source: Source<u8>,
        dest: Dest<u8, Memory>,
        stop: Classes,
        cost: isize,
    ) -> Progress {
        sparse::convert(Cpu::new(), table, source, dest, stop, cost)
    }
);

target_feature!(
    fn count_line_ends(source: Source<u8>, is_after_cr: bool) -> u64 {
        line_ends::count(Cpu::new(), source, is_after_cr)
    }
);

/// Appends the `kept` lanes of `bytes`. If `is_covered`, it stores a whole vector, which is faster.
///
/// # Safety
/// The destination has capacity for those lanes from `written` on. If `is_covered`, it has that for 64 bytes, and
/// they will all be output.
#[inline(always)]
unsafe fn append(dest: &Dest<u8, Memory>, written: &mut usize, bytes: Vector, kept: u64, is_covered: bool) {
    let (len, packed) = (kept.count_ones() as usize, bytes.compress(kept));
    // SAFETY: the caller guarantees the lanes.
    unsafe {
        if is_covered {
            store(dest, *written, ALL, packed);
        } else {
            store(dest, *written, bytes.cpu().first_lanes(len), packed);
        }
    }
    *written += len;
}

impl ByteMasks for Cpu {
    #[inline(always)]
    fn high_bits(self, block: [u8; BLOCK]) -> u64 {
        self.cast::<_, Vector>(block).mask()
    }

    #[inline(always)]
    fn equal_to(self, block: [u8; BLOCK], byte: u8) -> u64 {
        self.cast::<_, Vector>(block).eq(self.splat(byte))
    }

    #[inline(always)]
    fn is_ascii(self, blocks: [u8; 2 * BLOCK]) -> bool {
        let [first, second]: [Vector; 2] = self.cast(blocks);
        (first | second).mask() == 0
    }
}
