//! The inputs of the comparison.

use fastrand::Rng;

const SEEDED_TEXTS: usize = 20_000;

/// Each UTF-16 unit alone, and the characters above U+FFFF: all of them for the pages that have them.
pub fn every_character(page: u32) -> Vec<Vec<u16>> {
    let astral = ('\u{10000}'..=char::MAX).step_by(if matches!(page, 54936 | 65000) { 1 } else { 257 });
    let astral = astral.map(|character| character.encode_utf16(&mut [0; 2]).to_vec());
    (0..=0xFFFF).map(|unit| vec![unit]).chain(astral).collect()
}

/// Each byte and each two bytes in each state of the decoder, and each four-byte code of GB18030.
pub fn every_code(page: u32) -> Vec<Vec<u8>> {
    let states: &[&[u8]] = match page {
        50220..=50222 => &[b"", b"\x1B$B", b"\x1B$(D", b"\x1B(I", b"\x0E", b"\x1B"],
        50225 => &[b"", b"\x1B$)C", b"\x1B$)C\x0E"],
        52936 => &[b"", b"~{"],
        65000 => &[b"", b"+A"],
        _ => &[b""],
    };
    let codes = (0..=0xFF).map(|byte| vec![byte]).chain((0..=0xFFFF_u16).map(|pair| pair.to_be_bytes().to_vec()));
    let mut texts: Vec<_> =
        codes.flat_map(|code| states.iter().map(move |state| [state, &code[..]].concat())).collect();
    if page == 54936 {
        let halves = || (0x81..=0xFE).flat_map(|lead| (0x30..=0x39).map(move |digit| [lead, digit]));
        texts.extend(halves().flat_map(|first| halves().map(move |second| [first, second].concat())));
    }
    texts
}

/// Short texts that mix ASCII, half-width katakana, viramas, joiners and emoji with the page's `repertoire`.
pub fn mixed(repertoire: &[u16], rng: &mut Rng) -> Vec<Vec<u16>> {
    let text = |_| {
        let mut units = Vec::new();
        for _ in 0..rng.usize(1..12) {
            match rng.u8(..8) {
                0 | 1 => units.push(rng.u16(..0x80)),
                2 => units.push(rng.u16(0xFF61..=0xFF9F)),
                3 => units.push(0x94D + 0x80 * rng.u16(..3)),
                4 => units.extend(["\u{200C}", "\u{200D}", "\u{1F600}", "\u{93C}"][rng.usize(..4)].encode_utf16()),
                _ => units.extend(rng.choice(repertoire)),
            }
        }
        units
    };
    (0..SEEDED_TEXTS).map(text).collect()
}

/// Each of `texts` with a byte dropped, replaced or repeated, or with its end cut off.
pub fn damaged(texts: &[Vec<u8>], rng: &mut Rng) -> Vec<Vec<u8>> {
    let damage = |text: &Vec<u8>| {
        let (mut text, at) = (text.clone(), rng.usize(..text.len()));
        match rng.u8(..4) {
            0 if text.len() > 1 => _ = text.remove(at),
            1 => text.truncate(at + 1),
            2 => text.insert(at, text[rng.usize(..text.len())]),
            _ => text[at] = rng.u8(..),
        }
        text
    };
    texts.iter().map(damage).collect()
}
