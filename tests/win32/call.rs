//! Safe ways to call the exports, which also notice everything that a call writes.

use std::ffi::{c_char, c_int};
use std::fmt::Debug;
use std::ptr::{null, null_mut};
use std::sync::{Mutex, MutexGuard, PoisonError};

use widebridge::ffi::win32::*;

pub const UTF7: u32 = 65000;
pub const UTF8: u32 = 65001;
pub const GB18030: u32 = 54936;
pub const SYMBOL: u32 = 42;

pub const PRECOMPOSED: u32 = 0x1;
pub const COMPOSITE: u32 = 0x2;
pub const GLYPHS: u32 = 0x4;
pub const MB_STRICT: u32 = 0x8;
pub const DISCARDNS: u32 = 0x10;
pub const SEPCHARS: u32 = 0x20;
pub const DEFAULTCHAR: u32 = 0x40;
pub const WC_STRICT: u32 = 0x80;
pub const COMPOSITECHECK: u32 = 0x200;
pub const NO_BEST_FIT: u32 = 0x400;

pub const BAD_PARAMETER: u32 = 87;
pub const TOO_SHORT: u32 = 122;
pub const BAD_FLAGS: u32 = 1004;
pub const NO_TRANSLATION: u32 = 1113;

/// Preset in the last error and in `*lpUsedDefaultChar`.
const UNTOUCHED: c_int = 0x5EED;

/// A width of unit, with its two exports.
pub trait Unit: Copy + Debug + Eq + From<u8> {
    const DECODE: Decode<Self>;
    const ENCODE: Encode<Self>;
}

type Decode<U> = unsafe extern "C" fn(u32, u32, *const c_char, c_int, *mut U, c_int) -> c_int;
type Encode<U> =
    unsafe extern "C" fn(u32, u32, *const U, c_int, *mut c_char, c_int, *const c_char, *mut c_int) -> c_int;

impl Unit for u16 {
    const DECODE: Decode<u16> = wb_MultiByteToWideChar;
    const ENCODE: Encode<u16> = wb_WideCharToMultiByte;
}

impl Unit for u32 {
    const DECODE: Decode<u32> = wb_MultiByteToWideChar32;
    const ENCODE: Encode<u32> = wb_WideCharToMultiByte32;
}

/// The arguments of a conversion, but for its text.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    page: u32,
    flags: u32,
    room: usize,
    default: Option<&'static [u8]>,
    asks_used: bool,
}

/// What came of it.
#[derive(Debug, PartialEq, Eq)]
pub struct Answer<T> {
    pub result: Result<usize, u32>,
    /// All that was written, also by a call that failed.
    pub output: Vec<T>,
    pub used_default: Option<bool>,
}

/// A call with no flags, no default pointers and plenty of room.
pub fn on(page: u32) -> Call {
    Call { page, flags: 0, room: 4096, default: None, asks_used: false }
}

impl Call {
    pub fn flags(self, flags: u32) -> Self {
        Self { flags, ..self }
    }

    /// A room of 0 counts.
    pub fn room(self, room: usize) -> Self {
        Self { room, ..self }
    }

    pub fn default(self, default: &'static [u8]) -> Self {
        Self { default: Some(default), ..self }
    }

    pub fn asking(self) -> Self {
        Self { asks_used: true, ..self }
    }

    pub fn decode(self, bytes: &[u8]) -> Answer<u16> {
        self.decode_to(bytes)
    }

    pub fn decode_to<U: Unit>(self, bytes: &[u8]) -> Answer<U> {
        let (src, len) = (bytes.as_ptr().cast(), bytes.len() as c_int);
        // SAFETY: the lengths are within the buffers.
        self.watch(|dst, _| unsafe { U::DECODE(self.page, self.flags, src, len, dst, self.room as c_int) })
    }

    pub fn encode(self, text: &str) -> Answer<u8> {
        self.encode_units(&utf16(text))
    }

    pub fn encode_units<U: Unit>(self, units: &[U]) -> Answer<u8> {
        let (src, len, room) = (units.as_ptr(), units.len() as c_int, self.room as c_int);
        let default = self.default.map_or(null(), |default| default.as_ptr().cast());
        // SAFETY: the lengths are within the buffers, and the tests' defaults are whole characters.
        self.watch(|dst: *mut u8, used| unsafe {
            U::ENCODE(self.page, self.flags, src, len, dst.cast(), room, default, used)
        })
    }

    /// Calls twice, over different fillings: what is equal afterwards has been written.
    fn watch<T: Copy + Eq + From<u8>>(self, call: impl Fn(*mut T, *mut c_int) -> c_int) -> Answer<T> {
        let [(result, mut output, used), (_, other, _)] = [0xA5, 0x5A].map(|filling| {
            let (mut output, mut used) = (vec![T::from(filling); self.room + 64], UNTOUCHED);
            let used_pointer = if self.asks_used { &raw mut used } else { null_mut() };
            (result_of(|| call(output.as_mut_ptr(), used_pointer)), output, used)
        });
        output.truncate(output.iter().zip(&other).rposition(|(a, b)| a == b).map_or(0, |last| last + 1));
        assert!(output.len() <= self.room, "{self:?} wrote outside its buffer");
        assert!(matches!(used, 0 | 1 | UNTOUCHED));
        Answer { result, output, used_default: (used != UNTOUCHED).then_some(used == 1) }
    }
}

impl<T: Debug> Answer<T> {
    /// The output of a call that must have succeeded and written nothing else.
    #[track_caller]
    pub fn ok(self) -> Vec<T> {
        assert_eq!(self.result, Ok(self.output.len()), "{:X?}", self.output);
        self.output
    }

    /// What a call that must have failed with `error` has left in its buffer.
    #[track_caller]
    pub fn fails(self, error: u32) -> Vec<T> {
        assert_eq!(self.result, Err(error), "{:X?}", self.output);
        self.output
    }
}

impl Answer<u16> {
    #[track_caller]
    pub fn text(self) -> String {
        String::from_utf16(&self.ok()).unwrap()
    }
}

impl Answer<u8> {
    /// The output, and whether a default was used.
    #[track_caller]
    pub fn reported(self) -> (Vec<u8>, bool) {
        let used = self.used_default.unwrap();
        (self.ok(), used)
    }
}

/// A call's value, or the error that it set. Only a call that returns 0 may set one.
#[track_caller]
pub fn result_of(call: impl FnOnce() -> c_int) -> Result<usize, u32> {
    wb_set_last_error(UNTOUCHED as u32);
    match (call(), wb_get_last_error()) {
        (value, error) if error == UNTOUCHED as u32 => Ok(value.try_into().unwrap()),
        (0, error) => Err(error),
        (value, error) => panic!("a call returned {value} and set error {error}"),
    }
}

pub fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

pub fn all_pages() -> Vec<u32> {
    std::iter::successors(Some(0), |&page| Some(wb_next_code_page(page)).filter(|&next| next != 0)).skip(1).collect()
}

/// Sets the process's pages, and keeps other tests from changing them while the guard lives.
pub fn system_pages(ansi: u32, oem: u32) -> MutexGuard<'static, ()> {
    static LOCK: Mutex<()> = Mutex::new(());
    let guard = LOCK.lock().unwrap_or_else(PoisonError::into_inner);
    assert!(wb_set_acp(ansi) != 0 && wb_set_oemcp(oem) != 0);
    guard
}
