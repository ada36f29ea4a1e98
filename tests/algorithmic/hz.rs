use crate::{decodes, encodes, round_trips};

const HZ: u32 = 52936;

#[test]
fn pairs_are_enclosed_and_tildes_doubled() {
    round_trips(HZ, "a中文b~中", b"a~{VPND~}b~~~{VP~}");
    round_trips(HZ, "中~\0", b"~{VP~}~~\0");
    round_trips(HZ, "剥", b"~{0~~}");
}

#[test]
fn only_the_rows_of_gb2312_are_encoded() {
    encodes(HZ, "中丂\u{E234}À", b"~{VP~}???");
    round_trips(HZ, "€", b"\x80");
}

#[test]
fn a_tilde_joins_lines_and_is_otherwise_text() {
    decodes(HZ, b"a~\nb~{VP~\nND~}~x", "ab中文~x");
    decodes(HZ, b"a~", "a?");
}

#[test]
fn the_decoder_forgives_controls_spaces_and_top_bits() {
    decodes(HZ, b"~{VP\r\nND", "中\r\n文");
    decodes(HZ, b"~{ aV \xD6\xD0", "a\u{3000}中");
}

#[test]
fn a_bad_pair_is_one_fault_and_spares_a_nul() {
    decodes(HZ, b"~{x!V\xD0VPV\0V", "??中?\0?");
    decodes(HZ, b"\xD6\xD0", "??");
}
