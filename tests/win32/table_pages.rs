//! Single-byte and double-byte pages.

use crate::call::*;

#[test]
fn unassigned_bytes_decode_and_come_back() {
    let cases: [(u32, &[u8], &str); 4] = [
        (1252, b"\x81\x8D\x8F\x90\x9D", "\u{81}\u{8D}\u{8F}\u{90}\u{9D}"),
        (932, b"\xA0\xFD\xFE\xFF", "\u{F8F0}\u{F8F1}\u{F8F2}\u{F8F3}"),
        (932, b"\xF0\x40", "\u{E000}"),
        (1253, b"\xAA", "\u{F8F9}"),
    ];
    for (page, bytes, text) in cases {
        assert_eq!(on(page).decode(bytes).text(), text);
        assert_eq!(on(page).flags(NO_BEST_FIT).encode(text).ok(), bytes);
    }
}

#[test]
fn a_bad_pair_gives_one_default_and_spares_only_a_nul() {
    for (page, default) in [(932, '・'), (10001, '・'), (20932, '・'), (936, '?'), (949, '?')] {
        for (bytes, after) in [(&b"\xE0"[..], ""), (b"\xE0\0a", "\0a"), (b"\xE0\x20a", "a")] {
            assert_eq!(on(page).decode(bytes).text(), format!("{default}{after}"));
            on(page).flags(MB_STRICT).decode(bytes).fails(NO_TRANSLATION);
            on(page).flags(MB_STRICT).room(0).decode(bytes).fails(NO_TRANSLATION);
        }
    }
    assert_eq!(on(932).decode(b"\x81\"").text(), "・");
}

#[test]
fn strict_decoding_refuses_private_single_bytes_and_unlisted_ones() {
    for (page, byte) in [(874, 0xDB), (932, 0xA0), (936, 0xFF), (949, 0xFF), (1253, 0xAA), (1257, 0xA1), (10021, 0x90)]
    {
        on(page).flags(MB_STRICT).decode(&[byte]).fails(NO_TRANSLATION);
    }
    assert_eq!(on(10021).decode(b"\x90").text(), "?");
    let accepted: [(u32, &[u8], &str); 5] = [
        (1252, b"\x81?", "\u{81}?"),
        (37, b"\x6F", "?"),
        (932, b"\x81\x45", "・"),
        (932, b"\xF0\x40", "\u{E000}"),
        (20127, b"\xC1", "A"),
    ];
    for (page, bytes, text) in accepted {
        assert_eq!(on(page).flags(MB_STRICT).decode(bytes).text(), text);
    }
}

#[test]
fn bad_input_outranks_a_short_buffer() {
    for flags in [MB_STRICT, MB_STRICT | COMPOSITE] {
        on(932).flags(flags).room(1).decode(&[&[b'a'; 300][..], b"\x81"].concat()).fails(NO_TRANSLATION);
        assert_eq!(on(932).flags(flags).room(1).decode(&[b'a'; 300]).fails(TOO_SHORT), [0x61]);
    }
}

#[test]
fn glyphs_replace_controls_on_the_pages_that_have_them() {
    for page in [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869, 874] {
        assert_eq!(on(page).flags(GLYPHS).decode(b"\0\x01\r\x1Fa\x7F").text(), "\0☺♪▼a⌂", "{page}");
    }
    for page in [864, 1252, 932, UTF8] {
        assert_eq!(on(page).flags(GLYPHS).decode(b"\x01\r").text(), "\x01\r", "{page}");
    }
}

#[test]
fn a_best_fit_is_no_default_unless_it_is_forbidden() {
    assert_eq!(on(1252).asking().default(b"_").encode("Ł?").reported(), (b"L?".into(), false));
    assert_eq!(on(932).asking().encode("¥\u{AD}").reported(), (b"\\-".into(), false));
    assert_eq!(on(1252).flags(NO_BEST_FIT).asking().default(b"_").encode("Łé").reported(), (b"_\xE9".into(), true));
    assert_eq!(on(932).flags(NO_BEST_FIT).encode("¥\u{AD}").ok(), b"??");
    assert_eq!(on(932).flags(NO_BEST_FIT).room(1).encode("µ").ok(), b"?");
}

#[test]
fn each_unit_without_a_mapping_gives_a_default() {
    assert_eq!(on(1252).encode("日😀").ok(), b"???");
    assert_eq!(on(37).encode("日").ok(), b"\x6F");
    assert_eq!(on(1252).asking().default(b"_").encode("？").reported(), (b"_".into(), true));
    let counted = on(1252).asking().room(0).encode("日");
    assert_eq!((counted.result, counted.used_default), (Ok(1), Some(true)));
}

#[test]
fn a_default_has_two_bytes_only_after_a_lead_byte() {
    assert_eq!(on(932).default(b"\x81\x48").encode("가").ok(), b"\x81\x48");
    assert_eq!(on(932).default(b"\x81\0").encode("가").ok(), b"\x81\0");
    assert_eq!(on(932).default(b"_-").encode("가").ok(), b"_");
    assert_eq!(on(1252).default(b"\x81\x48").encode("가").ok(), b"\x81");
}

#[test]
fn a_short_buffer_keeps_the_whole_characters_that_fit() {
    assert_eq!(on(932).room(2).encode("a日b").fails(TOO_SHORT), b"a");
    assert_eq!(on(1252).room(2).encode("abc").fails(TOO_SHORT), b"ab");
    assert_eq!(on(932).room(2).decode(b"a\x93\xFAb").fails(TOO_SHORT), utf16("a日"));
    assert_eq!(on(1252).room(2).decode(b"abc").fails(TOO_SHORT), utf16("ab"));
}

#[test]
fn a_short_buffer_reports_only_the_defaults_that_it_came_to() {
    for (text, used) in [("가ab", true), ("ab가", false), ("a日가", false)] {
        let answer = on(932).room(2).asking().encode(text);
        assert_eq!((answer.result, answer.used_default), (Err(TOO_SHORT), Some(used)), "{text}");
    }
}

#[test]
fn the_pages_that_microsofts_archive_lacks() {
    assert_eq!(on(20932).encode("ú〜ｱ").ok(), b"\xAB\x62\xA1\xC1\x8E\xB1");
    assert_eq!([20949, 51949].map(|page| on(page).decode(b"\xA2\xE6\xB4\xD3").text()), ["€닖"; 2]);
    assert_eq!(on(20936).decode(b"\xD6\xD0").text(), "中");
    assert_eq!(on(38598).decode(b"\xE0").text(), "א");
}
