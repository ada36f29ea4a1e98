//! What holds for any text, on every page and with any flags.

use fastrand::Rng;

use crate::call::*;

const ROUNDS: usize = 60;
const ROOM: usize = 1500;

/// Each page with a generator of its own, and the characters that it has.
fn each_page(test: impl Fn(Call, &[u16], &mut Rng)) {
    for page in all_pages() {
        let mut rng = Rng::with_seed(page.into());
        let noise: Vec<u8> = (0..2000).map(|_| rng.u8(..)).collect();
        let mut repertoire = on(page).decode(&noise).ok();
        repertoire.extend(utf16("日本語한글中文कखगｱ"));
        (0..ROUNDS).for_each(|_| test(on(page).room(ROOM), &repertoire, &mut rng));
    }
}

fn text(repertoire: &[u16], rng: &mut Rng) -> Vec<u16> {
    let (mut text, odd_ones) = (Vec::new(), [0, 2, 24][rng.usize(..3)]);
    for _ in 0..if rng.bool() { rng.usize(1..10) } else { rng.usize(1..150) } {
        match (rng.u8(..64) < odd_ones, rng.u8(..4)) {
            (true, 0) => text.push(rng.u16(..)),
            (true, 1) => text.push(rng.u16(0xD800..0xE000)),
            (true, 2) => text.extend([rng.u16(0xD800..0xDC00), rng.u16(0xDC00..0xE000)]),
            (true, _) => text.push(rng.u16(0x300..0x310)),
            (false, 0) => text.push(rng.u16(0x20..0x7F)),
            (false, _) => text.push(repertoire[rng.usize(..repertoire.len())]),
        }
    }
    text
}

/// The same text with each surrogate pair in one unit.
fn code_points(units: &[u16]) -> Vec<u32> {
    let characters = char::decode_utf16(units.iter().copied());
    characters.map(|character| character.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from)).collect()
}

/// A random call that the page accepts, by its answer to a `probe`.
fn accepted(plain: Call, rng: &mut Rng, vary: impl Fn(&mut Rng) -> Call, probe: impl Fn(Call) -> bool) -> Call {
    (0..3).map(|_| vary(rng)).find(|&call| probe(call.room(0))).unwrap_or(plain)
}

/// The count is the length, that much room is enough, and less gets a part of the same output.
fn check_lengths<T: Clone + Eq + std::fmt::Debug>(call: Call, rng: &mut Rng, convert: impl Fn(Call) -> Answer<T>) {
    let (whole, count) = (convert(call), convert(call.room(0)));
    assert_eq!((count.result, count.used_default), (whole.result, whole.used_default), "{call:?}");
    let Ok(len) = whole.result else { return };
    assert_eq!(whole.output.len(), len, "{call:?}");
    if len > 1 {
        assert_eq!(convert(call.room(len)), whole, "{call:?}");
        let part = convert(call.room(rng.usize(1..len))).fails(TOO_SHORT);
        assert!(whole.output.starts_with(&part), "{call:?}: {part:X?} is no part of {:X?}", whole.output);
    }
}

#[test]
fn decoding_is_consistent_across_rooms_and_widths() {
    each_page(|plain, repertoire, rng| {
        let mut bytes = plain.encode_units(&text(repertoire, rng)).ok();
        for _ in 0..rng.usize(..3) {
            bytes.insert(rng.usize(..=bytes.len()), rng.u8(..));
        }
        let call = accepted(plain, rng, |rng| plain.flags(rng.u32(..16)), |call| call.decode(b"\0").result.is_ok());
        check_lengths(call, rng, |call| call.decode(&bytes));
        check_lengths(call, rng, |call| call.decode_to::<u32>(&bytes));
        let (narrow, wide) = (call.decode(&bytes), call.decode_to::<u32>(&bytes));
        assert_eq!(
            (code_points(&narrow.output), narrow.result.err()),
            (wide.output, wide.result.err()),
            "{call:?} {bytes:X?}"
        );
    });
}

#[test]
fn encoding_is_consistent_across_rooms_and_widths() {
    each_page(|plain, repertoire, rng| {
        let vary = |rng: &mut Rng| {
            let call = plain.flags(rng.u32(..) & [0, 0x80, 0x400, 0x670][rng.usize(..4)]);
            [call, call.asking(), call.asking().default(b"\x81\x48")][rng.usize(..3)]
        };
        let call = accepted(plain, rng, vary, |call| call.encode("\0").result.is_ok());
        let units = text(repertoire, rng);
        check_lengths(call, rng, |call| call.encode_units(&units));
        let (joined, apart) = (code_points(&units), units.iter().map(|&unit| unit.into()).collect::<Vec<u32>>());
        for call in [call, call.room(0), call.room(rng.usize(1..=units.len()))] {
            let expected = call.encode_units(&units);
            assert_eq!(call.encode_units(&joined), expected, "{call:?} {units:X?}");
            assert_eq!(call.encode_units(&apart), expected, "{call:?} {units:X?}");
        }
    });
}
