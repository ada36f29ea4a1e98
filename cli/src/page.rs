//! Finds the page that an argument names.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Context, Result, bail};
use widebridge::stream::Encoding;
use widebridge::table_files::{self, CodePage};

/// A name wins over a file of the same name, which can be given as `./NAME`.
pub enum Page<'a> {
    Named(Encoding),
    File(&'a Path),
}

impl<'a> Page<'a> {
    pub fn find(argument: &'a OsStr) -> Result<Self> {
        let path = Path::new(argument);
        match argument.to_string_lossy().parse() {
            Ok(encoding) => Ok(Self::Named(encoding)),
            Err(_) if path.exists() => Ok(Self::File(path)),
            Err(_) => bail!("{argument:?} is neither a page nor a table file; `widebridge list` names the pages"),
        }
    }

    /// Loads a table file. Its page then hides a built-in one of the same number, so find all pages first.
    pub fn encoding(&self) -> Result<Encoding> {
        match *self {
            Self::Named(encoding) => Ok(encoding),
            Self::File(path) => {
                let pages = self.tables()?;
                let [page] = &pages[..] else {
                    bail!("{} holds {} pages; `widebridge table --page` extracts one", path.display(), pages.len())
                };
                table_files::install(page).with_context(|| path.display().to_string())?;
                Encoding::from_code_page(page.id).context("the page has vanished")
            }
        }
    }

    /// The tables of the page, or of each page in the file.
    pub fn tables(&self) -> Result<Vec<CodePage>> {
        match *self {
            Self::Named(encoding) => table_files::code_page(encoding.code_page())
                .map(|page| vec![page])
                .with_context(|| format!("{encoding} is an algorithm, which no table format can hold")),
            Self::File(path) => Ok(table_files::read(path)?.1),
        }
    }
}
