//! What the fuzz targets check. Each panics where the library is wrong.

mod choices;
mod cuts;
pub mod faces;
mod levels;
mod memory;
mod text;
