//! `MultiByteToWideChar`, `WideCharToMultiByte` and the MS-UCODEREF procedures.

use std::ffi::{c_char, c_int};
use std::ptr::{null, null_mut};
use std::sync::LazyLock;

use widebridge::ffi::table_files::{wb_ucoderef_to_codepage, wb_ucoderef_to_utf16};
use widebridge::ffi::win32::*;

use crate::choices::Choices;
use crate::levels::at_every_level;
use crate::memory::{Element, Layout, is_untouched, output_in};
use crate::text::{Alphabet, utf16};

/// The number under which a page from a file is loaded.
pub(crate) const LOADED: u32 = 60000;
const SYMBOL: u32 = 42;
const FAVOURITES: [u32; 12] = [65001, 65001, 65001, 1252, 1251, 1258, 437, 37, 932, 936, 949, 54936];
static PAGES: LazyLock<Vec<u32>> = LazyLock::new(|| {
    let after = |&page: &u32| Some(wb_next_code_page(page)).filter(|&next| next != 0);
    std::iter::successors(after(&0), after).chain([SYMBOL]).collect()
});

const DECODING_FLAGS: [u32; 10] = [0, 0, 0, 8, 8, 1, 2, 4, 0xA, 0xC];
const ENCODING_FLAGS: [u32; 10] = [0, 0, 0, 0x400, 0x400, 0x80, 0x200, 0x210, 0x240, 0x620];

const INSUFFICIENT_BUFFER: u32 = 122;
const NO_UNICODE_TRANSLATION: u32 = 1113;

/// More than the output of any one element, with the shifts around it.
const MOST_GROWTH: usize = 12;
/// Room in which a kernel need not mind the end.
const SLACK: usize = 300;

pub fn check(input: &[u8]) {
    let choices = &mut Choices(input);
    let plain = Call::on(choices.pick_favouring(&FAVOURITES, &PAGES));
    let alphabet = Alphabet::of(plain.page, |sample| plain.output::<u8, u16>(&plain.output(sample)));
    let (is_decoding, is_ucoderef) = (choices.flag(), choices.byte() >= 0xF0);
    let call = Call {
        flags: choices.pick(if is_decoding { &DECODING_FLAGS } else { &ENCODING_FLAGS }),
        default_char: choices.pick(&[None, None, None, Some(*b"*\0"), Some(*b"\x81\x48")]),
        asks_for_default: choices.byte() >= 0xC0,
        is_ucoderef,
        layout: Layout::new(choices),
        shortfall: choices.length(),
        ..plain
    };
    if is_decoding {
        call.check_decoding(&alphabet.bytes(choices, |run| plain.output(run)));
    } else {
        call.check_encoding(&alphabet.code_points(choices));
    }
}

/// All of a call but its buffers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub page: u32,
    pub flags: u32,
    pub default_char: Option<[u8; 2]>,
    pub asks_for_default: bool,
    pub is_ucoderef: bool,
    pub layout: Layout,
    /// Decides how much too short the short buffer is.
    pub shortfall: usize,
}

/// The length or the error, and what was said about the default character.
type Verdict = (Result<usize, u32>, c_int);

impl Call {
    pub fn on(page: u32) -> Self {
        let layout = Layout::AT_THE_EDGE;
        Self { page, flags: 0, default_char: None, asks_for_default: false, is_ucoderef: false, layout, shortfall: 0 }
    }

    /// Returns the output, unless the call fails.
    pub fn check_decoding(self, bytes: &[u8]) -> Option<Vec<u16>> {
        let units = self.check_sizes::<u8, u16>(bytes);
        if !self.is_ucoderef {
            let wide = self.check_sizes::<u8, u32>(bytes);
            assert_eq!(wide.as_deref().map(utf16), units, "the widths differ: {self:X?} {bytes:X?}");
            self.check_halves(bytes, b' ', units.as_deref());
        }
        units
    }

