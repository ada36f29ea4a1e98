//! The services under the DDK's names, whose pages are fixed once: each case is a process of its own.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use widebridge::table_files::{Format, code_page};
use widebridge_testkit::{c_compiler, link_program, output_of};

use crate::guest::file_of;

/// What `steps.c` prints for `steps`.
fn run(steps: &[&str]) -> String {
    static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
        link_program(c_compiler().args(["-Iinclude/widebridge/compat", "tests/ifsmgr/steps.c"]), "ifsmgr-steps")
    });
    String::from_utf8(output_of(Command::new(&*PROGRAM).args(steps))).unwrap()
}

#[test]
fn the_first_initialisation_fixes_the_pages() {
    let fixed = "0 1251/866 the pages of this process are already fixed as 1251 and 866\n";
    let steps = ["init", "-", "1251", "866", "init", "-", "932", "932", "init", "-", "1251", "866"];
    assert_eq!(run(&steps), format!("1 1251/866 \n{fixed}1 1251/866 \n"));
}

#[test]
fn the_first_use_fixes_the_defaults() {
    let output = run(&["use", "init", "-", "932", "932"]);
    assert!(output.ends_with("\n0 1252/437 the pages of this process are already fixed as 1252 and 437\n"), "{output}");
}

#[test]
fn a_file_that_comes_too_late_is_not_dropped_in_silence() {
    let mut pages = [1251, 866].map(|id| code_page(id).unwrap());
    pages[0].insert_round_trip(0x98, 0x20BF);
    let file = file_of(Format::UnicodeBin.write(&pages).unwrap());
    let output = run(&["init", "-", "1251", "866", "init", file.path().to_str().unwrap(), "1251", "866"]);
    let late = "1 1251/866 the pages of this process are already fixed as 1251 and 866, with other tables\n";
    assert_eq!(output, format!("1 1251/866 \n{late}"));
}

#[test]
fn a_failure_fixes_the_defaults_and_has_a_reason() {
    let output = run(&["init", "/no/UNICODE.BIN", "932", "932", "init", "-", "932", "932"]);
    assert!(output.starts_with("0 1252/437 /no/UNICODE.BIN: ") && output.contains("\n0 1252/437 "), "{output}");
    assert!(run(&["init", "/no/UNICODE.BIN", "1252", "437"]).starts_with("1 1252/437 /no/UNICODE.BIN: "));
    assert!(run(&["settings", "-", "-", "/no/SYSTEM.INI"]).starts_with("0 1252/437 /no/SYSTEM.INI: "));
}

#[test]
fn every_service_runs_on_the_pages_of_the_settings() {
    let tables = file_of(Format::UnicodeBin.write(&[850, 1252].map(|id| code_page(id).unwrap())).unwrap());
    let ini = file_of("[Intl]\r\nACP=1252\r\nOEMCP=850\r\n");
    let output = run(&["settings", tables.path().to_str().unwrap(), "-", ini.path().to_str().unwrap(), "use"]);
    let expected = "1 1252/850 \nUniToBCS 2 9B5F, qw 2 1, UniToBCSPath 3 5CF85F00, qw 3 1, BCSToUni 2 00F8, \
        UniToUpper 2 00D8, UniCharToOEM 9B, BcsToBcs 1 9B00, BcsToBcsUpper 1 9D00, 6 tables\n";
    assert_eq!(output, expected);
}

#[test]
fn a_c89_program_uses_the_default_pages_without_an_allocation() {
    let arguments = ["-std=c89", "-pedantic", "-Iinclude/widebridge/compat", "tests/ifsmgr/first_use.c"];
    let program = link_program(c_compiler().args(arguments), "ifsmgr-first-use");
    assert!(Command::new(program).status().unwrap().success());
}
