//! Properties of every algorithmic codec. `tests/algorithmic` and `tests/rtl` have the rules of each.

mod harness;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::iso2022::{Charset, ChineseStandard, Katakana, RtlSets, Variant};
use super::windows::{CHINESE, GB18030, ISCII, JAPANESE};
use super::{AnyDecoder, AnyEncoder, Classes, Codec, Decoder, Dialect, Encoder};
use crate::buffer::Dest;
use crate::tables::windows::{CP936, CP949};
use harness::{Plan, decode, encode};

/// Each has a special meaning in some encoding, or is at the edge of one of its sets.
const AWKWARD_CHARACTERS: &str = "aZ9 +-~{}!\\\0\r\n\x1B\x0E\x0F\u{80}é¥〜ｱﾞ亜丂纊ⅰ\u{E000}가갂啊一乂€\u{FFFF}😀\u{10FFFF}\
    कॐ\u{93C}\u{94D}\u{952}\u{200C}\u{200D}ক\u{9CD}ଌ";

/// The pieces that text is damaged with, beside random bytes.
#[rustfmt::skip]
const AWKWARD_BYTES: &[&[u8]] = &[
    b"\x1B", b"\x1B$", b"\x1B$B", b"\x1B$(D", b"\x1B(I", b"\x1B(B", b"\x1B(J", b"\x1B$)C", b"\x1B$)A", b"\x1B$)G",
    b"\x1B$*H", b"\x1BN", b"\x0E", b"\x0F", b"0!", b"~~", b"0", b"\0", b"\n", b" ", b"~", b"~{", b"~}", b"+", b"-", b"A",
    b"+2D0", b"+3gA", b"\x81\x30", b"\x90\x30", b"\xB3", b"\xE8", b"\xE9", b"\xEF", b"\xEFC", b"\xF0", b"\xB8",
];

/// The codecs, each with the first letter of a script that it can write.
fn codecs() -> Vec<(Codec, Dialect, char)> {
    static HANGUL: [Charset; 1] = [Charset::euc(&CP949)];
    static RTL_KOREAN: RtlSets = RtlSets { variant: Variant::Korean, decoding: &HANGUL, encoding: &HANGUL };
    static RTL_JAPANESE: RtlSets = RtlSets { variant: Variant::Japanese, ..RTL_KOREAN };
    let windows = [
        (Codec::Iso2022Jp(&JAPANESE, Katakana::Widened), 'ぁ'),
        (Codec::Iso2022Jp(&JAPANESE, Katakana::Designated), 'ァ'),
        (Codec::Iso2022Jp(&JAPANESE, Katakana::Shifted), 'А'),
        (Codec::Iso2022Kr(&CP949), 'ㄱ'),
        (Codec::Iso2022Cn(&CHINESE, ChineseStandard::Gb2312), 'ぁ'),
        (Codec::Iso2022Cn(&CHINESE, ChineseStandard::Cns11643), 'ㄅ'),
        (Codec::Hz(&CP936), 'ぁ'),
        (Codec::Gb18030(&GB18030), 'ぁ'),
        (Codec::Utf7, 'А'),
        (Codec::Iscii(&ISCII, 0), 'क'),
        (Codec::Iscii(&ISCII, 5), 'କ'),
    ];
    let rtl = [
        (Codec::RtlIso2022(&RTL_KOREAN), 'ㄱ'),
        (Codec::RtlIso2022(&RTL_JAPANESE), 'ぁ'),
        (Codec::Utf7, '\u{ABFC}'),
        (Codec::Iscii(&ISCII, 0), 'क'),
    ];
    let dialects = [(Dialect::Windows, &windows[..]), (Dialect::Strict, &windows), (Dialect::Rtl, &rtl)];
    dialects
        .iter()
        .flat_map(|&(dialect, list)| list.iter().map(move |&(codec, letter)| (codec, dialect, letter)))
        .collect()
}

