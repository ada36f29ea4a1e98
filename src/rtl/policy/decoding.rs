//! What becomes of bytes that cannot be decoded.

use super::Met;
use crate::buffer::Source;
use crate::codec::driver::{Fault, Policy, Remedy};
use crate::codec::{Problem, REPLACEMENT_CHARACTER};
use crate::rtl::flags::{Action, Class, PRIVATE_BYTES};
use crate::rtl::quirks::Quirks;

pub struct DecodingPolicy {
    pub flags: u32,
    pub quirks: Quirks,
    /// The unmapped single bytes from this one on never occur in the encoding.
    pub first_invalid_byte: Option<u8>,
    pub met: Met,
}

impl Policy<u8, u32> for DecodingPolicy {
    #[inline]
    fn remedy(&mut self, Fault { problem, len, value, room, .. }: Fault, _: Source<u8>) -> Remedy<u32> {
        if room == 0 && self.quirks.has(Quirks::ROOM_IS_CHECKED_FIRST) {
            return Remedy::Substitute { len, with: REPLACEMENT_CHARACTER };
        }
        let class = match problem {
            Problem::Incomplete if self.quirks.has(Quirks::FLUSHED_LEAD_IS_UNDEFINED) => Class::MULTIBYTE_UNDEFINED,
            Problem::Incomplete | Problem::Invalid => Class::INVALID_TEXT,
            Problem::Unmapped if len > 1 => Class::MULTIBYTE_UNDEFINED,
            _ if self.first_invalid_byte.is_some_and(|first| value >= first.into()) => Class::INVALID_TEXT,
            _ if self.quirks.has(Quirks::GAPS_ARE_MULTIBYTE) => Class::MULTIBYTE_UNDEFINED,
            _ => Class::UNDEFINED,
        };
        self.met.latest = class.info();
        match class.action(self.flags) {
            Action::Fail => Remedy::Fail,
            Action::Ignore => Remedy::Skip { len },
            Action::ZeroOrPrivate if class == Class::UNDEFINED => {
                Remedy::Substitute { len, with: PRIVATE_BYTES + value }
            }
            _ => Remedy::Substitute { len, with: REPLACEMENT_CHARACTER },
        }
    }

    #[inline]
    fn remedied(&mut self, _: Fault) {
        self.met.settle();
    }
}
