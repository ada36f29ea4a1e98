//! A file to read, or standard input.

use std::fs::{File, Metadata};
use std::io::{self, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result};
use widebridge::stream::{Cause, Converter, Encoding, Loss, Reader};

use crate::display::described;
use crate::output::duplicate;

/// Large enough to make system calls, and switches between threads, rare.
pub const PIECE: usize = 256 << 10;

pub struct Input {
    pub name: String,
    pub file: File,
    pub metadata: Metadata,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        let (name, file) = match path.to_str() {
            Some("-") => ("(standard input)".into(), duplicate(io::stdin())),
            _ => (path.display().to_string(), File::open(path)),
        };
        let (metadata, file) = file.and_then(|file| Ok((file.metadata()?, file))).with_context(|| name.clone())?;
        Ok(Self { name, file, metadata })
    }

    /// Says where `loss` is and what, in the form that editors jump to.
    pub fn explain(&self, loss: &Loss, from: Encoding, to: Encoding) -> String {
        let bytes: String = loss.bytes().iter().map(|byte| format!(" 0x{byte:02X}")).collect();
        let problem = match loss.cause {
            Cause::Unmappable(character) => format!("{} is not in {to}", described(character)),
            Cause::Incomplete => format!("the input ends inside a character of {from}:{bytes}"),
            _ => format!("not valid in {from}:{bytes}"),
        };
        format!("{}:{}: offset {}: {problem}", self.name, loss.line, loss.offset)
    }
}

pub fn converted<R: Read>(inner: R, converter: Converter) -> Reader<BufReader<R>> {
    Reader::new(BufReader::with_capacity(PIECE, inner), converter)
}
