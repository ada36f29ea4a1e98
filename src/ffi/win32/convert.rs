//! The two conversions.

use std::ffi::{c_char, c_int};

use super::entry::{convert, convert_with};
use crate::kernel::Unit;
use crate::sys::{cold_path, require};
use crate::win32::{Decode, DefaultCharacter, Encode};

/// Win32's `MultiByteToWideChar`: converts text in `code_page` to UTF-16.
///
/// `code_page` is a page's number or a `WB_CP_` constant, and `flags` is 0 or `WB_MB_` flags. Malformed input is
/// replaced, unless `WB_MB_ERR_INVALID_CHARS` is set. Too small a `dst` gives `WB_ERROR_INSUFFICIENT_BUFFER`.
///
/// A negative `src_len` means that the text is NUL-terminated; the NUL is converted too. If `dst_len` is 0, nothing is
/// written and the result is the required length. Returns the number of code units, or 0 with the reason in
/// `wb_get_last_error`. Memory after the output is not modified.
///
/// # Safety
/// `src` is null or readable for its length. `dst` is null, or writable for `dst_len` units or for the whole
/// output, whichever is less. Neither need be aligned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wb_MultiByteToWideChar(
    code_page: u32,
    flags: u32,
    src: *const c_char,
    src_len: c_int,
    dst: *mut u16,
    dst_len: c_int,
) -> c_int {
    // SAFETY: the callee has the same contract.
    unsafe { to_wide(code_page, flags, src, src_len, dst, dst_len) }
}

/// Win32's `WideCharToMultiByte`: converts UTF-16 to `code_page`. `flags` is 0 or `WB_WC_` flags.
///
/// Lengths and result are as in `wb_MultiByteToWideChar`. An unmappable character becomes `default_char`, or the page's
/// default character if that is null. `*used_default` is set to whether that happened.
///
/// # Safety
/// As for `wb_MultiByteToWideChar`. `default_char` is null or points to one whole character, and
/// `used_default` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wb_WideCharToMultiByte(
    code_page: u32,
    flags: u32,
    src: *const u16,
    src_len: c_int,
    dst: *mut c_char,
    dst_len: c_int,
    default_char: *const c_char,
    used_default: *mut c_int,
) -> c_int {
    // SAFETY: the callee has the same contract.
    unsafe { from_wide(code_page, flags, src, src_len, dst, dst_len, default_char, used_default) }
}

/// `wb_MultiByteToWideChar` for 32-bit units, such as Linux's `wchar_t`. Each is a code point.
///
/// # Safety
/// As for `wb_MultiByteToWideChar`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wb_MultiByteToWideChar32(
    code_page: u32,
    flags: u32,
    src: *const c_char,
    src_len: c_int,
    dst: *mut u32,
    dst_len: c_int,
) -> c_int {
    // SAFETY: the callee has the same contract.
    unsafe { to_wide(code_page, flags, src, src_len, dst, dst_len) }
}

/// `wb_WideCharToMultiByte` for 32-bit units. A surrogate pair in two units is read as one character; a lone surrogate
/// or a value above U+10FFFF is invalid. The output is the same as for that text in UTF-16.
///
/// # Safety
/// As for `wb_WideCharToMultiByte`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wb_WideCharToMultiByte32(
    code_page: u32,
    flags: u32,
    src: *const u32,
    src_len: c_int,
    dst: *mut c_char,
    dst_len: c_int,
    default_char: *const c_char,
    used_default: *mut c_int,
) -> c_int {
    // SAFETY: the callee has the same contract.
    unsafe { from_wide(code_page, flags, src, src_len, dst, dst_len, default_char, used_default) }
}

/// The body of all decoding exports. A call without flags gets a path of its own; see [`entry`](super::entry).
///
/// # Safety
/// See [`wb_MultiByteToWideChar`].
#[inline(always)]
pub(super) unsafe fn to_wide<U: Unit>(
    code_page: u32,
    flags: u32,
    src: *const c_char,
    src_len: c_int,
    dst: *mut U,
    dst_len: c_int,
) -> c_int {
    #[inline(never)]
    unsafe fn with_flags<U: Unit>(
        page: u32,
        flags: u32,
        src: *const u8,
        src_len: c_int,
        dst: *mut U,
        dst_len: c_int,
    ) -> c_int {
        // SAFETY: the callee has the same contract.
        unsafe { convert_with(page, src, src_len, dst, dst_len, move || Decode { flags }) }
    }

    // SAFETY: the callees have the same contract.
    unsafe {
        match require(flags == 0) {
            Some(()) => convert::<Decode, u8, U>(code_page, src.cast(), src_len, dst, dst_len),
            None => with_flags(code_page, flags, src.cast(), src_len, dst, dst_len),
        }
    }
}

/// The body of all encoding exports. A call without options gets a path of its own; see [`entry`](super::entry).
///
/// # Safety
/// See [`wb_WideCharToMultiByte`].
#[inline(always)]
#[allow(clippy::too_many_arguments)]
pub(super) unsafe fn from_wide<U: Unit>(
    code_page: u32,
    flags: u32,
    src: *const U,
    src_len: c_int,
    dst: *mut c_char,
    dst_len: c_int,
    default_char: *const c_char,
    used_default: *mut c_int,
) -> c_int {
    #[inline(never)]
    unsafe fn with_options<U: Unit>(
        page: u32,
        flags: u32,
        src: *const U,
        src_len: c_int,
        dst: *mut u8,
        dst_len: c_int,
        default: DefaultPointers,
    ) -> c_int {
        let options = Encode { flags, default };
        // SAFETY: the callee has the same contract.
        unsafe { convert_with(page, src, src_len, dst, dst_len, || options) }
    }

    let default = DefaultPointers { default_char, used_default };
    // SAFETY: the callees have the same contract.
    unsafe {
        match require(flags as usize | default_char.addr() | used_default.addr() == 0) {
            Some(()) => convert::<Encode<DefaultPointers>, U, u8>(code_page, src, src_len, dst.cast(), dst_len),
            None => with_options(code_page, flags, src, src_len, dst.cast(), dst_len, default),
        }
    }
}

/// The last two arguments of [`wb_WideCharToMultiByte`]. They meet its safety contract.
#[derive(Clone, Copy, Default)]
struct DefaultPointers {
    default_char: *const c_char,
    used_default: *mut c_int,
}

impl DefaultCharacter for DefaultPointers {
    #[inline(always)]
    fn is_given(self) -> bool {
        self.default_char.addr() | self.used_default.addr() != 0
    }

    fn code(self, is_lead: impl FnOnce(u8) -> bool) -> Option<u16> {
        let bytes = self.default_char.cast::<u8>();
        // SAFETY: a pointer that is not null leads to one whole character, so to two bytes after a lead.
        unsafe {
            let first = *bytes.as_ref()?;
            Some(if is_lead(first) { u16::from_be_bytes([first, bytes.add(1).read()]) } else { first.into() })
        }
    }

    #[inline(always)]
    fn report(self, was_used: bool) {
        if !self.used_default.is_null() {
            cold_path();
            // SAFETY: the caller guarantees a pointer that is not null.
            unsafe { self.used_default.write_unaligned(was_used.into()) };
        }
    }
}
