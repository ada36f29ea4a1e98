//! Bounds-checked reading of a little-endian file.

use super::FormatError;

/// A position in a file, which need not be aligned or inside it.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub file: &'a [u8],
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    /// The next `len` bytes. `what` names them in the error.
    pub fn bytes(&mut self, len: usize, what: &str) -> Result<&'a [u8], FormatError> {
        let end = self.file.len();
        let bytes = self.file.get(self.offset..).and_then(|rest| rest.get(..len));
        let bytes = bytes.ok_or_else(|| self.error(format!("{what} runs past the end of the file at {end:#X}")))?;
        self.offset += len;
        Ok(bytes)
    }

    pub fn words(&mut self, count: usize, what: &str) -> Result<Vec<u16>, FormatError> {
        Ok(self.bytes(2 * count, what)?.as_chunks().0.iter().map(|&word| u16::from_le_bytes(word)).collect())
    }

    pub fn word(&mut self, what: &str) -> Result<u16, FormatError> {
        self.bytes(2, what).map(|bytes| u16::from_le_bytes([bytes[0], bytes[1]]))
    }

    pub fn dword(&mut self, what: &str) -> Result<u32, FormatError> {
        self.bytes(4, what).map(|bytes| u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]))
    }

    pub fn error(self, problem: impl std::fmt::Display) -> FormatError {
        FormatError::at_offset(self.offset, problem)
    }
}
