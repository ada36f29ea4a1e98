//! Compares the algorithmic pages with .NET's. It has no ISO-2022-CN, so 50227 and 50229 are left out.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::ptr::{null, null_mut};

use anyhow::{Result, ensure};
use fastrand::Rng;
use libloading::Library;

use super::bridge::Dotnet;
use super::differences::{self, Case, Difference};
use super::texts;
use crate::task::library;

type ToWide = unsafe extern "C" fn(u32, u32, *const u8, i32, *mut u16, i32) -> i32;
type FromWide = unsafe extern "C" fn(u32, u32, *const u16, i32, *mut u8, i32, *const u8, *mut i32) -> i32;

pub fn run() -> Result<()> {
    let (dotnet, ours) = (Dotnet::build()?, Widebridge::load()?);
    let mut tally = Tally::default();
    for page in [50220, 50221, 50222, 50225, 52936, 54936, 65000].into_iter().chain(57002..=57011) {
        let before = tally.equal;
        compare_page(page, &dotnet, &ours, &mut tally)?;
        println!("{page}: {} conversions are equal", tally.equal - before);
    }
    for name in differences::names() {
        let count = tally.explained.get(name).copied().unwrap_or(0);
        println!("{count:8} differ as documented: {name}");
        // A difference that no longer occurs has to leave the list.
        tally.failed += usize::from(count == 0);
    }
    println!("{} passed, {} failed", tally.equal + tally.explained.values().sum::<usize>(), tally.failed);
    ensure!(tally.failed == 0, "the differences are not those of docs/algorithmic-pages.md");
    Ok(())
}

fn compare_page(page: u32, dotnet: &Dotnet, ours: &Widebridge, tally: &mut Tally) -> Result<()> {
    let mut rng = Rng::with_seed(page.into());
    let mut compare_encoding = |texts: &[Vec<u16>]| -> Result<_> {
        let theirs = dotnet.encode(page, texts)?;
        tally.add(page, texts, &theirs, |text| ours.encode(page, text), differences::ENCODING);
        Ok(theirs)
    };
    let characters = texts::every_character(page);
    let codes = compare_encoding(&characters)?;
    // A character that differs by itself would only hide what else differs in a longer text.
    let is_common =
        |(text, code): &(&Vec<u16>, Vec<u8>)| text.len() == 1 && code != b"?" && ours.encode(page, text) == *code;
    let repertoire: Vec<u16> = characters.iter().zip(codes).filter(is_common).map(|(text, _)| text[0]).collect();
    let encoded = compare_encoding(&texts::mixed(&repertoire, &mut rng))?;
    for texts in [texts::every_code(page), texts::damaged(&encoded, &mut rng), encoded] {
        tally.add(page, &texts, &dotnet.decode(page, &texts)?, |text| ours.decode(page, text), differences::DECODING);
    }
    Ok(())
}

#[derive(Default)]
struct Tally {
    equal: usize,
    explained: BTreeMap<&'static str, usize>,
    failed: usize,
}

impl Tally {
    fn add<From: Debug, To: Debug + Eq>(
        &mut self,
        page: u32,
        inputs: &[Vec<From>],
        theirs: &[Vec<To>],
        convert: impl Fn(&[From]) -> Vec<To>,
        known: &[Difference<From, To>],
    ) {
        let last_shown = self.failed + 8;
        for (input, theirs) in inputs.iter().zip(theirs) {
            let case = Case { page, input, ours: &convert(input), theirs };
            if case.ours == case.theirs {
                self.equal += 1;
            } else if let Some(difference) = known.iter().find(|difference| difference.explains(&case)) {
                *self.explained.entry(difference.name).or_default() += 1;
            } else {
                self.failed += 1;
                if self.failed <= last_shown {
                    println!("{page}: {input:02X?} gives {:02X?}, but {theirs:02X?} in .NET", case.ours);
                }
            }
        }
    }
}

struct Widebridge {
    to_wide: ToWide,
    from_wide: FromWide,
    _library: Library,
}

impl Widebridge {
    fn load() -> Result<Self> {
        // SAFETY: the library runs no constructor, and these are the types of its two functions.
        unsafe {
            let library = Library::new(library())?;
            let (to_wide, from_wide) = (*library.get("MultiByteToWideChar")?, *library.get("WideCharToMultiByte")?);
            Ok(Self { to_wide, from_wide, _library: library })
        }
    }

    fn decode(&self, page: u32, text: &[u8]) -> Vec<u16> {
        let mut units = vec![0; text.len()];
        // SAFETY: the lengths are those of the buffers.
        let len =
            unsafe { (self.to_wide)(page, 0, text.as_ptr(), text.len() as _, units.as_mut_ptr(), units.len() as _) };
        units.truncate(len as usize);
        units
    }

    fn encode(&self, page: u32, text: &[u16]) -> Vec<u8> {
        let mut bytes = vec![0; 8 * text.len() + 4];
        let (source, dest) = (text.as_ptr(), bytes.as_mut_ptr());
        // SAFETY: the lengths are those of the buffers.
        let len =
            unsafe { (self.from_wide)(page, 0, source, text.len() as _, dest, bytes.len() as _, null(), null_mut()) };
        bytes.truncate(len as usize);
        bytes
    }
}
