//! Documents in the formats that LibreOffice imports, each with a text on every line.

use super::Language;

/// Enough for characters to be cut by the 4096-byte reads of the text filter.
pub const LINES: usize = 300;

pub fn lines(before: &str, text: &str, after: &str) -> String {
    (0..LINES).map(|number| format!("{before}{number};{text}{after}\n")).collect()
}

pub fn html(text: &str, charset: &str) -> [String; 2] {
    let head = format!("<html><head><meta http-equiv=\"Content-Type\" content=\"text/html; charset={charset}\">");
    [head + "</head><body>", lines("<p>", text, "</p>") + "</body></html>"]
}

pub fn rtf(language: &Language, text: &[u8]) -> Vec<u8> {
    let Language { code_page, font_charset, .. } = language;
    let body = lines("", &text.iter().map(|byte| format!("\\'{byte:02x}")).collect::<String>(), "\\par");
    format!("{{\\rtf1\\ansi\\ansicpg{code_page}{{\\fonttbl{{\\f0\\fcharset{font_charset} Sans;}}}}\\f0 {body}}}").into()
}

/// LibreOffice numbers the fonts of an RTF document in an order that changes from run to run, with or without the
/// preload. This sorts the font table, and puts a font's description in the place of its number.
pub fn with_sorted_fonts(document: &[u8]) -> Option<Vec<u8>> {
    let (head, rest) = str::from_utf8(document).ok()?.split_once("{\\fonttbl{\\f")?;
    let (table, tail) = rest.split_once(";}}")?;
    let mut fonts = table.split(";}{\\f").map(|font| font.split_once('\\')).collect::<Option<Vec<_>>>()?;
    fonts.sort_by_key(|&(_, description)| description);
    let renumber = |word: &str| {
        let (name, rest) = word.split_at(word.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(word.len()));
        let (number, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        match fonts.iter().find(|font| font.0 == number && matches!(name, "f" | "af" | "deff" | "adeff")) {
            Some((_, description)) => format!("{name}({description}){rest}"),
            None => word.into(),
        }
    };
    let words = head.split('\\').chain(fonts.iter().map(|font| font.1)).chain(tail.split('\\'));
    Some(words.map(renumber).collect::<Vec<_>>().join("\\").into())
}

/// A dBase III table with one column of text.
pub fn dbase(text: &[u8]) -> Vec<u8> {
    let (width, mut table) = (text.len() as u8, vec![0; 65]);
    table[..12].copy_from_slice(&[3, 100, 1, 1, LINES as u8, (LINES >> 8) as u8, 0, 0, 65, 0, width + 1, 0]);
    table[32..36].copy_from_slice(b"TEXT");
    (table[43], table[48], table[64]) = (b'C', width, b'\r');
    [table, [b" ", text].concat().repeat(LINES), vec![0x1A]].concat()
}
