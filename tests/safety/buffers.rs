//! Every export, with the worst pointers and lengths that it has to bear.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use widebridge_testkit::link_program;

use crate::program::*;

/// A function is then bound at its first call, which the dynamic linker can log.
const LAZY_BINDING: &[&str] = &["-fplt", "-Wl,-z,lazy"];

/// The programs for the library's `wb_` names and for what the preload library adds.
fn build(name: &str, options: &[&str]) -> [PathBuf; 2] {
    [
        link_program(compiler("every_export").args(options), &format!("every_export_{name}")),
        link_to_preload(compiler("preload_exports").args(options), &format!("preload_exports_{name}")),
    ]
}

/// The first of those again, with the originals' own names in place of their twins.
fn build_unprefixed(name: &str, options: &[&str]) -> PathBuf {
    let renamings = exports_of(&LIBRARY).into_iter().map(|name| format!("-Dwb_{name}={name}"));
    let mut compiler = compiler("every_export");
    link_program(compiler.arg("-DUNPREFIXED").args(renamings).args(options), &format!("unprefixed_exports_{name}"))
}

/// Runs `program`, and returns the names of the functions that it has called.
fn calls_of(program: &Path, level: &str) -> BTreeSet<String> {
    let logs = tempfile::tempdir().unwrap();
    let mut command = Command::new(program);
    command.env("LD_DEBUG", "bindings").env("LD_DEBUG_OUTPUT", logs.path().join("log")).env_remove("LD_BIND_NOW");
    run(&mut command, level);
    // The dynamic linker appends the process ID to the name.
    let log = fs::read_to_string(fs::read_dir(&logs).unwrap().next().unwrap().unwrap().path()).unwrap();
    let from_program = format!("binding file {} ", program.display());
    let bindings = log.lines().filter(|line| line.contains(&from_program));
    bindings.filter_map(|line| Some(line.split_once('`')?.1.split_once('\'')?.0.into())).collect()
}

#[test]
fn every_export_bears_its_worst_arguments() {
    let mut levels = levels();
    let best = levels.pop().unwrap();
    let mut called = calls_of(&build_unprefixed("plain", LAZY_BINDING), best);
    for program in build("plain", LAZY_BINDING) {
        called.extend(calls_of(&program, best));
        levels.iter().for_each(|level| run(&mut Command::new(&program), level));
    }
    let exports = &exports_of(&LIBRARY) | &exports_of(&PRELOAD);
    assert_eq!(&exports - &called, BTreeSet::new(), "no program in tests/safety/c calls these");
}

/// The tool must be able to fail: `every_export`, given an argument, makes the library read past a block.
fn assert_notices_a_stray_read(every_export: &mut Command, complaint: &str) {
    let output = every_export.arg("stray").output().unwrap();
    assert!(!output.status.success() && String::from_utf8_lossy(&output.stderr).contains(complaint), "{output:?}");
}

#[test]
#[ignore = "needs valgrind"]
fn valgrind_finds_nothing() {
    let valgrind = |program: &Path| {
        let mut command = Command::new("valgrind");
        command.args(["--quiet", "--error-exitcode=1", "--default-suppressions=no", "--leak-check=full"]).arg(program);
        command
    };
    let programs = build("valgrind", &[]);
    assert_notices_a_stray_read(&mut valgrind(&programs[0]), "Invalid read");
    // Its CPU has no AVX-512.
    for level in levels().into_iter().filter(|&level| level != "avx512") {
        programs.iter().for_each(|program| run(&mut valgrind(program), level));
    }
}

#[test]
#[ignore = "needs the compiler's AddressSanitizer"]
fn address_sanitizer_finds_nothing() {
    let options = &["-fsanitize=address"];
    let [prefixed, preload] = build("sanitized", options);
    assert_notices_a_stray_read(&mut Command::new(&prefixed), "heap-buffer-overflow");
    for program in [prefixed, preload, build_unprefixed("sanitized", options)] {
        run_at_every_level(&program, &[]);
    }
}

#[test]
#[ignore = "needs 6 GiB of memory"]
#[cfg(target_pointer_width = "64")]
fn no_result_wraps_on_two_gigabytes_of_text() {
    run_at_every_level(&link_to_preload(&mut compiler("huge"), "huge"), &[]);
}
