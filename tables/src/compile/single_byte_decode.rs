//! Lays out the decoding of a single-byte page.

use std::array::from_fn;

use super::classify::Entries;
use super::{Compiled, Exact};
use crate::layout::{Classes, Row, SingleByteDecode, Summary};

pub(super) fn compile(entries: &Entries) -> Compiled<SingleByteDecode> {
    let mut fast: Box<SingleByteDecode> = bytemuck::zeroed_box();
    let all = from_fn(|byte| entries.get(byte as u32));
    fast.entries = all;
    fast.low = all.map(|entry| entry.value() as u8);
    fast.high = all.map(|entry| (entry.value() >> 8) as u8);
    fast.classes = all.map(|entry| entry.classes().0);
    fast.classed = (0..=0xFF).filter(|&byte| all[usize::from(byte)].classes() != Classes::NONE).collect();

    let addends: [u8; 256] = from_fn(|byte| fast.low[byte].wrapping_sub(byte as u8));
    for (plane, values) in [addends, fast.high].iter().enumerate() {
        let linear = values[0xFF];
        fast.linear[plane] = [linear; 16];
        let halves = [row_differences::<8>(|at| values[at]), row_differences::<8>(|at| values[0x80 + at] ^ linear)];
        for (stored, half) in fast.differences.iter_mut().zip(halves) {
            stored.iter_mut().zip(half).for_each(|(planes, row)| planes[plane] = row);
        }
    }
    let last_irregular = fast.differences[1].iter().rposition(|planes| *planes != [[0; 16]; 2]);
    fast.irregular_rows = last_irregular.map_or(0, |row| row as u8 + 1);

    let classes = all.iter().fold(Classes::NONE, |classes, entry| classes | entry.classes());
    Compiled { fast, exact: Exact::new([], entries.unlisted), summary: Summary { classes, ..entries.summary() } }
}

/// The table whose entries `value` gives, with each row XORed with the next.
pub(super) fn row_differences<const ROWS: usize>(value: impl Fn(usize) -> u8) -> [Row; ROWS] {
    let or_zero = |at: usize| if at < 16 * ROWS { value(at) } else { 0 };
    from_fn(|row| from_fn(|column| or_zero(16 * row + column) ^ or_zero(16 * (row + 1) + column)))
}
