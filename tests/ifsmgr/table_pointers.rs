//! `IFSMgr_GetConversionTablePtrs`: a caller who walks the tables as specified gets what the services give.

use widebridge::ffi::ifsmgr::{wb_ifs_BCSToUni, wb_ifs_GetConversionTablePtrs};

use crate::guest::*;

fn read<T>(table: *const u8, offset: usize) -> T {
    // SAFETY: the library promises that each offset of a walk lies in its table.
    unsafe { table.add(offset).cast::<T>().read_unaligned() }
}

/// The value of `key` and how many ranges were looked at.
fn walk(tree: *const u8, key: u16) -> (Option<u16>, u32) {
    let mut node = 0;
    for depth in 1.. {
        let ([lower, higher, first, last], array): ([u16; 4], u32) = (read(tree, node), read(tree, node + 8));
        if (first..=last).contains(&key) {
            let (start, index) = (array as usize >> 1, usize::from(key - first));
            let value =
                if array & 1 == 1 { read::<u8>(tree, start + index).into() } else { read(tree, start + 2 * index) };
            return (Some(value), depth);
        }
        node = usize::from(if key < first { lower } else { higher });
        if node == 0 {
            return (None, depth);
        }
    }
    unreachable!()
}

fn guests() -> [Guest; 6] {
    let built_in = Guest::built_in;
    [
        Guest::DEFAULT,
        Guest::with_holes(),
        built_in(932, 932),
        built_in(1254, 857),
        built_in(1253, 737),
        built_in(950, 949),
    ]
}

#[test]
fn the_trees_from_unicode_agree_with_the_services_and_are_balanced() {
    for guest in guests() {
        let tables = wb_ifs_GetConversionTablePtrs(guest.context());
        assert_eq!(tables.count, 6);
        let (mut ansi, units) = (Vec::new(), (1..=0xFFFF).collect::<Vec<u16>>());
        for &unit in &units {
            let (code, depth) = walk(tables.unicode_to_oem, unit);
            assert_eq!(guest.uni_char_to_oem(unit.into()), code.unwrap_or(0x5F).into());
            assert!(depth <= 13);
            let pair = walk(tables.unicode_to_ansi, unit).0.unwrap_or(0x5F).to_be_bytes();
            ansi.extend(&pair[usize::from(pair[0] == 0)..]);
        }
        assert!(guest.uni_to_bcs(&bytes_of(&units), u32::MAX, ANSI) == plain(&ansi, LOSS));
    }
}

#[test]
fn the_trees_to_unicode_agree_with_the_service() {
    for guest in guests() {
        let tables = wb_ifs_GetConversionTablePtrs(guest.context());
        for (charset, table) in [(ANSI, tables.ansi_to_unicode), (OEM, tables.oem_to_unicode)] {
            let is_single = |byte: u8| read::<u8>(table, usize::from(byte >> 3)) >> (byte & 7) & 1 == 1;
            for code in 0..=0xFFFF_u16 {
                let bytes = match &code.to_be_bytes() {
                    [0, byte] if is_single(*byte) => vec![*byte],
                    pair if !is_single(pair[0]) => pair.to_vec(),
                    _ => continue,
                };
                let mut units = [0; 2];
                // SAFETY: there is room for a unit for each byte.
                let result = unsafe {
                    wb_ifs_BCSToUni(guest.context(), units.as_mut_ptr(), bytes.as_ptr(), bytes.len() as u32, charset)
                };
                assert_eq!((result as u32, units[0]), (2, walk(table.wrapping_add(32), code).0.unwrap_or(0xFFFD)));
            }
        }
    }
}

#[test]
fn the_case_tables_agree_with_the_service_whether_an_offset_counts_bytes_or_words() {
    for guest in guests() {
        let tables = wb_ifs_GetConversionTablePtrs(guest.context());
        let units: Vec<u16> = (0..=0x586).collect();
        for scale in [1, 2] {
            let offset = |unit: u16| scale * usize::from(read::<u8>(tables.upper_case_offsets, unit.into()));
            let upper =
                units.iter().map(|&unit| unit.wrapping_sub(read(tables.upper_case_deltas.cast(), offset(unit))));
            assert_eq!(guest.uni_to_upper(&bytes_of(&units)), plain(&bytes_of(&upper.collect::<Vec<_>>()), 0));
        }
    }
}