    /// Likewise.
    pub fn check_encoding(self, code_points: &[u32]) -> Option<Vec<u8>> {
        let units = utf16(code_points);
        let bytes = self.check_sizes::<u16, u8>(&units);
        if !self.is_ucoderef {
            let of_wide = self.check_sizes::<u32, u8>(code_points);
            if code_points.iter().all(|&value| value <= char::MAX.into()) {
                assert_eq!(of_wide, bytes, "the widths differ: {self:X?} {code_points:X?}");
            }
            self.check_halves(&units, b' '.into(), bytes.as_deref());
        }
        bytes
    }

    /// Converts `source` with every kind of length and destination, at every level.
    fn check_sizes<From: Element, To: Element>(self, source: &[From]) -> Option<Vec<To>>
    where
        Self: Function<From, To>,
    {
        if source.is_empty() {
            return None;
        }
        let case = (self, source);
        let len = source.len() as c_int;
        let into = |room: usize| at_every_level(&case, || self.with(source, len, room, room as c_int));

        let (verdict @ (result, _), dest) = into(self.output::<From, To>(source).len() + SLACK);
        // Counting on this page does not look at the text.
        let is_unchecked = self.page == SYMBOL && result == Err(NO_UNICODE_TRANSLATION);
        let count = if is_unchecked { (Ok(source.len()), verdict.1) } else { verdict };
        assert_eq!(into(0).0, count, "the count differs: {case:X?}");
        let Ok(written) = result else {
            assert!(into(1 + self.shortfall % source.len()).0.0.is_err(), "less room helps: {case:X?}");
            return None;
        };
        let whole = (verdict, output_in(dest, written));
        if written > 0 {
            assert_eq!(into(written), whole, "the count is too little room: {case:X?}");
            let overstated = at_every_level(&case, || self.with(source, len, written, c_int::MAX));
            assert_eq!(overstated, whole, "an overstated size matters: {case:X?}");
        }
        if written > 1 {
            let ((result, _), part) = into(written - 1 - self.shortfall % (written - 1));
            assert_eq!(result, Err(INSUFFICIENT_BUFFER), "{case:X?}");
            let common = part.iter().zip(&whole.1).take_while(|(part, whole)| part == whole).count();
            assert!(is_untouched(&part[common..]), "{part:X?} is no part of {whole:X?}: {case:X?}");
        }
        self.check_terminated::<From, To>(source);
        Some(whole.1)
    }

    fn check_terminated<From: Element, To: Element>(self, source: &[From])
    where
        Self: Function<From, To>,
    {
        let nul = From::zeroed();
        let string = [source.split(|&element| element == nul).next().unwrap_or_default(), &[nul]].concat();
        let count = |len| self.with::<From, To>(&string, len, 0, 0).0;
        let searched = at_every_level(&(self, &string), || count(if self.is_ucoderef { 0 } else { -1 }));
        assert_eq!(searched, count(string.len() as c_int), "the NUL was missed: {self:X?} {string:X?}");
    }

    /// In a page without shifts, a text may be cut after a space.
    fn check_halves<From: Element, To: Element>(self, source: &[From], space: From, whole: Option<&[To]>)
    where
        Self: Function<From, To>,
    {
        const WC_COMPOSITECHECK: u32 = 0x200;
        // In a loaded page, a space may be a lead byte.
        let may_be_cut = !matches!(self.page, 50220..=52936 | 57002..=57011 | 65000 | LOADED);
        let start = self.shortfall % source.len().max(1);
        if let (Some(whole), Some(at)) = (whole, source[start..].iter().position(|&element| element == space))
            && may_be_cut
            && self.flags & WC_COMPOSITECHECK == 0
        {
            let (first, second) = source.split_at(start + at + 1);
            let halves = [self.output::<From, To>(first), self.output(second)].concat();
            assert_eq!(halves, whole, "a cut after {} matters: {self:X?} {source:X?}", first.len());
        }
    }

