//! Shift-JIS packs two rows of JIS X 0208 under each lead byte. A *position* counts cells from the first row on.

const CELLS: u16 = 94;

/// The Shift-JIS code of a JIS pair. Rows 7F..=92 lie beyond the standard, and hold the user-defined characters.
#[inline(always)]
pub fn from_jis(pair: u16) -> Option<u16> {
    let [row @ 0x21..=0x92, cell @ 0x21..=0x7E] = pair.to_be_bytes() else { return None };
    let (lead, trail) = ((row - 0x21) / 2, (row - 0x21) % 2 * CELLS as u8 + (cell - 0x21));
    let (lead, trail) = (lead + if lead < 0x1F { 0x81 } else { 0xC1 }, trail + 0x40 + u8::from(trail >= 0x3F));
    Some(u16::from_be_bytes([lead, trail]))
}

/// The JIS pair of a two-byte code of page 932. IBM's extensions have none, so NEC's copies of them stand in.
#[inline(always)]
pub fn to_jis(code: u16) -> u16 {
    let copy = |first, first_copy| position(code) - position(first) + position(first_copy);
    let position = match code {
        ..0xFA40 => position(code),
        0xFA40..0xFA55 => copy(0xFA40, 0xEEEF),
        0xFA55..0xFA5C => copy(0xFA55, 0xEEFA),
        0xFA5C.. => copy(0xFA5C, 0xED40),
    };
    0x2121 + (((position / CELLS) << 8) | (position % CELLS))
}

#[inline(always)]
fn position(code: u16) -> u16 {
    let [lead, trail] = code.to_be_bytes();
    let (lead, trail) = (lead - if lead < 0xE0 { 0x81 } else { 0xC1 }, trail - 0x40 - u8::from(trail > 0x7F));
    u16::from(lead) * 2 * CELLS + u16::from(trail)
}
