//! Makes the benchmark's text from Debian's packages: LibreOffice's help pages and messages, and Unicode's emoji list.
//!
//! Each language gets `LANGUAGE-prose.txt`, which is running text, and `LANGUAGE-markup.txt`, which is HTML. The texts
//! keep their own licences and stay in the target directory.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use anyhow::{Result, ensure};
use regex::{Captures, Regex};
use widebridge_testkit::work_dir;

use crate::debian::files_of;

/// The languages that have help pages.
const HELP_LANGUAGES: [&str; 10] = ["fr", "cs", "ru", "el", "vi", "ja", "zh-cn", "zh-tw", "ko", "hi"];
/// The languages that have only messages. Their markup is the English pages with messages in place of the paragraphs.
const MESSAGE_LANGUAGES: [&str; 2] = ["ar", "th"];
const FILE_BYTES: usize = 300_000;
/// Shorter paragraphs are headings and labels rather than prose.
const PROSE_BYTES: usize = 60;

static PARAGRAPH: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"(?s)(<p [^>]*>)(.*?)</p>").unwrap());
static TAG: LazyLock<Regex> = LazyLock::new(|| Regex::new("<[^>]*>").unwrap());

/// The folder of the texts, which is made at the first call.
pub fn from_debian() -> Result<PathBuf> {
    let folder = work_dir("corpus").join("text");
    if !folder.exists() {
        let partial = tempfile::tempdir_in(work_dir("corpus"))?;
        write_all(partial.path())?;
        fs::rename(partial.keep(), &folder)?;
    }
    Ok(folder)
}

fn write_all(folder: &Path) -> Result<()> {
    let english_pages = help_pages("en-us")?;
    let english: HashSet<String> = english_pages.iter().flat_map(|page| paragraphs(page)).collect();
    write(folder, "en", english_pages.iter().flat_map(|page| paragraphs(page)), english_pages.iter().cloned())?;

    for language in HELP_LANGUAGES {
        // Paragraphs that nobody has translated are in English.
        let (pages, is_translated) = (help_pages(language)?, |text: &String| !english.contains(text));
        let is_mostly_translated =
            |page: &&String| 2 * paragraphs(page).filter(is_translated).count() > paragraphs(page).count();
        let prose = pages.iter().flat_map(|page| paragraphs(page)).filter(is_translated);
        write(folder, language, prose, pages.iter().filter(is_mostly_translated).cloned())?;
    }
    for language in MESSAGE_LANGUAGES {
        let messages = messages(language)?;
        let mut next = messages.iter().filter(|message| message.len() >= PROSE_BYTES).cycle();
        let mut translate = |tags: &Captures| format!("{}{}</p>", &tags[1], next.next().map_or("", String::as_str));
        let markup = english_pages.iter().map(|page| PARAGRAPH.replace_all(page, &mut translate).into_owned());
        write(folder, language, messages.iter().cloned(), markup)?;
    }

    let list = String::from_utf8(files_of("unicode-data", "*/emoji-test.txt")?.concat())?;
    let emoji = list.chars().filter(|&c| c > '\u{FFFF}').collect();
    let lines = list.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    write(folder, "emoji", [emoji].into_iter(), lines)
}

fn write(
    folder: &Path,
    language: &str,
    prose: impl Iterator<Item = String>,
    markup: impl Iterator<Item = String>,
) -> Result<()> {
    let mut seen = HashSet::new();
    let prose = prose.filter(|text| text.len() >= PROSE_BYTES && seen.insert(text.clone()));
    for (style, text) in [("prose", join(prose)), ("markup", join(markup))] {
        ensure!(text.len() >= FILE_BYTES / 10, "the package has only {} bytes of {language} {style}", text.len());
        fs::write(folder.join(format!("{language}-{style}.txt")), text)?;
    }
    Ok(())
}

/// The first pieces, a line each, until they fill a file.
fn join(mut pieces: impl Iterator<Item = String>) -> String {
    let mut text = String::new();
    while let Some(piece) = pieces.next().filter(|_| text.len() < FILE_BYTES) {
        text += &(piece + "\n");
    }
    text
}

fn paragraphs(page: &str) -> impl Iterator<Item = String> {
    let text = |tags: Captures| TAG.replace_all(&tags[2], "").split_whitespace().collect::<Vec<_>>().join(" ");
    PARAGRAPH.captures_iter(page).map(text)
}

/// The content of each page of the user guides, without the navigation that all pages repeat.
fn help_pages(language: &str) -> Result<Vec<String>> {
    let content = |page: &Vec<u8>| {
        let (content, _) = str::from_utf8(page).ok()?.split_once("<h1")?.1.split_once("<footer")?;
        Some(format!("<h1{content}"))
    };
    Ok(files_of(&format!("libreoffice-help-{language}"), "*/guide/*.html")?.iter().filter_map(content).collect())
}

/// The translated messages of the user interface, in a language whose script is not Latin.
fn messages(language: &str) -> Result<Vec<String>> {
    // A gettext catalogue ends each string with a NUL, and its other strings are English.
    let catalogues = files_of(&format!("libreoffice-l10n-{language}"), "*.mo")?;
    let strings = catalogues.iter().flat_map(|file| file.split(|&byte| byte == 0)).flat_map(str::from_utf8);
    Ok(strings.filter(|text| 4 * text.chars().count() < 3 * text.len()).map(String::from).collect())
}
