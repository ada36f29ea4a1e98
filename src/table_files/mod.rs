//! Code pages from a user's files, in Microsoft's three formats.
//!
//! ```
//! use widebridge::table_files::{self, Format};
//!
//! let mut page = table_files::code_page(1252).unwrap();
//! page.id = 60000;
//! page.insert_round_trip(0x81, 0x20BF);
//! let file = Format::Nls.write(&[page])?;
//! assert_eq!(Format::of(&file), Format::Nls);
//!
//! table_files::install(&Format::Nls.read(&file)?[0])?;
//! assert_eq!(table_files::code_page(60000).unwrap().decode.get(0x81), Some(0x20BF));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod file;
mod table_path;
#[cfg(feature = "win32")]
pub(crate) mod ucoderef;

use std::path::Path;

pub use file::Error;
pub(crate) use file::{path_from, read_within};
pub(crate) use table_path::load_table_path;
pub use table_path::refusals;
pub use widebridge_tables::formats::{Format, FormatError};
use widebridge_tables::formats::{check, microsoft_text, nls};
pub use widebridge_tables::{CodePage, Mapping};

use crate::codec::Encoding;
use crate::registry::loaded;

/// The size of the largest table file that is read: 16 MiB. The largest of Microsoft's has 1.3 MB.
pub const SIZE_LIMIT: u64 = 16 << 20;

/// The numbers that stand for the system's pages, and those of Symbol, UTF-7 and UTF-8, which have no table.
const RESERVED_IDS: [u32; 6] = [1, 2, 3, 42, 65000, 65001];

/// The tables of the single- or double-byte page `id`, be it loaded or built in.
pub fn code_page(id: u32) -> Option<CodePage> {
    let tables = match crate::registry::find(id)?.encoding {
        Encoding::SingleByte(tables) => CodePage::from(tables),
        Encoding::DoubleByte(tables) => CodePage::from(tables),
        _ => return None,
    };
    // Some numbers share the tables of another.
    Some(CodePage { id, ..tables })
}

/// The format of the file at `path`, as its content shows it, and its pages.
pub fn read(path: impl AsRef<Path>) -> Result<(Format, Vec<CodePage>), Error> {
    let file = read_within(path.as_ref(), SIZE_LIMIT)?;
    let format = Format::of(&file);
    Ok((format, format.read(&file).map_err(|error| Error::in_file(path.as_ref(), error))?))
}

/// Reads a text or `.nls` file, [`install`]s its page and returns the page's number.
pub fn load(path: impl AsRef<Path>) -> Result<u32, Error> {
    let page = read_one(path.as_ref())?;
    install(&page).map_err(|error| Error::in_file(path.as_ref(), error))?;
    Ok(page.id)
}

/// Makes `page` the one that its number names in this process, in place of any built-in or loaded one.
///
/// Other threads may be converting meanwhile. Its memory is never freed, but is reused for an equal page.
pub fn install(page: &CodePage) -> Result<(), Error> {
    check_loadable(page)?;
    loaded::read_environment();
    loaded::replace(page);
    Ok(())
}

fn check_loadable(page: &CodePage) -> Result<(), Error> {
    if RESERVED_IDS.contains(&page.id) {
        return Err(Error::new(format_args!("code page {} is reserved, and cannot have a table", page.id)));
    }
    check(page).map_err(Error::new)
}

fn read_one(path: &Path) -> Result<CodePage, Error> {
    let file = read_within(path, SIZE_LIMIT)?;
    let page = match Format::of(&file) {
        Format::Text => microsoft_text::read(&file),
        Format::Nls => nls::read(&file),
        Format::UnicodeBin => {
            return Err(Error::in_file(path, "offset 0x0: not a text or .nls table; a UNICODE.BIN is for wb_ifs_init"));
        }
    };
    page.map_err(|error| Error::in_file(path, error))
}
