//! The exports of the IFSMGR face.

mod context;
mod init;
mod services;
/// cbindgen:ignore
#[cfg(feature = "unprefixed")]
mod unprefixed;

pub use context::*;
pub use init::*;
pub use services::*;
#[cfg(feature = "unprefixed")]
pub use unprefixed::*;
