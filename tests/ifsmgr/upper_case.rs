//! `UniToUpper`.

use widebridge::ffi::ifsmgr::wb_ifs_UniToUpper;

use crate::guest::*;

/// Every unit that changes, with its capital.
fn pairs(guest: &Guest) -> Vec<(u16, u16)> {
    let (_, upper, _) = guest.uni_to_upper(&bytes_of(&(0..=0xFFFF).collect::<Vec<_>>()));
    let capitals = upper.as_chunks().0.iter().map(|&bytes| u16::from_le_bytes(bytes));
    (0..=0xFFFF).zip(capitals).filter(|(unit, capital)| unit != capital).collect()
}

fn additions(acp: u32, oemcp: u32) -> Vec<(u16, u16)> {
    let (default, variant) = (pairs(&Guest::DEFAULT), pairs(&Guest::built_in(acp, oemcp)));
    assert!(default.iter().all(|pair| variant.contains(pair)));
    variant.into_iter().filter(|pair| !default.contains(pair)).collect()
}

#[test]
fn letters_become_capitals_and_a_nul_is_a_character() {
    assert_eq!(Guest::DEFAULT.uni_to_upper(&wide("aZ\0éÿßςя1")), plain(&wide("AZ\0ÉŸßΣЯ1"), 0));
}

#[test]
fn an_odd_length_is_rounded_down() {
    assert_eq!(Guest::DEFAULT.uni_to_upper(&wide("abc")[..5]), plain(&wide("AB"), 0));
}

#[test]
fn nothing_above_0586_changes() {
    let pairs = pairs(&Guest::DEFAULT);
    assert_eq!((pairs.len(), pairs.last()), (379, Some(&(0x0586, 0x0556))));
    for (small, capital) in pairs {
        assert!(char::from_u32(small.into()).unwrap().to_uppercase().map(u32::from).eq([u32::from(capital)]));
    }
}

#[test]
fn conversion_works_in_place() {
    let mut text = wide("aéя");
    let at = text.as_mut_ptr().cast();
    // SAFETY: both buffers are `text`.
    assert_eq!(unsafe { wb_ifs_UniToUpper(None, at, at, 6) }, 6);
    assert_eq!(text, wide("AÉЯ"));
}

#[test]
fn a_greek_page_selects_the_greek_variant() {
    for (acp, oemcp) in [(1253, 437), (1252, 737), (1252, 869)] {
        assert_eq!(additions(acp, oemcp), [(0x0390, 0x03AA), (0x03B0, 0x03AB)]);
    }
}

#[test]
fn a_turkish_page_selects_the_turkish_variant_even_beside_a_greek_one() {
    for (acp, oemcp) in [(1254, 437), (1252, 857), (1253, 857), (1254, 737)] {
        assert_eq!(additions(acp, oemcp), [(0x0131, 0x0049), (0x0390, 0x03AA), (0x03B0, 0x03AB)]);
    }
}

#[test]
fn a_page_selects_a_variant_only_in_its_own_role() {
    for (acp, oemcp) in [(857, 1254), (737, 1253), (869, 850), (932, 932)] {
        assert_eq!(additions(acp, oemcp), []);
    }
}