/// Words of ASCII and of the script, in runs long enough for the kernels, with awkward units between them.
fn units(letter: char) -> impl Strategy<Value = Vec<u16>> {
    let word = |first: u16, letters: u16, len: usize| prop::collection::vec(first..first + letters, 1..len);
    let word = prop_oneof![4 => word(letter as u16, 16, 9), 1 => word(letter as u16, 16, 70), 3 => word(0x20, 1, 2), 2 => word(0x2C, 80, 12), 1 => word(0x41, 26, 200)];
    let piece = prop_oneof![
        3 => prop::collection::vec(word, 0..30).prop_map(|words| words.concat()),
        1 => prop_oneof![any::<u16>(), 0xDBFE..=0xDC01u16].prop_map(|unit| vec![unit]),
        4 => select(Vec::from_iter(AWKWARD_CHARACTERS.chars())).prop_map(|it| it.encode_utf16(&mut [0; 2]).to_vec()),
    ];
    prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat())
}

/// Encoded text in which some bytes are replaced or inserted.
fn bytes(encoder: AnyEncoder, letter: char) -> impl Strategy<Value = Vec<u8>> {
    let patch =
        prop_oneof![1 => prop::collection::vec(any::<u8>(), 0..2), 4 => select(AWKWARD_BYTES).prop_map(Vec::from)];
    let patches = prop::collection::vec((any::<Index>(), 0..2usize, patch), 0..8);
    (units(letter), patches).prop_map(move |(units, patches)| {
        let mut bytes = encode(encoder, &units, Plan::StepsOnly).output;
        for (position, removed, patch) in patches {
            let start = position.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), patch);
        }
        bytes
    })
}

fn pieces() -> impl Strategy<Value = Vec<(usize, usize)>> {
    prop::collection::vec(prop_oneof![12 => (0..4usize, 0..10usize), 1 => (0..400usize, 0..400usize)], 0..100)
}

fn for_each_codec<S: Strategy>(
    strategy: impl Fn(AnyEncoder, char) -> S,
    check: impl Fn(AnyDecoder, AnyEncoder, S::Value),
) {
    for (index, (codec, dialect, letter)) in codecs().into_iter().enumerate() {
        let (decoder, encoder) = codec.open(dialect, Classes::NONE);
        let rng_seed = RngSeed::Fixed(index as u64);
        let mut runner =
            TestRunner::new(Config { cases: 50, rng_seed, failure_persistence: None, ..Config::default() });
        let result = runner.run(&strategy(encoder, letter), |value| {
            check(decoder, encoder, value);
            Ok(())
        });
        result.unwrap_or_else(|error| panic!("codec {index}, {dialect:?}: {error}"));
    }
}

/// Pairs are joined, and lone surrogates stay.
fn code_points(units: &[u16]) -> Vec<u32> {
    let characters = char::decode_utf16(units.iter().copied());
    characters.map(|it| it.map_or_else(|error| error.unpaired_surrogate().into(), u32::from)).collect()
}

#[test]
fn every_way_to_decode_agrees_with_steps() {
    for_each_codec(
        |encoder, letter| (bytes(encoder, letter), pieces()),
        |decoder, _, (bytes, pieces)| {
            let expected = decode::<u16>(decoder, &bytes, Plan::StepsOnly);
            assert_eq!(decode(decoder, &bytes, Plan::Whole), expected);
            #[cfg(unix)]
            assert_eq!(decode(decoder, &bytes, Plan::Guarded(expected.output.len())), expected);
            assert_eq!(decode(decoder, &bytes, Plan::Pieces(&pieces)), expected);
            assert_eq!(decode::<u16>(decoder, &bytes, Plan::Count).output.len(), expected.output.len());
            let wide = decode::<u32>(decoder, &bytes, Plan::Pieces(&pieces)).output;
            // OpenOffice's UTF-7 does not join surrogates, and is never used with 32-bit units.
            if !wide.iter().copied().eq(expected.output.iter().map(|&unit| unit.into())) {
                assert_eq!(wide, code_points(&expected.output));
            }
        },
    );
}

