//! Writes the IFSMGR's upper-case pairs, from Debian's `unicode-data`.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use crate::task::write_file;
use crate::unicode_data::{ranges_with, read, records, unit};

const LAST_UNIT: u16 = 0x0586;

/// Letters of Unicode 1.1 that Windows NT's table leaves alone.
const LEFT_ALONE: [u16; 15] =
    [0xB5, 0x131, 0x17F, 0x1C5, 0x1C8, 0x1CB, 0x1F2, 0x280, 0x345, 0x3D0, 0x3D1, 0x3D5, 0x3D6, 0x3F0, 0x3F1];

pub fn write() -> Result<()> {
    let old: BTreeSet<u16> = ranges_with(&read("DerivedAge.txt")?, "1.1").flatten().collect();
    let mut pairs = Vec::new();
    for fields in records(&read("UnicodeData.txt")?) {
        let (Some(small), Some(capital)) = (unit(fields[0]), unit(fields[12])) else { continue };
        if small <= LAST_UNIT && old.contains(&small) && old.contains(&capital) && !LEFT_ALONE.contains(&small) {
            pairs.push(format!("(0x{small:04X}, 0x{capital:04X}),"));
        }
    }
    ensure!(pairs.len() == 379, "NT's table has 379 pairs in this range, not {}", pairs.len());
    let rows: String = pairs.chunks(6).map(|row| format!("    {}\n", row.join(" "))).collect();
    let origin =
        "// Small letters and their capitals. From the Unicode Character Database, by `cargo xtask data-ifsmgr`.";
    write_file("data/ifsmgr/upper_case.rs", &format!("{origin}\n[\n{rows}]\n"))
}
