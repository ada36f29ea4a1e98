//! Text files as people save them.

/// The text of a file whose syntax is ASCII, with LF between its lines and no byte order mark or closing ^Z.
///
/// It may be in UTF-8, UTF-16 or, with a mark, UTF-32. A byte that is not UTF-8, as in a comment in a legacy
/// code page, is taken as Latin-1, which leaves the ASCII around it alone and keeps a no-break space a space.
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
        _ => file.utf8_chunks().fold(String::with_capacity(file.len()), |mut text, chunk| {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().copied().map(char::from));
            text
        }),
    };
    let text =
        text.trim_start_matches('\u{FEFF}').trim_end_matches(|last: char| last == '\x1A' || last.is_whitespace());
    // Where LF ends the lines, a CR may be part of a comment.
    if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") }
}
