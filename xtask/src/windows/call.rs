//! One call of either conversion, and what came of it.

use std::ffi::c_void;
use std::path::Path;
use std::ptr::{null, null_mut};

use anyhow::Result;
use libloading::Library;

use crate::task::library;

/// Preset in the last error and in `*lpUsedDefaultChar`.
const UNTOUCHED: u32 = 0x5EED_5EED;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Direction {
    Decode,
    Encode,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub direction: Direction,
    pub page: u32,
    pub flags: u32,
    /// Bytes or units.
    pub source: Vec<u16>,
    /// 0 counts.
    pub room: usize,
    pub default: Option<Vec<u8>>,
    pub asks_used: bool,
}

impl Call {
    /// Without flags or default pointers, and with enough room.
    pub fn new(direction: Direction, page: u32, source: impl IntoIterator<Item: Into<u16>>) -> Self {
        let source: Vec<u16> = source.into_iter().map(Into::into).collect();
        Self { direction, page, flags: 0, room: 3 * source.len() + 16, source, default: None, asks_used: false }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub len: usize,
    /// All that was written, also by a call that failed.
    pub output: Vec<u16>,
    pub error: Option<u32>,
    pub used_default: Option<u32>,
}

type Decode = unsafe extern "C" fn(u32, u32, *const u8, i32, *mut u16, i32) -> i32;
type Encode = unsafe extern "C" fn(u32, u32, *const u16, i32, *mut c_void, i32, *const u8, *mut u32) -> i32;

/// The shared library.
pub struct Widebridge {
    decode: Decode,
    encode: Encode,
    get_last_error: extern "C" fn() -> u32,
    set_last_error: extern "C" fn(u32),
    next_code_page: extern "C" fn(u32) -> u32,
    is_lead_byte: extern "C" fn(u32, u8) -> i32,
    _library: Library,
}

impl Widebridge {
    pub fn load() -> Result<Self> {
        Self::open(&library())
    }

    pub fn open(path: &Path) -> Result<Self> {
        // SAFETY: the library runs no constructor, and the fields have the types of these functions.
        unsafe {
            let library = Library::new(path)?;
            Ok(Self {
                decode: *library.get("MultiByteToWideChar")?,
                encode: *library.get("WideCharToMultiByte")?,
                get_last_error: *library.get("wb_get_last_error")?,
                set_last_error: *library.get("wb_set_last_error")?,
                next_code_page: *library.get("wb_next_code_page")?,
                is_lead_byte: *library.get("IsDBCSLeadByteEx")?,
                _library: library,
            })
        }
    }

    pub fn pages(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(0), |&page| Some((self.next_code_page)(page)).filter(|&next| next != 0)).skip(1)
    }

    /// Every byte, and every lead byte with every byte after it.
    pub fn codes(&self, page: u32) -> Vec<Vec<u8>> {
        let leads = (0..=255).filter(|&byte| (self.is_lead_byte)(page, byte) != 0);
        let pairs = leads.flat_map(|lead| (0..=255).map(move |trail| vec![lead, trail]));
        (0..=255).map(|byte| vec![byte]).chain(pairs).collect()
    }

    /// Calls twice, over different fillings: what is equal afterwards has been written.
    pub fn answer(&self, call: &Call) -> Answer {
        let (mut answer, other) = (self.call_over(call, 0xA5), self.call_over(call, 0x5A));
        let last_written = answer.output.iter().zip(&other.output).rposition(|(first, second)| first == second);
        answer.output.truncate(last_written.map_or(0, |last| last + 1));
        answer
    }

    fn call_over(&self, call: &Call, filling: u8) -> Answer {
        let Call { page, flags, .. } = *call;
        let (len, room, mut used) = (call.source.len() as i32, call.room as i32, UNTOUCHED);
        (self.set_last_error)(UNTOUCHED);
        let (len, output) = if call.direction == Direction::Decode {
            let source: Vec<u8> = call.source.iter().map(|&byte| byte as u8).collect();
            let mut units = vec![u16::from(filling); call.room + 1];
            // SAFETY: the lengths are within the buffers.
            (unsafe { (self.decode)(page, flags, source.as_ptr(), len, units.as_mut_ptr(), room) }, units)
        } else {
            let mut bytes = vec![filling; call.room + 1];
            let default = call.default.as_ref().map(|default| [&default[..], &[0]].concat());
            let default = default.as_ref().map_or(null(), Vec::as_ptr);
            let (source, used) = (call.source.as_ptr(), if call.asks_used { &raw mut used } else { null_mut() });
            // SAFETY: the lengths are within the buffers, and a default has two bytes or more.
            let len =
                unsafe { (self.encode)(page, flags, source, len, bytes.as_mut_ptr().cast(), room, default, used) };
            (len, bytes.into_iter().map(u16::from).collect())
        };
        let touched = |value| Some(value).filter(|&value| value != UNTOUCHED);
        Answer { len: len as usize, output, error: touched((self.get_last_error)()), used_default: touched(used) }
    }
}
