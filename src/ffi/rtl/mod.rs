//! The exports of the rtl face. `include/widebridge/compat/rtl/` declares and documents those of OpenOffice.

/// cbindgen:ignore
#[doc(hidden)]
pub mod calls;
/// cbindgen:ignore
mod convert;
/// cbindgen:ignore
mod exports;

use std::ffi::c_void;

#[cfg(feature = "unprefixed")]
pub use exports::*;

use crate::rtl::{Mode, TextToUnicode, UnicodeToText};

/// Like `rtl_createTextToUnicodeConverter`, but the converter follows OpenOffice's specification where
/// LibreOffice departs from it. Null if the encoding has no converter.
#[unsafe(no_mangle)]
pub extern "C" fn wb_rtl_create_strict_text_to_unicode_converter(encoding: u16) -> *mut c_void {
    calls::create_converter::<TextToUnicode>(encoding, Mode::Strict)
}

/// Like `rtl_createUnicodeToTextConverter`, but the converter follows OpenOffice's specification where
/// LibreOffice departs from it. Null if the encoding has no converter.
#[unsafe(no_mangle)]
pub extern "C" fn wb_rtl_create_strict_unicode_to_text_converter(encoding: u16) -> *mut c_void {
    calls::create_converter::<UnicodeToText>(encoding, Mode::Strict)
}
