//! Builds the Shift-JIS example and a PE loader's calls as a user would, and runs them.

#![cfg(target_os = "linux")]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use widebridge_testkit::{c_compiler, link_program, link_static_program, output_of, root};

const SOURCE: &str = "examples-c/shift_jis_to_utf8.c";

static ON_SHARED: LazyLock<PathBuf> = LazyLock::new(|| link_program(c_compiler().arg(SOURCE), "shift_jis_to_utf8"));

fn assert_converts_the_notice(program: &Path) {
    let output = output_of(Command::new(program).arg(root().join("examples-c/notice.sjis.txt")));
    assert_eq!(String::from_utf8(output).unwrap(), include_str!("notice.utf8.txt"));
}

/// What the dynamic loader would load for `program`, a library a line.
fn loaded_libraries(program: &Path) -> String {
    String::from_utf8(output_of(Command::new("ldd").arg(program))).unwrap()
}

/// The exit status and the message for a file of `bytes`.
fn outcome(bytes: &[u8]) -> (Option<i32>, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let output = Command::new(&*ON_SHARED).arg(file.path()).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn converts_on_the_shared_library() {
    assert_converts_the_notice(&ON_SHARED);
}

#[test]
fn converts_on_the_static_archive() {
    let program = link_static_program(c_compiler().arg(SOURCE), "shift_jis_to_utf8_static");
    assert_converts_the_notice(&program);
    assert!(!loaded_libraries(&program).contains("libwidebridge"));
}

#[test]
fn a_program_asks_for_the_soname() {
    let libraries = loaded_libraries(&ON_SHARED);
    assert!(libraries.contains("\tlibwidebridge.so.0 => /"), "{libraries}");
}

#[test]
fn says_what_is_wrong_with_a_file() {
    let cases: [(&[u8], i32, &str); 3] = [
        (b"", 0, "0 bytes of Shift-JIS"),
        (b"cut short \x93", 1, "not valid Shift-JIS"),
        // NEC's copy of U+2252, which comes back as 81 E0.
        (b"\x87\x90", 1, "the way back differs"),
    ];
    for (bytes, status, expected) in cases {
        let (code, message) = outcome(bytes);
        assert!(code == Some(status) && message.contains(expected), "{bytes:X?}: {code:?}, {message}");
    }
}

#[test]
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn windows_code_can_call_the_pe_entry_points() {
    output_of(&mut Command::new(link_program(c_compiler().arg("tests/examples/pe_caller.c"), "pe_caller")));
}
