//! Compares every vector kernel with the scalar one, on seeded text between guard pages.

mod harness;
mod pages;
mod text;
#[cfg(feature = "stream")]
mod transcode;

use std::fmt::Debug;

use fastrand::Rng;
use widebridge_tables::compile::{DoubleBytePage, SingleBytePage};
use widebridge_tables::layout::{Classes, DoubleByteTables, SingleByteTables};
use widebridge_testkit::Guarded;

use super::dispatch::{LEVELS, Level};
use super::{Unit, Utf8Decode, Utf8Encode};
use crate::buffer::{Dest, Element};
use crate::tables::windows::*;
use harness::{Depth, Harness, call, vector_levels};
use pages::random_page;
use text::Alphabet;

/// One of each shape of table, and those with unlisted and private-use bytes.
static SINGLE_BYTE: [&SingleByteTables; 11] =
    [&CP1252, &CP1251, &CP1250, &CP1253, &CP1256, &CP874, &CP437, &CP28591, &CP20127, &CP10021, &CP37];
static DOUBLE_BYTE: [&DoubleByteTables; 6] = [&CP932, &CP936, &CP949, &CP950, &CP1361, &CP20261];

const RANDOM_PAGES: usize = 40;

/// Only the first page of each kind is tested at every alignment, since memory accesses do not depend on the table.
fn depth(position: usize, built_in: usize) -> Depth {
    match position {
        0 => Depth::EveryAlignment,
        _ if position < built_in => Depth::EveryLength,
        _ => Depth::Sample,
    }
}

fn single_byte<U: Unit + Debug>() {
    let (mut harness, mut rng) = (Harness::new(1), Rng::with_seed(6));
    let random = (0..RANDOM_PAGES).map(|_| SingleBytePage::new(&random_page(&mut rng, false)).leak());
    for (position, tables) in SINGLE_BYTE.into_iter().copied().chain(random).enumerate() {
        let alphabet = Alphabet::of_page((0..=0xFF).map(|byte| (byte.into(), tables.decode.get(byte))));
        harness.sweep_both::<_, _, U>((&tables.decode, &tables.encode), &alphabet, depth(position, SINGLE_BYTE.len()));
    }
}

fn double_byte<U: Unit + Debug>() {
    let (mut harness, mut rng) = (Harness::new(2), Rng::with_seed(7));
    let random = (0..RANDOM_PAGES).map(|_| DoubleBytePage::new(&random_page(&mut rng, true)).leak());
    for (position, tables) in DOUBLE_BYTE.into_iter().copied().chain(random).enumerate() {
        let codes = (0..=0xFFFFu16).filter(|&code| code <= 0xFF || tables.decode.is_lead((code >> 8) as u8));
        let alphabet = Alphabet::of_page(codes.map(|code| (code, tables.decode.get(code.into()))));
        harness.sweep_both::<_, _, U>((&tables.decode, &tables.encode), &alphabet, depth(position, DOUBLE_BYTE.len()));
    }
}

fn utf8<U: Unit + Debug>() {
    let (mut harness, alphabets) = (Harness::new(3), Alphabet::of_utf8());
    for (position, alphabet) in alphabets.iter().enumerate() {
        harness.sweep_both::<_, _, U>((&Utf8Decode, &Utf8Encode), alphabet, depth(position, alphabets.len()));
    }
}

#[test]
fn single_byte_with_16_bit_units() {
    single_byte::<u16>();
}

#[test]
fn single_byte_with_32_bit_units() {
    single_byte::<u32>();
}

#[test]
fn double_byte_with_16_bit_units() {
    double_byte::<u16>();
}

#[test]
fn double_byte_with_32_bit_units() {
    double_byte::<u32>();
}

#[test]
fn utf8_with_16_bit_units() {
    utf8::<u16>();
}

#[test]
fn utf8_with_32_bit_units() {
    utf8::<u32>();
}

