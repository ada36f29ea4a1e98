//! Each rule of `docs/algorithmic-pages.md`, through the Win32 functions.

mod gb18030;
mod hz;
mod iscii;
mod iso2022;
mod utf7;

use std::ptr::{null, null_mut};

use widebridge::ffi::win32::{wb_MultiByteToWideChar, wb_WideCharToMultiByte};

/// Counts, and then converts into exactly that much room.
fn decode(page: u32, bytes: &[u8]) -> Vec<u16> {
    // SAFETY: each length is that of its buffer.
    let convert =
        |dest, room| unsafe { wb_MultiByteToWideChar(page, 0, bytes.as_ptr().cast(), bytes.len() as _, dest, room) };
    let len = convert(null_mut(), 0);
    let mut units = vec![0; len as usize];
    assert_eq!(convert(units.as_mut_ptr(), len), len);
    units
}

/// Counts, and then converts into exactly that much room.
fn encode(page: u32, units: &[u16]) -> Vec<u8> {
    // SAFETY: each length is that of its buffer.
    let convert = |dest: *mut u8, room| unsafe {
        wb_WideCharToMultiByte(page, 0, units.as_ptr(), units.len() as _, dest.cast(), room, null(), null_mut())
    };
    let len = convert(null_mut(), 0);
    let mut bytes = vec![0; len as usize];
    assert_eq!(convert(bytes.as_mut_ptr(), len), len);
    bytes
}

#[track_caller]
fn decodes(page: u32, bytes: &[u8], text: &str) {
    assert_eq!(String::from_utf16_lossy(&decode(page, bytes)), text, "decoding {page}");
}

#[track_caller]
fn encodes(page: u32, text: &str, bytes: &[u8]) {
    let output = encode(page, &text.encode_utf16().collect::<Vec<_>>());
    assert_eq!(output.escape_ascii().to_string(), bytes.escape_ascii().to_string(), "encoding {page}");
}

#[track_caller]
fn round_trips(page: u32, text: &str, bytes: &[u8]) {
    encodes(page, text, bytes);
    decodes(page, bytes, text);
}
