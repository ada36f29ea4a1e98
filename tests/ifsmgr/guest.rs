//! Safe calls of the services on a context.
//!
//! Every input ends where readable memory does, and the bytes after every output are checked to be untouched.

use std::ffi::{CStr, CString};
use std::io::Write;
use std::path::Path;
use std::ptr::null;

use tempfile::NamedTempFile;
use widebridge::ffi::ifsmgr::*;
pub use widebridge::ffi::ifsmgr::{
    WB_IFS_ANSI as ANSI, WB_IFS_LOSS as LOSS, WB_IFS_OEM as OEM, WB_IFS_TRUNCATE as TRUNCATE,
};
use widebridge::ffi::table_files::wb_last_error_message;
use widebridge_testkit::Guarded;

/// No test converts to this byte at the end of its output.
const UNTOUCHED: u8 = 0xCC;

pub struct Guest(pub Option<Box<wb_ifs_context>>);

/// The size that a service reports, all that it wrote, and its flags.
pub type Answer = (usize, Vec<u8>, u32);

impl Guest {
    /// 1252 and 437.
    pub const DEFAULT: Self = Self(None);

    pub fn built_in(acp: u32, oemcp: u32) -> Self {
        // SAFETY: the path may be null.
        let guest = Self(unsafe { wb_ifs_open(null(), acp, oemcp) });
        assert_eq!(guest.pages(), [acp, oemcp], "{}", message());
        guest
    }

    pub fn from_file(unicode_bin: &[u8], acp: u32, oemcp: u32) -> Self {
        let file = file_of(unicode_bin);
        // SAFETY: the path is a C string.
        Self(unsafe { wb_ifs_open(c_path(file.path()).as_ptr(), acp, oemcp) })
    }

    /// Page 7 as both pages, with a hole in each kind of range.
    ///
    /// `A` and `C` map to themselves and `B` is a hole; 8140 and 8142 are U+3041 and U+3043, with a hole between.
    pub fn with_holes() -> Self {
        let guest = Self::from_file(&file_with_holes(), 7, 7);
        assert_eq!(guest.pages(), [7, 7], "{}", message());
        guest
    }

    pub fn context(&self) -> Option<&wb_ifs_context> {
        self.0.as_deref()
    }

    pub fn pages(&self) -> [u32; 2] {
        [ANSI, OEM].map(|charset| wb_ifs_code_page(self.context(), charset))
    }

    pub fn uni_to_bcs(&self, src: &[u8], dst_bytes: u32, charset: u32) -> Answer {
        // SAFETY: `call` passes the input, and room for any output.
        call(src, |dst, at| unsafe {
            wb_ifs_UniToBCS(self.context(), dst, at.cast(), src.len() as u32, dst_bytes, charset)
        })
    }

    pub fn uni_to_bcs_path(&self, path: &[u16], dst_bytes: u32, charset: u32) -> Answer {
        // SAFETY: as above; each test's path has an end.
        call(&bytes_of(path), |dst, at| unsafe {
            wb_ifs_UniToBCSPath(self.context(), dst, at.cast(), dst_bytes, charset)
        })
    }

    pub fn bcs_to_uni(&self, src: &[u8], charset: u32) -> Answer {
        // SAFETY: as above.
        call(src, |dst, at| unsafe { wb_ifs_BCSToUni(self.context(), dst.cast(), at, src.len() as u32, charset) })
    }

    pub fn uni_to_upper(&self, src: &[u8]) -> Answer {
        // SAFETY: as above.
        call(src, |dst, at| unsafe {
            wb_ifs_UniToUpper(self.context(), dst.cast(), at.cast(), src.len() as u32).into()
        })
    }

    pub fn bcs_to_bcs(&self, src: &[u8], to: u32, from: u32) -> Answer {
        // SAFETY: as above.
        call(src, |dst, at| unsafe { wb_ifs_BcsToBcs(self.context(), dst, at, to, from, src.len() as u32) })
    }

    pub fn bcs_to_bcs_upper(&self, src: &[u8], to: u32, from: u32) -> Answer {
        // SAFETY: as above.
        call(src, |dst, at| unsafe { wb_ifs_BcsToBcsUpper(self.context(), dst, at, to, from, src.len() as u32) })
    }

    pub fn uni_char_to_oem(&self, unit: u32) -> u32 {
        wb_ifs_UniCharToOEM(self.context(), unit)
    }
}

/// Runs `service` on an unaligned output and on `src`.
pub fn call(src: &[u8], service: impl FnOnce(*mut u8, *const u8) -> u64) -> Answer {
    let mut memory = Guarded::new(src.len());
    let input = memory.tail(src.len());
    input.copy_from_slice(src);
    let mut output = vec![UNTOUCHED; 2 * src.len() + 9];
    let result = service(output[1..].as_mut_ptr(), input.as_ptr());
    assert_eq!(output[0], UNTOUCHED);
    let end = output.iter().rposition(|&byte| byte != UNTOUCHED).unwrap_or(0);
    (result as u32 as usize, output[1..end + 1].to_vec(), (result >> 32) as u32)
}

/// An output whose size is all that was written.
pub fn plain(output: &[u8], flags: u32) -> Answer {
    (output.len(), output.to_vec(), flags)
}

/// An output with a NUL after it, which its size does not count.
pub fn terminated(output: &[u8], flags: u32) -> Answer {
    (output.len(), [output, &[0]].concat(), flags)
}

pub fn wide(text: &str) -> Vec<u8> {
    bytes_of(&text.encode_utf16().collect::<Vec<_>>())
}

pub fn bytes_of(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

pub fn file_of(content: impl AsRef<[u8]>) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(content.as_ref()).unwrap();
    file
}

pub fn c_path(path: &Path) -> CString {
    CString::new(path.as_os_str().as_encoded_bytes()).unwrap()
}

pub fn message() -> String {
    // SAFETY: the message is a C string until this thread's next call.
    unsafe { CStr::from_ptr(wb_last_error_message()) }.to_str().unwrap().to_owned()
}

/// The file of [`Guest::with_holes`], laid out from the specification without the library's writer.
#[rustfmt::skip]
pub fn file_with_holes() -> Vec<u8> {
    let headers = bytes_of(&[1, 0,  7, 0,  32, 0, 82, 0, 0, 0,  114, 0, 46, 0, 0, 0]);
    let mut single_bytes = [0xFF; 32];
    single_bytes[0x81 / 8] = !(1 << (0x81 % 8));
    let to_unicode = bytes_of(&[
        12, 24, 0x005F, 0x005F, 2 * 36, 0,
        0, 0, 0x0041, 0x0043, 2 * 38, 0,
        0, 0, 0x8140, 0x8142, 2 * 44, 0,
        0x5F,  0x41, 0x5F, 0x43,  0x3041, 0x5F, 0x3043,
    ]);
    let from_unicode = bytes_of(&[
        12, 24, 0x005F, 0x005F, 2 * 42 + 1, 0,
        0, 0, 0x0041, 0x0043, 2 * 43 + 1, 0,
        0, 0, 0x3041, 0x3043, 2 * 36, 0,
        0x8140, 0x5F5F, 0x8142,
    ]);
    [&headers[..], &single_bytes, &to_unicode, &from_unicode, b"_A_C"].concat()
}
