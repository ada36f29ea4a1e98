//! The Win32 face: which flags a page accepts, and how Windows handles invalid input and a buffer that is too small.

mod composite;
mod decode;
mod encode;
pub mod entry;
mod family;
mod fast_path;
mod flags;
mod info;
pub mod ntdll;
pub mod oem;
mod symbol;
#[cfg(feature = "table-files")]
pub mod ucoderef;
mod unicode;

pub use decode::{Decode, decode};
pub use encode::{DefaultCharacter, Encode, encode};
pub use info::{PageInfo, is_lead_byte};

use crate::codec::driver::{Outcome, Stop};
use crate::registry::{self, Page, system};

/// A value of `GetLastError`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)] // So that a `Result<usize, Error>` is returned in registers.
pub enum Error {
    InvalidParameter = 87,
    InsufficientBuffer = 122,
    InvalidAddress = 487,
    ArithmeticOverflow = 534,
    InvalidFlags = 1004,
    NoUnicodeTranslation = 1113,
    Internal = 1359,
}

/// The page that `id` names or stands for.
#[inline(always)]
pub fn resolve(id: u32) -> Result<&'static Page, Error> {
    registry::find(system::resolve(id)).ok_or(Error::InvalidParameter)
}

/// The length of the driver's output, or the error for the reason why it stopped.
fn length_of(outcome: Outcome, is_counting: bool) -> Result<usize, Error> {
    match outcome.stop {
        Stop::Finished => Ok(outcome.written),
        Stop::OutputFull if is_counting => Err(Error::ArithmeticOverflow),
        Stop::OutputFull => Err(Error::InsufficientBuffer),
        Stop::Incomplete | Stop::Failed(_) => Err(Error::NoUnicodeTranslation),
    }
}
