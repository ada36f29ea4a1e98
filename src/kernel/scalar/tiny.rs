//! The scalar [routines](crate::kernel::short) for short strings. They take only a few characters, so they need few
//! registers. The levels without masked loads and stores use them too.

#![forbid(unsafe_code)]

use widebridge_tables::layout::{
    Classes, DoubleByteDecode, DoubleByteEncode, ESCAPE, SingleByteDecode, SingleByteEncode, Table,
};

use super::{Scalar, each_character};
use crate::buffer::{Dest, Element, Few, Source, StaticTarget};
use crate::kernel::short::{FEW, Routine};
use crate::kernel::{Unit, Utf8Decode, Utf8Encode};
use crate::sys::require;
use crate::unicode::{read_character, read_utf8, write_character, write_utf8};

impl<U: Unit> Routine<Table<SingleByteDecode>, u8, U> for Scalar {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<SingleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Option<usize> {
        require(!table.summary.classes.intersects(stop))?;
        let entries = &table.fast.entries;
        Few::of(source)?.map_into(dest, |byte| U::truncate(entries[usize::from(byte)].value() & 0xFFFF))
    }
}

impl<U: Unit> Routine<Table<SingleByteEncode>, U, u8> for Scalar {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<SingleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Option<usize> {
        let (direct, units) = (&table.fast.direct, Few::of(source)?);
        // `direct` has no classes, but the units that encode as themselves are known to have none.
        let limit = if table.summary.classes.intersects(stop) { table.fast.kept_below.into() } else { direct.len() };
        require((units.union() as usize) < limit)?;
        units.map_into(dest, |unit| direct[unit.into() as usize % direct.len()])
    }
}

impl<U: Unit> Routine<Table<DoubleByteDecode>, u8, U> for Scalar {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<DoubleByteDecode>,
        source: Source<u8>,
        mut dest: Dest<U, K>,
        _: Classes,
    ) -> Option<usize> {
        require(source.len() <= 2 * FEW)?;
        let (table, mut read, mut written) = (table.fast, 0, 0);
        while let Some(byte) = source.get(read) {
            let mut slot = usize::from(byte);
            // A lower lead byte has no slots for its pairs, and its own slot holds `ESCAPE`.
            if byte > 0x80 && table.is_lead[slot] != 0 {
                read += 1;
                slot = (slot << 8 | usize::from(source.get(read)?)) & 0x7FFF;
            }
            let unit = table.units[slot];
            require(unit != ESCAPE)?;
            dest.put(written, U::truncate(unit.into()))?;
            (read, written) = (read + 1, written + 1);
        }
        Some(written)
    }
}

/// The lead byte is always stored, and a single-byte code overwrites it, so no branch depends on the text.
impl<U: Unit> Routine<Table<DoubleByteEncode>, U, u8> for Scalar {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<DoubleByteEncode>,
        source: Source<U>,
        mut dest: Dest<u8, K>,
        _: Classes,
    ) -> Option<usize> {
        require(source.len() <= FEW)?;
        let (codes, mut written) = (&table.fast.codes, 0);
        for index in 0..source.len() {
            let code = codes[usize::from(u16::try_from(source.get(index)?.into()).ok()?)];
            require(code != ESCAPE)?;
            let last = written + usize::from(code > 0xFF);
            require(last < dest.capacity())?;
            dest.put(written, (code >> 8) as u8)?;
            dest.put(last, code as u8)?;
            written = last + 1;
        }
        Some(written)
    }
}

impl<U: Unit> Routine<Utf8Decode, u8, U> for Scalar {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        _: &Utf8Decode,
        source: Source<u8>,
        dest: Dest<U, K>,
        _: Classes,
    ) -> Option<usize> {
        require(source.len() <= 3 * FEW)?;
        convert_utf8(
            source,
            dest,
            #[inline(always)]
            |rest, dest| {
                let (character, len) = read_utf8(rest)?;
                write_character(dest, character).then_some(len)
            },
        )
    }
}

impl<U: Unit> Routine<Utf8Encode, U, u8> for Scalar {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        _: &Utf8Encode,
        source: Source<U>,
        dest: Dest<u8, K>,
        _: Classes,
    ) -> Option<usize> {
        require(source.len() <= FEW)?;
        convert_utf8(
            source,
            dest,
            #[inline(always)]
            |rest, dest| {
                let (character, len) = read_character(rest)?;
                write_utf8(character, |bytes| dest.push_all(bytes)).then_some(len)
            },
        )
    }
}

/// Converts to or from UTF-8, calling `step` for each character unless all are ASCII. Returns the length of the output
/// if that reaches the end of the source.
#[inline(always)]
fn convert_utf8<S: Element, D: Element, K: StaticTarget>(
    source: Source<S>,
    dest: Dest<D, K>,
    step: impl Fn(Source<S>, &mut Dest<D, K>) -> Option<usize>,
) -> Option<usize> {
    if let Some(len) = copy_ascii(source, dest.alias()) {
        return Some(len);
    }
    // A kernel counts other text faster.
    require(K::WRITES)?;
    let done = each_character(source, dest, step);
    require(done.read == source.len()).map(|()| done.written)
}

/// Copies one to seven elements, if all of them are ASCII.
#[inline(always)]
fn copy_ascii<S: Element, D: Element>(source: Source<S>, dest: Dest<D, impl StaticTarget>) -> Option<usize> {
    let elements = Few::of(source)?;
    (elements.union() < 0x80).then_some(())?;
    elements.map_into(dest, |element| D::truncate(element.into()))
}
