//! What changes a whole process: `WIDEBRIDGE_TABLE_PATH`, and pages that replace built-in ones.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::{TempDir, tempdir};
use widebridge::table_files::Format;
use widebridge_testkit::{c_compiler, link_program, output_of};

use crate::support::renumbered;

/// `steps.c` in `directory`, with `table_path` in its environment.
fn steps(directory: &Path, table_path: &str) -> Command {
    static PROGRAM: LazyLock<PathBuf> =
        LazyLock::new(|| link_program(c_compiler().args(["-pthread", "tests/table_files/steps.c"]), "table-steps"));
    let mut command = Command::new(&*PROGRAM);
    command.current_dir(directory).env("WIDEBRIDGE_TABLE_PATH", table_path);
    command
}

fn output(command: &mut Command) -> String {
    String::from_utf8(output_of(command)).unwrap()
}

/// Each file is its name, its format, the built-in page that it copies and the number that it gives that.
fn directory_of(files: &[(&str, Format, u32, u32)]) -> TempDir {
    let directory = tempdir().unwrap();
    for &(name, format, id, new_id) in files {
        fs::write(directory.path().join(name), format.write(&[renumbered(id, new_id)]).unwrap()).unwrap();
    }
    directory
}

#[test]
fn a_loaded_page_replaces_a_built_in_one_and_is_replaced_in_turn() {
    let directory = directory_of(&[("ru", Format::Nls, 1251, 1252), ("el", Format::Text, 1253, 1252)]);
    let arguments = "decode 0 load ru decode 1252 decode 0 load el decode 1252 load ru decode 1252".split(' ');
    let output = output(steps(directory.path(), "").env("WIDEBRIDGE_ACP", "1252").args(arguments));
    assert_eq!(output, "00E4\n1252\n0434\n0434\n1252\n03B4\n1252\n0434\n");
}

#[test]
fn loading_the_same_file_again_takes_no_memory() {
    let directory = directory_of(&[("a", Format::Text, 1251, 7), ("b", Format::Text, 1253, 7)]);
    assert_eq!(output(steps(directory.path(), "").args(["reload", "a", "reload", "b", "reload", "a"])), "0\n0\n0\n");
}

#[test]
fn the_first_call_loads_the_directory_and_keeps_errno() {
    let files =
        [("C_1252.NLS", Format::Nls, 1251, 1252), ("7.txt", Format::Text, 1253, 7), ("page", Format::Text, 866, 8)];
    let directory = directory_of(&files);
    fs::write(directory.path().join("README.md"), "Not a table.").unwrap();
    fs::write(directory.path().join("._7.txt"), "Not a table.").unwrap();
    fs::create_dir(directory.path().join("old.txt")).unwrap();
    let arguments = "decode 0 decode 1252 decode 7 decode 8 message -".split(' ');
    let output = output(steps(directory.path(), ".").env("WIDEBRIDGE_ACP", "7").args(arguments));
    assert_eq!(output, "03B4\n0434\n03B4\n0444\n\n");
}

#[test]
fn threads_that_race_to_the_first_call_all_see_the_directory() {
    let directory = directory_of(&[("a.nls", Format::Nls, 932, 7), ("b.nls", Format::Nls, 1251, 1252)]);
    assert_eq!(output(steps(directory.path(), ".").args(["race", "1252", "message", "-"])), "0434\n".repeat(4) + "\n");
}

#[test]
fn refusals_are_kept_and_spare_the_other_files() {
    let directory = directory_of(&[("b.txt", Format::Text, 1251, 7), ("b.txt~", Format::Text, 1253, 7)]);
    fs::write(directory.path().join("a.txt"), "CODEPAGE 1252\nCPINFO 1").unwrap();
    let expected = "./a.txt: line 2: expected CPINFO with a size and two defaults, found \"CPINFO 1\"\n\
        ./b.txt~: another file holds code page 7\n00E4\n0434\n";
    assert_eq!(output(steps(directory.path(), ".").args("message - decode 1252 decode 7".split(' '))), expected);
    let missing = output(steps(directory.path(), "gone").args("decode 1252 message -".split(' ')));
    assert!(missing.starts_with("00E4\ngone: No such file"), "{missing}");
}

#[test]
fn an_explicit_load_outranks_the_directory() {
    let directory = directory_of(&[("a.txt", Format::Text, 1251, 7), (".b", Format::Text, 1253, 7)]);
    assert_eq!(output(steps(directory.path(), ".").args("load .b decode 7".split(' '))), "7\n03B4\n");
}
