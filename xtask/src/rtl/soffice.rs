//! Converts documents with the real `soffice`, with and without the preload library.
//!
//! A conversion passes if both runs write the same text, those hold the text that went in, and the dynamic
//! linker bound LibreOffice's calls to us and none to its own library.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, ensure};

use super::library::Library;
use super::{Tally, preload};

/// A number of `rtl/textenc.h`, with the name that Writer's text filter knows it by.
type Encoding = (u16, &'static str);
const UTF8: Encoding = (76, "UTF8");

struct Language {
    /// Its first character occurs once, and it has no space at which a filter could wrap it.
    text: &'static str,
    /// The Windows encoding is imported, and the other one exported.
    windows: Encoding,
    other: Encoding,
    code_page: u32,
    font_charset: u8,
    mime_name: &'static str,
}

#[rustfmt::skip]
const LANGUAGES: [Language; 3] = [
    Language { text: "吾輩は猫である。名前はまだ無い。表ソ", windows: (64, "SHIFT_JIS"), other: (69, "EUC_JP"), code_page: 932, font_charset: 128, mime_name: "Shift_JIS" },
    Language { text: "学而时习之，不亦说乎。镕", windows: (61, "MS_936"), other: (85, "GB_18030"), code_page: 936, font_charset: 134, mime_name: "GBK" },
    Language { text: "Все_счастливые_семьи_похожи_ёЁ", windows: (34, "MS_1251"), other: (30, "IBM_866"), code_page: 1251, font_charset: 204, mime_name: "windows-1251" },
];

/// Enough for characters to be cut by the 4096-byte reads of the text filter.
const LINES: usize = 300;

const TWELVE_DECODE: &str = "rtl_convertTextToUnicode";
const STRING_DECODE: &str = "rtl_string2UString";
const STRING_ENCODE: &str = "rtl_uString2String";
const CHECKED_ENCODE: &str = "rtl_convertUStringToString";
const INTERN: &str = "rtl_uString_internConvert";

const TEXT: &str = "Text (encoded)";
const CSV: &str = "Text - txt - csv (StarCalc)";

/// One start of `soffice`.
struct Conversion {
    /// File names and contents, each with what its output must hold `LINES` times.
    documents: Vec<(String, Vec<u8>, Vec<u8>)>,
    import: Option<String>,
    export: String,
    /// The functions that the filters call.
    functions: &'static [&'static str],
}

pub fn compare() -> Result<()> {
    let directory = tempfile::tempdir()?;
    let office = Office { directory: directory.path().into(), preload: preload() };
    let (real, mut tally) = (Library::real()?, Tally::default());
    for conversion in conversions(&real)? {
        let (stock, ours) = (office.convert(&conversion, false)?, office.convert(&conversion, true)?);
        for (((name, _, expected), stock), ours) in conversion.documents.iter().zip(stock).zip(ours) {
            println!("{name} to {}", conversion.export);
            tally.check(ours == stock, || format!("{name}: the preload changes the output"));
            tally.check(holds(&ours, expected), || format!("{name}: the output lacks the text"));
        }
        office.check_bindings(conversion.functions, &mut tally)?;
    }
    // Only our code gets these right, so they show that it does the work.
    for conversion in repairs(&real)? {
        let (name, _, expected) = &conversion.documents[0];
        println!("{name}, on which LibreOffice alone fails");
        tally.check(holds(&office.convert(&conversion, true)?[0], expected), || format!("{name} is not repaired"));
    }
    tally.finish()
}

fn holds(output: &[u8], expected: &[u8]) -> bool {
    output.windows(expected.len()).filter(|window| *window == expected).count() == LINES
}

fn encode(real: &Library, encoding: u16, text: &str) -> Result<Vec<u8>> {
    let units: Vec<u16> = text.encode_utf16().collect();
    real.encoder(encoding)?.convert(&units, 0x8011).map_err(|info| anyhow!("encoding {encoding}: info {info:X}"))
}

fn lines(before: &str, text: &str, after: &str) -> String {
    (0..LINES).map(|number| format!("{before}{number};{text}{after}\n")).collect()
}

