//! Writes the IFSMGR's upper-case pairs, from Debian's `unicode-data`.

use std::collections::BTreeSet;
use std::fs;

use anyhow::{Context, Result, ensure};

use crate::task::write_file;

const LAST_UNIT: u32 = 0x0586;

/// Letters of Unicode 1.1 that Windows NT's table leaves alone.
const LEFT_ALONE: [u32; 15] =
    [0xB5, 0x131, 0x17F, 0x1C5, 0x1C8, 0x1CB, 0x1F2, 0x280, 0x345, 0x3D0, 0x3D1, 0x3D5, 0x3D6, 0x3F0, 0x3F1];

pub fn write() -> Result<()> {
    let mut old = BTreeSet::new();
    for fields in records("DerivedAge.txt")?.iter().filter(|fields| fields[1] == "1.1") {
        let (first, last) = fields[0].split_once("..").unwrap_or((&fields[0], &fields[0]));
        old.extend(hex(first)?..=hex(last)?);
    }
    let mut pairs = Vec::new();
    for fields in records("UnicodeData.txt")?.iter().filter(|fields| !fields[12].is_empty()) {
        let (small, capital) = (hex(&fields[0])?, hex(&fields[12])?);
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

fn records(name: &str) -> Result<Vec<Vec<String>>> {
    let text =
        fs::read_to_string(format!("/usr/share/unicode/{name}")).context("this task needs Debian's unicode-data")?;
    let lines = text.lines().filter_map(|line| line.split('#').next()).filter(|line| line.contains(';'));
    Ok(lines.map(|line| line.split(';').map(|field| field.trim().to_owned()).collect()).collect())
}

fn hex(digits: &str) -> Result<u32> {
    Ok(u32::from_str_radix(digits, 16)?)
}
