//! Builds Windows source on the compat headers in every standard, and lives beside WinPR.

use std::process::Command;

use anyhow::{Context, Result};
use widebridge_testkit::{c_compiler, cpp_compiler, link_program, output_of};

use crate::tally::Tally;
use crate::task::library;

const COMPAT: &str = "-Iinclude/widebridge/compat";
const STRICT: [&str; 5] = ["-pedantic", "-Wshadow", "-Wundef", "-Wpointer-arith", "-Wcast-qual"];

pub fn compare_standards() -> Result<()> {
    let mut tally = Tally::default();
    for standard in ["c89", "c99", "c11", "c17", "c++98", "c++11", "c++14", "c++17", "c++20"] {
        for (option, width) in [("-DUNICODE", "4\n"), ("-fshort-wchar", "2\n"), ("-DWIDEBRIDGE_WCHAR16", "2\n")] {
            let output = run_built(compiler(standard).args([option, "tests/win32/c/compat.c"]));
            tally.check(output == width, || format!("{standard} {option}: {output}"));
        }
        for (option, is_right) in [("-fshort-wchar", false), ("-DWIDEBRIDGE_WCHAR16", false), ("-DUNICODE", true)] {
            let build = compiler(standard).args([option, "-w", "-fsyntax-only", "tests/win32/c/width.c"]).output()?;
            tally.check(build.status.success() == is_right, || format!("{standard} {option} with 32-bit units"));
        }
    }
    for standard in ["c++98", "c++11", "c++20"] {
        let output = run_built(compiler(standard).arg("tests/win32/c/wstring.cpp"));
        tally.check(output == "日本語 😀\n", || format!("{standard} with std::wstring: {output}"));
    }
    println!("C89 to C++20, each with a 32-bit wchar_t, -fshort-wchar and WIDEBRIDGE_WCHAR16");
    tally.finish()
}

fn compiler(standard: &str) -> Command {
    let (mut compiler, language) = if standard.contains("++") { (cpp_compiler(), "c++") } else { (c_compiler(), "c") };
    compiler.args([COMPAT, "-x", language, &format!("-std={standard}")]).args(STRICT);
    compiler
}

fn run_built(compiler: &mut Command) -> String {
    let mut program = Command::new(link_program(compiler, "windows-source"));
    String::from_utf8_lossy(&output_of(program.env("WIDEBRIDGE_ACP", "1252").env("WIDEBRIDGE_OEMCP", "437"))).into()
}

pub fn compare_winpr() -> Result<()> {
    let mut tally = Tally::default();
    let mut hash = Command::new("winpr-hash");
    hash.args(["-u", "u", "-p", "pässwörd"]).env("LD_PRELOAD", library()).env("LD_DEBUG", "bindings");
    let run = hash.output().context("this task needs Debian's winpr-utils")?;
    let (hash, bindings) = (String::from_utf8_lossy(&run.stdout), String::from_utf8_lossy(&run.stderr));
    println!("winpr-hash with the library preloaded: {}", hash.trim());
    tally.check(hash.trim() == "0553152250ac01adb4213cb9938663e4", || "that is not the NT hash".into());
    let mut providers = bindings.lines().filter(|line| line.contains("`MultiByteToWideChar'")).peekable();
    let is_bound = providers.peek().is_some() && providers.all(|line| line.contains("/libwidebridge.so [0]: normal"));
    tally.check(is_bound, || "MultiByteToWideChar is not bound to widebridge".into());

    for mut compiler in [c_compiler(), cpp_compiler()] {
        compiler.args(["-isystem", "/usr/include/winpr2", "tests/win32/c/beside_winpr.c", "-lwinpr2"]);
        let output = run_built(&mut compiler);
        tally.check(output == "65E5 1113\n", || format!("beside WinPR's headers: {output}"));
    }
    println!("widebridge.h beside WinPR's headers in C and C++, with errors in WinPR's GetLastError");
    tally.finish()
}
