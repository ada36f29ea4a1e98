//! Other people's specifications, recordings and testers, which the checkout does not hold.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use widebridge_testkit::{output_of, root};

/// A file of the reference material: in `WIDEBRIDGE_SHARED`, or else in `shared/` beside the checkout.
pub fn shared(path: &str) -> Result<PathBuf> {
    let directory = std::env::var_os("WIDEBRIDGE_SHARED").map_or_else(|| root().join("../shared"), PathBuf::from);
    let path = directory.join(path);
    path.canonicalize().with_context(|| format!("the reference material lacks {}", path.display()))
}

/// The names and contents of the compressed files in a directory of the reference material.
pub fn unpacked(directory: &str) -> Result<Vec<(String, Vec<u8>)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(shared(directory)?)? {
        let entry = entry?;
        if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(".gz") {
            files.push((name.to_owned(), output_of(Command::new("gzip").arg("-dc").arg(entry.path()))));
        }
    }
    ensure!(!files.is_empty(), "{directory} is empty");
    Ok(files)
}
