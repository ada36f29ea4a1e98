//! What the tests share. They run in one process, so each loads only numbers of its own, from 60000 up.

use std::ffi::{CStr, CString};
use std::path::Path;
use std::ptr::{null, null_mut};

use widebridge::ffi::table_files::{wb_last_error_message, wb_load_code_page};
use widebridge::ffi::win32::{wb_MultiByteToWideChar, wb_WideCharToMultiByte};
use widebridge::table_files::{CodePage, code_page};

/// A double-byte page with a best fit, an empty table and a comment in its own encoding.
pub const SAMPLE: &[u8] = b"\
CODEPAGE 060000 ; a sample
CPINFO 2 0x3f 0x30fb

MBTABLE 3
0x00\t0x0000
0x3f\t0x003f
0x41\t0x0041\t;A
DBCSRANGE 2
0x81 0x82
DBCSTABLE 1
0x45\t0x30fb\t;\x81\x45
DBCSTABLE 0
0xe0 0xe0
DBCSTABLE 1
0x40\t0x6f3e
WCTABLE 6
0x0000\t0x0000
0x003f\t0x003f
0x0041\t0x0041
0x00c0\t0x0041
0x30fb\t0x8145
0x6f3e\t0xe040
ENDCODEPAGE
";

pub fn built_in_pages() -> impl Iterator<Item = CodePage> {
    (1..60000).filter_map(code_page)
}

/// The built-in page `id` under another number.
pub fn renumbered(id: u32, new_id: u32) -> CodePage {
    CodePage { id: new_id, ..code_page(id).unwrap() }
}

/// `wb_load_code_page` on a file that holds `content`.
pub fn load(content: &[u8]) -> Result<u32, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    load_path(file.path())
}

pub fn load_path(path: &Path) -> Result<u32, String> {
    let path = CString::new(path.as_os_str().as_encoded_bytes()).unwrap();
    // SAFETY: the path is a C string, and so is the message.
    let (id, message) = unsafe { (wb_load_code_page(path.as_ptr()), CStr::from_ptr(wb_last_error_message())) };
    assert_eq!(id == 0, !message.is_empty());
    if id == 0 { Err(message.to_str().unwrap().to_owned()) } else { Ok(id) }
}

#[track_caller]
pub fn assert_refused<T>(result: Result<T, impl ToString>, reason: &str) {
    let message = result.err().map(|error| error.to_string());
    assert!(message.as_ref().is_some_and(|message| message.contains(reason)), "{message:?} lacks {reason:?}");
}

/// `MultiByteToWideChar`, whose failure is an empty output.
pub fn decode(id: u32, flags: u32, bytes: &[u8]) -> Vec<u16> {
    let (mut units, len) = (vec![0; bytes.len()], bytes.len() as i32);
    // SAFETY: both buffers have the length that is passed.
    let written = unsafe { wb_MultiByteToWideChar(id, flags, bytes.as_ptr().cast(), len, units.as_mut_ptr(), len) };
    units[..written as usize].to_vec()
}

/// `WideCharToMultiByte`, likewise.
pub fn encode(id: u32, flags: u32, units: &[u16]) -> Vec<u8> {
    let (mut bytes, len) = (vec![0u8; 2 * units.len()], units.len() as i32);
    // SAFETY: both buffers have the length that is passed.
    let written = unsafe {
        wb_WideCharToMultiByte(id, flags, units.as_ptr(), len, bytes.as_mut_ptr().cast(), 2 * len, null(), null_mut())
    };
    bytes[..written as usize].to_vec()
}
