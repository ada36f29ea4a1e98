//! Listing and describing the pages, and stepping through their text.

use std::ffi::{CStr, c_int};
use std::mem::MaybeUninit;
use std::ptr::{null, null_mut};

use widebridge::ffi::win32::*;

use crate::call::*;

/// What `get` fills in, or its error, after which the structure must be as it was.
fn filled<T>(get: impl FnOnce(*mut T) -> c_int) -> Result<T, u32> {
    let mut info = MaybeUninit::<T>::zeroed();
    let result = result_of(|| get(info.as_mut_ptr()));
    // SAFETY: the structures hold only numbers, and a failed call leaves all of their bytes initialised.
    unsafe {
        if result.is_err() {
            assert!(
                std::slice::from_raw_parts(info.as_ptr().cast::<u8>(), size_of::<T>()).iter().all(|&byte| byte == 0)
            );
        }
        result.map(|_| info.assume_init())
    }
}

fn info(page: u32) -> Result<wb_cpinfoexw, u32> {
    // SAFETY: the pointer is to a structure.
    filled(|info| unsafe { GetCPInfoExW(page, 0, info) })
}

fn title(page: u32) -> String {
    String::from_utf16(&info(page).unwrap().CodePageName).unwrap().trim_end_matches('\0').into()
}

#[test]
fn the_list_has_135_named_pages_and_only_they_are_valid() {
    let pages = all_pages();
    assert_eq!((pages.len(), pages[0], pages[134]), (135, 37, UTF8));
    assert_eq!((0..0x2_0000).filter(|&page| wb_IsValidCodePage(page) != 0).collect::<Vec<_>>(), pages);
    assert_eq!(wb_next_code_page(u32::MAX), 0);
    let mut names = std::collections::HashSet::new();
    for page in pages {
        // SAFETY: a page's name is a static string.
        let name = unsafe { CStr::from_ptr(wb_code_page_name(page)) }.to_str().unwrap();
        assert!(names.insert(name) && !name.contains("Loaded"), "{page}: {name}");
        assert_eq!(title(page), format!("{page:<5} ({name})"));
    }
    assert!(wb_code_page_name(12345).is_null());
    assert_eq!(
        [437, 1252, UTF8].map(title),
        ["437   (OEM - United States)", "1252  (ANSI - Latin I)", "65001 (UTF-8)"]
    );
}

#[test]
fn each_kind_of_page_describes_itself() {
    let cases: [(u32, u32, u8, u16, &[u8]); 11] = [
        (1252, 1, b'?', 0x3F, b""),
        (37, 1, 0x6F, 0x3F, b""),
        (932, 2, b'?', 0x30FB, b"\x81\x9F\xE0\xFC"),
        (20003, 2, b'?', 0x3F, b"\x81\x84\x87\x87\x89\xE8\xF9\xFB"),
        (20932, 2, b'?', 0x30FB, b"\x8E\x8E\xA1\xFE"),
        (51949, 2, b'?', 0x3F, b"\xA1\xAC\xB0\xC8\xCA\xFD"),
        (50220, 5, b'?', 0x3F, b""),
        (GB18030, 4, b'?', 0x3F, b""),
        (57002, 4, b'?', 0x3F, b""),
        (UTF7, 5, b'?', 0xFFFD, b""),
        (UTF8, 4, b'?', 0xFFFD, b""),
    ];
    for (page, size, default, default_unit, leads) in cases {
        let leads: [u8; 12] = std::array::from_fn(|index| leads.get(index).copied().unwrap_or(0));
        // SAFETY: the pointer is to a structure.
        let (short, long) = (filled(|info| unsafe { GetCPInfo(page, info) }).unwrap(), info(page).unwrap());
        assert_eq!((short.MaxCharSize, short.DefaultChar, short.LeadByte), (size, [default, 0], leads), "{page}");
        assert_eq!((long.MaxCharSize, long.DefaultChar, long.LeadByte), (size, [default, 0], leads), "{page}");
        assert_eq!((long.CodePage, long.UnicodeDefaultChar), (page, default_unit));
        for byte in 1..=255 {
            let is_lead = leads.chunks(2).any(|range| (range[0]..=range[1]).contains(&byte));
            assert_eq!(result_of(|| wb_IsDBCSLeadByteEx(page, byte)), Ok(is_lead.into()), "{page}: {byte:X}");
        }
    }
    assert_eq!([size_of::<wb_cpinfo>(), size_of::<wb_cpinfoexa>(), size_of::<wb_cpinfoexw>()], [20, 284, 544]);
}

#[test]
fn there_is_no_description_of_what_is_no_page() {
    for page in [SYMBOL, 12345, 55000] {
        assert_eq!(info(page).err(), Some(BAD_PARAMETER));
        assert_eq!(result_of(|| wb_IsDBCSLeadByteEx(page, 0x81)), Err(BAD_PARAMETER));
    }
    // SAFETY: a null pointer is allowed.
    assert_eq!(result_of(|| unsafe { GetCPInfo(1252, null_mut()) }), Err(BAD_PARAMETER));
}

#[test]
fn the_pseudo_pages_are_resolved() {
    let ansi_and_mac =
        [(874, 10021), (932, 10001), (936, 10008), (949, 10003), (950, 10002), (1250, 10029), (1251, 10007)];
    let more =
        [(1252, 10000), (1253, 10006), (1254, 10081), (1255, 10005), (1256, 10004), (1257, 10029), (UTF8, 10000)];
    for (ansi, mac) in ansi_and_mac.into_iter().chain(more) {
        let _pages = system_pages(ansi, 850);
        assert_eq!([0, 1, 2, 3].map(|page| info(page).unwrap().CodePage), [ansi, 850, mac, ansi]);
        assert_eq!(wb_IsDBCSLeadByte(0xE0) != 0, (932..=950).contains(&ansi));
    }
}

/// Where a step forwards and a step backwards lead from each offset of `text`, the NUL included.
fn steps(page: u16, text: &CStr) -> (Vec<usize>, Vec<usize>) {
    let start = text.as_ptr();
    // SAFETY: all pointers stay in the string.
    let from = |offset| unsafe {
        let at = start.add(offset);
        (CharNextExA(page, at, 0).addr() - start.addr(), CharPrevExA(page, start, at, 0).addr() - start.addr())
    };
    (0..=text.count_bytes()).map(from).unzip()
}

#[test]
fn steps_go_over_pairs_and_bytes() {
    // The trail of the first pair looks like a lead, and the last lead has no trail.
    assert_eq!(steps(932, c"\x93\xFA\x95\x5Ca\x81"), (vec![2, 3, 4, 4, 5, 6, 6], vec![0, 0, 0, 2, 2, 4, 5]));
    for page in [1252, UTF8 as u16, 12345] {
        assert_eq!(steps(page, c"\xE6\x97\xA5"), (vec![1, 2, 3, 3], vec![0, 0, 1, 2]));
    }
    let _pages = system_pages(932, 437);
    let text = [b'a', 0, 0x93, 0xFA, 0].as_ptr().cast::<std::ffi::c_char>();
    // SAFETY: all pointers are null or stay in the text.
    unsafe {
        assert_eq!(CharNextA(text.wrapping_add(2)), text.add(4).cast_mut());
        assert_eq!([4, 2].map(|at| CharPrevA(text, text.add(at)).cast_const()), [text.add(2), text.add(1)]);
        assert_eq!(CharPrevA(text.add(2), text).cast_const(), text);
        assert!(CharNextA(null()).is_null());
    }
}
