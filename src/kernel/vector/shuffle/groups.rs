//! Walks the keys of a double-byte page by groups, and copies the blocks that are all ASCII.

use super::memory::load_units;
use super::{Half, Vector};
use crate::buffer::Source;
use crate::kernel::Unit;
use crate::kernel::vector::look_up::{GROUP, LookUp};

pub const BLOCK: usize = 32;

/// Where the values go. Each method answers `None` if they do not fit.
pub trait Output {
    /// Appends a block of ASCII.
    fn ascii(&mut self, units: [Vector; 2]) -> Option<()>;

    /// Appends a group of values, but for the first `repeated`, which the last group has had too.
    fn group(&mut self, values: Half, repeated: usize) -> Option<()>;
}

/// Returns how many keys were output: all, unless they are fewer than a group, or the next group stops the run
/// or does not fit.
///
/// # Safety
/// `table` takes the keys.
#[inline(always)]
pub unsafe fn look_up_all<K: Unit>(table: impl LookUp<K>, keys: Source<K>, output: &mut impl Output) -> usize {
    let mut done = 0;
    // SAFETY: the caller vouches for the keys.
    let _stopped = unsafe { walk(table, keys, output, &mut done) };
    done
}

#[inline(always)]
unsafe fn walk<K: Unit>(
    table: impl LookUp<K>,
    keys: Source<K>,
    output: &mut impl Output,
    done: &mut usize,
) -> Option<()> {
    let last = keys.len().checked_sub(GROUP)?;
    // SAFETY: the caller vouches for the keys, and no block or group reaches past their end.
    unsafe {
        // A short string would only pay for a second loop with a second misprediction.
        while *done + 2 * BLOCK < keys.len() {
            let units @ [first, second] = [load_units(keys, *done), load_units(keys, *done + 16)];
            if (first | second).is_below16(0x80) && output.ascii(units).is_some() {
                *done += BLOCK;
                continue;
            }
            for _ in 0..BLOCK / GROUP {
                output.group(table.group(keys, *done)?, 0)?;
                *done += GROUP;
            }
        }
        while *done < last {
            output.group(table.group(keys, *done)?, 0)?;
            *done += GROUP;
        }
        output.group(table.group(keys, last)?, *done - last)?;
    }
    *done = keys.len();
    Some(())
}
