//! Recovers the answers of `rtl/tencinfo.h`, and checks the rules that it has found for names.

use std::collections::BTreeSet;
use std::ffi::{CStr, CString, c_char};

use anyhow::Result;

use super::ORIGIN;
use super::library::{Library, real_path};
use crate::tally::Tally;
use crate::task::{library, write_file};

/// Continues no name that the library knows, so only a rule about a prefix can match what ends with it.
const TAIL: &str = "qq";

/// Prefixes with their meanings, of which the longest that matches counts.
type Rules<T> = Vec<(String, T)>;

pub fn write(real: &Library) -> Result<()> {
    let words = words()?;
    let parts = [descriptions(real)?, windows_numbers(real)?, mime_names(real, &words)?, unix_names(real, &words)?];
    write_file("data/rtl/names.rs", &format!("// {ORIGIN}\n{}", parts.concat()))
}

pub fn compare() -> Result<()> {
    let (real, ours, words) = (Library::real()?, Library::open(&library())?, words()?);
    let mut tally = Tally::default();
    println!("MIME and X11 names made of the {} words in LibreOffice's library", words.len());
    for function in ["getTextEncodingFromMimeCharset", "getTextEncodingFromUnixCharset"] {
        let (expected, got) = (look_up(&real, function)?, look_up(&ours, function)?);
        for word in &words {
            let endings = ["", "5", "-", "-0", "-1", "-13", "-U", "-850", "-cp1251", "-2533-1", "_fontspecific"];
            let starts = ["ISO8859-", "ibm-", "ansi-", "koi8-", "tis620-", "x-", " "];
            let names = endings.map(|end| word.to_uppercase() + end).into_iter();
            for name in names.chain(starts.map(|start| format!("{start}{word}"))) {
                tally.check(got(&name) == expected(&name), || format!("rtl_{function}({name:?})"));
            }
        }
    }
    tally.finish()
}

fn table(name: &str, row_type: &str, rows: impl IntoIterator<Item = String>) -> String {
    let rows: String = rows.into_iter().map(|row| format!("    {row},\n")).collect();
    format!("\nstatic {name}: &[{row_type}] = &[\n{rows}];\n")
}

fn descriptions(real: &Library) -> Result<String> {
    let mut rows = Vec::new();
    // SAFETY: these are the types of rtl/tencinfo.h; a name is null or a static string.
    unsafe {
        let describe: extern "C" fn(u16, &mut [u32; 3]) -> u8 = real.function("getTextEncodingInfo")?;
        let charset: extern "C" fn(u16) -> u8 = real.function("getBestWindowsCharsetFromTextEncoding")?;
        let name = |function: &str, id: u16| -> Result<Option<&CStr>> {
            let name = real.function::<extern "C" fn(u16) -> *const c_char>(function)?(id);
            Ok((!name.is_null()).then(|| CStr::from_ptr(name)))
        };
        let literal = |name: Option<&CStr>| name.map_or("None".into(), |name| format!("Some(c{name:?})"));
        for id in 0..=u16::MAX {
            let mut info = [12, 0, 0];
            if describe(id, &mut info) != 0 {
                let (sizes, flags, charset) = (&info[1].to_le_bytes()[..3], info[2], charset(id));
                let mime = literal(name("getBestMimeCharsetFromTextEncoding", id)?);
                let unix = literal(name("getBestUnixCharsetFromTextEncoding", id)?);
                rows.push(format!("({id}, describe({sizes:?}, 0x{flags:02X}, {charset}, {mime}, {unix}))"));
            }
        }
    }
    Ok(table("DESCRIPTIONS", "(u16, Description)", rows))
}

