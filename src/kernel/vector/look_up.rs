//! The table look-ups of the double-byte kernels. The tables are too large for shuffles.
//!
//! Eight scalar loads fill 16 bytes, which is faster than a gather instruction on most CPUs. Only where the flat table
//! holds an [`ESCAPE`] is the exact table consulted.

use widebridge_tables::layout::{Classes, DoubleByteDecode, DoubleByteEncode, ESCAPE, Table};

use super::isa::opaque;
use super::isa::shuffle::{Cpu, Half};
use crate::buffer::Source;
use crate::kernel::Unit;
use crate::kernel::scalar::double_byte::{code_of, unit_of};

/// The number of keys that are looked up together.
pub const GROUP: usize = 8;

/// One direction of a double-byte page, for keys of type `K`.
pub trait LookUp<K: Unit>: Copy {
    /// The value of `key`, or [`ESCAPE`].
    ///
    /// # Safety
    /// When decoding, `key` is below 0x8000.
    unsafe fn flat(self, key: K) -> u16;

    /// The value of `key`, unless it ends the prefix.
    fn exact(self, key: K) -> Option<u16>;

    /// The flat values of the group at `index`.
    ///
    /// # Safety
    /// `keys` has a group from `index` on, and they meet the contract of [`Self::flat`].
    #[inline(always)]
    unsafe fn gather(self, cpu: Cpu, keys: Source<K>, index: usize) -> Half {
        // Without `opaque`, LLVM extracts the keys from the vector that was tested for ASCII, which is far slower.
        let group = keys.as_ptr().wrapping_add(opaque(index));
        // The loads are the bottleneck, so two 16-bit keys share one. `opaque` keeps LLVM from splitting it again.
        // SAFETY: the caller guarantees the keys.
        let value = |lane: usize| unsafe {
            self.flat(if K::IS_UTF16 {
                let pair = opaque(group.cast::<u32>().add(lane / 2).read_unaligned() as usize) as u32;
                K::truncate(pair >> (16 * (lane % 2)))
            } else {
                group.add(lane).read_unaligned()
            })
        };
        assemble(cpu, value)
    }

    /// The flat values of the four groups from `index` on.
    ///
    /// # Safety
    /// As for [`Self::gather`], for each.
    #[inline(always)]
    unsafe fn gather_four(self, cpu: Cpu, keys: Source<K>, index: usize) -> [Half; 4] {
        // SAFETY: the caller guarantees the keys.
        unsafe {
            [
                self.gather(cpu, keys, index),
                self.gather(cpu, keys, index + GROUP),
                self.gather(cpu, keys, index + 2 * GROUP),
                self.gather(cpu, keys, index + 3 * GROUP),
            ]
        }
    }

    /// The real values of the group at `index`, given its `flat` ones, unless one ends the prefix.
    #[inline(always)]
    fn resolve(self, flat: Half, keys: Source<K>, index: usize) -> Option<Half> {
        if flat.has_unit(ESCAPE) {
            Some(flat.cpu().cast(self.patch::<GROUP>(flat.cpu().cast(flat), keys.skip(index))?))
        } else {
            Some(flat)
        }
    }

    /// Replaces each [`ESCAPE`] among the flat `values` of the first keys, unless one ends the prefix.
    #[cold]
    #[inline(never)]
    fn patch<const N: usize>(&self, mut values: [u16; N], keys: Source<K>) -> Option<[u16; N]> {
        let mut escapes = (0..N).fold(0u32, |lanes, lane| lanes | u32::from(values[lane] == ESCAPE) << lane);
        while let Some(value) = values.get_mut(escapes.trailing_zeros() as usize) {
            *value = self.exact(keys.get(escapes.trailing_zeros() as usize)?)?;
            escapes &= escapes - 1;
        }
        Some(values)
    }
}

/// Builds a group in which lane `n` holds `value(n)`.
#[inline(always)]
pub fn assemble(cpu: Cpu, value: impl Fn(usize) -> u16) -> Half {
    cpu.first_unit(value(0))
        .with_unit::<1>(value(1))
        .with_unit::<2>(value(2))
        .with_unit::<3>(value(3))
        .with_unit::<4>(value(4))
        .with_unit::<5>(value(5))
        .with_unit::<6>(value(6))
        .with_unit::<7>(value(7))
}

/// Maps slots to code units.
#[derive(Clone, Copy)]
pub struct DecodeLookUp<'a> {
    units: &'a [u16; 0x8000],
    table: &'a Table<DoubleByteDecode>,
    stop: Classes,
}

impl<'a> DecodeLookUp<'a> {
    #[inline(always)]
    pub fn new(table: &'a Table<DoubleByteDecode>, stop: Classes) -> Self {
        Self { units: &table.fast.units, table, stop }
    }
}

impl LookUp<u16> for DecodeLookUp<'_> {
    #[inline(always)]
    unsafe fn flat(self, slot: u16) -> u16 {
        // With `get_unchecked`, LLVM would spend an instruction on clearing the top bit, which it knows to be zero.
        // SAFETY: the caller guarantees the slot.
        unsafe { *self.units.as_ptr().add(usize::from(slot)) }
    }

    #[inline(always)]
    fn exact(self, slot: u16) -> Option<u16> {
        unit_of(self.table, DoubleByteDecode::code(slot), self.stop)
    }
}

/// Maps code units to the page's codes.
#[derive(Clone, Copy)]
pub struct EncodeLookUp<'a> {
    codes: &'a [u16; 0x1_0000],
    table: &'a Table<DoubleByteEncode>,
    stop: Classes,
}

impl<'a> EncodeLookUp<'a> {
    #[inline(always)]
    pub fn new(table: &'a Table<DoubleByteEncode>, stop: Classes) -> Self {
        Self { codes: &table.fast.codes, table, stop }
    }
}

impl<U: Unit> LookUp<U> for EncodeLookUp<'_> {
    #[inline(always)]
    unsafe fn flat(self, unit: U) -> u16 {
        self.codes[unit.into().min(0xFFFF) as usize]
    }

    #[inline(always)]
    fn exact(self, unit: U) -> Option<u16> {
        code_of(self.table, unit, self.stop)
    }
}
