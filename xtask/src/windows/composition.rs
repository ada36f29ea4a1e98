//! Writes `data/unicode/composition.rs` from Debian's `unicode-data`.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use crate::task::write_file;
use crate::unicode_data::{ranges_with, read, records, unit};

const VERSION: &str = "15.0.0";

pub fn write() -> Result<()> {
    let (mut decompositions, mut marks) = (Vec::new(), Vec::<[u16; 2]>::new());
    for fields in records(&read("UnicodeData.txt")?) {
        let Some(character) = unit(fields[0]) else { continue };
        // Neither a compatibility tag nor a character above U+FFFF is a unit.
        match fields[5].split(' ').map(unit).collect::<Option<Vec<_>>>().as_deref() {
            Some(&[same]) => decompositions.push([character, same, 0]),
            Some(&[base, mark]) => decompositions.push([character, base, mark]),
            _ => {}
        }
        match marks.last_mut() {
            _ if fields[2] != "Mn" => {}
            Some([_, last]) if *last + 1 == character => *last = character,
            _ => marks.push([character; 2]),
        }
    }
    let is_composed = |part: u16| decompositions.iter().any(|row| row[0] == part);
    ensure!(!decompositions.iter().any(|row| is_composed(row[2])), "the library decomposes only the first part again");

    let excluded = exclusions()?;
    let composable = decompositions.iter().filter(|[composed, ..]| !excluded.contains(composed));
    let mut compositions: Vec<_> = composable.map(|&[composed, base, mark]| [base, mark, composed]).collect();
    compositions.sort();

    let text = format!("// From the Unicode Character Database {VERSION}, by `cargo xtask data-unicode`.\n")
        + &table("A character, its first part, and its second part or 0.", "DECOMPOSITIONS", &decompositions)
        + &table("A base, a mark, and the character that they make.", "COMPOSITIONS", &compositions)
        + &table("The first and last of each range of the category Mn.", "NONSPACING_MARKS", &marks);
    write_file("data/unicode/composition.rs", &text)
}

/// The characters that normalisation never composes.
fn exclusions() -> Result<BTreeSet<u16>> {
    let properties = read("DerivedNormalizationProps.txt")?;
    ensure!(properties.contains(&format!("-{VERSION}.txt")), "unicode-data is not of version {VERSION}");
    Ok(ranges_with(&properties, "Full_Composition_Exclusion").flatten().collect())
}

fn table<const N: usize>(about: &str, name: &str, rows: &[[u16; N]]) -> String {
    let row = |row: &[u16; N]| format!(" [{}],", row.map(|unit| format!("0x{unit:04X}")).join(", "));
    let lines: String =
        rows.chunks(4).map(|rows| format!("   {}\n", rows.iter().map(row).collect::<String>())).collect();
    format!("\n/// {about} In ascending order.\nconst {name}: &[[u16; {N}]] = &[\n{lines}];\n")
}
