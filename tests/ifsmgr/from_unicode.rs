//! `UniToBCS` and `UniCharToOEM`.

use std::ptr::{null, null_mut};

use widebridge::ffi::ifsmgr::wb_ifs_UniToBCS;

use crate::guest::*;

#[test]
fn the_flag_chooses_the_page() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("café"), 99, ANSI), plain(b"caf\xE9", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("café"), 99, OEM), plain(b"caf\x82", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("café"), 99, 0xFFFF_FFFE), plain(b"caf\x82", 0));
}

#[test]
fn a_lead_byte_comes_before_its_trail() {
    assert_eq!(Guest::built_in(932, 932).uni_to_bcs(&wide("a日ｱ"), 99, ANSI), plain(b"a\x93\xFA\xB1", 0));
}

#[test]
fn an_odd_length_is_rounded_down() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("abc")[..5], 99, ANSI), plain(b"ab", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs(b"a", 99, ANSI), plain(b"", 0));
}

#[test]
fn a_nul_ends_the_input_and_is_not_written() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("ab\0日"), 99, ANSI), plain(b"ab", 0));
    // SAFETY: the input has a NUL, so its length may be overstated.
    let answer =
        call(&wide("ab\0"), |dst, src| unsafe { wb_ifs_UniToBCS(None, dst, src.cast(), u32::MAX, u32::MAX, ANSI) });
    assert_eq!(answer, plain(b"ab", 0));
}

#[test]
fn a_full_buffer_stops_the_service_without_a_flag() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("abc"), 2, ANSI), plain(b"ab", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("ab日"), 2, ANSI), plain(b"ab", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("abc"), 0, ANSI), plain(b"", 0));
}

#[test]
fn one_byte_of_room_is_full_for_a_pair() {
    assert_eq!(Guest::built_in(932, 932).uni_to_bcs(&wide("a日b"), 2, OEM), plain(b"a", 0));
    assert_eq!(Guest::with_holes().uni_to_bcs(&wide("A\u{3042}"), 2, OEM), plain(b"A", 0));
}

#[test]
fn a_character_outside_all_ranges_becomes_an_underscore() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("a日b"), 99, ANSI), plain(b"a_b", LOSS));
    assert_eq!(Guest::built_in(932, 932).uni_to_bcs(&wide("ก😀b"), 99, ANSI), plain(b"___b", LOSS));
}

#[test]
fn a_hole_becomes_as_many_underscores_as_its_range_has_bytes() {
    assert_eq!(Guest::with_holes().uni_to_bcs(&wide("ABC"), 99, ANSI), plain(b"A_C", LOSS));
    assert_eq!(Guest::with_holes().uni_to_bcs(&wide("\u{3042}\u{3043}"), 99, ANSI), plain(b"__\x81\x42", LOSS));
}

#[test]
fn only_the_underscore_itself_maps_to_it_without_loss() {
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("_"), 99, ANSI), plain(b"_", 0));
    assert_eq!(Guest::DEFAULT.uni_to_bcs(&wide("\u{FF3F}"), 99, ANSI), plain(b"_", LOSS));
}

#[test]
fn conversion_works_in_place() {
    let (guest, mut text) = (Guest::built_in(932, 932), wide("日本a語"));
    let at = text.as_mut_ptr();
    // SAFETY: both buffers are `text`.
    assert_eq!(unsafe { wb_ifs_UniToBCS(guest.context(), at, at.cast(), 8, 8, ANSI) }, 7);
    assert_eq!(text[..7], *b"\x93\xFA\x96\x7Ba\x8C\xEA");
}

#[test]
fn a_null_buffer_converts_nothing() {
    // SAFETY: null is allowed, and the other buffer is valid.
    unsafe {
        assert_eq!(wb_ifs_UniToBCS(None, null_mut(), [0x41].as_ptr(), 2, 1, ANSI), 0);
        assert_eq!(wb_ifs_UniToBCS(None, [0].as_mut_ptr(), null(), 2, 1, ANSI), 0);
    }
}

#[test]
fn one_character_goes_to_the_oem_page_with_its_lead_byte_high() {
    assert_eq!(Guest::DEFAULT.uni_char_to_oem('é'.into()), 0x82);
    assert_eq!(Guest::built_in(1252, 932).uni_char_to_oem('日'.into()), 0x93FA);
}

#[test]
fn one_character_without_a_conversion_gives_underscores() {
    let results = [0x44, 0x42, 0x3042, 0x5F, 0x1_0041].map(|unit| Guest::with_holes().uni_char_to_oem(unit));
    assert_eq!(results, [0x5F, 0x5F, 0x5F5F, 0x5F, 0x5F]);
}
