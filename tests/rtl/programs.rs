//! C programs on the compatibility headers, and under the preload library.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use widebridge_testkit::{build_package, c_compiler, link_program, output_of, work_dir};

static PRELOAD: LazyLock<PathBuf> =
    LazyLock::new(|| build_package("widebridge-preload").join("libwidebridge_preload.so"));

fn text_of(command: &mut Command) -> String {
    String::from_utf8(output_of(command)).unwrap()
}

/// Runs `preloaded.c`, with or without its stand-in for LibreOffice's library.
fn run_preloaded(name: &str, options: &[&str]) -> String {
    let program = work_dir("programs").join(name);
    output_of(c_compiler().args(["tests/rtl/preloaded.c", "-rdynamic", "-ldl", "-o"]).arg(&program).args(options));
    text_of(Command::new(program).env("LD_PRELOAD", &*PRELOAD))
}

#[test]
fn source_for_openoffice_compiles_unchanged() {
    let source = ["-Iinclude/widebridge/compat", "examples-c/rtl_mail.c"];
    let program = link_program(c_compiler().args(source), "rtl_mail");
    assert_eq!(text_of(&mut Command::new(program)), "ISO-2022-JP: 吾輩は猫である。 (I am a cat.)\n");
}

#[test]
fn the_headers_may_come_last_on_the_include_path() {
    let source = ["-idirafter", "include/widebridge/compat", "-include", "sal/config.h", "examples-c/rtl_mail.c"];
    output_of(c_compiler().arg("-fsyntax-only").args(source));
}

#[test]
fn the_preload_leaves_other_programs_alone() {
    let output = Command::new("sh").args(["-c", "echo fine"]).env("LD_PRELOAD", &*PRELOAD).output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..], &output.stderr[..]), (Some(0), &b"fine\n"[..], &b""[..]));
}

#[test]
fn the_string_functions_fail_cleanly_without_libreoffice() {
    assert_eq!(run_preloaded("preloaded_alone", &[]), "0 0 0 0 0 untouched\n");
}

#[test]
fn the_string_functions_let_libreoffice_build_their_strings() {
    let expected =
        "[1 units, last 65E5] 1 [1 units, last 61] 0 [2 bytes, last FA] 1 0 [20000 bytes, last 30] 1 touched\n";
    assert_eq!(run_preloaded("preloaded_with_sal", &["-DWITH_SAL"]), expected);
}