fn windows_numbers(real: &Library) -> Result<String> {
    fn pairs<K: Copy + Into<u32>, V: Into<u32>>(
        keys: impl Iterator<Item = K>,
        ask: extern "C" fn(K) -> V,
    ) -> Vec<String> {
        let known = keys.map(|key| (key.into(), ask(key).into())).filter(|&(_, value)| value != 0);
        known.map(|pair: (u32, u32)| format!("{pair:?}")).collect()
    }
    // SAFETY: these are the types of rtl/tencinfo.h.
    let (charsets, pages, encodings) = unsafe {
        (
            pairs::<u8, u16>(0..=u8::MAX, real.function("getTextEncodingFromWindowsCharset")?),
            pairs::<u32, u16>(0..1 << 20, real.function("getTextEncodingFromWindowsCodePage")?),
            pairs::<u16, u32>(0..=u16::MAX, real.function("getWindowsCodePageFromTextEncoding")?),
        )
    };
    Ok(table("BY_WINDOWS_CHARSET", "(u8, u16)", charsets)
        + &table("BY_CODE_PAGE", "(u32, u16)", pages)
        + &table("CODE_PAGES", "(u16, u32)", encodings))
}

/// Every lower-case string in the library's file, with the endings that the linker may have merged into it.
/// A prefix comes before the words that extend it.
fn words() -> Result<BTreeSet<String>> {
    let mut words = BTreeSet::new();
    for string in std::fs::read(real_path())?.split(|&byte| byte == 0) {
        let len = string.iter().rev().take_while(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.')).count();
        let endings = (0..=len.min(32)).map(|len| &string[string.len() - len..]);
        words.extend(endings.map(|ending| String::from_utf8_lossy(ending).into_owned()));
    }
    Ok(words)
}

fn look_up(real: &Library, function: &str) -> Result<impl Fn(&str) -> u16> {
    // SAFETY: both look-ups by name have this type.
    let function: unsafe extern "C" fn(*const c_char) -> u16 = unsafe { real.function(function) }?;
    // SAFETY: the argument is a C string.
    Ok(move |name: &str| CString::new(name).map_or(0, |name| unsafe { function(name.as_ptr()) }))
}

/// The fewest rules that give every word its `meaning`, in the order of `words`.
fn rules<'a, T: Default + PartialEq>(
    words: impl IntoIterator<Item = &'a String>,
    meaning: impl Fn(&str) -> T,
) -> Rules<T> {
    let mut rules = Rules::new();
    for word in words {
        let meaning = meaning(word);
        if meaning != *apply(&rules, word).unwrap_or(&T::default()) {
            rules.push((word.clone(), meaning));
        }
    }
    rules
}

fn apply<'a, T>(rules: &'a Rules<T>, word: &str) -> Option<&'a T> {
    rules.iter().rfind(|(prefix, _)| word.starts_with(prefix)).map(|(_, meaning)| meaning)
}

fn mime_names(real: &Library, words: &BTreeSet<String>) -> Result<String> {
    let encoding = look_up(real, "getTextEncodingFromMimeCharset")?;
    let words = || words.iter().filter(|word| !word.contains('.'));
    let prefixes = rules(words(), |word| encoding(&format!("{word}{TAIL}")));
    let whole = words().filter(|word| encoding(word) != *apply(&prefixes, word).unwrap_or(&0));
    Ok(table("MIME_NAMES", "(&str, u16)", whole.map(|word| format!("({word:?}, {})", encoding(word))))
        + &table("MIME_PREFIXES", "(&str, u16)", prefixes.iter().map(|rule| format!("{rule:?}"))))
}

/// An X11 name is a registry and an encoding within it, with a hyphen between them.
fn unix_names(real: &Library, words: &BTreeSet<String>) -> Result<String> {
    let encoding = look_up(real, "getTextEncodingFromUnixCharset")?;
    // Trying every pair would take minutes. Each registry knows one of these, or takes any encoding.
    let is_registry = |word: &str| {
        ["0", "1", "r", "437", "1252", "fontspecific"].iter().any(|second| encoding(&format!("{word}-{second}")) != 0)
    };
    let registries = rules(words.iter().filter(|word| is_registry(word)), |registry| {
        rules(words, |second| encoding(&format!("{registry}-{second}{TAIL}")))
    });
    let rows = registries.iter().map(|(registry, encodings)| format!("({registry:?}, &{encodings:?})"));
    Ok(table("UNIX_PREFIXES", "(&str, &[(&str, u16)])", rows))
}
