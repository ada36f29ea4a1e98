//! Decodes single-byte pages.
//!
//! The low and the high bytes of the code units are looked up separately and interleaved. Each look-up takes one
//! shuffle for each row of 16 entries, but rows that are a constant offset from their bytes need none: 1252 needs two
//! rows, Latin-1 none. Bytes that end the prefix are found first, in a pass that most pages and flags do not need.

use widebridge_tables::layout::{Classes, SingleByteDecode, Table};

use super::blocks::Blocks;
use super::memory::{load, store_units};
use super::pieces::Pieces;
use super::{Cpu, Half, Vector, target_feature};
use crate::buffer::{Counter, Dest, Source, StaticTarget};
use crate::kernel::short::Routine;
use crate::kernel::vector::fallback::short_or_long;
use crate::kernel::vector::isa::opaque;
use crate::kernel::{Progress, Scalar, Unit, scalar};
use crate::sys::{cold_path, require};

/// The longest string that [`Pieces`] take.
const BLOCK: usize = 64;

target_feature!(
    /// # Safety
    /// The kernel contract.
    pub unsafe fn count<U: Unit>(
        table: &Table<SingleByteDecode>,
        source: Source<u8>,
        _: Dest<U, Counter>,
        stop: Classes,
    ) -> Progress {
        // SAFETY: the CPU has the level.
        Progress::one_for_one(unsafe { find_stop(table.fast, source, stop) })
    }
);

short_or_long!(Table<SingleByteDecode>: u8 => U);

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        table: &Table<SingleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Progress {
        // Only a short string fits, and `convert` has a faster routine for that.
        if dest.capacity() < source.len().min(BLOCK) {
            // SAFETY: the callee has the same contract.
            return unsafe { convert(table, source.take(dest.capacity()), dest, stop) };
        }
        let source = source.take(dest.capacity());
        if table.summary.classes.intersects(stop) {
            // SAFETY: the callee has the same contract.
            return unsafe { convert_up_to_stop(table, source, dest, stop) };
        }
        if source.len() < size_of::<Vector>() {
            return scalar::single_byte::decode(table, source, dest, stop);
        }
        // SAFETY: the source is long enough, fits, and has no byte that ends the prefix.
        unsafe {
            match table.fast.irregular_rows {
                _ if !table.summary.keeps_ascii => convert_all::<U, 16>(table.fast, source, dest),
                0 => convert_all::<U, 0>(table.fast, source, dest),
                1..=2 => convert_all::<U, 2>(table.fast, source, dest),
                3..=4 => convert_all::<U, 4>(table.fast, source, dest),
                _ => convert_all::<U, 8>(table.fast, source, dest),
            }
        }
    }
);

impl<U: Unit> Routine<Table<SingleByteDecode>, u8, U> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<SingleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Option<usize> {
        let Some(pieces) = Pieces::of(self, source) else { return Scalar.convert(table, source, dest, stop) };
        let (fast, bytes) = (table.fast, [pieces.load(0), pieces.load(4)]);
        require(table.summary.keeps_ascii)?;
        require(source.len() <= dest.capacity())?;
        if table.summary.classes.intersects(stop) {
            cold_path();
            require(classed(self, fast, bytes) == 0)?;
        }
        // SAFETY: each byte gives a unit, and all of them fit.
        unsafe {
            match fast.irregular_rows {
                ..=2 => store_pieces::<U, 2>(fast, pieces, bytes, &dest),
                3..=4 => store_pieces::<U, 4>(fast, pieces, bytes, &dest),
                _ => store_pieces::<U, 8>(fast, pieces, bytes, &dest),
            }
        }
        Some(source.len())
    }
}

/// # Safety
/// The `bytes` are those of all `pieces`, and the output has a unit for each byte of the string.
#[inline(always)]
unsafe fn store_pieces<U: Unit, const ROWS: usize>(
    table: &SingleByteDecode,
    pieces: Pieces<u8>,
    [first, second]: [Vector; 2],
    dest: &Dest<U, impl StaticTarget>,
) {
    // SAFETY: the caller guarantees the output.
    unsafe {
        pieces.store(dest, 0, look_up::<ROWS>(first.cpu(), table, first));
        pieces.store(dest, 4, look_up::<ROWS>(first.cpu(), table, second));
    }
}

