//! Writes `data/algorithmic` from the answers of .NET's converters.

use std::ops::RangeInclusive;

use anyhow::{Result, bail, ensure};
use widebridge_tables::{CodePage, Mapping};

use super::bridge::Dotnet;
use crate::task::{write_file, write_map};

const ORIGIN: &str = "From .NET's System.Text.Encoding.CodePages, by `cargo xtask data-algorithmic`.";

pub fn write() -> Result<()> {
    let dotnet = Dotnet::build()?;
    let jis = CodePage { default_unit: 0x30FB, ..table_page(&dotnet, 20932, &[0x8E..=0x8E, 0xA1..=0xFE])? };
    write_map("algorithmic/cp20932", &jis, ORIGIN)?;
    write_map("algorithmic/cp54936", &table_page(&dotnet, 54936, &[0x81..=0xFE])?, ORIGIN)?;
    write_rust("gb18030-runs", "The first index and character of each run of four-byte codes", gb18030_runs(&dotnet)?)?;
    write_rust("katakana", "The JIS X 0208 codes that 50220 gives U+FF61..=U+FF9F", widened_katakana(&dotnet)?)?;
    write_rust("iscii-scripts", "The scripts of 57002..=57011", iscii_scripts(&dotnet)?)?;
    write_rust("iscii-codes", "The codes of U+0900..=U+0D7F, each in its own script", iscii_codes(&dotnet)?)
}

/// Writes an array expression, for `include!`.
fn write_rust(name: &str, about: &str, elements: String) -> Result<()> {
    write_file(&format!("data/algorithmic/{name}.rs"), &format!("// {ORIGIN}\n// {about}.\n[\n{elements}]\n"))
}

fn rows(elements: &[String], width: usize, indent: usize) -> String {
    elements.chunks(width).map(|row| format!("{:indent$}{},\n", "", row.join(", "))).collect()
}

fn hex(value: u32) -> String {
    format!("{value:#06X}")
}

fn hex_pair((first, second): (u32, u32)) -> String {
    format!("[{}, {}]", hex(first), hex(second))
}

fn code_of(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |code, &byte| code << 8 | u32::from(byte))
}

/// Those of `codes` that give one character, with it.
fn decodings(dotnet: &Dotnet, page: u32, codes: impl Iterator<Item = u16>) -> Result<Mapping> {
    let codes: Vec<u16> = codes.collect();
    let text = |&code: &u16| code.to_be_bytes()[usize::from(code <= 0xFF)..].to_vec();
    let answers = dotnet.decode(page, &codes.iter().map(text).collect::<Vec<_>>())?;
    let is_mapped = |(code, units): &(u16, Vec<u16>)| units.len() == 1 && (units[0] != 0x3F || *code == 0x3F);
    Ok(codes.into_iter().zip(answers).filter(is_mapped).map(|(code, units)| (code.into(), units[0].into())).collect())
}

/// The bytes of each mapped character of `units`.
fn encodings(dotnet: &Dotnet, page: u32, units: RangeInclusive<u16>) -> Result<Vec<(u32, Vec<u8>)>> {
    let answers = dotnet.encode(page, &units.clone().map(|unit| vec![unit]).collect::<Vec<_>>())?;
    Ok(units.map(u32::from).zip(answers).filter(|(unit, bytes)| bytes != b"?" || *unit == 0x3F).collect())
}

/// The one- and two-byte codes of a page.
fn table_page(dotnet: &Dotnet, id: u32, leads: &[RangeInclusive<u8>]) -> Result<CodePage> {
    let mut page = CodePage { lead_ranges: leads.to_vec(), ..CodePage::new(id) };
    let codes = (0..=0xFFFF).filter(|&code| code <= 0xFF || page.is_lead((code >> 8) as u8));
    page.decode = decodings(dotnet, id, codes)?;
    let short = encodings(dotnet, id, 0..=0xFFFF)?.into_iter().filter(|(_, bytes)| bytes.len() <= 2);
    page.encode = short.map(|(unit, bytes)| (unit, code_of(&bytes))).collect();
    Ok(page)
}

fn gb18030_runs(dotnet: &Dotnet) -> Result<String> {
    let long = encodings(dotnet, 54936, 0..=0xFFFF)?.into_iter().filter(|(_, bytes)| bytes.len() == 4);
    let mut runs: Vec<(u32, u32)> = Vec::new();
    for (index, (unit, bytes)) in (0..).zip(long) {
        let expected = [0x81 + index / 12_600, 0x30 + index / 1260 % 10, 0x81 + index / 10 % 126, 0x30 + index % 10];
        ensure!(bytes == expected.map(|byte| byte as u8), "U+{unit:04X} is out of order");
        if runs.last().is_none_or(|&(first_index, first_unit)| unit - first_unit != index - first_index) {
            runs.push((index, unit));
        }
    }
    Ok(rows(&runs.into_iter().map(hex_pair).collect::<Vec<_>>(), 6, 4))
}

fn widened_katakana(dotnet: &Dotnet) -> Result<String> {
    let code = |(unit, bytes): (u32, Vec<u8>)| match bytes[..] {
        [0x1B, b'$', b'B', row, cell, 0x1B, b'(', b'B'] => Ok(hex(code_of(&[row, cell]))),
        _ => bail!("U+{unit:04X} is not widened"),
    };
    Ok(rows(&encodings(dotnet, 50220, 0xFF61..=0xFF9F)?.into_iter().map(code).collect::<Result<Vec<_>>>()?, 8, 4))
}

fn iscii_scripts(dotnet: &Dotnet) -> Result<String> {
    let mut text = String::new();
    for page in 57002..=57011 {
        // EF starts a change of script, which gives no character.
        let codes = (0xA0..=0xFF).chain(0xA000..0xEF00).chain(0xF000..=0xFFFF);
        let characters = decodings(dotnet, page, codes)?;
        let singles: Vec<_> = (0xA0..=0xFF).map(|byte| hex(characters.get(byte).unwrap_or(0))).collect();
        let pairs: Vec<_> = characters.iter().filter(|&(code, _)| code > 0xFF).map(hex_pair).collect();
        let (singles, pairs) = (rows(&singles, 8, 12), rows(&pairs, 4, 12));
        text += &format!("    // {page}\n    Script {{\n        singles: [\n{singles}        ],\n");
        text += &format!("        pairs: &[\n{pairs}        ],\n    }},\n");
    }
    Ok(text)
}

fn iscii_codes(dotnet: &Dotnet) -> Result<String> {
    let mut codes = vec![hex(0); 0x480];
    for (unit, bytes) in encodings(dotnet, 57002, 0x900..=0xD7F)? {
        let ([0xEF, _, code @ .., 0xEF, 0x42] | code) = &bytes[..];
        codes[unit as usize - 0x900] = hex(code_of(code));
    }
    Ok(rows(&codes, 8, 4))
}
