//! Encodes double-byte pages: it [looks the units up](look_up), and compresses away the empty lead bytes of the
//! single-byte codes.

use widebridge_tables::layout::{Classes, DoubleByteEncode, Table};

use super::look_up::{self, KEYS, MAX_KEYS, Take};
use super::memory::{load_few, load_units, narrow_runs, store, store_few};
use super::{ALL, BLOCK, Cpu, Vector, target_feature};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::short::{FEW, Routine};
use crate::kernel::vector::fallback::{finish, short_or};
use crate::kernel::vector::look_up::{EncodeLookUp, GROUP};
use crate::kernel::{Progress, Unit};
use crate::sys::require;

target_feature!(
    /// # Safety
    /// The kernel contract.
    pub unsafe fn convert<U: Unit, K: StaticTarget>(
        table: &Table<DoubleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Progress {
        // SAFETY: the callee has the same contract.
        short_or(Cpu::new(), (table, source, dest, stop), |dest| unsafe { long::<U, K>(table, source, dest, stop) })
    }
);

impl<U: Unit> Routine<Table<DoubleByteEncode>, U, u8> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<DoubleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        _: Classes,
    ) -> Option<usize> {
        require(table.summary.keeps_ascii)?;
        if source.len() > FEW {
            return short::<U, K>(self, table, source, &dest);
        }
        // SAFETY: the table takes any key, and all codes are output.
        unsafe {
            let codes = look_up::group(self, EncodeLookUp::new(table, Classes::NONE), load_few(self, source))?;
            let (bytes, kept) = bytes_of(self, codes);
            store_few(&dest, (kept as u16).count_ones() as usize + source.len() - GROUP, bytes.compress_few(kept))
        }
    }
}

/// Converts at most a block and returns the length of its bytes, if they fit and the flat table has them all.
#[inline(always)]
fn short<U: Unit, K: StaticTarget>(
    cpu: Cpu,
    table: &Table<DoubleByteEncode>,
    source: Source<U>,
    dest: &Dest<u8, K>,
) -> Option<usize> {
    let len = source.len();
    // SAFETY: the lanes lie inside the source, and the table takes any key.
    let [first, second] = unsafe {
        let units = load_units(cpu, source, 0, cpu.first_lanes(len));
        if (units[0] | units[1]).is_below16(0x80) {
            units
        } else {
            look_up::block(
                cpu,
                EncodeLookUp::new(table, Classes::NONE),
                cpu.cast::<_, [u16; BLOCK]>(units)[..].into(),
                len,
            )?
        }
    };
    // SAFETY: with `Take::First`, the callee has no precondition.
    unsafe {
        let written = write_codes::<K>(cpu, first, Take::First(len.min(KEYS)), dest, 0)?;
        Some(written + write_codes::<K>(cpu, second, Take::First(len.saturating_sub(KEYS)), dest, written)?)
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    unsafe fn long<U: Unit, K: StaticTarget>(
        table: &Table<DoubleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Progress {
        let cpu = Cpu::new();
        let mut done = Progress::default();
        while table.summary.keeps_ascii && done.read < source.len() {
            done =
                done + Progress::one_for_one(narrow_runs::<U, K>(cpu, source, &dest, [done.read, done.written], 0x80));
            // Chunks grow, so that an early stop wastes little.
            let chunk = source.skip(done.read).take(done.read.next_multiple_of(KEYS).clamp(2 * BLOCK, MAX_KEYS));
            // SAFETY: any key is valid for encoding, the table keeps ASCII, and `each_vector` meets the contract of
            // `take`.
            let read = unsafe {
                look_up::each_vector(
                    cpu,
                    EncodeLookUp::new(table, stop),
                    chunk,
                    2 * chunk.len() <= dest.capacity() - done.written,
                    #[inline(always)]
                    |codes, take| {
                        done.written += write_codes::<K>(cpu, codes, take, &dest, done.written)?;
                        Some(())
                    },
                )
            };
            done.read += read;
            if read < chunk.len() {
                break;
            }
        }
        finish((table, source, dest, stop), scalar::encode, done)
    }
);

/// Two bytes for each code, and those of them that are not an empty lead byte.
#[inline(always)]
fn bytes_of(cpu: Cpu, codes: Vector) -> (Vector, u64) {
    let swapped = codes.swap_bytes16();
    (swapped, (swapped | cpu.splat16(0x100)).ne(cpu.splat(0)))
}

/// Stores codes, which are padded with zeros, after the `written` bytes. Returns their length if they fit.
///
/// # Safety
/// If `take` is [`Take::Whole`], its condition holds.
#[inline(always)]
unsafe fn write_codes<K: StaticTarget>(
    cpu: Cpu,
    codes: Vector,
    take: Take,
    dest: &Dest<u8, K>,
    written: usize,
) -> Option<usize> {
    let count = take.lanes();
    if !K::WRITES {
        return Some(count + codes.intersects16(cpu.splat16(0xFF00)).count_ones() as usize);
    }
    let (swapped, kept) = bytes_of(cpu, codes);
    let len = kept.count_ones() as usize + count - KEYS;
    let lanes = match take {
        Take::Whole => ALL,
        Take::First(_) => (written + len <= dest.capacity()).then_some(cpu.first_lanes(len))?,
    };
    // SAFETY: these bytes are output and fit. An unmasked store overshoots by at most 32, which the next codes
    // overwrite.
    unsafe { store(dest, written, lanes, swapped.compress(kept)) };
    Some(len)
}
