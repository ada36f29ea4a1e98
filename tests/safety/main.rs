//! The promises of `docs/safety.md`, tested by the C programs in `c/`.
//!
//! The ignored tests need tools or gigabytes; `.ci/full memory` runs them.

#![cfg(all(target_os = "linux", target_env = "gnu"))]

mod abi;
mod buffers;
mod hosts;
mod program;
