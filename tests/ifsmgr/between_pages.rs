//! `BcsToBcs` and `BcsToBcsUpper`.

use widebridge::ffi::ifsmgr::wb_ifs_BcsToBcs;

use crate::guest::*;

/// The answer of both services to input that has no case.
fn both(guest: &Guest, src: &[u8], to: u32, from: u32) -> Answer {
    let answer = guest.bcs_to_bcs(src, to, from);
    assert_eq!(answer, guest.bcs_to_bcs_upper(src, to, from));
    answer
}

#[test]
fn the_output_page_comes_first_in_the_arguments() {
    assert_eq!(Guest::DEFAULT.bcs_to_bcs(b"caf\xE9\0", OEM, ANSI), terminated(b"caf\x82", 0));
    assert_eq!(Guest::DEFAULT.bcs_to_bcs(b"caf\x82\0", ANSI, OEM), terminated(b"caf\xE9", 0));
    assert_eq!(Guest::DEFAULT.bcs_to_bcs(b"caf\x82\0", OEM, OEM), terminated(b"caf\x82", 0));
}

#[test]
fn upper_case_goes_through_unicode() {
    assert_eq!(Guest::DEFAULT.bcs_to_bcs_upper(b"caf\xE9\0", OEM, ANSI), terminated(b"CAF\x90", 0));
    // The trail byte of the first character is an `a`.
    let japanese = Guest::built_in(932, 932).bcs_to_bcs_upper(b"\x83\x61\x83\xBFa\0", OEM, ANSI);
    assert_eq!(japanese, terminated(b"\x83\x61\x83\x9FA", 0));
}

#[test]
fn upper_case_follows_the_variant() {
    assert_eq!(Guest::built_in(1254, 857).bcs_to_bcs_upper(b"\xFD\xF0\0", OEM, ANSI), terminated(b"I\xA6", 0));
    assert_eq!(Guest::built_in(1253, 737).bcs_to_bcs_upper(b"\xC0\xE1\0", ANSI, ANSI), terminated(b"\xDA\xC1", 0));
}

#[test]
fn a_nul_ends_the_input_and_the_output() {
    assert_eq!(both(&Guest::DEFAULT, b"A\0B", OEM, ANSI), terminated(b"A", 0));
    // SAFETY: the input has a NUL, so its length may be overstated.
    let answer = call(b"A\0", |dst, src| unsafe { wb_ifs_BcsToBcs(None, dst, src, OEM, ANSI, u32::MAX) });
    assert_eq!(answer, terminated(b"A", 0));
}

#[test]
fn input_without_a_nul_is_truncated() {
    assert_eq!(both(&Guest::DEFAULT, b"AB", OEM, ANSI), plain(b"AB", TRUNCATE));
    assert_eq!(both(&Guest::DEFAULT, b"", OEM, ANSI), plain(b"", TRUNCATE));
}

#[test]
fn the_output_may_be_twice_as_long() {
    assert_eq!(both(&Guest::built_in(1252, 932), b"\xA7\xB1", OEM, ANSI), plain(b"\x81\x98\x81\x7D", TRUNCATE));
}

#[test]
fn a_failure_in_either_step_is_one_underscore_and_a_loss() {
    let guest = Guest::built_in(1252, 932);
    assert_eq!(both(&guest, b"\x81\xADA\0", OEM, OEM), terminated(b"_A", LOSS));
    assert_eq!(both(&guest, b"\x93\xFAA\0", ANSI, OEM), terminated(b"_A", LOSS));
}

#[test]
fn a_hole_in_either_step_goes_unnoticed() {
    assert_eq!(both(&Guest::with_holes(), b"B\x81\x41\0", OEM, ANSI), terminated(b"__", 0));
    // The fullwidth low line has a best fit in 1252: the underscore.
    assert_eq!(both(&Guest::built_in(1252, 932), b"\x81\x51\0", ANSI, OEM), terminated(b"_", 0));

    let mut file = file_with_holes();
    let unit_of_a = 32 + 32 + 38;
    file[unit_of_a..][..2].copy_from_slice(&wide("\u{3042}"));
    assert_eq!(both(&Guest::from_file(&file, 7, 7), b"A\0", OEM, ANSI), terminated(b"__", 0));
}

#[test]
fn a_lead_byte_at_the_end_is_both_loss_and_truncation() {
    let guest = Guest::built_in(932, 932);
    assert_eq!(both(&guest, b"A\x93", OEM, ANSI), plain(b"A_", LOSS | TRUNCATE));
    assert_eq!(both(&guest, b"A\x93\0B", OEM, ANSI), terminated(b"A_", LOSS | TRUNCATE));
}

#[test]
fn output_that_overtakes_its_own_input_stays_within_twice_its_length() {
    let (guest, mut memory) = (Guest::built_in(1252, 932), *b"\xA7\xA7\xA7\0...#");
    let at = memory.as_mut_ptr();
    // SAFETY: both buffers are `memory`, which has room for twice the input and a NUL.
    let result = unsafe { wb_ifs_BcsToBcs(guest.context(), at, at, OEM, ANSI, 4) };
    assert!(result as u32 <= 6 && memory.starts_with(b"\x81\x98") && memory.ends_with(b"#"), "{memory:02X?}");
}