#[test]
fn every_way_to_encode_agrees_with_steps() {
    for_each_codec(
        |_, letter| (units(letter), pieces()),
        |_, encoder, (units, pieces)| {
            let expected = encode(encoder, &units, Plan::StepsOnly);
            assert_eq!(encode(encoder, &units, Plan::Whole), expected);
            #[cfg(unix)]
            assert_eq!(encode(encoder, &units, Plan::Guarded(expected.output.len())), expected);
            assert_eq!(encode(encoder, &units, Plan::Pieces(&pieces)), expected);
            assert_eq!(encode(encoder, &units, Plan::Count).output.len(), expected.output.len());
            for wide in [code_points(&units), units.iter().map(|&unit| unit.into()).collect()] {
                assert_eq!(encode(encoder, &wide, Plan::Pieces(&pieces)).output, expected.output);
            }
        },
    );
}

#[test]
fn every_character_that_encodes_without_loss_is_decoded_again() {
    for (index, (codec, dialect, _)) in codecs().into_iter().enumerate() {
        let (decoder, encoder) = codec.open(dialect, Classes::BEST_FIT);
        let is_ambiguous = |character: u32| match codec {
            // A virama or a nukta combines with its neighbour.
            Codec::Iscii(..) => matches!(character, 0x900..=0xD7F) && matches!(character % 128, 0x3C | 0x4D),
            // OpenOffice's encoders use whatever best fits their tables have.
            Codec::RtlIso2022(_) => {
                CP949.encode.get(character).is(Classes::BEST_FIT) || matches!(character, 0x0E | 0x0F | 0xA5 | 0xAF)
            }
            _ => matches!(character, 0x0E | 0x0F | 0x1B),
        };
        let all = ('\0'..='\u{FFFF}').chain(['\u{10000}', char::MAX]).map(u32::from);
        let mut text: Vec<u32> = all.filter(|&it| !is_ambiguous(it) && { encoder }.step(it).is_some()).collect();
        assert!(text.len() > 200, "codec {index} has only {} characters", text.len());
        if dialect == Dialect::Rtl {
            text.retain(|&character| character <= 0xFFFF);
        }
        // In order, the text is mostly for the kernels; shuffled, it changes the state in every way.
        for _ in 0..2 {
            let back = decode::<u32>(decoder, &encode(encoder, &text, Plan::Whole).output, Plan::Whole).output;
            let first_difference = text.iter().zip(&back).find(|(sent, received)| sent != received);
            assert_eq!((first_difference, back.len()), (None, text.len()), "codec {index}");
            fastrand::Rng::with_seed(index as u64).shuffle(&mut text);
        }
    }
}

#[test]
fn the_stateful_kernels_convert_all_but_the_end_of_ordinary_text() {
    let has_vectors = crate::kernel::level_name() != c"scalar";
    for (codec, dialect, letter) in codecs() {
        if let Codec::Iso2022Jp(..) | Codec::Iso2022Kr(_) | Codec::RtlIso2022(_) | Codec::Utf7 = codec {
            let (mut decoder, mut encoder) = codec.open(dialect, Classes::NONE);
            let text: Vec<u16> =
                (0..4000).map(|at| if at % 13 % 5 == 4 { 0x20 } else { letter as u16 + at % 7 }).collect();
            let bytes = encode(encoder, &text, Plan::StepsOnly).output;
            // ISO-2022-KR starts with a header, which is left to a step.
            let header = if bytes.starts_with(b"\x1B$)C") { decoder.step(0x1B, bytes[..].into(), true).len } else { 0 };
            encoder.step(letter.into());
            let decoded = decoder.run_kernel::<u16>(bytes[header..].into(), Dest::counting()).written;
            let encoded = encoder.run_kernel(text[..].into(), Dest::counting()).read;
            assert_eq!([decoded > 3900, encoded > 3900], [has_vectors; 2], "{dialect:?}, {letter}");
        }
    }
}

#[test]
fn one_way_encodings_are_best_fits() {
    let japanese = |katakana| Codec::Iso2022Jp(&JAPANESE, katakana);
    for (codec, unit) in [
        (japanese(Katakana::Widened), 0xFF71u16),
        (japanese(Katakana::Designated), 0x301C),
        (Codec::Iscii(&ISCII, 5), 0x0B0C),
    ] {
        let errors = |stop| encode(codec.encoder(stop), &[unit], Plan::Whole).errors.len();
        assert_eq!([errors(Classes::NONE), errors(Classes::BEST_FIT)], [0, 1], "{unit:04X}");
    }
}
