//! Counts the checks of a comparison.

use anyhow::{Result, ensure};

/// Failures after so many are only counted.
const MOST_SHOWN: usize = 20;

#[derive(Default)]
pub struct Tally {
    passed: usize,
    failed: usize,
}

impl Tally {
    pub fn check(&mut self, holds: bool, complaint: impl FnOnce() -> String) {
        *(if holds { &mut self.passed } else { &mut self.failed }) += 1;
        if !holds && self.failed <= MOST_SHOWN {
            println!("FAIL {}", complaint());
        }
    }

    pub fn finish(self) -> Result<()> {
        println!("{} passed, {} failed", self.passed, self.failed);
        ensure!(self.failed == 0 && self.passed > 0, "some checks failed, or none ran");
        Ok(())
    }
}
