//! Kernels for streams, which convert directly between UTF-8 and a code page that keeps ASCII.
//!
//! Unlike the other kernels, they may stop anywhere inside the error-free prefix, and the levels need not agree on
//! where. They stop where going through UTF-16 is faster. When converting from UTF-8, they stop only at the start
//! or before an ASCII byte, so they never separate a combining mark from its base.

pub(super) mod line_ends;
pub(super) mod sparse;

use widebridge_tables::layout::{
    Classes, DoubleByteDecode, DoubleByteEncode, ESCAPE, SingleByteDecode, SingleByteEncode, Table,
};

use super::Progress;
use super::dispatch::{Kernel, transcoders};
use crate::buffer::{Dest, Either, Memory, Source};
use crate::sys::cold_path;
use crate::unicode::read_utf8;

pub(super) const BLOCK: usize = 64;

/// The kernels of one SIMD level.
#[derive(Clone, Copy)]
pub struct Transcoders {
    pub(super) from_single_byte: Kernel<Table<SingleByteDecode>, u8, u8, Memory>,
    pub(super) from_double_byte: Kernel<Table<DoubleByteDecode>, u8, u8, Memory>,
    pub(super) to_single_byte: Kernel<Table<SingleByteEncode>, u8, u8, Memory>,
    pub(super) to_double_byte: Kernel<Table<DoubleByteEncode>, u8, u8, Memory>,
    /// The CPU must support the level.
    pub(super) count_line_ends: unsafe fn(Source<u8>, bool) -> u64,
}

impl Transcoders {
    pub(super) const SCALAR: Self = Self {
        from_single_byte: convert_portably::<8, _>,
        from_double_byte: convert_portably::<2, _>,
        to_single_byte: convert_portably::<6, _>,
        to_double_byte: convert_portably::<3, _>,
        count_line_ends: |source, is_after_cr| line_ends::count(Portable, source, is_after_cr),
    };
}

fn convert_portably<const COST: isize, T: Transcode>(
    table: &T,
    source: Source<u8>,
    dest: Dest<u8, Memory>,
    stop: Classes,
) -> Progress {
    sparse::convert(Portable, table, source, dest, stop, COST)
}

/// Counts LF, CR LF and CR. `is_after_cr` says that a CR came just before `source`.
pub fn count_line_ends(source: Source<u8>, is_after_cr: bool) -> u64 {
    // SAFETY: the CPU supports the detected level.
    unsafe { (transcoders().count_line_ends)(source, is_after_cr) }
}

/// One direction of a code page, with UTF-8 on the other side.
pub trait Transcode: Copy {
    fn keeps_ascii(&self) -> bool;

    fn kernel(transcoders: &Transcoders) -> Kernel<Self, u8, u8, Memory>;

    /// Converts the non-ASCII character that starts `input`, unless it has a class in `stop`. It reads one to four
    /// bytes, and writes at most three for each.
    fn convert_character(&self, input: [u8; 4], stop: Classes) -> Option<([u8; 4], Progress)>;

    /// Converts some error-free text at the start of `source`, which may be none.
    #[inline]
    fn transcode(&self, source: Source<u8>, dest: Dest<u8>, stop: Classes) -> Progress {
        match dest.specialize() {
            Either::Memory(dest) if self.keeps_ascii() && !dest.may_overlap(source, 3) => {
                let kernel = Self::kernel(transcoders());
                // SAFETY: the CPU supports the detected level, and the buffers do not overlap.
                unsafe { kernel(self, source, dest, stop | Classes::WIDE) }
            }
            _ => Progress::default(),
        }
    }
}

macro_rules! transcode {
    ($($fast:ty: $field:ident, |$table:ident, $input:ident, $stop:ident| $convert:expr;)*) => {$(
        impl Transcode for Table<$fast> {
            fn keeps_ascii(&self) -> bool {
                self.summary.keeps_ascii
            }

            fn kernel(transcoders: &Transcoders) -> Kernel<Self, u8, u8, Memory> {
                transcoders.$field
            }

            #[inline(always)]
            fn convert_character(&self, $input: [u8; 4], $stop: Classes) -> Option<([u8; 4], Progress)> {
                let $table = self;
                $convert
            }
        }
    )*};
}

