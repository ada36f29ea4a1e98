//! UTF-8.

use crate::call::*;

#[test]
fn marks_and_noncharacters_pass() {
    let text = "\u{FEFF}a\u{301}\u{FFFE}\u{FFFF}\u{10FFFF}";
    assert_eq!(on(UTF8).flags(MB_STRICT).decode(text.as_bytes()).text(), text);
    assert_eq!(on(UTF8).flags(WC_STRICT).asking().encode(text).reported(), (text.into(), false));
}

#[test]
fn bad_bytes_are_counted_as_windows_counts_them() {
    let cases: [(&[u8], &str); 9] = [
        (b"\x80\xC1\xF5\xFF", "####"),
        (b"\xED\xBF\xBF", "##"),
        (b"\xE0\x80\xAF", "##"),
        (b"\xF0\x82\x82\xAC", "###"),
        (b"\xF4\x90\x80\x80", "###"),
        (b"\xC0\xAF", "##"),
        (b"\xE2\x82A", "#A"),
        (b"\xE2A", "#A"),
        (b"a\xF0\x9F\x98", "a#"),
    ];
    for (bytes, text) in cases {
        let text = text.replace('#', "\u{FFFD}");
        assert_eq!(on(UTF8).decode(bytes).text(), text);
        assert_eq!(on(UTF8).flags(MB_STRICT).decode(bytes).fails(NO_TRANSLATION), utf16(&text));
    }
}

#[test]
fn a_lone_surrogate_is_replaced_and_never_by_the_callers_default() {
    let (units, bytes) = ([0xDC00u16, 0x61, 0xD800], "\u{FFFD}a\u{FFFD}".as_bytes());
    assert_eq!(on(UTF8).asking().default(b"_").encode_units(&units).reported(), (bytes.into(), true));
    assert_eq!(on(UTF8).flags(WC_STRICT).encode_units(&units).fails(NO_TRANSLATION), bytes);
    assert_eq!(on(UTF8).flags(WC_STRICT).asking().encode_units(&units).used_default, Some(false));
    on(UTF8).flags(WC_STRICT).room(0).encode_units(&units).fails(NO_TRANSLATION);
}

#[test]
fn a_short_buffer_outranks_bad_input() {
    assert_eq!(on(UTF8).flags(MB_STRICT).room(1).decode(b"\xFFa").fails(TOO_SHORT), [0xFFFD]);
    on(UTF8).flags(WC_STRICT).room(3).encode_units(&[0xD800u16, 0x61]).fails(TOO_SHORT);
}

#[test]
fn a_short_buffer_takes_half_a_pair_but_no_part_of_a_sequence() {
    assert_eq!(on(UTF8).room(2).decode("a😀".as_bytes()).fails(TOO_SHORT), [0x61, 0xD83D]);
    assert_eq!(on(UTF8).room(4).encode("a😀").fails(TOO_SHORT), b"a");
}
