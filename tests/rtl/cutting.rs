//! With a context, valid text that is cut anywhere in its input and output comes out as in one call.

use fastrand::Rng;

use crate::converter::*;

const TEXTS: usize = 60;
const UTF7: u16 = 75;
const ISCII: u16 = 89;

/// The other encodings differ from one of these in their tables.
const ONE_OF_EACH_CODEC: [u16; 13] = [4, 34, 60, 69, 71, 72, 73, UTF7, 76, 80, 85, ISCII, 90];

#[test]
fn no_codec_minds_cuts() {
    ONE_OF_EACH_CODEC.into_iter().for_each(check_both_modes);
}

#[test]
fn no_other_table_minds_cuts() {
    encodings().filter(|encoding| !ONE_OF_EACH_CODEC.contains(encoding)).for_each(check_both_modes);
}

fn check_both_modes(encoding: u16) {
    check(encoding, Mode::Ordinary);
    check(encoding, Mode::Strict);
}

fn check(encoding: u16, mode: Mode) {
    let mut rng = Rng::with_seed(u64::from(encoding) << 1 | mode as u64);
    let (encoder, decoder) = (Converter::<Encode>::new(encoding, mode), Converter::<Decode>::new(encoding, mode));
    let repertoire = repertoire(&encoder, &decoder, &mut rng);
    assert!(repertoire.iter().map(Vec::len).sum::<usize>() >= 40, "encoding {encoding} has too few characters");
    for _ in 0..TEXTS {
        let characters = (0..rng.usize(..120)).filter_map(|_| {
            let group = &repertoire[rng.usize(..repertoire.len())];
            rng.choice(group)
        });
        let text: String = characters.collect();
        let units: Vec<u16> = text.encode_utf16().collect();
        let case = format!("encoding {encoding}, {mode:?}, {text:?}");
        let bytes = encoder.convert_all(&units).expect(&case);
        let decoded = decoder.convert_all(&bytes).expect(&case);

        let cut_bytes = in_pieces(&encoder, &units, &mut rng, &case);
        if (encoding, mode) == (UTF7, Mode::Ordinary) {
            // Each call closes its run, so the same text has other bytes.
            assert_eq!(decoder.convert_all(&cut_bytes), Some(units), "{case}");
        } else {
            assert_eq!(cut_bytes, bytes, "{case}");
        }
        // LibreOffice fuses a letter with a nukta only within a call.
        if (encoding, mode) != (ISCII, Mode::Ordinary) || !bytes.contains(&0xE9) {
            assert_eq!(in_pieces(&decoder, &bytes, &mut rng, &case), decoded, "{case}");
        }
    }
}

/// Some of the characters that an encoding has, in groups so that rare kinds are drawn as often as common ones.
fn repertoire(encoder: &Converter<Encode>, decoder: &Converter<Decode>, rng: &mut Rng) -> Vec<Vec<char>> {
    let awkward = "+-\n\r\\~¥\u{93C}\u{94D}\u{200C}\u{200D}".chars().collect();
    let mut groups = vec![awkward, ('\0'..'\u{80}').collect(), ('\u{80}'..'\u{F00}').collect()];
    let ranges = ['\u{2000}'..'\u{3400}', '\u{3400}'..'\u{D7A4}', '\u{E000}'..'\u{FFFF}', '\u{20000}'..'\u{2A6D7}'];
    groups.extend(ranges.map(|range| (0..1500).map(|_| rng.char(range.clone())).collect::<Vec<char>>()));
    for group in &mut groups {
        group.retain(|character| {
            let bytes = encoder.convert_all(character.encode_utf16(&mut [0; 2]));
            bytes.and_then(|bytes| decoder.convert_all(&bytes)).is_some()
        });
    }
    groups
}

fn in_pieces<W: Way>(converter: &Converter<W>, source: &[W::From], rng: &mut Rng, case: &str) -> Vec<W::To> {
    let [longest_piece, most_room] = [[1, 3, 70], [10, 10, 200]].map(|limits| limits[rng.usize(..limits.len())]);
    let (mut output, mut start, mut end) = (Vec::new(), 0, 0);
    converter.reset();
    for _ in 0..100_000 {
        end = source.len().min(end + rng.usize(..=longest_piece));
        // Half the time, the flush comes in a call of its own.
        let flush = if end == source.len() && rng.bool() { FLUSH } else { 0 };
        let (piece, read, info) = converter.convert(&source[start..end], rng.usize(..=most_room), flush);
        assert_eq!(info & !(ERROR | SOURCE_TOO_SMALL | DEST_TOO_SMALL), 0, "{case}");
        output.extend(piece);
        start += read;
        if flush != 0 && info & DEST_TOO_SMALL == 0 {
            assert_eq!((start, info), (source.len(), 0), "{case}");
            return output;
        }
    }
    panic!("no progress: {case}");
}
