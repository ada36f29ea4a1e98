//! Writes the sections as Microsoft does, but without the names of the characters.

use crate::formats::{FormatError, check};
use crate::{CodePage, Mapping};

/// The text of `page`, with CR LF after each line.
pub fn write(page: &CodePage) -> Result<String, FormatError> {
    check(page)?;
    let size = 1 + u8::from(page.is_double_byte());
    let mut text = format!("CODEPAGE {}\n\n", page.id);
    text += &format!("CPINFO {size} {:#04x} {:#06x}\n\n", page.default_code, page.default_unit);
    text += &table("MBTABLE", "", row(&page.decode, 0));
    if !page.glyphs.is_empty() {
        text += &table("GLYPHTABLE", "", row(&page.glyphs, 0));
    }
    if page.is_double_byte() {
        text += &format!("DBCSRANGE {}\n\n", page.lead_ranges.len());
    }
    for range in &page.lead_ranges {
        text += &format!("{:#04x}\t{:#04x}\t;Lead byte range\n\n", range.start(), range.end());
        for lead in range.clone() {
            text += &table("DBCSTABLE", &format!("\t;Lead byte {lead:#04x}"), row(&page.decode, lead));
        }
    }
    let width = 2 + 2 * usize::from(size);
    text += &table("WCTABLE", "", page.encode.iter().map(|(unit, code)| format!("{unit:#06x}\t{code:#0width$x}\n")));
    Ok((text + "ENDCODEPAGE\n").replace('\n', "\r\n"))
}

/// The records of the codes whose high byte is `lead`.
fn row(mapping: &Mapping, lead: u8) -> impl Iterator<Item = String> {
    let unit = move |byte| mapping.get(u16::from_be_bytes([lead, byte]).into());
    (0..=0xFF).filter_map(move |byte| Some(format!("{byte:#04x}\t{:#06x}\n", unit(byte)?)))
}

fn table(keyword: &str, comment: &str, records: impl Iterator<Item = String>) -> String {
    let records: Vec<String> = records.collect();
    format!("{keyword} {}{comment}\n\n{}\n", records.len(), records.concat())
}
