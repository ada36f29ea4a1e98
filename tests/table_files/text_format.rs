//! Microsoft's text format: what is read, however it was saved, and what is refused.

use widebridge::table_files::{CodePage, Format, FormatError};

use crate::support::{SAMPLE, assert_refused};

fn read(file: impl AsRef<[u8]>) -> Result<CodePage, FormatError> {
    assert_eq!(Format::of(file.as_ref()), Format::Text);
    Format::Text.read(file.as_ref()).map(|mut pages| pages.remove(0))
}

fn sample() -> String {
    String::from_utf8_lossy(SAMPLE).into_owned()
}

fn expected() -> CodePage {
    let mut page =
        CodePage { default_unit: 0x30FB, lead_ranges: vec![0x81..=0x82, 0xE0..=0xE0], ..CodePage::new(60000) };
    for (code, unit) in [(0, 0), (0x3F, 0x3F), (0x41, 0x41), (0x8145, 0x30FB), (0xE040, 0x6F3E)] {
        page.insert_round_trip(code, unit);
    }
    page.encode.insert(0xC0, 0x41);
    page
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = sample();
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let texts = [
        marked.clone(),
        text.replace('\n', "\r"),
        text.replace('\n', " \r\r\n\n  "),
        text.replace('\t', "  \u{A0}"),
        text.to_uppercase(),
        text.to_lowercase(),
        text.replace(";A", ";\r\x1A\0 ENDCODEPAGE"),
        format!("; a title\n\n{text}\x1A"),
        format!("{}\x1A", text.trim_end()),
        format!("; a title that was joined to it\r\n\x1A{marked}"),
        format!("{text}Some notes.\n"),
    ];
    let others = [
        SAMPLE.to_vec(),
        SAMPLE.iter().map(|&byte| if byte == b' ' { 0xA0 } else { byte }).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&format!("\r\n{text}"), u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
    ];
    for (number, file) in texts.map(String::into_bytes).into_iter().chain(others).enumerate() {
        assert_eq!(read(file), Ok(expected()), "variant {number}");
    }
}

#[test]
fn the_last_of_two_records_wins() {
    let page = read(sample().replace("0x0000\t0x0000", "0x00c0\t0x003f")).unwrap();
    assert_eq!(page.encode.get(0xC0), Some(0x41));
}

#[test]
fn damage_is_refused_with_its_line() {
    let cases = [
        ("CODEPAGE 060000", "CODEPAGE 70000", "line 1: the number of a code page is from 1 to 65535"),
        ("CODEPAGE 060000", "PAGE 1", "line 1: expected CODEPAGE, found \"PAGE 1\""),
        ("CPINFO 2", "CPINFO 4", "line 2: a character has at most 1 or 2 bytes"),
        ("CPINFO 2", "CPINFO 1", "line 8: expected WCTABLE, found \"DBCSRANGE 2\""),
        ("2 0x3f", "2 0x81", "line 2: 0x81 is a lead byte"),
        ("MBTABLE 3", "MBTABLE 2", "line 7: expected DBCSRANGE after the 2 records that line 4 counts"),
        ("MBTABLE 3", "MBTABLE 4000000000", "line 8: expected record 4 of the 4000000000 that line 4 counts"),
        ("MBTABLE 3", "MBTABLE -3", "line 4: \"-3\" is not a decimal number"),
        ("0x41\t0x0041\t", "41\t0x0041", "line 7: \"41\" is not a number from 0x00 to 0xff"),
        ("0x41\t0x0041\t", "0x141\t0x0041", "line 7: \"0x141\" is not a number from 0x00 to 0xff"),
        ("0x41\t0x0041\t", "0x41\t0x10041", "line 7: \"0x10041\" is not a number from 0x00 to 0xffff"),
        ("0x41\t0x0041\t", "0x41\t0xd800", "line 7: U+D800 is not a character"),
        ("0x41\t0x0041\t", "0x41 0x41 0x41", "line 7: expected two numbers"),
        ("0x41\t0x0041\t", "0x82\t0x0041", "line 9: 0x82 cannot be a lead byte"),
        ("DBCSRANGE 2", "GLYPHTABLE 0", "line 8: only a single-byte page has a glyph table"),
        ("DBCSRANGE 2", "DBCSRANGE 0", "line 8: a double-byte page needs a range"),
        ("DBCSRANGE 2", "DBCSRANGE 1", "line 13: expected WCTABLE after"),
        ("DBCSRANGE 2", "DBCSRANGE 3", "line 16: expected a range of lead bytes"),
        ("0xe0 0xe0", "0x82 0x82", "line 13: the lead bytes 0x82 to 0x82 are not an ascending range"),
        ("0xe0 0xe0", "0xe0 0xe1", "line 16: expected DBCSTABLE"),
        ("0x40\t", "0x00\t", "line 15: 0xe000 ends in a NUL"),
        ("\t0xe040", "\t0xe140", "line 22: 0xe140 is neither one byte nor a lead byte with its trail"),
        ("ENDCODEPAGE", "", "line 22: the file ends before ENDCODEPAGE"),
        ("ENDCODEPAGE", "ENDCODEPAGE\nCODEPAGE 5", "line 24: a file holds only one code page"),
        ("ENDCODEPAGE", "ENDCODEPAGE\n\x1A\u{FEFF}CODEPAGE 5", "line 24: a file holds only one code page"),
        ("CODEPAGE 060000", "\x1F\u{8B}\x08", "line 1: expected CODEPAGE, found binary data"),
        ("MBTABLE 3", "MBTABLE 4294967296", "line 4: \"4294967296\" is not a decimal number of 32 bits"),
    ];
    for (sound, damaged, reason) in cases {
        assert_refused(read(sample().replacen(sound, damaged, 1)), reason);
    }
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    for len in 0..SAMPLE.len() - 1 {
        assert_refused(read(&SAMPLE[..len]), "line ");
    }
}
