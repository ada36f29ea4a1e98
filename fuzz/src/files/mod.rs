//! The targets whose input is a file.

mod edits;
mod loaded;
mod memory_file;
mod round_trip;
pub mod settings;
pub mod tables;
