//! Text files as people save them.

/// The text of a file whose syntax is ASCII, with LF between its lines and no byte order mark or closing ^Z.
///
/// It may be in UTF-8, UTF-16 or, with a mark, UTF-32. What is none of these, such as a comment in a legacy
/// code page, becomes U+FFFD and leaves the ASCII around it alone.
pub fn decode(file: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&file.as_chunks().0.iter().map(|&bytes| unit(bytes)).collect::<Vec<_>>())
    };
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        file.as_chunks().0.iter().map(|&bytes| char::from_u32(unit(bytes)).unwrap_or('\u{FFFD}')).collect()
    };
    let text: String = match file {
        [0xFF, 0xFE, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(file).into_owned(),
    };
    let text =
        text.trim_start_matches('\u{FEFF}').trim_end_matches(|last: char| last == '\x1A' || last.is_whitespace());
    // Where LF ends the lines, a CR may be part of a comment.
    if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") }
}
