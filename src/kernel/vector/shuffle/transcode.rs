//! The kernels of [`transcode`](crate::kernel::transcode), compiled for this level.

use widebridge_tables::layout::Classes;

use super::{Cpu, Vector, target_feature};
use crate::buffer::{Dest, Memory, Source};
use crate::kernel::Progress;
use crate::kernel::transcode::{BLOCK, ByteMasks, Transcode, Transcoders, line_ends, sparse};

/// The numbers are the costs of [`sparse::convert`], as measured on a Zen 4.
pub const TRANSCODERS: Transcoders = Transcoders {
    from_single_byte: convert::<64, _>,
    from_double_byte: convert::<6, _>,
    to_single_byte: convert::<20, _>,
    to_double_byte: convert::<6, _>,
    count_line_ends,
};

target_feature!(
    fn convert<const COST: isize, T: Transcode>(
        table: &T,
        source: Source<u8>,
        dest: Dest<u8, Memory>,
        stop: Classes,
    ) -> Progress {
        sparse::convert(Cpu::new(), table, source, dest, stop, COST)
    }
);

target_feature!(
    fn count_line_ends(source: Source<u8>, is_after_cr: bool) -> u64 {
        line_ends::count(Cpu::new(), source, is_after_cr)
    }
);

impl ByteMasks for Cpu {
    #[inline(always)]
    fn high_bits(self, block: [u8; BLOCK]) -> u64 {
        let [low, high]: [Vector; 2] = self.cast(block);
        u64::from(low.mask()) | u64::from(high.mask()) << 32
    }

    #[inline(always)]
    fn equal_to(self, block: [u8; BLOCK], byte: u8) -> u64 {
        let [low, high]: [Vector; 2] = self.cast(block);
        self.high_bits(self.cast([low.eq(self.splat(byte)), high.eq(self.splat(byte))]))
    }

    #[inline(always)]
    fn is_ascii(self, blocks: [u8; 2 * BLOCK]) -> bool {
        let [first, second, third, fourth]: [Vector; 4] = self.cast(blocks);
        (first | second | third | fourth).mask() == 0
    }
}
