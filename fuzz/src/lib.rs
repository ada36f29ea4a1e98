//! What the fuzz targets check. Each panics where the library is wrong.

mod choices;
mod cuts;
pub mod faces;
pub mod files;
mod levels;
mod memory;
mod text;
