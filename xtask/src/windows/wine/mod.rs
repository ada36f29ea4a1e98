//! Compares the two conversions with Wine's, on every page that both have.

pub mod bridge;
mod differences;
mod seeded;

use std::collections::BTreeSet;

use anyhow::Result;
use fastrand::Rng;

use super::call::{Answer, Call, Direction, Widebridge};
use super::flags::WC_NO_BEST_FIT_CHARS;
use crate::tally::Tally;
use bridge::Wine;
use differences::{Case, Difference};

const CP_SYMBOL: u32 = 42;
const UTF7: u32 = 65000;
const UTF8: u32 = 65001;

/// How many characters one call of the sweep converts.
const ROW: usize = 256;
const SEEDED_CALLS_PER_PAGE: usize = 1500;
/// UTF-7 and UTF-8 have rules of their own, where the table pages all share one set.
const SEEDED_CALLS_PER_UTF: usize = 20_000;

pub fn compare() -> Result<()> {
    let mut comparison = Comparison { wine: Wine::new()?, ours: Widebridge::load()?, tally: Tally::default() };
    let pages = comparison.common_pages()?;
    let disputed = comparison.sweep(&pages)?;

    let mut calls = Vec::new();
    for &page in &pages {
        let is_disputed = |call: &Call| {
            let parts = call.source.windows(1).chain(call.source.windows(2));
            parts.into_iter().any(|part| disputed.contains(&(page, call.direction, part.to_vec())))
        };
        let (texts, mut rng) = (seeded::Texts::new(&comparison.ours, page), Rng::with_seed(page.into()));
        let seeded = std::iter::repeat_with(|| texts.call(&comparison.ours, &mut rng));
        let count = if matches!(page, UTF7 | UTF8) { SEEDED_CALLS_PER_UTF } else { SEEDED_CALLS_PER_PAGE };
        calls.extend(seeded.filter(|call| !is_disputed(call)).take(count));
    }
    comparison.judge(&calls, differences::IN_RULES)?;
    println!("{} pages: every byte, pair and unit, and {} seeded calls", pages.len(), calls.len());

    for Difference { name, .. } in differences::IN_TABLES.iter().chain(differences::IN_RULES) {
        comparison.tally.expect_difference(name);
    }
    comparison.tally.finish()
}

struct Comparison {
    wine: Wine,
    ours: Widebridge,
    tally: Tally,
}

impl Comparison {
    fn common_pages(&self) -> Result<Vec<u32>> {
        let pages = self.ours.pages().chain([CP_SYMBOL]);
        let probes: Vec<_> = pages.map(|page| Call::new(Direction::Decode, page, *b"a")).collect();
        let answers = self.wine.answers(&probes)?;
        Ok(probes.iter().zip(answers).filter(|(_, answer)| answer.len > 0).map(|(probe, _)| probe.page).collect())
    }

    /// Converts every character, in rows; only a row that differs is taken apart. Returns the characters that
    /// differ, which would hide everything else in a longer text.
    fn sweep(&mut self, pages: &[u32]) -> Result<BTreeSet<(u32, Direction, Vec<u16>)>> {
        let (calls, lens): (Vec<_>, Vec<_>) = pages.iter().flat_map(|&page| self.rows(page)).unzip();
        let (mut singles, mut differing_rows) = (Vec::new(), Vec::new());
        for ((call, theirs), len) in calls.iter().zip(self.wine.answers(&calls)?).zip(lens) {
            if self.ours.answer(call) == theirs {
                self.tally.check(true, String::new);
                continue;
            }
            let first = singles.len();
            singles.extend(call.source.chunks(len).map(|one| Call { source: one.to_vec(), room: 32, ..call.clone() }));
            differing_rows.push((call, first..singles.len()));
        }
        let differs = self.judge(&singles, differences::IN_TABLES)?;
        for (row, singles) in differing_rows {
            self.tally.check(differs[singles].contains(&true), || format!("differs only as a whole: {row:02X?}"));
        }
        let disputed = singles.into_iter().zip(differs).filter(|&(_, differs)| differs);
        Ok(disputed.map(|(call, _)| (call.page, call.direction, call.source)).collect())
    }

    /// Each is a call, with the length of one of the characters in its source.
    fn rows(&self, page: u32) -> Vec<(Call, usize)> {
        let mut codes = self.ours.codes(page);
        if matches!(page, UTF7 | UTF8) {
            let ends: &[u8] = if page == UTF8 { b"\x80\x80 " } else { b"A- " };
            codes = (0..=0xFFFF_u16).map(|start| [&start.to_be_bytes(), ends].concat()).collect();
        }
        // In a row, a lead byte would take its neighbour.
        let (bytes, longer) = codes.split_at(codes.partition_point(|code| code.len() == 1));
        let decodings = bytes
            .chunks(1)
            .chain(longer.chunks(ROW))
            .map(|row| (Call::new(Direction::Decode, page, row.concat()), row[0].len()));
        let mut rows: Vec<_> = decodings.collect();
        for first in (0..=0xFFFF_u16).step_by(ROW) {
            let call = Call::new(Direction::Encode, page, first..=first + (ROW - 1) as u16);
            if page == CP_SYMBOL {
                // It stops at the first unit that it lacks.
                rows.extend(call.source.iter().map(|&unit| (Call { source: vec![unit], ..call.clone() }, 1)));
            } else if page == UTF7 {
                rows.push((call, 1));
            } else {
                rows.push((Call { flags: WC_NO_BEST_FIT_CHARS, ..call.clone() }, 1));
                rows.push((Call { default: Some(vec![1]), asks_used: true, ..call }, 1));
            }
        }
        rows
    }

    /// Checks that each call gives Wine's answer or differs in a `known` way, and returns which differ.
    fn judge(&mut self, calls: &[Call], known: &[Difference]) -> Result<Vec<bool>> {
        let answers = self.wine.answers(calls)?;
        Ok(calls.iter().zip(answers).map(|(call, theirs)| self.judge_one(call, &theirs, known)).collect())
    }

    fn judge_one(&mut self, call: &Call, theirs: &Answer, known: &[Difference]) -> bool {
        let ours = &self.ours.answer(call);
        let case = Case { call, ours, theirs, library: &self.ours };
        let reason = known.iter().find(|difference| ours != theirs && (difference.explains)(&case));
        if let Some(reason) = reason {
            self.tally.note_difference(reason.name);
        }
        self.tally.check(ours == theirs || reason.is_some(), || {
            format!("{} {call:X?}\n  {ours:X?}\n  {theirs:X?} in Wine", call.page)
        });
        ours != theirs
    }
}