fn html(text: &str, charset: &str) -> [String; 2] {
    let head = format!("<html><head><meta http-equiv=\"Content-Type\" content=\"text/html; charset={charset}\">");
    [head + "</head><body>", lines("<p>", text, "</p>") + "</body></html>"]
}

fn rtf(language: &Language, text: &[u8]) -> Vec<u8> {
    let Language { code_page, font_charset, .. } = language;
    let body = lines("", &text.iter().map(|byte| format!("\\'{byte:02x}")).collect::<String>(), "\\par");
    format!("{{\\rtf1\\ansi\\ansicpg{code_page}{{\\fonttbl{{\\f0\\fcharset{font_charset} Sans;}}}}\\f0 {body}}}").into()
}

/// LibreOffice numbers the fonts of an RTF document in an order that changes from run to run, with or without the
/// preload. This sorts the font table, and puts a font's description in the place of its number.
fn with_sorted_fonts(document: &[u8]) -> Option<Vec<u8>> {
    let (head, rest) = str::from_utf8(document).ok()?.split_once("{\\fonttbl{\\f")?;
    let (table, tail) = rest.split_once(";}}")?;
    let mut fonts = table.split(";}{\\f").map(|font| font.split_once('\\')).collect::<Option<Vec<_>>>()?;
    fonts.sort_by_key(|&(_, description)| description);
    let renumber = |word: &str| {
        let (name, rest) = word.split_at(word.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(word.len()));
        let (number, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        match fonts.iter().find(|font| font.0 == number && matches!(name, "f" | "af" | "deff" | "adeff")) {
            Some((_, description)) => format!("{name}({description}){rest}"),
            None => word.into(),
        }
    };
    let words = head.split('\\').chain(fonts.iter().map(|font| font.1)).chain(tail.split('\\'));
    Some(words.map(renumber).collect::<Vec<_>>().join("\\").into())
}

/// A dBase III table with one column of text.
fn dbase(text: &[u8]) -> Vec<u8> {
    let (width, mut table) = (text.len() as u8, vec![0; 65]);
    table[..12].copy_from_slice(&[3, 100, 1, 1, LINES as u8, (LINES >> 8) as u8, 0, 0, 65, 0, width + 1, 0]);
    table[32..36].copy_from_slice(b"TEXT");
    (table[43], table[48], table[64]) = (b'C', width, b'\r');
    [table, [b" ", text].concat().repeat(LINES), vec![0x1A]].concat()
}

fn conversions(real: &Library) -> Result<Vec<Conversion>> {
    let (mut all, mut marked_up, mut for_rtf) = (Vec::new(), Vec::new(), Vec::new());
    for language in &LANGUAGES {
        let Language { text, windows: (from, from_name), other: (to, to_name), .. } = *language;
        let (imported, exported) = (encode(real, from, text)?, encode(real, to, text)?);
        let plain = encode(real, from, &lines("", text, ""))?;
        let mut add = |extension, content, import, export, functions| {
            let documents = vec![(format!("{from_name}.{extension}"), content, exported.clone())];
            all.push(Conversion { documents, import: Some(import), export, functions });
        };
        let functions = &[TWELVE_DECODE, STRING_ENCODE];
        add("txt", plain.clone(), format!("{TEXT}:{from_name}"), format!("txt:{TEXT}:{to_name}"), functions);
        let functions = &[STRING_DECODE, STRING_ENCODE];
        add("csv", plain, format!("{CSV}:59,34,{from}"), format!("csv:{CSV}:44,34,{to}"), functions);
        add("dbf", dbase(&imported), format!("dBase:{from}"), format!("dbf:dBase:{to}"), &[INTERN, CHECKED_ENCODE]);

        let page = encode(real, from, &html(text, language.mime_name).concat())?;
        marked_up.push((format!("{from_name}-page.html"), page, text.into()));
        marked_up.push((format!("{from_name}.rtf"), rtf(language, &imported), text.into()));
        let first = text.encode_utf16().next().context("the text is empty")?;
        for_rtf.push((format!("{from_name}.rtf"), rtf(language, &imported), format!("\\u{first}\\'").into()));
    }
    let mut add =
        |documents, export: String, functions| all.push(Conversion { documents, import: None, export, functions });
    add(marked_up.clone(), format!("txt:{TEXT}:{}", UTF8.1), &[TWELVE_DECODE, STRING_DECODE]);
    add(marked_up, "html:HTML (StarWriter)".into(), &["rtl_convertUnicodeToText"]);
    add(for_rtf, "rtf".into(), &[STRING_DECODE, CHECKED_ENCODE]);
    Ok(all)
}

fn repairs(real: &Library) -> Result<[Conversion; 2]> {
    let (russian, hindi) = (LANGUAGES[2].text, "नमस्ते दुनिया");
    let [head, _] = html("", "utf-7");
    let body = lines("<p>", &String::from_utf8(encode(real, 75, russian)?)?, "</p>");
    let conversion = |name: &str, content, text: &str, import, export| Conversion {
        documents: vec![(name.into(), content, text.into())],
        import,
        export,
        functions: &[],
    };
    let (iscii, csv) = (encode(real, 89, &lines("", hindi, ""))?, format!("csv:{CSV}:44,34,{}", UTF8.0));
    Ok([
        conversion("UTF7.html", (head + &body).into(), russian, None, format!("txt:{TEXT}:{}", UTF8.1)),
        conversion("ISCII.csv", iscii, hindi, Some(format!("{CSV}:59,34,89")), csv),
    ])
}

struct Office {
    directory: PathBuf,
    preload: PathBuf,
}

impl Office {
    /// An empty directory.
    fn fresh(&self, name: &str) -> Result<PathBuf> {
        let path = self.directory.join(name);
        if path.exists() {
            fs::remove_dir_all(&path)?;
        }
        fs::create_dir(&path)?;
        Ok(path)
    }

    /// The output for each document.
    fn convert(&self, conversion: &Conversion, is_preloaded: bool) -> Result<Vec<Vec<u8>>> {
        let (inputs, outputs) = (self.fresh("in")?, self.fresh("out")?);
        let mut soffice = Command::new("soffice");
        soffice.arg(format!("-env:UserInstallation=file://{}/profile", self.directory.display())).arg("--headless");
        soffice.args(conversion.import.iter().map(|filter| format!("--infilter={filter}")));
        soffice.args(["--convert-to", &conversion.export, "--outdir"]).arg(&outputs);
        for (name, content, _) in &conversion.documents {
            fs::write(inputs.join(name), content)?;
            soffice.arg(inputs.join(name));
        }
        if is_preloaded {
            let log = self.fresh("bindings")?.join("log");
            soffice.env("LD_PRELOAD", &self.preload).env("LD_DEBUG", "bindings").env("LD_DEBUG_OUTPUT", log);
        }
        let run = soffice.stdin(Stdio::null()).output().context("cannot run soffice")?;
        let messages = String::from_utf8_lossy(&run.stderr);
        ensure!(run.status.success(), "{soffice:?}: {}\n{messages}", run.status);
        let extension = conversion.export.split(':').next().unwrap_or_default();
        let output = |name: &String| {
            let path = outputs.join(Path::new(name).with_extension(extension));
            let bytes = fs::read(path).with_context(|| format!("{soffice:?} wrote nothing for {name}\n{messages}"))?;
            Ok(match extension {
                // It starts with today's date.
                "dbf" => bytes.get(4..).unwrap_or_default().to_vec(),
                "rtf" => with_sorted_fonts(&bytes).with_context(|| format!("{name}: no font table"))?,
                _ => bytes,
            })
        };
        conversion.documents.iter().map(|(name, ..)| output(name)).collect()
    }

    /// Checks the log of the last preloaded run.
    fn check_bindings(&self, functions: &[&str], tally: &mut Tally) -> Result<()> {
        let mut log = String::new();
        for file in fs::read_dir(self.directory.join("bindings"))? {
            log += &String::from_utf8_lossy(&fs::read(file?.path())?);
        }
        let bindings: Vec<&str> = log.lines().filter(|line| line.contains("`rtl_")).collect();
        let to_us = format!(" to {} ", self.preload.display());
        for function in functions {
            let symbol = format!("`{function}'");
            let targets: Vec<bool> =
                bindings.iter().filter(|line| line.contains(&symbol)).map(|line| line.contains(&to_us)).collect();
            tally.check(!targets.is_empty() && !targets.contains(&false), || format!("{function} is not bound to us"));
        }
        Ok(())
    }
}
