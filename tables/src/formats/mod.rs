//! The files that hold a code page.

use std::fmt;

pub mod map_file;
pub mod microsoft_text;

/// Why a file was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormatError {
    place: String,
    problem: String,
}

impl FormatError {
    fn at_line(line: usize, problem: impl Into<String>) -> Self {
        Self { place: format!("line {line}"), problem: problem.into() }
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.place, self.problem)
    }
}

impl std::error::Error for FormatError {}
