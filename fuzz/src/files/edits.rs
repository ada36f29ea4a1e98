//! Sound table files, changed in a few places.
//!
//! The fuzzer alone would hardly reach a page of real size, nor any `.nls` file: the smallest has 66,082 bytes.

use std::sync::OnceLock;

use widebridge::table_files::{CodePage, Format, code_page};

use crate::choices::Choices;

/// An input that starts with this, as no sound file does, is a list of edits.
pub const MARK: &[u8] = b"!!!!";

pub fn edited_file(format: Format, choices: &mut Choices) -> Vec<u8> {
    // A process reads one format.
    static SOUND: OnceLock<Vec<Vec<u8>>> = OnceLock::new();
    let sound = SOUND.get_or_init(|| sound_files(format));
    let mut file = sound[usize::from(choices.byte()) % sound.len()].clone();
    while choices.are_left() {
        // Most of the structure is near the start.
        let reach = choices.pick(&[0x20, 0x40, 0x440, 0x1000, usize::MAX]).min(file.len() + 1);
        let at = choices.dword() as usize % reach;
        let removed = |len: usize| at..file.len().min(at + len);
        let (removed, inserted) = match choices.byte() {
            0..96 => (removed(1), vec![choices.byte()]),
            96..200 => {
                let literal = choices.literal();
                (removed(literal.len()), literal.to_vec())
            }
            200..240 => {
                let copied = file.iter().skip(choices.dword() as usize % (file.len() + 1)).take(choices.length());
                let copied: Vec<u8> = copied.copied().collect();
                (removed(copied.len()), copied)
            }
            240..248 => (removed(0), choices.literal().to_vec()),
            248..254 => (removed(choices.length()), Vec::new()),
            _ => (removed(file.len()), Vec::new()),
        };
        file.splice(removed, inserted);
    }
    file
}

fn sound_files(format: Format) -> Vec<Vec<u8>> {
    let mut pages: Vec<CodePage> = [1252, 1251, 437, 874, 37, 20261, 932].map(|id| code_page(id).unwrap()).into();
    // A few rows of a double-byte page have all its structure, and are far quicker to read.
    let japanese = pages.last_mut().unwrap();
    let is_kept = |code: u32| matches!(code >> 8, 0 | 0x81 | 0x82 | 0xF0);
    japanese.lead_ranges = vec![0x81..=0x82, 0xF0..=0xF0];
    japanese.decode = japanese.decode.iter().filter(|&(code, _)| is_kept(code)).collect();
    japanese.encode = japanese.encode.iter().filter(|&(_, code)| is_kept(code)).collect();

    let several = format.write(&pages[4..]).ok();
    pages.chunks(1).map(|page| format.write(page).unwrap()).chain(several).collect()
}
