//! `MB_COMPOSITE` and `WC_COMPOSITECHECK`.

use crate::call::*;

#[test]
fn decomposition_is_canonical_and_recursive() {
    let decomposed = |page, text| on(page).flags(COMPOSITE).decode(&on(page).encode(text).ok()).text();
    assert_eq!(decomposed(1252, "aÄß€½"), "aA\u{308}ß€½");
    assert_eq!(decomposed(936, "ǖ"), "u\u{308}\u{304}");
    assert_eq!(decomposed(932, "が\u{212B}"), "か\u{3099}A\u{30A}");
    assert_eq!(decomposed(949, "가"), "가");
    assert_eq!(decomposed(1252, &"é".repeat(300)), "e\u{301}".repeat(300));
    assert_eq!(on(UTF8).flags(COMPOSITE).decode("Ä".as_bytes()).text(), "Ä");
}

#[test]
fn precomposed_composes_nothing() {
    assert_eq!(on(1258).flags(PRECOMPOSED).decode(b"a\xEC").text(), "a\u{301}");
}

#[test]
fn a_short_buffer_keeps_whole_decompositions() {
    assert_eq!(on(1252).flags(COMPOSITE).room(2).decode(b"a\xC4").fails(TOO_SHORT), utf16("a"));
    assert_eq!(on(1252).flags(COMPOSITE).room(0).decode(b"\xC4\xF1").result, Ok(4));
}

fn composed(page: u32, flags: u32, text: &str) -> (Vec<u8>, bool) {
    on(page).flags(COMPOSITECHECK | flags).asking().encode(text).reported()
}

#[test]
fn marks_join_their_base_while_the_page_has_the_result() {
    assert_eq!(on(1252).encode("A\u{308}").ok(), b"A\xA8");
    assert_eq!(composed(1252, 0, "xA\u{308}n\u{303}x"), (b"x\xC4\xF1x".into(), false));
    assert_eq!(composed(936, 0, "u\u{308}\u{304}"), (b"\xA8\xB5".into(), false));
    assert_eq!(composed(932, 0, "か\u{3099}"), (b"\x82\xAA".into(), false));
    assert_eq!(composed(1252, 0, "c\u{30C}"), (b"c".into(), false));
    assert_eq!(composed(1252, NO_BEST_FIT, "c\u{30C}"), (b"c?".into(), true));
    assert_eq!(on(1252).flags(COMPOSITECHECK).room(1).encode("A\u{308}").ok(), b"\xC4");
}

#[test]
fn a_leftover_mark_is_kept_or_dropped_or_replaced() {
    let cases: [(&str, [&[u8]; 3]); 4] = [
        ("q\u{301}b", [b"q\xECb", b"qb", b"?b"]),
        ("q\u{301}\u{301}", [b"q\xEC\xEC", b"q", b"??"]),
        ("A\u{308}\u{301}", [b"\xC4\xEC", b"\xC4", b"\xC4?"]),
        ("\u{301}a", [b"\xECa", b"a", b"?a"]),
    ];
    for (text, [kept, dropped, replaced]) in cases {
        for flags in [0, SEPCHARS] {
            assert_eq!(composed(1258, flags, text), (kept.into(), false), "{text}");
        }
        for flags in [DISCARDNS, DISCARDNS | SEPCHARS] {
            assert_eq!(composed(1258, flags, text), (dropped.into(), false), "{text}");
        }
        for flags in [DEFAULTCHAR, DEFAULTCHAR | DISCARDNS | SEPCHARS] {
            assert_eq!(composed(1258, flags, text), (replaced.into(), true), "{text}");
        }
    }
    assert_eq!(on(932).flags(COMPOSITECHECK | DEFAULTCHAR).default(b"\x81\x48").encode("q\u{301}").ok(), b"\x81\x48");
    assert_eq!(composed(1252, DISCARDNS, "\u{301}"), (vec![], false));
}

#[test]
fn the_three_choices_need_the_check_and_a_table_page() {
    assert_eq!(on(1258).flags(DISCARDNS | DEFAULTCHAR).encode("a\u{301}").ok(), b"a\xEC");
    assert_eq!(on(UTF8).flags(COMPOSITECHECK | DISCARDNS).encode("a\u{301}").ok(), "a\u{301}".as_bytes());
}
