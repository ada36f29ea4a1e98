//! Builds the shared library, which `cargo test` does not.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::{output_of, root, work_dir};

/// Builds `package` and returns the directory of its files.
///
/// The target directory is one of its own, because the running cargo may hold the lock on the usual one.
/// The profile is `release`, or the one that `WIDEBRIDGE_TEST_PROFILE` names: `dev` rebuilds much faster.
pub fn build_package(package: &str) -> PathBuf {
    let profile = std::env::var("WIDEBRIDGE_TEST_PROFILE").unwrap_or_else(|_| "release".into());
    let target_dir = work_dir("under-test");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["build", "--quiet", "--profile", &profile, "--package", package]);
    output_of(cargo.arg("--target-dir").arg(&target_dir));
    target_dir.join(if profile == "dev" { "debug" } else { &profile })
}

/// The directory of a fresh `libwidebridge.so`, `libwidebridge.so.0` and `libwidebridge.a`.
pub fn library_dir() -> &'static Path {
    static DIRECTORY: LazyLock<PathBuf> = LazyLock::new(|| {
        let directory = build_package("widebridge-capi");
        #[cfg(unix)]
        if let Err(error) = std::os::unix::fs::symlink("libwidebridge.so", directory.join("libwidebridge.so.0")) {
            assert_eq!(error.kind(), ErrorKind::AlreadyExists, "cannot link the soname: {error}");
        }
        directory
    });
    &DIRECTORY
}
