//! Encodes double-byte pages: it [looks the units up](look_up), and compresses away the empty lead bytes of the
//! single-byte codes.

use widebridge_tables::layout::{Classes, DoubleByteEncode, ESCAPE, Table};

use super::look_up::{self, KEYS, MAX_KEYS, Take};
use super::memory::{load_units, narrow_runs, store, store_few};
use super::{ALL, BLOCK, Cpu, Vector, target_feature};
use crate::buffer::{Dest, Few, Source, StaticTarget};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::short::Routine;
use crate::kernel::vector::fallback::{finish, short_or_long};
use crate::kernel::vector::isa::shuffle::Half;
use crate::kernel::vector::look_up::{EncodeLookUp, GROUP, LookUp, assemble};
use crate::kernel::{Progress, Unit};
use crate::sys::require;

short_or_long!(Table<DoubleByteEncode>: U => u8);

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
        let (flat, len) = (EncodeLookUp::new(table, Classes::NONE), source.len());
        // SAFETY: the table takes any key, and the lanes and the groups lie inside the source. All codes are output.
        unsafe {
            if let Some(few) = Few::of(source) {
                let (units, zero) = (few.elements(), self.cast::<_, [Half; 4]>(self.splat(0))[0]);
                let codes = assemble(self.into(), |lane| units.get(lane).map_or(0, |&unit| flat.flat(unit)));
                require(!codes.has_unit(ESCAPE))?;
                let (bytes, kept) = bytes_of(self, self.cast([codes, zero, zero, zero]));
                let kept = kept & u64::from(few.mask_without_repeats());
                return store_few(&dest, kept.count_ones() as usize, bytes.compress_few(kept));
            }
            let units = load_units(self, source, 0, self.first_lanes(len));
            if (units[0] | units[1]).is_below16(0x80) {
                require(len <= dest.capacity())?;
                store(&dest, 0, self.first_lanes(len), Vector::low_bytes(units));
                return Some(len);
            }
            if len <= KEYS {
                return write_last_codes(self, flat, source, 0, &dest, 0);
            }
            let codes: Vector = self.cast(flat.gather_four(self.into(), source, 0));
            require(codes.eq16(self.splat16(ESCAPE)) == 0)?;
            let written = write_codes(self, codes, Take::First(KEYS), &dest, 0)?;
            write_last_codes(self, flat, source, KEYS, &dest, written)
        }
    }
}

/// Converts the units from `start` on, after the `written` bytes, and returns the whole length. `None` if they do not
/// fit, or if the flat table lacks one.
///
/// The keys are read straight from the source, since a masked copy would delay every look-up. So the last group ends
/// where the source does, and the lanes that repeat earlier ones are dropped.
///
/// # Safety
/// The source has at least a group, and 1 to [`KEYS`] units from `start` on.
#[inline(always)]
unsafe fn write_last_codes<U: Unit>(
    cpu: Cpu,
    table: EncodeLookUp,
    source: Source<U>,
    start: usize,
    dest: &Dest<u8, impl StaticTarget>,
    written: usize,
) -> Option<usize> {
    let (last, count) = (source.len() - GROUP, source.len() - start);
    // SAFETY: no group starts after `last`. The bytes are output, and fit.
    unsafe {
        let codes: Vector = cpu.cast([
            table.gather(cpu.into(), source, last.min(start)),
            table.gather(cpu.into(), source, last.min(start + GROUP)),
            table.gather(cpu.into(), source, last.min(start + 2 * GROUP)),
            table.gather(cpu.into(), source, last),
        ]);
        require(codes.eq16(cpu.splat16(ESCAPE)) == 0)?;
        let ((bytes, kept), front) = (bytes_of(cpu, codes), (count - 1) / GROUP * GROUP);
        let kept = kept & (cpu.first_lanes(2 * front) | !cpu.first_lanes(2 * (KEYS - (count - front))));
        let end = written + kept.count_ones() as usize;
        require(end <= dest.capacity())?;
        store(dest, written, cpu.first_lanes(end - written), bytes.compress(kept));
        Some(end)
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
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

/// The lead and trail byte of each code, and a mask that leaves out the zero lead bytes of single-byte codes.
#[inline(always)]
fn bytes_of(cpu: Cpu, codes: Vector) -> (Vector, u64) {
    let swapped = codes.swap_bytes16();
    (swapped, (swapped | cpu.splat16(0x100)).ne(cpu.splat(0)))
}

/// Stores codes, which are padded with zeros, after the `written` bytes. Returns their length if they fit.
///
/// # Safety
/// The condition of `take` holds.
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
    if let Take::Ascii = take {
        // SAFETY: these bytes are output, and fit.
        unsafe { store(dest, written, u32::MAX.into(), Vector::low_bytes([codes; 2])) };
        return Some(KEYS);
    }
    let (swapped, kept) = bytes_of(cpu, codes);
    let len = kept.count_ones() as usize + count - KEYS;
    let lanes = match take {
        Take::Whole | Take::Ascii => ALL,
        Take::First(_) => (written + len <= dest.capacity()).then_some(cpu.first_lanes(len))?,
    };
    // SAFETY: these bytes are output and fit. An unmasked store overshoots by at most 32, which the next codes
    // overwrite.
    unsafe { store(dest, written, lanes, swapped.compress(kept)) };
    Some(len)
}
