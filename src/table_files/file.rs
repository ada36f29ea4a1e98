//! Reads a user's file, and says what is wrong with it.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// Why a file or a page was refused. It names the file, and the line or the offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(problem: impl Display) -> Self {
        Self(problem.to_string())
    }

    pub(crate) fn in_file(path: &Path, problem: impl Display) -> Self {
        Self(format!("{}: {problem}", path.display()))
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// The content of a file of at most `limit` bytes. A larger one is not read, unless it hides its size as a pipe does.
pub fn read_within(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    let read = || -> io::Result<Option<Vec<u8>>> {
        let (file, mut content) = (File::open(path)?, Vec::new());
        let fits = file.metadata()?.len() <= limit && file.take(limit + 1).read_to_end(&mut content)? as u64 <= limit;
        Ok(fits.then_some(content))
    };
    let content = read().map_err(|error| Error::in_file(path, error))?;
    content
        .ok_or_else(|| Error::in_file(path, format_args!("the file is larger than the limit of {} MiB", limit >> 20)))
}

/// The path that a C string names: any bytes on Unix, and UTF-8 elsewhere.
pub fn path_from(name: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(name).into_owned().into();
}
