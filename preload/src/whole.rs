//! Converts a whole text, whatever the length of the result.

use std::mem::MaybeUninit;
use std::ptr::null_mut;

use widebridge::ffi::rtl::calls::{Converter, DEST_TOO_SMALL, ERROR, FLUSH, Mode, convert, create_converter};

/// Most strings need no more than this many elements, which the stack holds.
const SHORT: usize = 1024;

/// Room for a header and a closing escape.
const FRAME: usize = 16;

/// Gives `build` the converted text, its length and the info, and returns the info. If the text is too long
/// for a string or for the memory, that is an error and the text is empty.
///
/// # Safety
/// `src` is null or readable for `len` elements.
pub unsafe fn convert_whole<C: Converter>(
    src: *const C::From,
    len: i32,
    encoding: u16,
    flags: u32,
    build: impl FnOnce(*const C::To, i32, u32),
) -> u32 {
    let mut short = [const { MaybeUninit::<C::To>::uninit() }; SHORT];
    let mut long = Vec::new();
    let mut result = (short.as_ptr(), 0, if len == 0 { 0 } else { ERROR });
    if let Ok(len @ 1..) = usize::try_from(len) {
        let (converter, flags) = (create_converter::<C>(encoding, Mode::Ordinary), flags | FLUSH);
        // A byte gives one unit at most. A unit gives three bytes, but for some shifts and rare characters.
        let mut room = len.saturating_mul(if size_of::<C::From>() == 1 { 1 } else { 3 }).saturating_add(FRAME);
        while room <= SHORT || long.try_reserve_exact(room).is_ok() {
            let buffer = if room <= SHORT { &mut short } else { long.spare_capacity_mut() };
            let (dst, dst_len, mut info) = (buffer.as_mut_ptr().cast(), buffer.len(), 0);
            // SAFETY: the caller vouches for the source, and the buffer is ours.
            let written =
                unsafe { convert::<C>(converter, null_mut(), src, len, dst, dst_len, flags, &mut info, null_mut()) };
            if info & DEST_TOO_SMALL == 0 {
                result = written.try_into().map_or(result, |len| (buffer.as_ptr(), len, info));
                break;
            }
            room = buffer.len().saturating_mul(2);
        }
    }
    let (text, len, info) = result;
    build(text.cast(), len, info);
    info
}
