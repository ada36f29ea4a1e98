//! The targets whose input is a recipe for a text and for the calls that convert it.

pub mod ifsmgr;
pub mod rtl;
pub mod stream;
pub mod win32;
