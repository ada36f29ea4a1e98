//! `widebridge table`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use widebridge::table_files::{CodePage, Format};

use crate::output::Output;
use crate::page::Page;

#[derive(clap::Args)]
pub struct Args {
    /// Pages, or table files in any of the three formats; only a UNICODE.BIN takes more than one
    #[arg(value_name = "PAGE", required = true)]
    sources: Vec<OsString>,
    /// Write to this file, which is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The format to write [default: by the output's extension, else text]
    #[arg(long, ignore_case = true)]
    format: Option<FormatName>,
    /// Take only the page with this number, as from a UNICODE.BIN; may be repeated
    #[arg(long = "page", value_name = "NUMBER")]
    only: Vec<u32>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// Microsoft's text format, as in bestfit932.txt
    #[value(alias = "txt")]
    Text,
    /// Windows NT's binary format, as in c_932.nls
    Nls,
    /// Windows 95's UNICODE.BIN
    #[value(alias = "bin", alias = "unicode.bin")]
    UnicodeBin,
}

impl FormatName {
    fn of(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

pub fn run(args: &Args) -> Result<()> {
    let format = match args.format.or_else(|| FormatName::of(args.output.as_deref()?)) {
        None | Some(FormatName::Text) => Format::Text,
        Some(FormatName::Nls) => Format::Nls,
        Some(FormatName::UnicodeBin) => Format::UnicodeBin,
    };
    let pages = collect_pages(args)?;
    if pages.len() != 1 && format != Format::UnicodeBin {
        bail!("this format holds one page; choose among {} with --page, or use --format unicode-bin", numbers(&pages));
    }
    let file = format.write(&pages)?;
    let output = Output::open(args.output.as_deref())?;
    ensure!(format == Format::Text || !output.is_terminal(), "this format is binary; -o writes it to a file");
    output.write(&file)?;
    output.commit()
}

fn collect_pages(args: &Args) -> Result<Vec<CodePage>> {
    let mut pages = Vec::new();
    for source in &args.sources {
        pages.extend(Page::find(source)?.tables()?);
    }
    for &id in &args.only {
        pages.iter().find(|page| page.id == id).with_context(|| format!("{id} is not among {}", numbers(&pages)))?;
    }
    pages.retain(|page| args.only.is_empty() || args.only.contains(&page.id));
    Ok(pages)
}

fn numbers(pages: &[CodePage]) -> String {
    pages.iter().map(|page| page.id.to_string()).collect::<Vec<_>>().join(", ")
}
