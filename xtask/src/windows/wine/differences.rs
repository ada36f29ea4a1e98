//! The ways in which Wine may differ. `docs/compatibility.md` gives the evidence for each.

use super::{CP_SYMBOL, UTF7, UTF8};
use crate::windows::call::{Answer, Call, Direction, Widebridge};
use crate::windows::flags::*;

pub struct Case<'a> {
    pub call: &'a Call,
    pub ours: &'a Answer,
    pub theirs: &'a Answer,
    pub library: &'a Widebridge,
}

pub struct Difference {
    pub name: &'static str,
    pub explains: fn(&Case) -> bool,
}

/// For a call that converts one character.
pub const IN_TABLES: &[Difference] = &[
    Difference { name: "Wine's own 20932 and 20949", explains: |case| matches!(case.call.page, 20932 | 20949) },
    Difference {
        name: "a repeated key",
        explains: |case| matches!((case.call.page, &case.call.source[..]), (10005, [0x05B8]) | (10008, [0x2225])),
    },
    Difference {
        name: "an unlisted byte",
        explains: |case| case.decodes() && case.theirs.output == [0] && case.ours.output == [u16::from(b'?')],
    },
];

/// For a text without any such character.
pub const IN_RULES: &[Difference] = &[
    Difference {
        name: "flags that a table page refuses",
        explains: |case| {
            let refused = if case.decodes() { MB_PRECOMPOSED | MB_COMPOSITE } else { WC_ERR_INVALID_CHARS };
            case.is_on_table_page() && case.has(refused) && case.ours.error == INVALID_FLAGS
        },
    },
    Difference {
        name: "output before invalid input",
        explains: |case| {
            let Case { ours, theirs, .. } = *case;
            case.decodes()
                && ours.error == NO_UNICODE_TRANSLATION
                && *theirs == Answer { output: Vec::new(), ..ours.clone() }
                && case.is_on_table_page()
        },
    },
    Difference {
        name: "marks that cannot be composed",
        explains: |case| {
            case.has(WC_COMPOSITECHECK) && case.call.flags & (WC_DISCARDNS | WC_DEFAULTCHAR) != 0 && case.has_marks()
        },
    },
    Difference {
        name: "a short buffer on page 42",
        explains: |case| {
            case.call.page == CP_SYMBOL && case.ours.error == INSUFFICIENT_BUFFER && case.ours.output.is_empty()
        },
    },
    Difference {
        name: "half a pair at the end of UTF-8",
        explains: |case| {
            case.call.page == UTF8
                && case.ours.error == INSUFFICIENT_BUFFER
                && case.ours.output == case.theirs.output
                && matches!(case.ours.output.last(), Some(0xD800..0xDC00))
        },
    },
    Difference {
        name: "a UTF-8 lead byte near the end",
        explains: |case| {
            let asks_for_too_much =
                |(left, &lead): (usize, &u16)| left > 0 && (lead as u8).leading_ones() as usize > left + 1;
            case.call.page == UTF8
                && case.decodes()
                && case.call.source.iter().rev().take(3).enumerate().any(asks_for_too_much)
        },
    },
];

impl Case<'_> {
    fn decodes(&self) -> bool {
        self.call.direction == Direction::Decode
    }

    fn has(&self, flags: u32) -> bool {
        self.call.flags & flags == flags
    }

    fn has_marks(&self) -> bool {
        let dropping = Call::new(Direction::Encode, 1252, self.call.source.clone());
        let dropping = Call { flags: WC_COMPOSITECHECK | WC_DISCARDNS, ..dropping };
        !self.decodes() && self.is_on_table_page() && self.library.answer(&dropping).len < self.call.source.len()
    }

    fn is_on_table_page(&self) -> bool {
        !matches!(self.call.page, CP_SYMBOL | UTF7 | UTF8)
    }
}
