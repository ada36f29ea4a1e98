//! Encodes double-byte pages.
//!
//! A chunk of units is staged and [looked up](crate::kernel::vector::look_up); then shuffles drop the empty lead bytes of the
//! single-byte codes. Counting needs the look-ups too, and then only the number of long codes.

use widebridge_tables::layout::{Classes, DoubleByteEncode, Table};

use super::blocks::Blocks;
use super::compress::{append_codes, long_codes};
use super::memory::{deliver, load};
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::vector::alternate::{Turn, alternate};
use crate::kernel::vector::look_up;
use crate::kernel::vector::stage::Scratch;
use crate::kernel::{Progress, Unit};

const CHUNK: usize = 896;

#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
pub unsafe fn run<U: Unit, const WRITE: bool>(
    table: &Table<DoubleByteEncode>,
    source: Source<U>,
    dest: Dest<u8>,
    stop: Classes,
) -> Progress {
    if !table.summary.keeps_ascii {
        return scalar::encode(table, source, dest, stop);
    }
    let mut code_scratch = Scratch::<u16, { CHUNK + look_up::PADDING }>::new();
    let mut byte_scratch = Scratch::<u8, { 2 * CHUNK }>::new();
    alternate(
        (table, source, dest, stop),
        scalar::encode,
        #[inline(always)]
        |rest, dest| {
            let (chunk, mut codes, mut bytes) = (rest.take(CHUNK), code_scratch.stage(), byte_scratch.stage());
            let (blocks, starts) = (Blocks::of(chunk), (0..chunk.len()).step_by(32));
            // SAFETY: the scratch memory has a lane for each unit of the chunk, and the padding.
            let is_clean = unsafe {
                for index in starts.clone() {
                    codes.append(blocks.units(index));
                }
                look_up::encode::<U>(table, stop, &mut codes)
            };
            if !is_clean {
                return Turn::declined(chunk.len());
            }
            let mut long = 0;
            for index in starts {
                // SAFETY: whole blocks were staged.
                let block = unsafe { load(codes.as_source(), index) };
                if WRITE {
                    // SAFETY: the scratch memory has two bytes for each unit of the chunk.
                    unsafe { append_codes(&mut bytes, block) };
                } else {
                    long += long_codes(block).count_ones() as usize;
                }
            }
            // The last block was padded with NULs.
            bytes.retract(codes.len() - chunk.len());
            if !WRITE {
                dest.advance(chunk.len() + long);
            } else if !deliver(bytes.as_source(), dest) {
                return Turn::declined(chunk.len());
            }
            Turn::converted(chunk.len())
        },
    )
}
