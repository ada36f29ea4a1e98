//! Converts mostly-ASCII text between a code page and UTF-8, without UTF-16 in between.
//!
//! ASCII is the same on both sides, so it is copied a block at a time. A block's mask of high bits locates the other
//! characters, which are converted one by one. That is faster than two vector passes only while they are few, so
//! the kernel gives up where they become dense.
//!
//! The ASCII before such a character is copied as a whole block too, and the surplus is overwritten. Since that must
//! not happen in the caller's buffer, the output goes through a scratch buffer until the text is pure ASCII again.

use std::mem::MaybeUninit;

use widebridge_tables::layout::Classes;

use super::{BLOCK, ByteMasks, Transcode};
use crate::buffer::{Dest, Memory, Source};
use crate::kernel::Progress;

/// A run of ASCII of this length is copied straight to the output.
const ASCII_LEN: usize = 2 * BLOCK;

/// The most input that goes through the scratch buffer at a time.
const BATCH_LEN: usize = 2048;

/// How far past the end of a batch the source is read: a block, and a copy that starts at its end.
const READ_MARGIN: usize = 2 * BLOCK + 8;

/// No byte gives more than three. The last copy may add a block.
const SCRATCH_LEN: usize = 3 * (BATCH_LEN + READ_MARGIN) + BLOCK;

/// Each byte earns one credit, and each non-ASCII byte has a cost. The kernel stops without credit.
const INITIAL_CREDIT: isize = 128;
const MAX_CREDIT: isize = 2048;

/// `cost` is the time that this kernel takes for a non-ASCII byte, over the time that its alternative takes for any
/// byte. It is a tuning constant of the caller.
#[inline(always)]
pub fn convert<T: Transcode>(
    cpu: impl ByteMasks,
    table: &T,
    source: Source<u8>,
    mut dest: Dest<u8, Memory>,
    stop: Classes,
    cost: isize,
) -> Progress {
    let (capacity, mut rest, mut credit) = (dest.capacity(), source, INITIAL_CREDIT);
    let mut scratch = [MaybeUninit::uninit(); SCRATCH_LEN];
    loop {
        let len = copy_ascii_blocks(cpu, rest, &mut dest);
        (rest, credit) = (rest.skip(len), credit + len.min(MAX_CREDIT as usize) as isize);
        // A batch that does not fit is wasted, so it is no longer than the capacity suggests.
        let input = rest.take(BATCH_LEN.min(dest.capacity() / 3) + READ_MARGIN);
        let (mut read, mut output, goes_on) = convert_batch(cpu, *table, input, &mut scratch, stop, cost, &mut credit);
        // The batch ends with an ASCII character, which is left for later unless another follows it.
        if let Some((_, shorter)) = output.split_last().filter(|_| !is_ascii_at(rest, read)) {
            (read, output) = (read - 1, shorter);
        }
        if read == 0 || !dest.push_all(output) {
            break;
        }
        rest = rest.skip(read);
        if !goes_on {
            break;
        }
    }
    let rest = copy_ascii::<16>(rest, &mut dest);
    let rest = copy_ascii::<1>(rest, &mut dest);
    Progress { read: source.len() - rest.len(), written: capacity - dest.capacity() }
}

