//! Widens ASCII, together with the single characters that interrupt long runs of it.

use super::super::memory::{load, store_units};
use super::super::{Cpu, Half, Vector};
use super::BLOCK;
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::Unit;
use crate::unicode::{read_utf8, write_character};

/// After a run of this length, the next character is most likely the only one that is not ASCII.
pub const LONG_RUN: usize = 2 * BLOCK;

/// Returns the length that it has read, which ends with a whole character.
#[inline(always)]
pub fn convert<U: Unit>(cpu: Cpu, source: Source<u8>, dest: &mut Dest<U, impl StaticTarget>) -> usize {
    let mut read = 0;
    loop {
        let run = widen_run(cpu, source.skip(read), dest);
        dest.advance(run);
        read += run;
        match read_utf8(source.skip(read)) {
            Some((character @ 0x80.., len)) if run >= LONG_RUN && write_character(dest, character) => read += len,
            _ => return read,
        }
    }
}

/// Writes the leading ASCII and returns its length, unless it is shorter than a block. It may leave the last bytes of
/// the source.
#[inline(always)]
fn widen_run<U: Unit>(cpu: Cpu, source: Source<u8>, dest: &Dest<U, impl StaticTarget>) -> usize {
    let len = source.len().min(dest.capacity());
    // The first step is shorter, so that the later stores are aligned.
    let mut step = BLOCK - dest.next().map_or(0, |next| next.addr().get()) % 64 / size_of::<U>();
    let (mut index, mut done) = (0, 0);
    // SAFETY: each block lies within the first `len` elements of both buffers, and is output if it is ASCII.
    unsafe {
        while index + BLOCK <= len {
            let [first, second]: [Vector; 2] = load(cpu, source, index);
            if (first | second).mask() != 0 {
                if done > 0 {
                    // A last block, which overlaps the others, ends where the run does.
                    done = index + (u64::from(first.mask()) | u64::from(second.mask()) << 32).trailing_zeros() as usize;
                    widen_block(cpu, source, dest, done - BLOCK, done - BLOCK);
                }
                break;
            }
            widen_block(cpu, source, dest, index, index);
            (done, index, step) = (index + BLOCK, index + step, BLOCK);
        }
    }
    done
}

/// # Safety
/// The source has a block from `read` on, and the output from `written` on.
#[inline(always)]
pub unsafe fn widen_block<U: Unit>(
    cpu: Cpu,
    source: Source<u8>,
    dest: &Dest<U, impl StaticTarget>,
    read: usize,
    written: usize,
) {
    for offset in (0..BLOCK).step_by(16) {
        // SAFETY: the caller guarantees both blocks.
        unsafe { store_units(dest, written + offset, load::<Half, _>(cpu, source, read + offset).widen()) };
    }
}
