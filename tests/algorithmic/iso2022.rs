use crate::{decodes, encodes, round_trips};

const JAPANESE: [u32; 3] = [50220, 50221, 50222];
const KOREAN: u32 = 50225;
const SIMPLIFIED: u32 = 50227;
const TRADITIONAL: u32 = 50229;

#[test]
fn japanese_returns_to_ascii_before_ascii_a_default_and_the_end() {
    for page in JAPANESE {
        round_trips(page, "a日本\0語", b"a\x1B$BF|K\\\x1B(B\0\x1B$B8l\x1B(B");
        encodes(page, "日가¥", b"\x1B$BF|\x1B(B??");
    }
}

#[test]
fn the_japanese_pages_differ_in_how_they_write_katakana() {
    let forms: [&[u8]; 2] = [b"\x1B$B0!\x1B(I6^\x1B$B0!\x1B(I1\x1B(Ba", b"\x1B$B0!\x0E6^\x0F0!\x0E1\x0F\x1B(Ba"];
    encodes(50220, "亜ｶﾞ亜ｱa", b"\x1B$B0!%+!+0!%\"\x1B(Ba");
    encodes(50221, "亜ｶﾞ亜ｱa", forms[0]);
    encodes(50222, "亜ｶﾞ亜ｱa", forms[1]);
    for page in JAPANESE {
        forms.iter().for_each(|form| decodes(page, form, "亜ｶﾞ亜ｱa"));
        decodes(page, b"\xB1\x1B$B*1\x0E\x0E\xB1\x0F0!", "ｱｱｱ亜");
    }
}

#[test]
fn japanese_has_jis_x_0212_and_the_extensions_of_932() {
    round_trips(50220, "丂é纊", b"\x1B$(D0!+1Tc\x1B(B");
    round_trips(50220, "①髙ⅰ＂\u{E000}\u{E757}", b"\x1B$B-!|b|q|~\x7F!\x92~\x1B(B");
    round_trips(50220, "\u{80}\u{F8F0}", b"\x80\xA0");
    encodes(50222, "ｱ丂", b"\x0E1\x0F\x1B$(D0!\x1B(B");
    decodes(50220, b"\x1B$B-p|{", "≒￢");
}

#[test]
fn both_wave_dashes_encode_and_that_of_932_comes_back() {
    encodes(50220, "\u{301C}\u{FF5E}", b"\x1B$B!A!A\x1B(B");
    decodes(50220, b"\x1B$B!A", "\u{FF5E}");
}

#[test]
fn old_japanese_escapes_are_known_and_others_are_text() {
    decodes(50220, b"\x1B$@0!\x1B(J\\~\x1B&@\x1B$B0!\x1B(Ha", "亜\\~亜a");
    decodes(50220, b"\x1B[0m\x1B$(", "\x1B[0m\x1B$(");
}

#[test]
fn a_bad_pair_is_one_fault() {
    decodes(50220, b"\x1B$B)!\x10!\r\n\x1B\x1B0!0", "????亜?");
    decodes(KOREAN, b"\x1B$)C\x0E-!\xB0\xA10!0", "??가?");
    decodes(SIMPLIFIED, b"\x1B$)A\x0E*!V\xD0VPV", "??中?");
}

#[test]
fn a_terminator_survives_in_every_state() {
    decodes(50220, b"\x1B$B0\x000!\0\x1B(I\0\x1B$(D\0", "?\0亜\0\0\0");
    decodes(KOREAN, b"\x1B$)C\x0E0\0\0", "?\0\0");
    decodes(TRADITIONAL, b"\x1B$)G\x1B$*H\x0ED\0\x1BN\0\x1BN!\0", "?\0?\0?\0");
}

#[test]
fn korean_is_designated_once_just_before_it_is_needed() {
    round_trips(KOREAN, "abc", b"abc");
    round_trips(KOREAN, "a한\n글", b"a\x1B$)C\x0EGQ\x0F\n\x0E1[\x0F");
    encodes(KOREAN, "가갂", b"\x1B$)C\x0E0!\x0F?");
    decodes(KOREAN, b"\x1B$)C\x0E0! \t\n0!\x0F\xB0", "가 \t\n가?");
}

#[test]
fn shifts_are_text_until_a_set_is_designated() {
    for page in [KOREAN, SIMPLIFIED, TRADITIONAL] {
        decodes(page, b"\x0E0!\x0F\x1BN!!", "\x0E0!\x0F\x1BN!!");
    }
}

#[test]
fn chinese_is_designated_on_each_line() {
    round_trips(SIMPLIFIED, "中a文\r\n中", b"\x1B$)A\x0EVP\x0Fa\x0END\x0F\r\n\x1B$)A\x0EVP\x0F");
    round_trips(TRADITIONAL, "一乂乂一\n乂", b"\x1B$)G\x0ED!\x1B$*H\x1BN!!\x1BN!!D!\x0F\n\x1B$*H\x1BN!!");
}

#[test]
fn each_chinese_page_writes_one_standard_and_reads_both() {
    encodes(SIMPLIFIED, "個", b"?");
    encodes(TRADITIONAL, "们", b"?");
    for page in [SIMPLIFIED, TRADITIONAL] {
        decodes(page, b"\x1B$)A\x0EVP \x1B$)GD!\x1B$*H\x1BN!!\nD!\x0ED!", "中 一乂\nD!一");
    }
}
