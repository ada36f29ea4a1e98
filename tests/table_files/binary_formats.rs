//! The layout of `.nls` files and the limits of both binary formats. `tests/ifsmgr` reads `UNICODE.BIN`.

use widebridge::table_files::{CodePage, Format, code_page};

use crate::support::{SAMPLE, assert_refused};

fn nls(id: u32) -> Vec<u8> {
    Format::Nls.write(&[code_page(id).unwrap()]).unwrap()
}

fn words(file: &[u8], offset: usize, count: usize) -> Vec<u16> {
    file[offset..].as_chunks().0[..count].iter().map(|&word| u16::from_le_bytes(word)).collect()
}

#[test]
fn nls_files_have_the_sizes_of_windows_10s() {
    assert_eq!([1252, 437, 932, 936].map(|id| nls(id).len()), [66_082, 66_594, 162_850, 196_642]);
}

#[test]
fn an_nls_file_has_each_field_in_its_place() {
    let file = nls(932);
    let distance = 515 + 256 * 60;
    assert_eq!(words(&file, 0, 14), [13, 932, 2, 0x3F, 0x30FB, 0x3F, 0x8145, 0x9F81, 0xFCE0, 0, 0, 0, 0, distance]);
    assert_eq!(words(&file, 0x1C + 2 * 0x80, 2), [0x80, 0]);
    assert_eq!(words(&file, 0x21C, 2), [0, 2]);
    assert_eq!(words(&file, 0x220 + 2 * 0x80, 3), [0, 256, 512]);
    assert_eq!(words(&file, 0x420 + 2 * 0x3F, 2), [0x30FB, 0x3000]);
    assert_eq!(words(&file, 0x1C + 2 * usize::from(distance) + 2 * 0x3000, 1), [0x8140]);
}

#[test]
fn damage_to_an_nls_file_is_refused_with_its_offset() {
    let sound = nls(932);
    let cases = [
        (0x00, 12, "offset 0x0: this is not the header"),
        (0x04, 1, "offset 0x4: a character size of 1 does not go with 2 lead ranges"),
        (0x06, 0x81, "offset 0x6: 0x81 is a lead byte"),
        (0x08, 0xDC00, "offset 0x8: U+DC00"),
        (0x10, 0xFC90, "offset 0x10: the lead bytes 0x90 to 0xfc"),
        (0x1A, 0xFFFF, "offset 0x2001A: the table from Unicode runs past the end"),
        (0x1A, 300, "offset 0x322: the table of lead byte 0x81 lies outside"),
        (0x1E, 0xD800, "offset 0x1E: U+D800"),
        (0x21C, 256, "offset 0x21C: only a single-byte page has a glyph table"),
        (0x21E, 3, "offset 0x21E: the header has 2 lead ranges"),
        (0x320, 256, "offset 0x320: the header disagrees on whether 0x80 is a lead byte"),
        (0x322, 0xFF00, "offset 0x322: the table of lead byte 0x81 lies outside"),
        (0x7C22, 0x4142, "offset 0x7C22: 0x4142 is neither"),
    ];
    for (offset, word, reason) in cases {
        let mut file = sound.clone();
        file[offset..offset + 2].copy_from_slice(&u16::to_le_bytes(word));
        assert_refused(Format::Nls.read(&file), reason);
    }
    assert_refused(Format::Nls.read(&[&sound[..], b"\r\n"].concat()), "offset 0x27C22: 2 bytes follow");
    let mut file = nls(1252);
    file[0x1A] = 0;
    assert_refused(Format::Nls.read(&file), "offset 0x1A: this puts the table from Unicode inside");
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let pages = Format::Text.read(SAMPLE).unwrap();
    for format in [Format::Nls, Format::UnicodeBin] {
        let file = format.write(&pages).unwrap();
        for len in (0..file.len()).filter(|len| *len < 300 || len % 499 == 0).chain([file.len() - 1]) {
            assert_refused(format.read(&file[..len]), "offset 0x");
        }
    }
}

#[test]
fn a_page_that_a_format_cannot_hold_is_refused() {
    let with_leads = |lead_ranges| [CodePage { lead_ranges, ..CodePage::new(7) }];
    let six_ranges = with_leads((0x81..0x8D).step_by(2).map(|lead| lead..=lead).collect());
    assert_refused(Format::Nls.write(&six_ranges), "code page 7: an .nls file cannot hold so many lead ranges");

    let [mut alternating] = with_leads(vec![0x81..=0xFE]);
    alternating.encode = (0..6000).map(|unit| (unit, if unit % 2 == 0 { 0x41 } else { 0x8140 })).collect();
    assert_refused(Format::UnicodeBin.write(&[alternating]), "alternate too often");

    let mut astral = CodePage::new(7);
    astral.decode.insert(0x80, 0x1_F600);
    for format in [Format::Text, Format::Nls, Format::UnicodeBin] {
        assert_refused(format.write(std::slice::from_ref(&astral)), "U+1F600 is not a character of one UTF-16 unit");
        assert!(format.write(&[]).is_err() && format.write(&[CodePage::new(7), CodePage::new(7)]).is_err());
    }
}

#[test]
fn a_unicode_bin_of_13_pages_is_not_taken_for_an_nls_file() {
    let file = Format::UnicodeBin.write(&(1..=13).map(CodePage::new).collect::<Vec<_>>()).unwrap();
    assert_eq!(Format::of(&file).read(&file).unwrap().len(), 13);
}

/// A UNICODE.BIN in which `count` headers lead to the tables of `page`.
fn with_shared_tables(page: &CodePage, count: u32) -> Vec<u8> {
    let single = Format::UnicodeBin.write(std::slice::from_ref(page)).unwrap();
    let field = |offset: usize| u32::from_le_bytes(*single[offset..].first_chunk().unwrap());
    let shift = 28 * (count - 1);
    let header = |id| [id, field(8) + shift, field(12), 0, field(20) + shift, field(24), 0];
    let fields = [count].into_iter().chain((1..=count).flat_map(header));
    fields.flat_map(u32::to_le_bytes).chain(single[32..].iter().copied()).collect()
}

#[test]
fn a_small_unicode_bin_cannot_unfold_into_much_memory() {
    // One entry in each row of 256 keys is the most memory for the fewest bytes.
    let mut sparse = CodePage { lead_ranges: vec![1..=0xFF], default_code: 0, ..CodePage::new(7) };
    sparse.decode = (1..=0xFF).map(|lead| (lead << 8 | 0x41, 0x41)).collect();
    sparse.encode = (0..0xD8).chain(0xE0..=0xFF).map(|row| (row << 8, 0)).collect();
    let file = with_shared_tables(&sparse, 1024);
    assert!(file.len() < 40_000);
    assert_refused(Format::UnicodeBin.read(&file), "offset 0x0: these 1024 pages would take more than 64 MiB");

    let pages = Format::UnicodeBin.read(&with_shared_tables(&sparse, 3)).unwrap();
    assert!(pages.len() == 3 && pages.iter().all(|page| page.decode == sparse.decode && page.encode == sparse.encode));
}

#[test]
fn a_unicode_bin_may_hold_1024_single_byte_pages() {
    let read = |count| Format::UnicodeBin.read(&with_shared_tables(&code_page(1252).unwrap(), count));
    assert_eq!(read(1024).unwrap().len(), 1024);
    assert_refused(read(1025), "at most 1024 pages");
}
