//! The readers of `SYSTEM.INI` and of a registry export.

use std::ffi::CStr;
use std::ptr::null;
use std::sync::LazyLock;

use widebridge::ffi::ifsmgr::{WB_IFS_ANSI, WB_IFS_OEM, wb_ifs_code_page, wb_ifs_open_from_settings};
use widebridge::ffi::table_files::wb_last_error_message;
use widebridge::table_files::{CodePage, Format};

use super::memory_file::MemoryFile;

const KEY: &str = r"[HKEY_LOCAL_MACHINE\System\CurrentControlSet\Control\Nls\Codepage]";

/// Empty pages, which open at once.
static UNICODE_BIN: LazyLock<MemoryFile> =
    LazyLock::new(|| MemoryFile::new(&Format::UnicodeBin.write(&[7, 8, 437, 1252].map(CodePage::new)).unwrap()));

#[derive(Clone, Copy)]
pub enum Dialect {
    SystemIni,
    RegistryExport,
}

pub fn check(dialect: Dialect, file: &[u8]) {
    let pages = dialect.pages(file);

    // A NUL near the start would be taken as a sign of UTF-16.
    let Some(text) = str::from_utf8(file).ok().filter(|text| !text.contains('\0')) else { return };
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let wide: Vec<u8> = "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(unit).collect();
        assert_eq!(dialect.pages(&wide), pages, "UTF-16 matters");
    }
    assert_eq!(dialect.pages(text.replace('\n', "\r\n").as_bytes()), pages, "the line ends matter");
    assert_eq!(dialect.pages(text.to_ascii_uppercase().as_bytes()).ok(), pages.ok(), "letter case matters");

    let overruled = match dialect {
        Dialect::SystemIni => format!("[Intl]\nACP=7\nOEMCP=8\n{text}"),
        Dialect::RegistryExport => format!("{text}\n{KEY}\n\"ACP\"=\"7\"\n\"OEMCP\"=\"8\"\n"),
    };
    assert_eq!(dialect.pages(overruled.as_bytes()), Ok([7, 8]), "the wrong line counts");
}

impl Dialect {
    /// The pages that `content` names, or the reason for a refusal without its path.
    fn pages(self, content: &[u8]) -> Result<[u32; 2], String> {
        let file = MemoryFile::new(content);
        let [export, ini] = match self {
            Self::SystemIni => [null(), file.path()],
            Self::RegistryExport => [file.path(), null()],
        };
        // SAFETY: each path is null or a C string, and so is the message.
        let (context, message) = unsafe {
            (wb_ifs_open_from_settings(UNICODE_BIN.path(), export, ini), CStr::from_ptr(wb_last_error_message()))
        };
        assert_eq!(context.is_some(), message.is_empty(), "{message:?}");
        match context {
            Some(context) => Ok([WB_IFS_ANSI, WB_IFS_OEM].map(|charset| wb_ifs_code_page(Some(&context), charset))),
            None => Err(message.to_str().unwrap().split_once(": ").expect("the message names the file").1.into()),
        }
    }
}
