//! Runs Wine on `.nls` files that we wrote, and compares its conversions with our built-in pages.

use std::fs;

use anyhow::Result;
use widebridge_tables::CodePage;
use widebridge_tables::formats::{map_file, nls};
use widebridge_testkit::{root, work_dir};

use super::sweep;
use crate::tally::Tally;
use crate::windows::call::{Call, Direction, Widebridge};
use crate::windows::wine::bridge::Wine;

/// Plain, with glyphs, EBCDIC, double-byte with a default of its own, and with four lead ranges.
const PAGES: [u32; 5] = [1252, 858, 20273, 932, 20003];

/// Wine prefers its own files, so ours get numbers that it does not know.
const FIRST_ALIAS: u32 = 60001;

pub fn compare() -> Result<()> {
    let (wine, ours, mut tally) = (Wine::new()?, Widebridge::load()?, Tally::default());
    for (page, alias) in PAGES.into_iter().zip(FIRST_ALIAS..) {
        // The first of these also makes the prefix.
        let before = wine.answers(&[Call::new(Direction::Decode, alias, *b"a")])?;
        tally.check(before[0].len == 0, || format!("Wine has page {alias} without our file"));

        let model = map_file::read(&fs::read_to_string(root().join(format!("data/windows/cp{page}.map")))?)?;
        let path = work_dir("wine-prefix").join(format!("drive_c/windows/system32/c_{alias}.nls"));
        fs::write(&path, nls::write(&CodePage { id: alias, ..model })?)?;
        let calls = [sweep::decodings(&ours, page), sweep::encodings(page)].concat();
        let answers = wine.answers(&calls.iter().map(|call| Call { page: alias, ..call.clone() }).collect::<Vec<_>>());
        fs::remove_file(path)?;
        for (call, theirs) in calls.iter().zip(answers?) {
            tally.check(ours.answer(call) == theirs, || format!("{call:02X?}: Wine gives {theirs:02X?}"));
        }
    }
    println!("{PAGES:?}: every byte, pair and unit, under each flag that consults the tables");
    tally.finish()
}
