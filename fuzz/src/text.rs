//! Long texts from short recipes.
//!
//! Random bytes would never make the long clean runs that kernels are for. So a few bytes ask for a whole run, and
//! others put single values between the runs or damage them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use fastrand::Rng;

use crate::choices::Choices;

/// The most elements of a text: more than two blocks of a stream.
const LONGEST: usize = 10_000;

/// What the codecs and kernels tell apart.
const BLOCKS: [Range<u32>; 14] = [
    0..0x80,
    0x80..0x100,
    0x100..0x800,
    0x300..0x370,
    0x900..0xD80,
    0x800..0xD800,
    0x3000..0x3100,
    0x4E00..0xA000,
    0xD800..0xE000,
    0xE000..0xF900,
    0xFE00..0x1_0000,
    0x1_0000..0x11_0000,
    0x2_0000..0x2_A700,
    0x10_FFF0..0x11_0010,
];

/// The ends of those, and characters that some codec treats specially.
const AWKWARD: [u32; 32] = [
    0,
    0xA,
    0xD,
    0xE,
    0x1B,
    0x2B,
    0x2D,
    0x3F,
    0x5C,
    0x5F,
    0x7E,
    0x7F,
    0x80,
    0xA5,
    0x301,
    0x7FF,
    0x800,
    0x93C,
    0x94D,
    0x200C,
    0x200D,
    0xD800,
    0xDBFF,
    0xDC00,
    0xDFFF,
    0xFEFF,
    0xFF9E,
    0xFFFD,
    0xFFFF,
    0x1_0000,
    0x10_FFFF,
    u32::MAX,
];

/// Shifts, marks and borderline sequences, which the fuzzer would take long to spell.
#[rustfmt::skip]
const FRAGMENTS: &[&[u8]] = &[
    b"\x1B$B", b"\x1B(B", b"\x1B(I", b"\x1B(J", b"\x1B$(D", b"\x1B$)A", b"\x1B$)C", b"\x1B$)G", b"\x1B$*H", b"\x1BN",
    b"\x0E", b"\x0F", b"~{", b"~}", b"+", b"+2D0-", b"+3gA", b"\xEF\x42", b"\xE8", b"\xE9", b"\x8E\xA2", b"\x8F\xB0",
    b"\x81\x30", b"\x90\x30\x81\x30", b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF", b"\xC0\x80", b"\xE0\x9F\xBF",
    b"\xED\xA0\x80", b"\xF0\x8F\xBF\xBF", b"\xF4\x90\x80\x80", b"\r\n", b"\0",
];

/// Some of the characters that an encoding has, in ascending order.
#[derive(Clone)]
pub struct Alphabet(Rc<[u16]>);

impl Alphabet {
    pub fn new(units: impl IntoIterator<Item = u16>) -> Self {
        let mut units: Vec<u16> = units.into_iter().chain([b' '.into()]).collect();
        units.sort_unstable();
        units.dedup();
        Self(units.into())
    }

    /// What survives a `round_trip` through the encoding `id`. A process must keep to one numbering.
    pub fn of(id: u32, round_trip: impl FnOnce(&[u16]) -> Vec<u16>) -> Self {
        thread_local!(static KNOWN: RefCell<BTreeMap<u32, Alphabet>> = RefCell::default());
        let sample = || {
            let dense = [0x80..0xF00, 0x2000..0x2700, 0x3000..0x3100, 0xFB00..0xFFF0].into_iter().flatten();
            dense.chain((0x3100..0xD800).chain(0xE000..0xF900).step_by(17)).collect::<Vec<u16>>()
        };
        KNOWN.with_borrow_mut(|known| known.entry(id).or_insert_with(|| Self::new(round_trip(&sample()))).clone())
    }

    /// A text of 32-bit units, which need not be characters. It takes all the choices that are left.
    pub fn code_points(&self, choices: &mut Choices) -> Vec<u32> {
        let mut text = Vec::new();
        while choices.are_left() && text.len() < LONGEST {
            self.append(choices, &mut text);
        }
        text.truncate(LONGEST);
        text
    }

    /// Such a text in an encoding, with some bytes that `encode` did not write.
    pub fn bytes(&self, choices: &mut Choices, encode: impl Fn(&[u16]) -> Vec<u8>) -> Vec<u8> {
        let mut text = Vec::new();
        while choices.are_left() && text.len() < LONGEST {
            let kind = choices.byte() % 16;
            let back = |choices: &mut Choices| text.len().saturating_sub(choices.length());
            match kind {
                0..8 => {
                    let mut run = Vec::new();
                    self.append(choices, &mut run);
                    text.extend(encode(&utf16(&run)));
                }
                8 | 9 => text.extend(choices.literal()),
                10 => text.extend(choices.literal().iter().cycle().take(choices.length())),
                11 => text.extend(choices.pick(FRAGMENTS)),
                12 => {
                    let at = back(choices);
                    text.splice(at..at, choices.pick(FRAGMENTS).iter().copied());
                }
                13 => {
                    let at = back(choices);
                    text.splice(at..text.len().min(at + 1), [choices.byte()]);
                }
                14 => text.truncate(text.len().saturating_sub(choices.pick(&[1, 2, 3]))),
                _ => {
                    let mut rng = choices.rng();
                    text.extend((0..choices.length()).map(|_| rng.u8(..)));
                }
            }
        }
        text.truncate(LONGEST);
        text
    }

    fn append(&self, choices: &mut Choices, text: &mut Vec<u32>) {
        match choices.byte() % 8 {
            0..3 => {
                // Neighbours are of one script, as in real text.
                let start = usize::from(choices.byte()) * self.0.len() / 256;
                let letters = &self.0[start..self.0.len().min(start + 1 + choices.length())];
                run(choices, text, |rng| letters[rng.usize(..letters.len())].into());
            }
            3 | 4 => {
                let blocks = [(); 2].map(|()| BLOCKS[usize::from(choices.byte()) % BLOCKS.len()].clone());
                run(choices, text, |rng| {
                    let block = blocks[usize::from(rng.bool())].clone();
                    rng.u32(block)
                });
            }
            5 => text.push(choices.pick(&AWKWARD)),
            6 => text.push(choices.word().into()),
            _ => text.extend_from_within(text.len().saturating_sub(choices.length())..),
        }
    }
}

/// Appends letters, mixed with anything from no ASCII to nothing else.
fn run(choices: &mut Choices, text: &mut Vec<u32>, letter: impl Fn(&mut Rng) -> u32) {
    let (mut rng, ascii_in_256) = (choices.rng(), choices.pick(&[0, 8, 48, 128, 224, 252, 256]));
    let mut next = || if rng.u32(..256) < ascii_in_256 { rng.u32(0x20..0x7F) } else { letter(&mut rng) };
    text.extend((0..choices.length()).map(|_| next()));
}

/// A value beyond Unicode becomes a lone surrogate.
pub fn utf16(code_points: &[u32]) -> Vec<u16> {
    let mut units = Vec::with_capacity(code_points.len());
    for &value in code_points {
        match (u16::try_from(value), char::from_u32(value)) {
            (Ok(unit), _) => units.push(unit),
            (_, Some(astral)) => units.extend_from_slice(astral.encode_utf16(&mut [0; 2])),
            _ => units.push(0xDC00),
        }
    }
    units
}
