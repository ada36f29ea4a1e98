//! The exports under Windows's own names. Each is its `wb_` twin, whose documentation and contract apply.

#![allow(missing_docs, clippy::missing_safety_doc)]

use std::ffi::{c_char, c_int};

use super::convert::{DefaultPointers, from_wide, to_wide};

/// cbindgen does not expand macros, so these names stay out of `widebridge.h`, where they could clash.
macro_rules! unprefixed {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $call:expr;)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name($($argument: $type),*) -> $result {
            // SAFETY: the contract is that of the `wb_` twin.
            unsafe { $call }
        }
    )*};
}

unprefixed! {
    fn MultiByteToWideChar(page: u32, flags: u32, src: *const c_char, src_len: c_int, dst: *mut u16, dst_len: c_int)
        -> c_int = to_wide(page, flags, src, src_len, dst, dst_len);
    fn WideCharToMultiByte(
        page: u32, flags: u32, src: *const u16, src_len: c_int, dst: *mut c_char, dst_len: c_int,
        default_char: *const c_char, used_default: *mut c_int
    ) -> c_int = from_wide(page, flags, src, src_len, dst, dst_len, DefaultPointers { default_char, used_default });
}
