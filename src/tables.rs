//! The compiled form of `data/`: `data/windows/cp932.map` is `windows::CP932`.

use widebridge_tables::layout::*;

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
