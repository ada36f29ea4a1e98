//! The calls that convert everything in a page.

use crate::windows::call::{Call, Direction, Widebridge};
use crate::windows::flags::{MB_ERR_INVALID_CHARS, MB_USEGLYPHCHARS, WC_NO_BEST_FIT_CHARS};

/// A call for each byte and pair of `page` under each flag that consults its tables.
pub fn decodings(library: &Widebridge, page: u32) -> Vec<Call> {
    let calls = |code: Vec<u8>| {
        let flags = [0, MB_ERR_INVALID_CHARS, MB_USEGLYPHCHARS].into_iter().take(if code.len() == 1 { 3 } else { 2 });
        flags.map(move |flags| Call { flags, ..Call::new(Direction::Decode, page, code.clone()) })
    };
    library.codes(page).into_iter().flat_map(calls).collect()
}

/// Calls for all units, in rows: with the page's default and its best fits, and with neither.
pub fn encodings(page: u32) -> Vec<Call> {
    let calls = |first: u16| {
        let call = Call { asks_used: true, ..Call::new(Direction::Encode, page, first..=first + 0xFF) };
        [Call { flags: WC_NO_BEST_FIT_CHARS, default: Some(vec![1]), ..call.clone() }, call]
    };
    (0..=0xFFFF).step_by(0x100).flat_map(calls).collect()
}
