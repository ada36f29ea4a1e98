//! The exports that load code pages, and the two procedures that are defined by their files.

mod load;
pub(crate) mod message;
#[cfg(feature = "win32")]
mod ucoderef;

pub use load::*;
pub use message::wb_last_error_message;
#[cfg(feature = "win32")]
pub use ucoderef::*;
