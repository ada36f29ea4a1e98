//! Counts the checks of a comparison.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};

/// Failures after so many are only counted.
const MOST_SHOWN: usize = 20;

#[derive(Default)]
pub struct Tally {
    passed: usize,
    failed: usize,
    /// How often each documented difference has occurred.
    differences: BTreeMap<&'static str, usize>,
}

impl Tally {
    pub fn check(&mut self, holds: bool, complaint: impl FnOnce() -> String) {
        *(if holds { &mut self.passed } else { &mut self.failed }) += 1;
        if !holds && self.failed <= MOST_SHOWN {
            println!("FAIL {}", complaint());
        }
    }

    pub fn note_difference(&mut self, name: &'static str) {
        *self.differences.entry(name).or_default() += 1;
    }

    /// Checks that a documented difference still occurs.
    pub fn expect_difference(&mut self, name: &str) {
        let count = self.differences.get(name).copied().unwrap_or(0);
        println!("{count:8} differ as documented: {name}");
        self.check(count > 0, || format!("this difference no longer occurs: {name}"));
    }

    pub fn finish(self) -> Result<()> {
        println!("{} passed, {} failed", self.passed, self.failed);
        ensure!(self.failed == 0 && self.passed > 0, "some checks failed, or none ran");
        Ok(())
    }
}
