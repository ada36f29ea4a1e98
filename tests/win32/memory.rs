//! What legacy callers do with their memory and their threads, beyond what `tests/safety` asks of every face.

use std::ffi::c_int;
use std::ptr::{null, null_mut};

use widebridge::ffi::win32::*;

use crate::call::*;

const SAMPLES: [(u32, &str); 6] =
    [(1251, "Привет, "), (932, "日本語 ｱ"), (UTF8, "é日😀 "), (GB18030, "中文😀 "), (UTF7, "é a"), (50220, "日本 a")];

fn bytes_of<U>(units: &[U]) -> &[u8] {
    // SAFETY: the tests' units are plain numbers.
    unsafe { std::slice::from_raw_parts(units.as_ptr().cast(), size_of_val(units)) }
}

#[test]
fn buffers_may_overlap_while_writing_stays_behind_reading() {
    for (page, sample) in [(1251, "Привет, "), (932, "日本語 a"), (UTF8, "é a")] {
        let text = sample.repeat(60);
        let (bytes, units) = (on(page).encode(&text).ok(), utf16(&text));
        let size = 2 * units.len();
        let mut memory = vec![0u8; size + 2];
        memory[size + 2 - bytes.len()..].copy_from_slice(&bytes);
        let start = memory.as_mut_ptr();
        // SAFETY: all ranges lie in `memory`.
        unsafe {
            let src = start.add(size + 2 - bytes.len()).cast();
            assert_eq!(MultiByteToWideChar(page, 0, src, bytes.len() as _, start.cast(), c_int::MAX), units.len() as _);
            assert_eq!(std::slice::from_raw_parts(start, size), bytes_of(&units), "{page}");
            start.add(2).copy_from(start, size);
            let (src, len) = (start.add(2).cast(), units.len() as _);
            assert_eq!(
                WideCharToMultiByte(page, 0, src, len, start.cast(), c_int::MAX, null(), null_mut()),
                bytes.len() as _
            );
        }
        assert_eq!(memory[..bytes.len()], bytes, "{page}");
    }
}

#[test]
fn each_thread_has_its_own_last_error() {
    wb_set_last_error(7);
    std::thread::scope(|scope| {
        for (page, text) in SAMPLES {
            scope.spawn(move || {
                assert_eq!(wb_get_last_error(), 0);
                for _ in 0..200 {
                    assert_eq!(on(page).decode(&on(page).encode(text).ok()).text(), text);
                    on(page).room(1).encode(text).fails(TOO_SHORT);
                }
            });
        }
    });
    assert_eq!(wb_get_last_error(), 7);
}
