//! The exports of the Win32 face.
//!
//! An export never calls another, since the host may interpose any of them: each shares an internal function.

mod convert;
mod last_error;
pub mod pe;
mod system_pages;
#[cfg(feature = "unprefixed")]
mod unprefixed;

pub use convert::*;
pub use last_error::*;
pub use system_pages::*;
#[cfg(feature = "unprefixed")]
pub use unprefixed::*;
