//! The Windows code pages, by number.

mod builtin;
pub mod loaded;
pub mod system;

use crate::codec::Encoding;

/// A code page that the library can convert.
#[derive(Clone, Copy)]
pub struct Page {
    pub id: u32,
    pub encoding: Encoding,
}

/// The page numbered `id`. The numbers that stand for the system's pages are not resolved here.
#[inline(always)]
pub fn find(id: u32) -> Option<&'static Page> {
    loaded::find(id).or_else(|| builtin::find(id))
}
