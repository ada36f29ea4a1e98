//! What `-o` does to its file.

use std::fs::{self, OpenOptions, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

use crate::{Desk, JAPANESE, Run};

fn names(desk: &Desk) -> Vec<String> {
    let entries = fs::read_dir(desk.path("")).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn mode(desk: &Desk, name: &str) -> u32 {
    desk.path(name).metadata().unwrap().permissions().mode() & 0o7777
}

#[test]
fn a_file_is_converted_in_place_and_keeps_its_permissions() {
    let desk = Desk::new();
    desk.write("a", JAPANESE.repeat(100_000));
    fs::set_permissions(desk.path("a"), Permissions::from_mode(0o751)).unwrap();
    assert_eq!(desk.run("convert -f 932 a -o a").text(), "");
    assert!(desk.read("a") == "日本語\n".repeat(100_000).as_bytes());
    assert_eq!((mode(&desk, "a"), names(&desk)), (0o751, vec!["a".into()]));
}

#[test]
fn a_new_file_has_the_usual_permissions() {
    let desk = Desk::new();
    desk.write("a", "");
    desk.run("convert a -o b").bytes();
    assert_eq!(mode(&desk, "b"), mode(&desk, "a"));
}

#[test]
fn a_failure_changes_nothing() {
    let desk = Desk::new();
    desk.write("bad", b"fine\xFF");
    desk.write("good", "fine");
    desk.run("convert bad -o bad").fails_with("offset 4");
    desk.run("convert good bad -o new").fails_with("offset 4");
    desk.run("convert good good missing -o good").fails_with("missing");
    desk.run("convert good -o nowhere/new").fails_with("nowhere/new: ");
    assert_eq!((desk.read("bad"), desk.read("good")), (b"fine\xFF".into(), b"fine".into()));
    assert_eq!(names(&desk), ["bad", "good"]);
}

#[test]
fn links_are_followed() {
    let desk = Desk::new();
    desk.write("a", JAPANESE);
    fs::create_dir(desk.path("dir")).unwrap();
    for (target, link) in [("../a", "dir/near"), ("dir/near", "far"), ("new", "dir/dangling"), ("loop", "loop")] {
        symlink(target, desk.path(link)).unwrap();
    }
    desk.run("convert -f 932 far -o far").bytes();
    desk.run("convert a -o dir/dangling").bytes();
    desk.run("convert a -o loop").fails_with("loop: ");
    assert_eq!(desk.read("dir/new"), "日本語\n".as_bytes());
    assert!(["far", "dir/near", "dir/dangling", "loop"].iter().all(|link| desk.path(link).is_symlink()));
}

#[test]
fn devices_and_open_files_are_written_and_not_replaced() {
    let desk = Desk::new();
    desk.write("a", "text");
    assert_eq!(desk.run("convert a -o /dev/null").text(), "");
    assert!(fs::metadata("/dev/null").unwrap().file_type().is_char_device());
    assert_eq!(desk.run("convert a -o -").text(), "text");
    assert_eq!(desk.run("convert a -o /dev/stdout").text(), "text");

    desk.write("log", "old ");
    let log = || OpenOptions::new().append(true).open(desk.path("log")).unwrap();
    Run::of(desk.command("convert a -o /dev/stdout").stdout(log())).bytes();
    Run::of(desk.command("convert log").stdout(log())).fails_with("log is also the output");
    assert_eq!(desk.read("log"), b"old text");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    Desk::new().pipe("text", "convert -o /dev/full").fails_with("/dev/full: No space left");
}