/// Out of line, so that [`long`] needs no stack frame.
#[cold]
#[inline(never)]
unsafe fn convert_up_to_stop<U: Unit>(
    table: &Table<SingleByteDecode>,
    source: Source<u8>,
    dest: Dest<U, impl StaticTarget>,
    stop: Classes,
) -> Progress {
    // SAFETY: the contract is that of `long`.
    unsafe { long(table, source.take(find_stop(table.fast, source, stop)), dest, Classes::NONE) }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    unsafe fn find_stop(table: &SingleByteDecode, source: Source<u8>, stop: Classes) -> usize {
        let cpu = Cpu::new();
        if Pieces::of(cpu, source).is_some_and(|pieces| classed(cpu, table, [pieces.load(0), pieces.load(4)]) == 0) {
            return source.len();
        }
        let blocks = Blocks::of(cpu, source);
        for offset in (0..source.len()).step_by(64) {
            let mut candidates = classed(cpu, table, blocks.bytes(offset));
            while candidates != 0 {
                let index = offset + candidates.trailing_zeros() as usize;
                if source.get(index).is_some_and(|byte| table.entries[usize::from(byte)].is(stop)) {
                    return index;
                }
                candidates &= candidates - 1;
            }
        }
        source.len()
    }
);

/// A bit for each byte whose entry has any class.
#[inline(always)]
fn classed(cpu: Cpu, table: &SingleByteDecode, block: [Vector; 2]) -> u64 {
    let ([lower, upper], mut found) = (&table.classed.0, 0);
    for (shift, bytes) in [(0, block[0]), (32, block[1])] {
        let columns = bytes.select_from(lower) | (bytes ^ cpu.splat(0x80)).select_from(upper);
        found |= u64::from(bytes.is_in(columns).mask()) << shift;
    }
    found
}

target_feature!(
    /// `ROWS` is the number of rows to look up. They start at 0x80 and wrap around to ASCII.
    ///
    /// # Safety
    /// The source has at least 32 bytes, and the output a unit for each.
    #[inline(never)]
    unsafe fn convert_all<U: Unit, const ROWS: usize>(
        table: &SingleByteDecode,
        source: Source<u8>,
        dest: Dest<U, impl StaticTarget>,
    ) -> Progress {
        let cpu = Cpu::new();
        let len = source.len();
        // SAFETY: each access lies within the first `len` elements.
        unsafe {
            // Blocks may overlap: the second starts where the stores are aligned, and the last ends at the end.
            convert_block::<U, ROWS>(cpu, table, source, &dest, 0);
            let mut index = 32 - dest.next().map_or(0, |next| next.addr().get()) % 64 / size_of::<U>();
            let is_latin1 = ROWS == 0 && table.linear == [[0; 16]; 2];
            while index + 128 <= len {
                let [a, b, c, d]: [Vector; 4] = load(cpu, source, index);
                if is_latin1 || ROWS < 16 && (a | b | c | d).mask() == 0 {
                    for (half, bytes) in cpu.cast::<_, [Half; 8]>([a, b, c, d]).into_iter().enumerate() {
                        store_units(&dest, index + 16 * half, bytes.widen());
                    }
                } else {
                    // Unrolling the long look-ups would only make the library larger.
                    for block in 0..if ROWS < 8 { 4 } else { opaque(4) } {
                        convert_block::<U, ROWS>(cpu, table, source, &dest, index + 32 * block);
                    }
                }
                index += 128;
            }
            while index < len {
                convert_block::<U, ROWS>(cpu, table, source, &dest, index.min(len - 32));
                index += 32;
            }
        }
        Progress::one_for_one(len)
    }
);

/// # Safety
/// The source and the output have 32 elements from `index` on.
#[inline(always)]
unsafe fn convert_block<U: Unit, const ROWS: usize>(
    cpu: Cpu,
    table: &SingleByteDecode,
    source: Source<u8>,
    dest: &Dest<U, impl StaticTarget>,
    index: usize,
) {
    // SAFETY: the caller guarantees both ranges.
    unsafe {
        let [first, second] = look_up::<ROWS>(cpu, table, load::<Vector, _>(cpu, source, index).swap_middle_quarters());
        store_units(dest, index, first);
        store_units(dest, index + 16, second);
    }
}

/// The units of `bytes`, as a zip.
#[inline(always)]
fn look_up<const ROWS: usize>(cpu: Cpu, table: &SingleByteDecode, bytes: Vector) -> [Vector; 2] {
    bytes.add(plane::<ROWS>(cpu, table, bytes, 0)).zip(plane::<ROWS>(cpu, table, bytes, 1))
}

#[inline(always)]
fn plane<const ROWS: usize>(cpu: Cpu, table: &SingleByteDecode, bytes: Vector, plane: usize) -> Vector {
    let [lower, upper] = &table.differences;
    let linear = cpu.splat(0).signed_gt(bytes) & cpu.repeat(&table.linear[plane]);
    let upper = (bytes ^ cpu.splat(0x80)).select_from_rows(upper[..ROWS.min(8)].iter().map(|row| &row[plane]));
    linear ^ upper ^ bytes.select_from_rows(lower[..ROWS.saturating_sub(8)].iter().map(|row| &row[plane]))
}