    /// The output of one call with ample room. If bad input makes it fail, as much as it may have written.
    fn output<From: Element, To: Element>(self, source: &[From]) -> Vec<To>
    where
        Self: Function<From, To>,
    {
        let room = MOST_GROWTH * (source.len() + 1);
        let ((result, _), mut dest) = self.with(source, source.len() as c_int, room, room as c_int);
        dest.truncate(result.unwrap_or_else(|error| if error == NO_UNICODE_TRANSLATION { room } else { 0 }));
        dest
    }

    /// One call, with a destination of `room` elements that claims to have `dst_len`.
    fn with<From: Element, To: Element>(
        self,
        source: &[From],
        src_len: c_int,
        room: usize,
        dst_len: c_int,
    ) -> (Verdict, Vec<To>)
    where
        Self: Function<From, To>,
    {
        self.layout.call(source, room, |src, dst| {
            let mut used_default = -1;
            let asked = if self.asks_for_default { &raw mut used_default } else { null_mut() };
            wb_set_last_error(0);
            // SAFETY: `src_len` is the source's or asks for its NUL, and `room` is `dst_len` or holds the output.
            let len = unsafe { self.invoke((src, src_len), (dst, dst_len), asked) };
            let error = wb_get_last_error();
            assert!(len >= 0 && (len == 0 || error == 0), "{len} with the error {error}");
            (if error == 0 { Ok(len as usize) } else { Err(error) }, used_default)
        })
    }

    fn default_pointer(&self) -> *const c_char {
        self.default_char.as_ref().map_or(null(), |bytes| bytes.as_ptr().cast())
    }
}

/// The export for two kinds of element.
trait Function<From, To> {
    /// # Safety
    /// As for the export.
    unsafe fn invoke(&self, src: (*const From, c_int), dst: (*mut To, c_int), used_default: *mut c_int) -> c_int;
}

impl Function<u8, u16> for Call {
    unsafe fn invoke(&self, src: (*const u8, c_int), dst: (*mut u16, c_int), _: *mut c_int) -> c_int {
        // SAFETY: the contract is the same.
        unsafe {
            if self.is_ucoderef {
                wb_ucoderef_to_utf16(self.page, src.0.cast(), src.1 as u32, dst.0, dst.1 as u32) as c_int
            } else {
                wb_MultiByteToWideChar(self.page, self.flags, src.0.cast(), src.1, dst.0, dst.1)
            }
        }
    }
}

impl Function<u8, u32> for Call {
    unsafe fn invoke(&self, src: (*const u8, c_int), dst: (*mut u32, c_int), _: *mut c_int) -> c_int {
        // SAFETY: the contract is the same.
        unsafe { wb_MultiByteToWideChar32(self.page, self.flags, src.0.cast(), src.1, dst.0, dst.1) }
    }
}

impl Function<u16, u8> for Call {
    unsafe fn invoke(&self, src: (*const u16, c_int), dst: (*mut u8, c_int), used_default: *mut c_int) -> c_int {
        let default = self.default_pointer();
        // SAFETY: the contract is the same.
        unsafe {
            if self.is_ucoderef {
                wb_ucoderef_to_codepage(self.page, src.0, src.1 as u32, dst.0.cast(), dst.1 as u32, default) as c_int
            } else {
                wb_WideCharToMultiByte(self.page, self.flags, src.0, src.1, dst.0.cast(), dst.1, default, used_default)
            }
        }
    }
}

impl Function<u32, u8> for Call {
    unsafe fn invoke(&self, src: (*const u32, c_int), dst: (*mut u8, c_int), used_default: *mut c_int) -> c_int {
        let default = self.default_pointer();
        // SAFETY: the contract is the same.
        unsafe {
            wb_WideCharToMultiByte32(self.page, self.flags, src.0, src.1, dst.0.cast(), dst.1, default, used_default)
        }
    }
}
