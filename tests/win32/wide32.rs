//! The entry points for 32-bit units.

use crate::call::*;

#[test]
fn units_are_code_points() {
    for (page, bytes) in [(UTF8, "a😀".as_bytes()), (GB18030, b"a\x94\x39\xFC\x36"), (UTF7, b"a+2D3eAA-")] {
        assert_eq!(on(page).room(2).decode_to::<u32>(bytes).ok(), [0x61, 0x1F600]);
        assert_eq!(on(page).room(0).decode_to::<u32>(bytes).result, Ok(2));
        assert_eq!(on(page).encode_units(&[0x61u32, 0x1F600]).ok(), bytes);
        assert_eq!(on(page).encode_units(&[0x61u32, 0xD83D, 0xDE00]).ok(), bytes);
    }
}

#[test]
fn a_lone_surrogate_or_a_value_beyond_unicode_is_invalid() {
    for unit in [0xD800u32, 0xDFFF, 0x11_0000, 0x11_0041, 0x8000_0041, u32::MAX] {
        assert_eq!(on(UTF8).encode_units(&[unit]).ok(), "\u{FFFD}".as_bytes());
        on(UTF8).flags(WC_STRICT).encode_units(&[unit]).fails(NO_TRANSLATION);
        on(GB18030).flags(WC_STRICT).encode_units(&[unit]).fails(NO_TRANSLATION);
        on(SYMBOL).encode_units(&[unit]).fails(NO_TRANSLATION);
        assert_eq!([1252, 932, 50220].map(|page| on(page).encode_units(&[unit]).ok()), [b"?"; 3]);
    }
    assert_eq!(on(UTF7).encode_units(&[0x11_0000u32]).ok(), b"+//0-");
}

#[test]
fn a_character_above_the_basic_plane_gives_two_defaults() {
    assert_eq!(on(1252).asking().encode_units(&[0x1_0041u32, 0x1F600]).reported(), (b"????".into(), true));
    assert_eq!(on(932).default(b"\x81\x48").encode_units(&[0x1F600u32]).ok(), b"\x81\x48\x81\x48");
    assert_eq!(on(1252).room(1).encode_units(&[0x1F600u32]).fails(TOO_SHORT), b"?");
}
