//! The pages that were loaded from files.

use super::Page;

#[inline(always)]
pub fn find(_id: u32) -> Option<&'static Page> {
    None
}
