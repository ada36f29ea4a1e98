//! `libwidebridge_preload.so`: the library's exports, and the five string functions through which LibreOffice
//! converts most documents. LibreOffice's own versions of those reach its converters past the dynamic linker.
//!
//! Each converts a whole text into a buffer of ours and lets LibreOffice's library build the string. Nothing
//! runs, and nothing of LibreOffice is needed, until one of them is called.
//!
//! # Safety
//! `target` points to null or to a string of LibreOffice's, which is released when it is replaced. `src` is
//! readable for `len` elements. A null `target` is an error, and so is a null `src` unless it is empty.

#![cfg(unix)]

mod sal;
mod whole;

use std::ffi::c_char;
use std::ptr::null_mut;

use widebridge::ffi::rtl::calls::{ERROR, GLOBAL_SIGNATURE, TextToUnicode, UnicodeToText};

use sal::{Sal, StringHandle};
use whole::convert_whole;

/// Decodes `src`, as far as an error.
///
/// # Safety
/// See the crate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rtl_string2UString(
    target: *mut StringHandle,
    src: *const c_char,
    len: i32,
    encoding: u16,
    flags: u32,
) {
    // SAFETY: the contract is the same.
    unsafe { decode(target, src, len, encoding, flags) };
}

/// The same, and says whether there was no error.
///
/// # Safety
/// See the crate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rtl_convertStringToUString(
    target: *mut StringHandle,
    src: *const c_char,
    len: i32,
    encoding: u16,
    flags: u32,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { decode(target, src, len, encoding, flags) & ERROR == 0 }
}

/// The same, but the string is the one that LibreOffice's pool has for its text.
///
/// # Safety
/// See the crate. `info` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rtl_uString_internConvert(
    target: *mut StringHandle,
    src: *const c_char,
    len: i32,
    encoding: u16,
    flags: u32,
    info: *mut u32,
) {
    let mut string = null_mut();
    // SAFETY: the caller vouches for the arguments, and `string` is ours to release.
    unsafe {
        let outcome = if target.is_null() { ERROR } else { decode(&mut string, src, len, encoding, flags) };
        if let Some(sal) = Sal::find().filter(|_| !string.is_null()) {
            (sal.intern)(target, string);
            (sal.release)(string);
        }
        if !info.is_null() {
            info.write_unaligned(outcome);
        }
    }
}

/// Encodes `src`, as far as an error.
///
/// # Safety
/// See the crate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rtl_uString2String(
    target: *mut StringHandle,
    src: *const u16,
    len: i32,
    encoding: u16,
    flags: u32,
) {
    // SAFETY: the caller vouches for the arguments.
    unsafe { encode(target, src, len, encoding, flags, |_| true) };
}

/// Encodes `src`, or else leaves `target` alone and returns false.
///
/// # Safety
/// See the crate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rtl_convertUStringToString(
    target: *mut StringHandle,
    src: *const u16,
    len: i32,
    encoding: u16,
    flags: u32,
) -> bool {
    // SAFETY: the caller vouches for the arguments.
    unsafe { encode(target, src, len, encoding, flags, |info| info & ERROR == 0) & ERROR == 0 }
}

/// Returns the info.
///
/// # Safety
/// See the crate.
unsafe fn decode(target: *mut StringHandle, src: *const c_char, len: i32, encoding: u16, flags: u32) -> u32 {
    let Some(sal) = Sal::find().filter(|_| !target.is_null()) else { return ERROR };
    // SAFETY: the caller vouches for the source and the target, and `convert_whole` for the text.
    unsafe {
        let build = |text, len, _| (sal.new_unicode_string)(target, text, len);
        convert_whole::<TextToUnicode>(src.cast(), len, encoding, flags, build)
    }
}

/// Replaces `target` if the info `is_wanted`, and returns the info.
///
/// # Safety
/// See the crate.
unsafe fn encode(
    target: *mut StringHandle,
    src: *const u16,
    len: i32,
    encoding: u16,
    flags: u32,
    is_wanted: impl Fn(u32) -> bool,
) -> u32 {
    let Some(sal) = Sal::find().filter(|_| !target.is_null()) else { return ERROR };
    // SAFETY: the caller vouches for the source and the target, and `convert_whole` for the text.
    unsafe {
        // LibreOffice copies ASCII without asking its UTF-8 converter, so such a string gets no signature.
        let is_ascii = || !src.is_null() && (0..len).all(|index| src.offset(index as isize).read_unaligned() < 0x80);
        let flags = if flags & GLOBAL_SIGNATURE != 0 && is_ascii() { flags & !GLOBAL_SIGNATURE } else { flags };
        convert_whole::<UnicodeToText>(src, len, encoding, flags, |text, len, info| {
            if is_wanted(info) {
                (sal.new_byte_string)(target, text, len);
            }
        })
    }
}
