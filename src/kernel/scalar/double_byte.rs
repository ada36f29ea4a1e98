//! Double-byte pages, an entry at a time.

#![forbid(unsafe_code)]

use widebridge_tables::layout::{Classes, DoubleByteDecode, DoubleByteEncode, Table};

use super::each_character;
use crate::buffer::{Dest, Source};
use crate::kernel::{Progress, Unit};

#[inline(never)]
pub fn decode<U: Unit>(table: &Table<DoubleByteDecode>, source: Source<u8>, dest: Dest<U>, stop: Classes) -> Progress {
    let table = *table;
    each_character(source, dest, |rest, dest| {
        let mut convert = |code: u32| dest.push(U::truncate(table.get(code).unless(stop)?)).then_some(());
        let first = rest.get(0)?;
        if table.is_lead(first) {
            let trail = rest.get(1).filter(|&trail| trail != 0)?;
            convert(u16::from_be_bytes([first, trail]).into()).map(|()| 2)
        } else {
            convert(first.into()).map(|()| 1)
        }
    })
}

#[inline(never)]
pub fn encode<U: Unit>(table: &Table<DoubleByteEncode>, source: Source<U>, dest: Dest<u8>, stop: Classes) -> Progress {
    let table = *table;
    each_character(source, dest, |rest, dest| {
        let unit = u16::try_from(rest.get(0)?.into()).ok()?;
        let fitted = match (table.get(unit.into()).unless(stop)? as u16).to_be_bytes() {
            [0, byte] => dest.push(byte),
            pair => dest.push_all(&pair),
        };
        fitted.then_some(1)
    })
}
