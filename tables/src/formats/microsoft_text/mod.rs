//! Microsoft's text format for code pages, as in `bestfit932.txt`.
//!
//! ```text
//! CODEPAGE 932
//! CPINFO 2 0x3f 0x30fb  ; bytes in the longest character, default code, default unit
//! MBTABLE 1             ; byte, unit; a GLYPHTABLE of the same form may follow
//! 0x41 0x0041
//! DBCSRANGE 1           ; each range of lead bytes is followed by a table for each of them
//! 0x81 0x81
//! DBCSTABLE 1           ; trail byte, unit
//! 0x40 0x3000
//! WCTABLE 1             ; unit, code
//! 0x3000 0x8140
//! ENDCODEPAGE
//! ```

mod lines;
mod reader;
mod writer;

pub use reader::read;
pub use writer::write;
