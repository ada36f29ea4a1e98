//! The routine for short strings. It takes ASCII, or at most 64 characters that are all in the flat table.
//!
//! An incomplete character at the end gets a NUL as its trail byte, and the flat table has no such code.

use widebridge_tables::layout::{Classes, DoubleByteDecode, Table};

use super::super::memory::{load_few, store_few, store_units};
use super::super::{BLOCK, Cpu, look_up};
use super::{Block, Characters, LeadBytes, last_block};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::short::{FEW, Routine};
use crate::kernel::vector::look_up::{DecodeLookUp, GROUP};
use crate::kernel::vector::scratch::Storage;
use crate::kernel::{Scalar, Unit};
use crate::sys::require;

impl<U: Unit> Routine<Table<DoubleByteDecode>, u8, U> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<DoubleByteDecode>,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Option<usize> {
        // For a single character, the scalar loop is faster than the vector code.
        if source.len() <= 2 {
            return Scalar.convert(table, source, dest, stop);
        }
        require(table.suits_vectors())?;
        if source.len() <= 2 * FEW {
            under_16_bytes(self, table, source, dest)
        } else {
            two_blocks(self, table, source, &dest)
        }
    }
}

#[inline(always)]
fn under_16_bytes<U: Unit>(
    cpu: Cpu,
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    mut dest: Dest<U, impl StaticTarget>,
) -> Option<usize> {
    let (bytes, flat) = (load_few(cpu, source), DecodeLookUp::new(table, Classes::NONE));
    let block = (bytes, bytes.successors_in_16(), cpu.first_lanes(source.len()));
    let Characters { planes: [low, high], starts, .. } = Characters::of(LeadBytes::of(cpu, table.fast), block, 0);
    let ([first, second], len) = (low.compress_few(starts).interleave(high.compress_few(starts)), starts.count_ones());
    // SAFETY: the slots are below 0x8000, and their units are output.
    unsafe {
        let units = look_up::group(cpu, flat, first)?;
        let Some(more @ 1..) = (len as usize).checked_sub(GROUP) else { return store_few(&dest, len as usize, units) };
        store_few(&dest, GROUP, units)?;
        dest.advance(GROUP);
        Some(GROUP + store_few(&dest, more, look_up::group(cpu, flat, second)?)?)
    }
}

#[inline(always)]
fn two_blocks<U: Unit, K: StaticTarget>(
    cpu: Cpu,
    table: &Table<DoubleByteDecode>,
    source: Source<u8>,
    dest: &Dest<U, K>,
) -> Option<usize> {
    let mut storage = Storage::<u16, { 3 * BLOCK }>::new();
    let (mut scratch, flat) = (storage.scratch(), DecodeLookUp::new(table, Classes::NONE));
    let first @ (bytes, ..) = last_block(cpu, source, 0);
    // SAFETY: the scratch buffer holds three blocks, and zeros pad its slots to at least one. All stores are output.
    unsafe {
        let (len, units);
        if source.len() > BLOCK {
            let second = last_block(cpu, source, BLOCK);
            if (bytes | second.0).mask() == 0 {
                return widen::<U, K>(source, dest, &[first, second]);
            }
            let carry = Characters::of(LeadBytes::of(cpu, table.fast), first, 0).append_to(&mut scratch);
            Characters::of(LeadBytes::of(cpu, table.fast), second, carry).append_to(&mut scratch);
            len = scratch.len();
            require(len <= BLOCK)?;
            scratch.append([cpu.splat(0); 2]);
            units = look_up::block(cpu, flat, scratch.as_source(), BLOCK)?;
        } else if bytes.mask() == 0 {
            return widen::<U, K>(source, dest, &[first]);
        } else {
            Characters::of(LeadBytes::of(cpu, table.fast), first, 0).append_to(&mut scratch);
            len = scratch.len();
            scratch.append([cpu.splat(0); 2]);
            units = look_up::block(cpu, flat, scratch.as_source(), len)?;
        }
        require(len <= dest.capacity())?;
        store_units(dest, 0, cpu.first_lanes(len), units);
        Some(len)
    }
}

/// Converts ASCII, if it fits.
///
/// # Safety
/// The `blocks` are those of `source`.
#[inline(always)]
unsafe fn widen<U: Unit, K: StaticTarget>(source: Source<u8>, dest: &Dest<U, K>, blocks: &[Block]) -> Option<usize> {
    require(source.len() <= dest.capacity())?;
    for (number, &(bytes, _, lanes)) in blocks.iter().enumerate() {
        // SAFETY: these units are output, and fit.
        unsafe { store_units(dest, number * BLOCK, lanes, bytes.widen()) };
    }
    Some(source.len())
}
