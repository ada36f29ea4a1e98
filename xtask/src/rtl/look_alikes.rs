//! Recovers what `UNDEFINED_REPLACE` and `UNDEFINED_REPLACESTR` put in place of a character.

use std::collections::BTreeMap;

use anyhow::Result;

use super::ORIGIN;
use super::library::Library;
use super::tables::{DECODE_EXACTLY, ENCODE_EXACTLY, SINGLE_BYTE};
use crate::task::write_file;

pub fn write(real: &Library) -> Result<()> {
    let (characters, strings) = (list(real, "CHARACTERS", 0x100)?, list(real, "STRINGS", 0x200)?);
    write_file("data/rtl/look_alikes.rs", &format!("// {ORIGIN}\n{characters}{strings}"))
}

/// One list serves all encodings, and each shows the part of it that it needs and can encode.
fn list(real: &Library, name: &str, flag: u32) -> Result<String> {
    let mut found = BTreeMap::new();
    for &(id, _) in SINGLE_BYTE {
        let (encoder, decoder) = (real.encoder(id)?, real.decoder(id)?);
        for unit in 0..=0xFFFF {
            if let Ok(bytes) = encoder.convert(&[unit], ENCODE_EXACTLY | flag)
                && encoder.convert(&[unit], ENCODE_EXACTLY).is_err()
                && let Ok(units) = decoder.convert(&bytes, DECODE_EXACTLY)
            {
                found.entry(unit).or_insert(String::from_utf16(&units)?);
            }
        }
    }
    let rows = found.iter().map(|(unit, text)| format!("    (0x{unit:04X}, \"{}\"),\n", text.escape_default()));
    Ok(format!("\nstatic {name}: &[(u16, &str)] = &[\n{}];\n", rows.collect::<String>()))
}
