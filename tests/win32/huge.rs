//! Counts around `INT_MAX`, on gigabytes of text that are one piece of memory mapped many times.

#![cfg(target_pointer_width = "64")]

use std::ffi::c_int;
use std::io::Write;
use std::os::fd::AsRawFd;
use std::ptr::{null, null_mut};

use widebridge::ffi::win32::*;

use crate::call::*;

const OVERFLOW: u32 = 534;
const PIECE: usize = 1 << 20;

/// `len` readable bytes that repeat `pattern`, and then zeros. They are never unmapped.
fn repeated<T>(pattern: &[u8], len: usize) -> *const T {
    let mut piece = tempfile::tempfile().unwrap();
    piece.write_all(&pattern.repeat(PIECE / pattern.len())).unwrap();
    let (anonymous, fixed) = (libc::MAP_PRIVATE | libc::MAP_ANONYMOUS, libc::MAP_SHARED | libc::MAP_FIXED);
    // SAFETY: the first mapping is new, and the others replace parts of it.
    unsafe {
        let start = libc::mmap(null_mut(), len + PIECE, libc::PROT_READ, anonymous, -1, 0);
        assert_ne!(start, libc::MAP_FAILED);
        for place in (0..len).step_by(PIECE).map(|offset| start.byte_add(offset)) {
            assert_eq!(libc::mmap(place, PIECE, libc::PROT_READ, fixed, piece.as_raw_fd(), 0), place);
        }
        start.cast()
    }
}

#[test]
fn a_string_that_is_longer_than_int_max_cannot_be_counted() {
    let text = repeated::<std::ffi::c_char>(b"a", 1 << 31);
    // SAFETY: the text is terminated after 2 GiB.
    let count = |skip| result_of(|| unsafe { MultiByteToWideChar(1252, 0, text.add(skip), -1, null_mut(), 0) });
    assert_eq!([count(2), count(1)], [Ok(c_int::MAX as usize), Err(OVERFLOW)]);
}

#[test]
fn text_that_grows_beyond_int_max_cannot_be_counted() {
    const UNITS: c_int = c_int::MAX / 3 + 1;
    let text = repeated(&0x65E5u16.to_ne_bytes(), 2 * UNITS as usize);
    // SAFETY: the text has so many units.
    let count = || unsafe { WideCharToMultiByte(UTF8, 0, text, UNITS, null_mut(), 0, null(), null_mut()) };
    assert_eq!(result_of(count), Err(OVERFLOW));
}
