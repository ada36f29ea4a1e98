//! Lays out the encoding of a single-byte page.
//!
//! Both fast layouts are caches: what does not fit is only slower, so no search here has to succeed.

use std::cmp::Reverse;

use super::classify::Entries;
use super::single_byte_decode::row_differences;
use super::{Compiled, Exact};
use crate::layout::{Classes, SingleByteEncode, Window};

/// How many more letters a second window must hold to be worth its shuffles.
const SECOND_WINDOW_LETTERS: usize = 16;

/// A plain entry that the ASCII shortcut does not cover.
#[derive(Clone, Copy)]
struct Letter {
    unit: u16,
    byte: u8,
}

pub(super) fn compile(entries: &Entries) -> Compiled<SingleByteEncode> {
    let summary = entries.summary();
    let first = if summary.keeps_ascii { 0x80 } else { 1 };
    let letters: Vec<Letter> = (entries.listed.iter())
        .filter(|(unit, entry)| (first..0xFFFF).contains(unit) && entry.classes() == Classes::NONE)
        .map(|&(unit, entry)| Letter { unit: unit as u16, byte: entry.value() as u8 })
        .collect();

    let mut fast: Box<SingleByteEncode> = bytemuck::zeroed_box();
    fill_slots(&mut fast, &letters);
    fill_windows(&mut fast, &letters);
    fast.keeps_latin1 = (summary.keeps_ascii && fast.window_count == 1 && entries.keeps(0xA0..0x100)).into();
    fast.keeps_low_bytes = entries.keeps(0..0x100).into();
    Compiled { fast, exact: Exact::new(entries.listed.iter().copied(), entries.unlisted), summary }
}

/// Slides each group of units that shares an offset, the largest first, to where it collides least.
fn fill_slots(fast: &mut SingleByteEncode, letters: &[Letter]) {
    let mut groups: Vec<(usize, Vec<Letter>)> = (0..64).map(|group| (group, Vec::new())).collect();
    letters.iter().for_each(|&letter| groups[usize::from(letter.unit >> 8) % 64].1.push(letter));
    groups.sort_by_key(|(_, members)| Reverse(members.len()));

    let slot = |letter: &Letter, offset: u8| usize::from((letter.unit as u8).wrapping_add(offset));
    for (group, members) in groups.iter().filter(|(_, members)| !members.is_empty()) {
        let collisions = |&offset: &u8| members.iter().filter(|&l| fast.slot_bytes[slot(l, offset)] != 0).count();
        let offset = (0..=0xFF).min_by_key(collisions).unwrap_or(0);
        fast.slot_offsets[*group] = offset;
        for letter in members {
            let slot = slot(letter, offset);
            if fast.slot_bytes[slot] == 0 {
                (fast.slot_owners[slot], fast.slot_bytes[slot]) = ((letter.unit >> 8) as u8, letter.byte);
            }
        }
    }
}

/// Puts each window over the most letters of the alphabet that no earlier window holds.
fn fill_windows(fast: &mut SingleByteEncode, letters: &[Letter]) {
    let is_text = |&unit: &u16| unit == 0x20 || char::from_u32(unit.into()).is_some_and(char::is_alphanumeric);
    let mut left: Vec<u16> = letters.iter().map(|letter| letter.unit).filter(is_text).collect();
    let holds = |base: u16, unit: u16| (1..16 * Window::ROWS).contains(&usize::from(unit.wrapping_sub(base)));

    for (number, window) in fast.windows.iter_mut().enumerate() {
        let held = |&base: &u16| left.iter().filter(|&&unit| holds(base, unit)).count();
        let base = left.iter().map(|unit| unit - 1).max_by_key(held).unwrap_or(0);
        if number > 0 && held(&base) < SECOND_WINDOW_LETTERS {
            break;
        }
        let mut bytes = [0; 16 * Window::ROWS];
        for letter in letters.iter().filter(|letter| holds(base, letter.unit)) {
            bytes[usize::from(letter.unit.wrapping_sub(base))] = letter.byte;
        }
        *window = Window { differences: row_differences(|at| bytes[at]), base: [base; 8] };
        fast.window_count += 1;
        left.retain(|&unit| !holds(base, unit));
    }
}
