//! The targets whose input is a recipe for a text and for the calls that convert it.

pub mod ifsmgr;
pub mod rtl;
#[expect(dead_code, reason = "only the tests reset a context")]
#[path = "../../../tests/rtl/way.rs"]
mod rtl_way;
pub mod stream;
pub mod win32;
