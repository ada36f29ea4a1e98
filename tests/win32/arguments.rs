//! The arguments, in the order in which they are checked.

use std::ffi::c_int;
use std::ptr::{null, null_mut};

use widebridge::ffi::win32::*;

use crate::call::*;

const BAD_BITS: u32 = 0x8000_0000;

#[test]
fn bad_buffers_outrank_bad_flags() {
    let (mut source, mut dest) = ([0x61u16, 0], [0u16; 8]);
    let (src, dst) = (source.as_mut_ptr(), dest.as_mut_ptr());
    let cases =
        [(null_mut(), 1, dst, 4), (src, 0, dst, 4), (src, 1, dst, -1), (src, 1, null_mut(), 4), (src, 1, src, 1)];
    for page in [1252, 932, UTF8, UTF7, GB18030, SYMBOL] {
        for (src, src_len, dst, dst_len) in cases {
            let mut used = 7;
            // SAFETY: each pointer that is not null has the length that is given.
            unsafe {
                let decode = || MultiByteToWideChar(page, BAD_BITS, src.cast(), src_len, dst, dst_len);
                assert_eq!(result_of(decode), Err(BAD_PARAMETER));
                let encode =
                    || WideCharToMultiByte(page, BAD_BITS, src, src_len, dst.cast(), dst_len, null(), &mut used);
                assert_eq!(result_of(encode), Err(BAD_PARAMETER));
            }
            assert_eq!((used, dest), (7, [0; 8]));
        }
    }
}

#[test]
fn counting_ignores_the_destination() {
    let text = c"abc".as_ptr();
    for dst in [null_mut(), text.cast_mut().cast(), std::ptr::dangling_mut()] {
        // SAFETY: a destination of length 0 is not used.
        assert_eq!(result_of(|| unsafe { MultiByteToWideChar(1252, 0, text, 3, dst, 0) }), Ok(3));
    }
}

#[test]
fn any_negative_length_includes_the_nul_and_a_positive_one_is_literal() {
    for len in [-1, -9, c_int::MIN] {
        let (mut units, mut bytes) = ([7u16; 4], [7u8; 4]);
        // SAFETY: both sources are terminated, and both buffers have four elements.
        unsafe {
            assert_eq!(MultiByteToWideChar(1252, 0, c"ab".as_ptr(), len, units.as_mut_ptr(), 4), 3);
            assert_eq!(
                WideCharToMultiByte(932, 0, units.as_ptr(), len, bytes.as_mut_ptr().cast(), 4, null(), null_mut()),
                3
            );
        }
        assert_eq!((units, bytes), ([0x61, 0x62, 0, 7], *b"ab\0\x07"));
    }
    assert_eq!(on(1252).decode(b"a\0b").text(), "a\0b");
    assert_eq!(on(UTF8).encode("a\0b").ok(), b"a\0b");
}

#[test]
fn numbers_that_windows_refuses_outrank_bad_flags() {
    let listed_but_refused = [709, 710, 1200, 1201, 12000, 12001, 29001, 50930, 50939, 51932, 51936, 51950];
    for page in listed_but_refused.into_iter().chain(55000..=55004).chain([4, 0x1_0000 + 1252, u32::MAX]) {
        assert_eq!(on(page).flags(BAD_BITS).decode(b"a").fails(BAD_PARAMETER), []);
        assert_eq!(on(page).flags(BAD_BITS).encode("a").fails(BAD_PARAMETER), []);
        assert_eq!(wb_IsValidCodePage(page), 0);
    }
}

/// The flags for decoding and for encoding, and whether the page takes the default pointers.
fn options_of(page: u32) -> (u32, u32, bool) {
    match page {
        UTF8 => (0xF, 0x6F0, true),
        GB18030 => (MB_STRICT, WC_STRICT, false),
        SYMBOL | UTF7 | 50220..=50229 | 52936 | 57002..=57011 => (0, 0, false),
        _ => (0xF, 0x670, true),
    }
}

#[test]
fn each_page_takes_its_own_flags_and_no_others() {
    for page in all_pages().into_iter().chain([SYMBOL]) {
        let (decoding, encoding, _) = options_of(page);
        for flag in (0..32).map(|bit| 1 << bit) {
            let call = on(page).room(4).flags(flag);
            let expected = |allowed: u32| if flag & allowed != 0 { (Ok(1), 1) } else { (Err(BAD_FLAGS), 0) };
            let (decoded, encoded) = (call.decode(b"\0"), call.encode("\0"));
            assert_eq!((decoded.result, decoded.output.len()), expected(decoding), "{call:?}");
            assert_eq!((encoded.result, encoded.output.len()), expected(encoding), "{call:?}");
        }
    }
    on(1252).flags(PRECOMPOSED | COMPOSITE).decode(b"a").fails(BAD_FLAGS);
    assert_eq!(on(UTF8).flags(PRECOMPOSED | COMPOSITE).decode(b"a").text(), "a");
}

#[test]
fn default_pointers_are_refused_before_flags_except_on_the_symbol_page() {
    for page in all_pages().into_iter().chain([SYMBOL]) {
        let takes_them = options_of(page).2;
        for call in [on(page).room(4).asking(), on(page).room(4).default(b"_\0")] {
            assert_eq!(call.encode("\0").result, if takes_them { Ok(1) } else { Err(BAD_PARAMETER) }, "{call:?}");
            let answer = call.flags(BAD_BITS).encode("\0");
            assert_eq!(answer.used_default, None);
            answer.fails(if takes_them || page == SYMBOL { BAD_FLAGS } else { BAD_PARAMETER });
        }
    }
}

#[test]
fn the_pseudo_pages_follow_the_system_pages() {
    let text = |page| on(page).decode(b"\x80\xE9").text();
    {
        let _pages = system_pages(1252, 437);
        assert_eq!([0, 1, 2, 3].map(text), ["€é", "ÇΘ", "ÄÈ", "€é"]);
        assert_eq!((wb_GetACP(), wb_GetOEMCP()), (1252, 437));
        for refused in [0, 3, SYMBOL, 12345] {
            assert_eq!([wb_set_acp, wb_set_oemcp].map(|set| result_of(|| set(refused))), [Err(BAD_PARAMETER); 2]);
        }
        assert_eq!((wb_GetACP(), wb_GetOEMCP()), (1252, 437));
    }
    let _pages = system_pages(UTF8, UTF8);
    assert_eq!([0, 1, 3].map(|page| on(page).flags(WC_STRICT).encode("é").ok()), ["é".as_bytes(); 3]);
}
