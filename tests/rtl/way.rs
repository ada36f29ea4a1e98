//! The functions of each direction of `rtl/textcvt.h`. The fuzz target uses this file too.

use std::ffi::c_void;
use std::fmt::Debug;

use widebridge::ffi::rtl::*;

pub type Handle = *mut c_void;
type Convert<From, To> =
    unsafe extern "C" fn(Handle, Handle, *const From, usize, *mut To, usize, u32, *mut u32, *mut usize) -> usize;

pub trait Element: bytemuck::Pod + Debug + Default + Eq + TryFrom<u32> {}
impl Element for u8 {}
impl Element for u16 {}

pub trait Way {
    type From: Element;
    type To: Element;
    /// For an ordinary and for a strict converter.
    const CREATE: [unsafe extern "C" fn(u16) -> Handle; 2];
    const CREATE_CONTEXT: unsafe extern "C" fn(Handle) -> Handle;
    const RESET_CONTEXT: unsafe extern "C" fn(Handle, Handle);
    const DESTROY_CONTEXT: unsafe extern "C" fn(Handle, Handle);
    fn convert() -> Convert<Self::From, Self::To>;
}

pub struct Decode;
pub struct Encode;

impl Way for Decode {
    type From = u8;
    type To = u16;
    const CREATE: [unsafe extern "C" fn(u16) -> Handle; 2] =
        [rtl_createTextToUnicodeConverter, wb_rtl_create_strict_text_to_unicode_converter];
    const CREATE_CONTEXT: unsafe extern "C" fn(Handle) -> Handle = rtl_createTextToUnicodeContext;
    const RESET_CONTEXT: unsafe extern "C" fn(Handle, Handle) = rtl_resetTextToUnicodeContext;
    const DESTROY_CONTEXT: unsafe extern "C" fn(Handle, Handle) = rtl_destroyTextToUnicodeContext;

    fn convert() -> Convert<u8, u16> {
        // SAFETY: the two types differ only in the sign of the bytes behind a pointer.
        unsafe { std::mem::transmute(rtl_convertTextToUnicode as Convert<std::ffi::c_char, u16>) }
    }
}

impl Way for Encode {
    type From = u16;
    type To = u8;
    const CREATE: [unsafe extern "C" fn(u16) -> Handle; 2] =
        [rtl_createUnicodeToTextConverter, wb_rtl_create_strict_unicode_to_text_converter];
    const CREATE_CONTEXT: unsafe extern "C" fn(Handle) -> Handle = rtl_createUnicodeToTextContext;
    const RESET_CONTEXT: unsafe extern "C" fn(Handle, Handle) = rtl_resetUnicodeToTextContext;
    const DESTROY_CONTEXT: unsafe extern "C" fn(Handle, Handle) = rtl_destroyUnicodeToTextContext;

    fn convert() -> Convert<u16, u8> {
        // SAFETY: the two types differ only in the sign of the bytes behind a pointer.
        unsafe { std::mem::transmute(rtl_convertUnicodeToText as Convert<u16, std::ffi::c_char>) }
    }
}
