use crate::{decode, decodes, encode, round_trips};

const GB18030: u32 = 54936;

#[test]
fn codes_have_one_two_or_four_bytes() {
    round_trips(GB18030, "A中丂€", b"A\xD6\xD0\x81\x40\xA2\xE3");
    round_trips(GB18030, "\u{80}\u{FFFF}", b"\x81\x30\x81\x30\x84\x31\xA4\x39");
    round_trips(GB18030, "\u{10000}\u{10FFFF}", b"\x90\x30\x81\x30\xE3\x32\x9A\x35");
}

#[test]
fn the_edition_is_that_of_2000() {
    round_trips(GB18030, "\u{E7C7}\u{1E3F}\u{E78D}\u{E5E5}", b"\xA8\xBC\x81\x35\xF4\x37\xA6\xD9\xA3\xA0");
}

#[test]
fn all_of_unicode_comes_back() {
    let units: Vec<u16> = ('\0'..=char::MAX).collect::<String>().encode_utf16().collect();
    let bytes = encode(GB18030, &units);
    assert_eq!(bytes.len(), 128 + 2 * 23_940 + 4 * (39_420 + 0x10_0000));
    assert!(decode(GB18030, &bytes) == units);
}

#[test]
fn an_unassigned_code_is_one_fault() {
    decodes(GB18030, b"\x84\x31\xA5\x30.\x8F\x39\xFE\x39.\xE3\x32\x9A\x36.\xFE\x39\xFE\x39", "?.?.?.?");
}

#[test]
fn a_broken_code_costs_only_its_first_byte() {
    decodes(GB18030, b"\x80\xFF\x81\"\x81\x7F\x81\0", "???\"?\x7F?\0");
    decodes(GB18030, b"\x810A\x810\xD6\xD0", "?0A?0中");
    decodes(GB18030, b"\x810\x81", "?0?");
}
