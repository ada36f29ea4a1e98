//! The exports of the Win32 face.
//!
//! An export never calls another, since the host may interpose any of them. They share internal functions instead.

mod constants;
mod convert;
mod entry;
mod last_error;
mod lead_bytes;
mod oem;
mod pages;
pub mod pe;
mod structures;
mod system_pages;
#[cfg(feature = "unprefixed")]
mod unprefixed;

pub use constants::*;
pub use convert::*;
pub use last_error::*;
pub use lead_bytes::*;
pub use oem::*;
pub use pages::*;
pub use structures::*;
pub use system_pages::*;
#[cfg(feature = "unprefixed")]
pub use unprefixed::*;
