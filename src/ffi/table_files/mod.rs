//! The exports that load code pages.

mod load;
pub(crate) mod message;

pub use load::*;
pub use message::wb_last_error_message;
