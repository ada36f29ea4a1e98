//! A file to read, or standard input.

use std::fs::{File, Metadata};
use std::io::{self, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use widebridge::stream::{Cause, Converter, Encoding, Loss, Options, Reader, decode};

use crate::display::described;
use crate::output::duplicate;
use crate::progress::Watched;

/// System calls are rare, yet a piece and its output stay in the second-level cache.
const PIECE: usize = 64 << 10;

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

    /// Hands the converted text to `take`, up to its end or a fatal loss, and returns the converter for its report.
    pub fn convert(
        &self,
        converter: Converter,
        shows_progress: bool,
        mut take: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<Converter> {
        let from = converter.source();
        let mut reader = Reader::new(BufReader::with_capacity(PIECE, Watched::new(self, shows_progress)), converter);
        let mut buffer = vec![0; 3 * PIECE];
        loop {
            let result = reader.read(&mut buffer);
            self.check_mark(from, reader.converter().source())?;
            match result {
                Ok(len @ 1..) => take(&buffer[..len])?,
                Err(error) if reader.converter().failure().is_none() => return Err(error).context(self.name.clone()),
                _ => return Ok(reader.converter().clone()),
            }
        }
    }

    /// Refuses to guess if a mark of UTF-16 is also text in the page `from`, as "яю" is in 1251.
    ///
    /// A false mark of UTF-8 soon gives invalid input, but nearly any bytes pass for UTF-16.
    fn check_mark(&self, from: Encoding, marked: Encoding) -> Result<()> {
        let marks = [(Encoding::UTF_16LE, b"\xFF\xFE"), (Encoding::UTF_16BE, b"\xFE\xFF")];
        let mark_of = |encoding| marks.iter().find(|entry| entry.0 == encoding).map(|entry| entry.1);
        if let (None, Some(mark)) = (mark_of(from), mark_of(marked))
            && let Ok((text, _)) = decode(mark, from, Options::new())
        {
            bail!(
                "{}: starts with the byte order mark of {marked}, which is also \"{}\" in {from} \
                 (-f utf-16 reads it as a mark, and convert --keep-bom as text)",
                self.name,
                text.display()
            );
        }
        Ok(())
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
