//! Microsoft's text format for code pages, as in `bestfit932.txt`.

use super::FormatError;
use crate::{CodePage, Mapping};

/// Parses a code page data file. Where a key is repeated, the last record wins, as on Windows.
pub fn read(file: &[u8]) -> Result<CodePage, FormatError> {
    let text = String::from_utf8_lossy(file);
    let mut lines = Lines { rest: text.lines(), number: 0 };
    let mut page = CodePage::new(0);
    loop {
        match lines.next()?[..] {
            ["CODEPAGE", id] => page.id = lines.number(id)?,
            ["CPINFO", _, code, unit] => {
                (page.default_code, page.default_unit) = (lines.number(code)?, lines.number(unit)?);
            }
            ["MBTABLE", count] => lines.records(count, 0, &mut page.decode)?,
            ["GLYPHTABLE", count] => lines.records(count, 0, &mut page.glyphs)?,
            ["DBCSRANGE", count] => (0..lines.number(count)?).try_for_each(|_: u8| lines.lead_range(&mut page))?,
            ["WCTABLE", count] => lines.records(count, 0, &mut page.encode)?,
            ["ENDCODEPAGE"] => return Ok(page),
            _ => return Err(lines.error("expected a section")),
        }
    }
}

struct Lines<'a> {
    rest: std::str::Lines<'a>,
    number: usize,
}

impl<'a> Lines<'a> {
    fn error(&self, problem: &str) -> FormatError {
        FormatError::at_line(self.number, problem)
    }

    /// The fields of the next line that has any.
    fn next(&mut self) -> Result<Vec<&'a str>, FormatError> {
        for line in self.rest.by_ref() {
            self.number += 1;
            let fields: Vec<_> = line.split([';', '\x1A']).next().unwrap_or("").split_ascii_whitespace().collect();
            if !fields.is_empty() {
                return Ok(fields);
            }
        }
        Err(self.error("the file ends before ENDCODEPAGE"))
    }

    fn number<T: TryFrom<u16>>(&self, field: &str) -> Result<T, FormatError> {
        let value = field.strip_prefix("0x").map_or_else(|| field.parse(), |digits| u16::from_str_radix(digits, 16));
        value.ok().and_then(|value| value.try_into().ok()).ok_or_else(|| self.error("bad number"))
    }

    fn pair<T: TryFrom<u16>>(&mut self) -> Result<(T, T), FormatError> {
        match self.next()?[..] {
            [first, second] => Ok((self.number(first)?, self.number(second)?)),
            _ => Err(self.error("expected two numbers")),
        }
    }

    fn records(&mut self, count: &str, lead: u8, mapping: &mut Mapping) -> Result<(), FormatError> {
        for _ in 0..self.number::<u16>(count)? {
            let (key, value) = self.pair::<u32>()?;
            mapping.insert(u32::from(lead) << 8 | key, value);
        }
        Ok(())
    }

    fn lead_range(&mut self, page: &mut CodePage) -> Result<(), FormatError> {
        let (first, last) = self.pair()?;
        page.lead_ranges.push(first..=last);
        (first..=last).try_for_each(|lead| match self.next()?[..] {
            ["DBCSTABLE", count] => self.records(count, lead, &mut page.decode),
            _ => Err(self.error("expected DBCSTABLE")),
        })
    }
}
