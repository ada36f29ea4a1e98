//! What legacy callers do with their memory and their threads.

use std::ffi::c_int;
use std::ptr::{null, null_mut};

use widebridge::ffi::win32::*;
use widebridge_testkit::Guarded;

use crate::call::*;

const SAMPLES: [(u32, &str); 6] =
    [(1251, "Привет, "), (932, "日本語 ｱ"), (UTF8, "é日😀 "), (GB18030, "中文😀 "), (UTF7, "é a"), (50220, "日本 a")];

fn bytes_of<U>(units: &[U]) -> &[u8] {
    // SAFETY: the tests' units are plain numbers.
    unsafe { std::slice::from_raw_parts(units.as_ptr().cast(), size_of_val(units)) }
}

/// Both directions, with each buffer ending `slack` bytes before an unmapped page and claiming `INT_MAX`.
fn convert_at_the_edge<U: Unit>(page: u32, text: &str, slack: usize, [first, second]: &mut [Guarded; 2]) {
    let bytes = on(page).encode(text).ok();
    let units = on(page).decode_to::<U>(&bytes).ok();
    let narrow = &mut first.tail(bytes.len() + slack)[..bytes.len()];
    let wide = &mut second.tail(size_of_val(&units[..]) + slack)[..size_of_val(&units[..])];
    for is_terminated in [false, true] {
        let len = |len: usize| if is_terminated { -1 } else { len as c_int };
        narrow.copy_from_slice(&bytes);
        wide.fill(0xA5);
        // SAFETY: the source is terminated, and the destination has room for the whole output.
        let decoded = unsafe {
            U::DECODE(page, 0, narrow.as_ptr().cast(), len(bytes.len()), wide.as_mut_ptr().cast(), c_int::MAX)
        };
        assert_eq!((decoded as usize, &*wide), (units.len(), bytes_of(&units)), "{page}");
        narrow.fill(0xA5);
        let (src, dst) = (wide.as_ptr().cast(), narrow.as_mut_ptr().cast());
        // SAFETY: as above.
        let encoded = unsafe { U::ENCODE(page, 0, src, len(units.len()), dst, c_int::MAX, null(), null_mut()) };
        assert_eq!((encoded as usize, &*narrow), (bytes.len(), &bytes[..]), "{page}");
    }
}

#[test]
fn buffers_may_be_unaligned_and_overstated_and_end_at_an_unmapped_page() {
    let mut memory = [Guarded::new(4096), Guarded::new(4096)];
    for (page, sample) in SAMPLES {
        for len in 0..140 {
            let text: String = sample.chars().cycle().take(len).chain(['\0']).collect();
            for slack in 0..4 {
                convert_at_the_edge::<u16>(page, &text, slack, &mut memory);
                convert_at_the_edge::<u32>(page, &text, slack, &mut memory);
            }
        }
    }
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
fn only_the_first_byte_of_a_one_byte_default_is_read() {
    let mut memory = Guarded::new(1);
    let (default, mut output) = (memory.tail(1), [0u8]);
    default[0] = b'_';
    let (src, dst) = ([0xAC00].as_ptr(), output.as_mut_ptr().cast());
    // SAFETY: the lengths are those of the buffers, and the default is one whole character.
    assert_eq!(unsafe { WideCharToMultiByte(932, 0, src, 1, dst, 1, default.as_ptr().cast(), null_mut()) }, 1);
    assert_eq!(&output, b"_");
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