/// The first two bytes decide whether a sequence is in range, so this covers every rule.
#[test]
fn utf8_is_checked_as_the_standard_library_checks_it() {
    let mut harness = Harness::new(4);
    // Short strings, the chunks of a long text, and those after a four-byte sequence are each validated by other code.
    let surroundings = [(String::new(), 1), ("é".repeat(200), 500), ("é😀".repeat(40), 300)];
    for (pair, (before, after)) in (0x8000..=0xFFFFu16).flat_map(|pair| surroundings.iter().map(move |it| (pair, it))) {
        // Other second bytes follow the same rules as these.
        if !before.is_empty() && !matches!(pair & 0x0F, 0 | 0x0F) {
            continue;
        }
        let continuations = (pair.leading_ones() as usize).saturating_sub(2).min(2);
        let mut text =
            [before.as_bytes(), &vec![b'a'; 60 + usize::from(pair % if before.is_empty() { 7 } else { 67 })]].concat();
        text.extend(pair.to_be_bytes().into_iter().chain([0x80; 2].into_iter().take(continuations)));
        text.extend(vec![b'z'; *after]);
        let valid = str::from_utf8(&text).map_or_else(|error| error.valid_up_to(), str::len);
        assert_eq!(harness.check::<_, u8, u16>(&Utf8Decode, &text, Classes::NONE).read, valid, "{pair:04X}");
    }
}

/// An encoder stores whole vectors where later output is certain to overwrite the overshoot. ASCII overwrites least.
#[test]
fn no_whole_vector_reaches_past_a_stop_wherever_that_falls() {
    fn check<U: Unit>(harness: &mut Harness, bad: u32, stop: Classes) {
        for position in 0..1300 {
            let unit = |index| match position - index {
                0 => bad,
                distance if distance % 48 == 5 => 0x3042,
                _ => 0x61,
            };
            let text: Vec<U> = (0..2500).map(|index: i32| U::truncate(unit(index))).collect();
            assert_eq!(harness.check::<_, U, u8>(&Utf8Encode, &text, stop).read, position as usize);
            harness.check::<_, U, u8>(&Utf8Encode, &text[..=position as usize], Classes::NONE);
        }
    }
    let mut harness = Harness::new(8);
    check::<u16>(&mut harness, 0xD800, Classes::UNMAPPED);
    check::<u32>(&mut harness, 0x11_0000, Classes::NONE);
}

/// The 32-byte kernels count in steps of 2^24 units.
#[test]
fn a_pair_across_the_longest_step_counts_as_four_bytes() {
    let mut text = vec![0xE9u16; (1 << 24) + 1];
    text[(1 << 24) - 1..].copy_from_slice(&[0xD83D, 0xDE00]);
    for level in vector_levels() {
        let counted = call::<_, u16, u8>(level, &Utf8Encode, text[..].into(), Dest::counting(), Classes::NONE);
        assert_eq!((counted.read, counted.written), (text.len(), 2 * text.len()));
    }
}

fn find_nul<T: Element>(level: &Level) {
    let (mut memory, mut rng, width) = (Guarded::new(4096), Rng::with_seed(5), size_of::<T>());
    for (len, gap) in (0..=130).flat_map(|len| (0..256).map(move |gap| (len, gap))) {
        // Elements with zero bytes in them, between zeros.
        let mut text: Vec<T> = (0..len).map(|_| T::truncate(1 << (8 * rng.usize(..width)))).collect();
        text.push(T::from(0));
        let bytes: &[u8] = bytemuck::cast_slice(&text);
        for start in [gap, memory.len() - gap - bytes.len()] {
            memory[start..][..bytes.len()].copy_from_slice(bytes);
            // SAFETY: the CPU has the level, and the string is terminated.
            assert_eq!(unsafe { level.find_nul[width.ilog2() as usize](memory[start..].as_ptr()) }, len);
            memory[start..][..bytes.len()].fill(0);
        }
    }
}

#[test]
fn the_terminator_is_found_at_every_length_and_alignment() {
    for level in vector_levels().into_iter().chain([LEVELS[0]]) {
        find_nul::<u8>(level);
        find_nul::<u16>(level);
        find_nul::<u32>(level);
    }
}
