//! Runs the reference cases on each level of kernels.

use std::process::Command;

use anyhow::{Context, Result};
use widebridge_testkit::output_of;

use crate::reference::shared;
use crate::tally::Tally;
use crate::task::library;

const PRINT_LEVEL: &str = "import ctypes, sys
level = ctypes.CDLL(sys.argv[1]).wb_simd_level
level.restype = ctypes.c_char_p
print(level().decode())";

pub fn compare() -> Result<()> {
    let mut tally = Tally::default();
    for level in ["scalar", "avx2", "avx512", "neon"] {
        let python = || {
            let mut python = Command::new("python3");
            python.env("WIDEBRIDGE_SIMD", level).env_remove("WIDEBRIDGE_BEST_FIT");
            python
        };
        if output_of(python().args(["-c", PRINT_LEVEL]).arg(library())).trim_ascii() != level.as_bytes() {
            println!("{level}: not run, since this CPU lacks it");
            continue;
        }
        let run = python().arg(shared("win32/run_cases.py")?).arg(library()).output().context("cannot run python3")?;
        print!("{level}: {}", String::from_utf8_lossy(&run.stdout));
        tally.check(run.status.success(), || format!("{level}: {}", String::from_utf8_lossy(&run.stderr)));
    }
    tally.finish()
}
