//! Random calls: any flags, damaged text, and buffers around the size that is needed.

use fastrand::Rng;

use super::UTF8;
use crate::windows::call::{Call, Direction, Widebridge};
use crate::windows::flags::*;

const DECODING_FLAGS: &[u32] = &[MB_PRECOMPOSED, MB_COMPOSITE, MB_USEGLYPHCHARS, MB_ERR_INVALID_CHARS];
const ENCODING_FLAGS: &[u32] =
    &[WC_DISCARDNS, WC_SEPCHARS, WC_DEFAULTCHAR, WC_ERR_INVALID_CHARS, WC_COMPOSITECHECK, WC_NO_BEST_FIT_CHARS];
const MARKS: &[u16] = &[0x300, 0x301, 0x302, 0x303, 0x308, 0x30A, 0x30C, 0x323, 0x327, 0x3099];

pub struct Texts {
    page: u32,
    /// What the page's codes decode as.
    repertoire: Vec<u16>,
}

impl Texts {
    pub fn new(ours: &Widebridge, page: u32) -> Self {
        Self { page, repertoire: ours.answer(&Call::new(Direction::Decode, page, ours.codes(page).concat())).output }
    }

    pub fn call(&self, ours: &Widebridge, rng: &mut Rng) -> Call {
        let mut call = Call::new(Direction::Encode, self.page, self.text(rng));
        if rng.bool() {
            call = Call::new(Direction::Decode, self.page, damaged(ours.answer(&call).output, rng));
            call.flags = some_of(DECODING_FLAGS, rng);
        } else if rng.u8(..4) > 0 {
            call.flags = some_of(ENCODING_FLAGS, rng);
            call.default = rng.bool().then(|| vec![b'_']);
            call.asks_used = rng.bool();
        }
        // A table page would refuse a third of all calls for this flag.
        if self.page != UTF8 && rng.u8(..8) > 0 {
            call.flags &= !WC_ERR_INVALID_CHARS;
        }
        let needed = ours.answer(&Call { room: 0, ..call.clone() }).len;
        call.room = [0, needed, needed.saturating_sub(1), call.room, rng.usize(..=needed)][rng.usize(..5)];
        call
    }

    fn text(&self, rng: &mut Rng) -> Vec<u16> {
        let (mut text, oddness) = (Vec::new(), rng.u8(..4));
        for _ in 0..if rng.u8(..8) == 0 { rng.usize(1..200) } else { rng.usize(1..12) } {
            match rng.u8(..16) {
                0 if oddness > 0 => text.push(rng.u16(..)),
                1 if oddness > 1 => text.extend([rng.u16(0xD800..0xDC00), rng.u16(0xDC00..0xE000)]),
                2..4 if oddness > 2 => text.push(MARKS[rng.usize(..MARKS.len())]),
                4..8 => text.push(rng.u16(0x20..0x7F)),
                _ => text.push(self.repertoire[rng.usize(..self.repertoire.len())]),
            }
        }
        text
    }
}

fn damaged(mut bytes: Vec<u16>, rng: &mut Rng) -> Vec<u16> {
    for _ in 0..rng.usize(..3) + usize::from(bytes.is_empty()) {
        let at = rng.usize(..=bytes.len());
        if at > 0 && rng.u8(..3) == 0 { bytes.truncate(at) } else { bytes.insert(at, rng.u16(..0x100)) }
    }
    bytes
}

/// Now and then with a bit that is no flag at all.
fn some_of(flags: &[u32], rng: &mut Rng) -> u32 {
    let stray = if rng.u8(..32) == 0 { 1 << rng.u32(..32) } else { 0 };
    flags.iter().filter(|_| rng.u8(..3) == 0).fold(stray, |all, flag| all | flag)
}
