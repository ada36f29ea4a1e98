//! Writes `data/windows` from Microsoft's code page data files, which Debian's source package of Wine carries.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use widebridge_tables::CodePage;
use widebridge_tables::formats::microsoft_text;
use widebridge_testkit::{output_of, work_dir};

use crate::debian;
use crate::task::{run, write_map};

const ARCHIVE: &str = "unicode/Windows Supported Code Page Data Files.zip";
const ARCHIVE_SHA256: &str = "5074e6dd253056ba61fc6c870c9a955467855129c6ad3a51761c386b301b125a";
const ORIGIN: &str = "From Microsoft's Windows Supported Code Page Data Files, by `cargo xtask data-windows`.";

/// In the archive, but not a code page that Windows accepts.
const EUROPA_3: u32 = 29001;

pub fn write() -> Result<()> {
    for entry in fs::read_dir(fetch()?)? {
        let page = read(&entry?.path())?;
        if page.id != EUROPA_3 {
            write_map(&format!("windows/cp{}", page.id), &page, ORIGIN)?;
        }
        if page.id == 10003 {
            write_map("windows/cp20949", &wansung(page), &format!("{ORIGIN}\n10003 with the two signs of 1998."))?;
        }
    }
    Ok(())
}

/// The pages whose files the Unicode Consortium also publishes, as `bestfitNNN.txt`.
const BEST_FIT_PAGES: [u32; 15] = [874, 932, 936, 949, 950, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 1361];

/// The number of each page that has a best-fit file, and the path of that file.
pub fn best_fit_files() -> Result<[(u32, PathBuf); 15]> {
    let directory = fetch()?;
    Ok(BEST_FIT_PAGES.map(|page| (page, directory.join(format!("{page}.txt")))))
}

pub fn read(path: &Path) -> Result<CodePage> {
    microsoft_text::read(&fs::read(path)?).with_context(|| path.display().to_string())
}

/// 20949, which the archive lacks: Mac Korean with the euro and registered signs of KS X 1001:1998.
fn wansung(mac_korean: CodePage) -> CodePage {
    let mut page = CodePage { id: 20949, ..mac_korean };
    page.insert_round_trip(0xA2E6, 0x20AC);
    page.insert_round_trip(0xA2E7, 0x00AE);
    page
}

/// Downloads and unpacks the archive, and returns the directory of its files. The checksum identifies the archive,
/// whichever revision of the package carries it.
fn fetch() -> Result<PathBuf> {
    let archive = debian::packaging("wine", "bookworm")?.join(ARCHIVE);
    let digest = output_of(Command::new("sha256sum").stdin(File::open(&archive)?));
    ensure!(digest.starts_with(ARCHIVE_SHA256.as_bytes()), "{ARCHIVE} has another checksum than {ARCHIVE_SHA256}");
    let directory = work_dir("windows-data-files");
    run(Command::new("unzip").arg("-qo").arg(archive).current_dir(&directory))?;
    Ok(directory.join("CodpageFiles"))
}
