//! Compares the algorithmic pages with .NET's. It has no ISO-2022-CN, so 50227 and 50229 are left out.

use std::fmt::Debug;

use anyhow::Result;
use fastrand::Rng;

use super::bridge::Dotnet;
use super::differences::{self, Case, Difference};
use super::texts;
use crate::tally::Tally;
use crate::windows::call::{Call, Direction, Widebridge};

pub fn run() -> Result<()> {
    let (dotnet, ours) = (Dotnet::build()?, Widebridge::load()?);
    let mut findings = Findings::default();
    for page in [50220, 50221, 50222, 50225, 52936, 54936, 65000].into_iter().chain(57002..=57011) {
        compare_page(page, &dotnet, &ours, &mut findings)?;
        println!("{page}: {} conversions are equal", std::mem::take(&mut findings.equal));
    }
    for name in differences::names() {
        findings.tally.expect_difference(name);
    }
    findings.tally.finish()
}

fn compare_page(page: u32, dotnet: &Dotnet, ours: &Widebridge, findings: &mut Findings) -> Result<()> {
    let mut rng = Rng::with_seed(page.into());
    let mut compare_encoding = |texts: &[Vec<u16>]| -> Result<_> {
        let theirs = dotnet.encode(page, texts)?;
        findings.add(page, texts, &theirs, |text| encode(ours, page, text), differences::ENCODING);
        Ok(theirs)
    };
    let characters = texts::every_character(page);
    let codes = compare_encoding(&characters)?;
    // A character that differs by itself would only hide what else differs in a longer text.
    let is_common =
        |(text, code): &(&Vec<u16>, Vec<u8>)| text.len() == 1 && code != b"?" && encode(ours, page, text) == *code;
    let repertoire: Vec<u16> = characters.iter().zip(codes).filter(is_common).map(|(text, _)| text[0]).collect();
    let encoded = compare_encoding(&texts::mixed(&repertoire, &mut rng))?;
    for texts in [texts::every_code(page), texts::damaged(&encoded, &mut rng), encoded] {
        findings.add(
            page,
            &texts,
            &dotnet.decode(page, &texts)?,
            |text| convert(ours, Direction::Decode, page, text),
            differences::DECODING,
        );
    }
    Ok(())
}

#[derive(Default)]
struct Findings {
    equal: usize,
    tally: Tally,
}

impl Findings {
    fn add<From: Debug, To: Debug + Eq>(
        &mut self,
        page: u32,
        inputs: &[Vec<From>],
        theirs: &[Vec<To>],
        convert: impl Fn(&[From]) -> Vec<To>,
        known: &[Difference<From, To>],
    ) {
        for (input, theirs) in inputs.iter().zip(theirs) {
            let case = Case { page, input, ours: &convert(input), theirs };
            let is_equal = case.ours == case.theirs;
            let difference = known.iter().find(|difference| !is_equal && difference.explains(&case));
            self.equal += usize::from(is_equal);
            if let Some(difference) = difference {
                self.tally.note_difference(difference.name);
            }
            self.tally.check(is_equal || difference.is_some(), || {
                format!("{page}: {input:02X?} gives {:02X?}, but {theirs:02X?} in .NET", case.ours)
            });
        }
    }
}

fn convert<From: Copy + Into<u16>>(library: &Widebridge, direction: Direction, page: u32, text: &[From]) -> Vec<u16> {
    library.answer(&Call { room: 8 * text.len() + 4, ..Call::new(direction, page, text.iter().copied()) }).output
}

fn encode(library: &Widebridge, page: u32, text: &[u16]) -> Vec<u8> {
    convert(library, Direction::Encode, page, text).into_iter().map(|byte| byte as u8).collect()
}