/// Converts until the batch ends or the text is pure ASCII again. Returns the number of bytes read, the output, and
/// whether the kernel may go on. `source` has at most `BATCH_LEN + READ_MARGIN` bytes.
///
/// It works on pointers, since bounds checks on so short a loop cost up to a quarter of its speed.
#[inline(always)]
fn convert_batch<'a, T: Transcode>(
    cpu: impl ByteMasks,
    table: T,
    source: Source<u8>,
    scratch: &'a mut [MaybeUninit<u8>; SCRATCH_LEN],
    stop: Classes,
    cost: isize,
    credit: &mut isize,
) -> (usize, &'a [u8], bool) {
    let batch_len = BATCH_LEN.min(source.len().saturating_sub(READ_MARGIN));
    let (start, output_start) = (source.as_ptr(), scratch.as_mut_ptr().cast::<u8>());
    let (mut input, mut output, mut history) = (start, output_start, 1u32);
    // SAFETY: a block starts before `end`, and a character before `end + BLOCK`. So every read, of at most a block and
    // from at most four bytes further, lies within the margin. The output is at most three times as long as the input
    // that has been converted, and a store reaches at most a block past it.
    unsafe {
        let end = start.add(batch_len);
        let copy_block = |input: *const u8, output: *mut u8| output.copy_from_nonoverlapping(input, BLOCK);
        let goes_on = 'batch: loop {
            if input >= end || history & 0b1111 == 0 {
                break true;
            }
            let block = input;
            let mut high_bits = cpu.high_bits(block.cast::<[u8; BLOCK]>().read());
            history = history << 1 | u32::from(high_bits != 0);
            *credit = MAX_CREDIT.min(*credit + BLOCK as isize - cost * high_bits.count_ones() as isize);
            if *credit < 0 {
                break false;
            }
            copy_block(input, output);
            while high_bits != 0 {
                let first = block.add(high_bits.trailing_zeros() as usize);
                (input, output) = (first, output.offset(first.offset_from(input)));
                // `input` and `output` move on only when all characters up to the next ASCII one are converted.
                let (mut next_input, mut next_output) = (input, output);
                loop {
                    let Some((bytes, progress)) = table.convert_character(next_input.cast::<[u8; 4]>().read(), stop)
                    else {
                        break 'batch false;
                    };
                    next_output.cast::<[u8; 4]>().write(bytes);
                    (next_input, next_output) = (next_input.add(progress.read), next_output.add(progress.written));
                    if next_input.read().is_ascii() {
                        break;
                    }
                    if next_input >= end.add(BLOCK) {
                        break 'batch true;
                    }
                }
                (input, output) = (next_input, next_output);
                copy_block(input, output);
                high_bits &= u64::MAX.unbounded_shl(input.offset_from_unsigned(block) as u32);
            }
            // If the characters ran to the end of the block, this is the ASCII character that follows them.
            let len = BLOCK.saturating_sub(input.offset_from_unsigned(block)).max(1);
            (input, output) = (input.add(len), output.add(len));
        };
        let output = std::slice::from_raw_parts(output_start, output.offset_from_unsigned(output_start));
        (input.offset_from_unsigned(start), output, goes_on)
    }
}

/// Copies whole blocks of ASCII, as far as more ASCII follows. Returns their length.
#[inline(always)]
fn copy_ascii_blocks(cpu: impl ByteMasks, source: Source<u8>, dest: &mut Dest<u8, Memory>) -> usize {
    let (limit, mut len) = (source.len().saturating_sub(1).min(dest.capacity()), 0);
    let Some(output) = dest.next() else { return 0 };
    // The first step is shorter, so that the later stores are aligned. The bytes that it repeats are output too.
    let (mut step, mut done) = (ASCII_LEN - output.addr().get() % BLOCK, 0);
    while len + ASCII_LEN <= limit {
        // SAFETY: the source has these bytes and one more. They are stored only if they are output, and they fit.
        unsafe {
            let bytes = source.as_ptr().add(len).cast::<[u8; ASCII_LEN]>().read();
            if !cpu.is_ascii(bytes) || !source.as_ptr().add(len + ASCII_LEN).read().is_ascii() {
                break;
            }
            output.add(len).cast::<[u8; ASCII_LEN]>().write(bytes);
        }
        (done, len, step) = (len + ASCII_LEN, len + step, ASCII_LEN);
    }
    dest.advance(done);
    done
}

#[inline(always)]
fn is_ascii_at(source: Source<u8>, index: usize) -> bool {
    source.get(index).is_some_and(|byte| byte.is_ascii())
}

/// Copies ASCII, `N` bytes at a time, as far as more ASCII follows. Returns the rest.
#[inline(always)]
fn copy_ascii<'a, const N: usize>(mut rest: Source<'a, u8>, dest: &mut Dest<u8, Memory>) -> Source<'a, u8> {
    while let Some(bytes) = rest.get_array::<N>(0)
        && bytes.is_ascii()
        && is_ascii_at(rest, N)
        && dest.push_all(&bytes)
    {
        rest = rest.skip(N);
    }
    rest
}
