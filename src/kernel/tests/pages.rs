//! Random pages, such as a user's file may hold and no built-in one does.

use fastrand::Rng;
use widebridge_tables::CodePage;

/// Runs of consecutive codes for consecutive characters, anywhere in Unicode, and some one-way entries.
pub fn random_page(rng: &mut Rng, is_double_byte: bool) -> CodePage {
    let mut page = CodePage::new(1);
    (page.default_code, page.default_unit) = ([0x3F, 0, 0x8145][rng.usize(..3)], [0x3F, 0, 0xFFFF][rng.usize(..3)]);
    if is_double_byte {
        let first = [0x21, 0x80, 0x81, 0x81, 0xA1][rng.usize(..5)];
        page.lead_ranges = vec![first..=first + 0x1E, 0xE0..=0xFF];
    }
    let kept = [0x20, 0x80, 0x80, 0x80][rng.usize(..4)];
    (0..kept).for_each(|ascii| page.insert_round_trip(ascii, ascii));
    let end = if is_double_byte { 0x1_0000 } else { 0x100 };
    for _ in 0..rng.usize(1..if is_double_byte { 400 } else { 8 }) {
        let first_character = [0x80, 0x2000, 0x7FC0, 0xE000, 0xFFA0, rng.u32(0x80..0x1_0000)][rng.usize(..6)];
        let run = (rng.u32(kept..end)..end).zip(first_character + rng.u32(..0x40)..).take(rng.usize(1..120));
        run.for_each(|(code, character)| page.insert_round_trip(code, character));
        page.encode.insert(rng.u32(0x80..0x1_0000), rng.u32(..0x200));
    }
    page
}
