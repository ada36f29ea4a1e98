//! A new file that takes another's place whole or not at all.

use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

use super::is_same_file;

pub struct Replacement {
    target: PathBuf,
    old: Option<Metadata>,
    file: File,
    /// Where the file system allows it, the file has no name yet, so that not even a kill leaves it behind.
    name: Option<TempPath>,
    holds_only_copy: bool,
}

impl Replacement {
    /// `target` is absolute and not a link. The new file gets the owner and permissions of the `old` one.
    pub fn new(target: PathBuf, old: Option<Metadata>) -> io::Result<Self> {
        let (directory, options) = (directory_of(&target), open_options(old.is_some()));
        let (file, name) = match unnamed::create(directory, &options) {
            Some(file) => (file, None),
            None => {
                let create = |path: &Path| options.clone().create_new(true).open(path);
                let (file, name) = temporary().make_in(directory, create).map_err(blame_directory)?.into_parts();
                (file, Some(name))
            }
        };
        Ok(Self { target, old, file, name, holds_only_copy: false })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn expect(&mut self, input: &Metadata) {
        self.holds_only_copy |= self.old.as_ref().is_some_and(|old| is_same_file(old, input));
    }

    pub fn commit(self) -> io::Result<()> {
        if let Some(old) = self.old {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                // Only root may give a file away, but a member of the group may still keep that.
                let _best_effort = fchown(&self.file, Some(old.uid()), Some(old.gid()))
                    .or_else(|_| fchown(&self.file, None, Some(old.gid())));
            }
            self.file.set_permissions(old.permissions())?;
        }
        if self.holds_only_copy {
            self.file.sync_all()?;
        }
        let link = |path: &Path| unnamed::link(&self.file, path);
        let name = match self.name {
            Some(name) => name,
            None => temporary().make_in(directory_of(&self.target), link)?.into_temp_path(),
        };
        Ok(name.persist(&self.target)?)
    }
}

/// The target itself may well be writable.
fn blame_directory(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot create a file in its directory: {error}"))
}

fn directory_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

fn temporary() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(".widebridge-");
    builder
}

/// The text of an old file may be secret. A new one gets what the umask allows.
fn open_options(#[cfg_attr(not(unix), allow(unused_variables))] is_private: bool) -> OpenOptions {
    let mut options = OpenOptions::new();
    options.write(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if is_private { 0o600 } else { 0o666 });
    options
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::OpenOptionsExt;

    use rustix::fs::{AtFlags, CWD, OFlags, linkat};

    use super::{File, OpenOptions, Path, PathBuf, io};

    pub fn create(directory: &Path, options: &OpenOptions) -> Option<File> {
        let file = options.clone().custom_flags(OFlags::TMPFILE.bits() as i32).open(directory).ok();
        file.filter(|file| handle(file).exists())
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use super::{File, OpenOptions, Path, io};

    pub fn create(_: &Path, _: &OpenOptions) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
