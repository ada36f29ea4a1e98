//! The compiled form of `data/`: `data/windows/cp932.map` is `windows::CP932`.

use widebridge_tables::layout::*;

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// A character that collides in the hash is still encoded right, so no other test would notice it.
#[test]
fn the_hash_holds_nearly_every_character_of_the_common_pages() {
    use windows::*;
    let ansi = [&CP874, &CP1250, &CP1251, &CP1252, &CP1253, &CP1254, &CP1255, &CP1256, &CP1257, &CP1258];
    for page in ansi.into_iter().chain([&CP437, &CP850, &CP852, &CP866, &CP10000, &CP20866, &CP28592]) {
        let fast = page.encode.fast;
        let unit = |byte: u8| page.decode.get(byte).value() as u16;
        let collides = |&byte: &u8| {
            let [low, high] = unit(byte).to_le_bytes();
            let slot = usize::from(low.wrapping_add(fast.slot_offsets[usize::from(high) % 64]));
            (fast.slot_owners[slot], fast.slot_bytes[slot]) != (high, byte)
        };
        let left_out = String::from_utf16_lossy(&(0x80..=0xFF).filter(collides).map(unit).collect::<Vec<_>>());
        assert!(left_out.chars().count() <= 4, "page {} lacks {left_out}", page.info.id);
    }
}
