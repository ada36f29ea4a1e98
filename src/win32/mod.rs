//! The Win32 face: which flags a page takes, and what Windows does about a bad character or a short buffer.

mod decode;
mod encode;
mod flags;

pub use decode::decode;
pub use encode::{DefaultCharacter, encode};

use crate::codec::driver::{Outcome, Stop};
use crate::registry::{self, Page, system};

const CP_ACP: u32 = 0;
const CP_OEMCP: u32 = 1;
const CP_THREAD_ACP: u32 = 3;

/// A value of `GetLastError`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    InvalidParameter = 87,
    InsufficientBuffer = 122,
    ArithmeticOverflow = 534,
    InvalidFlags = 1004,
    NoUnicodeTranslation = 1113,
    Internal = 1359,
}

/// The page that `id` names or stands for.
#[inline(always)]
pub fn resolve(id: u32) -> Result<&'static Page, Error> {
    let id = match id {
        CP_ACP | CP_THREAD_ACP => system::ANSI.get(),
        CP_OEMCP => system::OEM.get(),
        _ => id,
    };
    registry::find(id).ok_or(Error::InvalidParameter)
}

/// The length of a walk's output, if it got to the end.
fn length_of(outcome: Outcome, is_counting: bool) -> Result<usize, Error> {
    match outcome.stop {
        Stop::Finished => Ok(outcome.written),
        Stop::Full if is_counting => Err(Error::ArithmeticOverflow),
        Stop::Full => Err(Error::InsufficientBuffer),
        Stop::Incomplete | Stop::Failed(_) => Err(Error::NoUnicodeTranslation),
    }
}
