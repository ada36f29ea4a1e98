//! `UniToBCSPath`.

use widebridge::ffi::ifsmgr::wb_ifs_UniToBCSPath;

use crate::guest::*;

fn path(names: &[&str]) -> Vec<u16> {
    let element = |name: &&str| {
        let units: Vec<u16> = name.encode_utf16().collect();
        [vec![2 + 2 * units.len() as u16], units].concat()
    };
    names.iter().flat_map(element).chain([0]).collect()
}

#[test]
fn each_element_follows_a_backslash() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&path(&["A", "bé"]), 99, ANSI), terminated(b"\\A\\b\xE9", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&path(&["A", "bé"]), 99, OEM), terminated(b"\\A\\b\x82", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&path(&["", "A"]), 99, OEM), terminated(b"\\\\A", 0));
}

#[test]
fn the_backslash_is_5c_whatever_the_page() {
    assert_eq!(Guest::built_in(37, 37).uni_to_bcs_path(&path(&["A"]), 99, ANSI), terminated(b"\x5C\xC1", 0));
}

#[test]
fn the_root_is_empty() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&path(&[]), 99, ANSI), terminated(b"", 0));
}

#[test]
fn the_nul_is_written_only_if_there_is_room_and_no_flag_tells() {
    let convert = |room| Guest::DEFAULT.uni_to_bcs_path(&path(&["A", "BC"]), room, ANSI);
    assert_eq!(convert(6), terminated(b"\\A\\BC", 0));
    for room in 1..=5 {
        assert_eq!(convert(room), plain(&b"\\A\\BC"[..room as usize], 0));
    }
}

#[test]
fn one_byte_of_room_is_full_for_a_pair() {
    assert_eq!(Guest::built_in(932, 932).uni_to_bcs_path(&path(&["日本", "a"]), 4, ANSI), plain(b"\\\x93\xFA", 0));
}

#[test]
fn a_character_without_a_conversion_becomes_underscores() {
    let convert = |name| Guest::with_holes().uni_to_bcs_path(&path(&[name, "C"]), 99, ANSI);
    assert_eq!(convert("D"), terminated(b"\\_\\C", LOSS));
    assert_eq!(convert("B"), terminated(b"\\_\\C", LOSS));
    assert_eq!(convert("\u{3042}"), terminated(b"\\__\\C", LOSS));
    assert_eq!(convert("_"), terminated(b"\\_\\C", 0));
}

#[test]
fn a_nul_in_a_name_is_a_character() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&path(&["A\0B"]), 99, ANSI), terminated(b"\\A\0B", 0));
}

#[test]
fn an_odd_length_is_rounded_down() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&[5, 0x41, 3, 4, 0x42, 0], 99, ANSI), terminated(b"\\A\\\\B", 0));
}

#[test]
fn the_originals_two_overruns_stop_safely() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&[4, 0x41, 1], 99, ANSI), terminated(b"\\A", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&path(&["A"]), 0, ANSI), plain(b"", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs_path(&path(&[]), 0, ANSI), plain(b"", 0));
}

#[test]
fn conversion_works_in_place() {
    let (guest, mut memory) = (Guest::built_in(932, 932), bytes_of(&path(&["日本", "語"])));
    let at = memory.as_mut_ptr();
    // SAFETY: both buffers are `memory`.
    assert_eq!(unsafe { wb_ifs_UniToBCSPath(guest.context(), at, at.cast(), 12, ANSI) }, 8);
    assert_eq!(memory[..9], *b"\\\x93\xFA\x96\x7B\\\x8C\xEA\0");
}
