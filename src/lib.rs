//! The text conversion that legacy code was written against, with the originals' exact bytes.
//!
//! A call goes down through `ffi`, a face, a codec, a kernel and a table; `docs/architecture.md` says what
//! each layer may know.

#![deny(unsafe_code)]
// Each face uses its own part of the engine.
#![cfg_attr(
    not(all(
        feature = "ffi",
        feature = "win32",
        feature = "rtl",
        feature = "ifsmgr",
        feature = "stream",
        feature = "text-functions"
    )),
    allow(dead_code, unused_imports, unused_macros)
)]

#[allow(unsafe_code)]
mod buffer;
mod codec;
#[cfg(all(feature = "win32", feature = "text-functions"))]
mod crt;
#[allow(unsafe_code)]
pub mod ffi;
#[cfg(feature = "ifsmgr")]
mod ifsmgr;
#[allow(unsafe_code)]
mod kernel;
#[cfg(all(feature = "win32", feature = "stream", feature = "text-functions"))]
mod mlang;
#[cfg(all(feature = "win32", feature = "text-functions"))]
mod nls;
mod registry;
#[cfg(feature = "rtl")]
mod rtl;
#[cfg(feature = "stream")]
pub mod stream;
/// cbindgen:ignore
#[allow(unsafe_code)]
mod sys;
pub mod table_files;
mod tables;
mod unicode;
#[cfg(feature = "win32")]
mod win32;

#[cfg(fuzzing)]
pub use kernel::at_every_level;