transcode! {
    SingleByteDecode: from_single_byte, |table, input, stop| in_utf8(table.get(input[0]).unless(stop)?, 1);
    DoubleByteDecode: from_double_byte, |table, input, stop| {
        let code = u16::from_be_bytes([input[0], input[1]]);
        let (is_pair, unit) = (table.is_lead(input[0]), table.fast.units[usize::from(code & 0x7FFF)]);
        if is_pair && code > 0x8100 && input[1] != 0 && (0x800..ESCAPE).contains(&unit) {
            return in_utf8(unit.into(), 2);
        }
        cold_path();
        match input {
            [_, 0, ..] if is_pair => None,
            _ if is_pair => in_utf8(table.get(code.into()).unless(stop)?, 2),
            [byte, ..] => in_utf8(table.get(byte.into()).unless(stop)?, 1),
        }
    };
    SingleByteEncode: to_single_byte, |table, input, stop| {
        let (character, read) = read_utf8(input[..].into())?;
        Some((table.get(character).unless(stop)?.to_le_bytes(), Progress { read, written: 1 }))
    };
    DoubleByteEncode: to_double_byte, |table, input, stop| {
        let word = u32::from_le_bytes(input);
        let unit = (word << 12 & 0xF000 | word >> 2 & 0xFC0 | word >> 16 & 0x3F) as u16;
        let code = table.fast.codes[usize::from(unit)];
        if word & 0xC0_C0F0 == 0x80_80E0 && matches!(unit, 0x800..0xD800 | 0xE000..) && (0x100..ESCAPE).contains(&code) {
            return Some((u32::from(code.swap_bytes()).to_le_bytes(), Progress { read: 3, written: 2 }));
        }
        cold_path();
        let (character, read) = read_utf8(input[..].into())?;
        Some(match table.get(character).unless(stop)? {
            byte @ ..=0xFF => (byte.to_le_bytes(), Progress { read, written: 1 }),
            pair => ((pair << 16).to_be_bytes(), Progress { read, written: 2 }),
        })
    };
}

/// The two or three bytes of a code unit that took `read` bytes of input. `None` if it is ASCII.
#[inline(always)]
fn in_utf8(unit: u32, read: usize) -> Option<([u8; 4], Progress)> {
    let is_long = unit >= 0x800;
    let last_two = unit >> 6 & 0x3F | (unit & 0x3F) << 8;
    let bytes = std::hint::select_unpredictable(is_long, 0x80_80E0 | unit >> 12 | last_two << 8, 0x80C0 | last_two);
    (unit >= 0x80).then_some((bytes.to_le_bytes(), Progress { read, written: 2 + usize::from(is_long) }))
}

/// Tests on a block of bytes that give a bit for each. The token of each SIMD level implements them.
pub(super) trait ByteMasks: Copy {
    fn high_bits(self, block: [u8; BLOCK]) -> u64;

    fn equal_to(self, block: [u8; BLOCK], byte: u8) -> u64;

    fn is_ascii(self, blocks: [u8; 2 * BLOCK]) -> bool;
}

/// Works on eight bytes at a time in an integer.
#[derive(Clone, Copy)]
struct Portable;

impl Portable {
    const LOW_BITS: u64 = 0x7F7F_7F7F_7F7F_7F7F;

    /// The top bit of each byte, after `transform`.
    #[inline(always)]
    fn gather(block: [u8; BLOCK], transform: impl Fn(u64) -> u64) -> u64 {
        // The product has the eight bits next to each other in its top byte.
        let top_bits = |word: u64| (word & !Self::LOW_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56;
        let words: [u64; 8] = bytemuck::must_cast(block);
        words.iter().rfold(0, |mask, &word| mask << 8 | top_bits(transform(word)))
    }
}

impl ByteMasks for Portable {
    #[inline(always)]
    fn high_bits(self, block: [u8; BLOCK]) -> u64 {
        Self::gather(block, |word| word)
    }

    #[inline(always)]
    fn equal_to(self, block: [u8; BLOCK], byte: u8) -> u64 {
        !Self::gather(block, |word| {
            let difference = word ^ u64::from_ne_bytes([byte; 8]);
            ((difference & Self::LOW_BITS) + Self::LOW_BITS) | difference
        })
    }

    #[inline(always)]
    fn is_ascii(self, blocks: [u8; 2 * BLOCK]) -> bool {
        blocks.is_ascii()
    }
}
