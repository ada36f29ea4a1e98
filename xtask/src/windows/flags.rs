//! Win32's flags and errors, stated apart from the library's so that a wrong value there shows.

pub const MB_PRECOMPOSED: u32 = 0x1;
pub const MB_COMPOSITE: u32 = 0x2;
pub const MB_USEGLYPHCHARS: u32 = 0x4;
pub const MB_ERR_INVALID_CHARS: u32 = 0x8;

pub const WC_DISCARDNS: u32 = 0x10;
pub const WC_SEPCHARS: u32 = 0x20;
pub const WC_DEFAULTCHAR: u32 = 0x40;
pub const WC_ERR_INVALID_CHARS: u32 = 0x80;
pub const WC_COMPOSITECHECK: u32 = 0x200;
pub const WC_NO_BEST_FIT_CHARS: u32 = 0x400;

pub const INSUFFICIENT_BUFFER: Option<u32> = Some(122);
pub const INVALID_FLAGS: Option<u32> = Some(1004);
pub const NO_UNICODE_TRANSLATION: Option<u32> = Some(1113);
