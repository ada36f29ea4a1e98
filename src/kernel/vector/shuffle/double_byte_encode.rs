//! Encodes double-byte pages.
//!
//! Each group of eight units is [looked up](crate::kernel::vector::look_up) and gives 8 to 16 bytes. One shuffle
//! drops the empty lead bytes and gives the first eight and the last eight of the rest, so two overlapping
//! stores write the group exactly.

use widebridge_tables::layout::{Classes, DoubleByteEncode, ESCAPE, Table};

use super::compress::code_ends;
use super::groups::{BLOCK, Sink, look_up_all};
use super::memory::store;
use super::{Cpu, Half, Vector, target_feature};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::scalar::double_byte as scalar;
use crate::kernel::short::Routine;
use crate::kernel::vector::fallback::{finish, short_or_long};
use crate::kernel::vector::look_up::{EncodeLookUp, GROUP, LookUp};
use crate::kernel::{Progress, Scalar, Unit};
use crate::sys::require;

/// Declines a character that the flat table lacks.
impl<U: Unit> Routine<Table<DoubleByteEncode>, U, u8> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<DoubleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Option<usize> {
        let Some(last) = source.len().checked_sub(GROUP) else { return Scalar.convert(table, source, dest, stop) };
        let (flat, mut output) = (EncodeLookUp::new(table, Classes::NONE), Bytes::<K> { cpu: self, dest, written: 0 });
        // SAFETY: the table takes any unit, no group starts after `last`, and the sink checks its capacity.
        unsafe {
            // As in `look_up_all`, each group is stored one iteration after it is looked up.
            let (mut pending, mut done) = (flat.gather(self, source, 0), 0);
            while done < last {
                let next = flat.gather(self, source, last.min(done + GROUP));
                require(!pending.has_unit(ESCAPE))?;
                output.group(pending, 0)?;
                (pending, done) = (next, done + GROUP);
            }
            require(!pending.has_unit(ESCAPE))?;
            output.group(pending, done - last)?;
        }
        Some(output.written)
    }
}

short_or_long!(Table<DoubleByteEncode>: U => u8);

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
        let (mut output, mut read) = (Bytes::<K> { cpu, dest, written: 0 }, 0);
        if table.summary.keeps_ascii {
            // SAFETY: the table takes any unit.
            read = unsafe { look_up_all(cpu, EncodeLookUp::new(table, stop), source, &mut output) };
        }
        finish((table, source, output.dest, stop), scalar::encode, Progress { read, written: output.written })
    }
);

struct Bytes<'a, K: StaticTarget> {
    cpu: Cpu,
    dest: Dest<'a, u8, K>,
    written: usize,
}

impl<K: StaticTarget> Bytes<'_, K> {
    #[inline(always)]
    fn fits(&self, end: usize) -> Option<usize> {
        (!K::WRITES || end <= self.dest.capacity()).then_some(end)
    }
}

impl<K: StaticTarget> Sink for Bytes<'_, K> {
    #[inline(always)]
    unsafe fn ascii(&mut self, [first, second]: [Vector; 2]) -> Option<()> {
        let end = self.fits(self.written + BLOCK)?;
        if K::WRITES {
            // SAFETY: these bytes are output, and fit.
            unsafe { store(&self.dest, self.written, first.pack_u8(second).swap_middle_quarters()) };
        }
        self.written = end;
        Some(())
    }

    #[inline(always)]
    unsafe fn group(&mut self, codes: Half, repeated: usize) -> Option<()> {
        let cpu = self.cpu;
        let long = codes.above_a_byte();
        let len = GROUP + long.count_ones() as usize;
        let start = self.written.checked_sub(repeated + (u32::from(long) & !(!0 << repeated)).count_ones() as usize)?;
        let end = self.fits(start + len)?;
        if K::WRITES {
            let [first, last] = code_ends(cpu, codes, long);
            // SAFETY: both lie within the group's bytes, which are output, and fit.
            unsafe {
                store(&self.dest, start, first);
                store(&self.dest, end - 8, last);
            }
        }
        self.written = end;
        Some(())
    }
}
