//! Where the result goes.

mod replacement;

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::input::Input;
use replacement::Replacement;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes `text` to standard output.
pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    Output::open(None)?.write(text.as_ref())
}

pub struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    /// A device, a pipe, or a file that the shell has opened.
    Direct(File),
    Replacing(Box<Replacement>),
}

impl Output {
    /// No path and `-` are standard output. A file stays as it is until [`Self::commit`].
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let (name, sink) = match path.filter(|&path| path != "-") {
            None => ("(standard output)".into(), duplicate(io::stdout()).map(Sink::Direct)),
            Some(path) => (path.display().to_string(), Sink::open(path)),
        };
        Ok(Self { sink: sink.with_context(|| name.clone())?, name })
    }

    pub fn is_terminal(&self) -> bool {
        self.file().is_terminal()
    }

    /// Must be told of each input before it is read.
    pub fn expect(&mut self, input: &Input) -> Result<()> {
        match &mut self.sink {
            Sink::Replacing(replacement) => replacement.expect(&input.metadata),
            // The output would be read again, for ever.
            Sink::Direct(file) if is_same_file(&file.metadata()?, &input.metadata) => {
                bail!("{} is also the output; -o converts a file in place", input.name)
            }
            Sink::Direct(_) => {}
        }
        Ok(())
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        self.file().write_all(bytes).with_context(|| self.name.clone())
    }

    pub fn commit(self) -> Result<()> {
        match self.sink {
            Sink::Direct(_) => Ok(()),
            Sink::Replacing(replacement) => replacement.commit().context(self.name),
        }
    }

    fn file(&self) -> &File {
        match &self.sink {
            Sink::Direct(file) => file,
            Sink::Replacing(replacement) => replacement.file(),
        }
    }
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        let path = follow_links(path)?;
        if is_descriptor(&path) {
            let file = match path.file_name().and_then(|name| name.to_str()) {
                Some("1") => duplicate(io::stdout()),
                Some("2") => duplicate(io::stderr()),
                _ => OpenOptions::new().append(true).open(path),
            };
            return file.map(Self::Direct);
        }
        // Opening it also refuses a file that may not be written, which renaming would not.
        match OpenOptions::new().write(true).open(&path).and_then(|file| Ok((file.metadata()?, file))) {
            Ok((old, _)) if old.is_file() => Replacement::new(path, Some(old)).map(Box::new).map(Self::Replacing),
            Ok((_, file)) => Ok(Self::Direct(file)),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                Replacement::new(path, None).map(Box::new).map(Self::Replacing)
            }
            Err(error) => Err(error),
        }
    }
}

/// Unlike `canonicalize`, it follows a link to a file that does not exist yet, and stops at a descriptor.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = path.with_file_name("").join(target),
            _ => break,
        }
    }
    Ok(path)
}

/// Whether `path` stands for a file that this process has open, as `/dev/stdout` and `>(command)` do.
fn is_descriptor(path: &Path) -> bool {
    let directory = path.parent().and_then(|parent| parent.canonicalize().ok());
    directory.is_some() && directory == Path::new("/dev/fd").canonicalize().ok()
}

/// A standard stream as a file, without the standard library's buffer.
#[cfg(unix)]
pub fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
pub fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}

#[cfg(unix)]
fn is_same_file(one: &Metadata, other: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    one.is_file() && (one.dev(), one.ino()) == (other.dev(), other.ino())
}

#[cfg(windows)]
fn is_same_file(_: &Metadata, _: &Metadata) -> bool {
    false
}
