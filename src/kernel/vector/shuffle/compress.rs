//! Compresses vectors, 16 bytes at a time, with tables of shuffles that are indexed by a mask.

use widebridge_tables::layout::Row;

use super::{Cpu, Half, Vector};
use crate::buffer::{Dest, Element, StaticTarget};
use crate::kernel::Unit;
use crate::kernel::vector::scratch::Scratch;

/// Builds a table of shuffles. For a `$mask` and each `$nth` from 0 to 15, `$keeps` gives the index of the next byte to
/// output, if any. The index 0x80 outputs a zero.
macro_rules! shuffles {
    ($masks:literal, |$mask:ident, $nth:ident| $keeps:expr) => {{
        let mut table = [Shuffle { indices: [0x80; 16], size: 0 }; $masks];
        let mut $mask = 0;
        while $mask < $masks {
            let (mut $nth, shuffle) = (0, &mut table[$mask]);
            while $nth < 16 {
                if let Some(byte) = $keeps {
                    shuffle.indices[shuffle.size] = byte as u8;
                    shuffle.size += 1;
                }
                $nth += 1;
            }
            $mask += 1;
        }
        Shuffles(table)
    }};
}

#[derive(Clone, Copy)]
#[repr(C, align(32))]
struct Shuffle {
    indices: Row,
    /// The number of bytes that it keeps.
    size: usize,
}

pub struct Shuffles<const MASKS: usize>([Shuffle; MASKS]);

const fn when(condition: bool, byte: usize) -> Option<usize> {
    if condition { Some(byte) } else { None }
}

const fn bit(mask: usize, index: usize) -> bool {
    mask >> index & 1 != 0
}

/// Keeps the 16-bit lanes whose bit is set.
pub static KEPT_UNITS: Shuffles<256> = shuffles!(256, |mask, nth| when(bit(mask, nth / 2), nth));

/// Outputs the high byte of each 16-bit lane if the lane's bit is set, and then the low byte.
pub static CODES: Shuffles<256> = shuffles!(256, |mask, nth| when(nth % 2 == 1 || bit(mask, nth / 2), nth ^ 1));

/// Of each 32-bit lane, keeps the first byte unless the higher of its two bits is set, the second unless the
/// lower one is, and the third always.
pub static SEQUENCES: Shuffles<256> =
    shuffles!(256, |mask, nth| when(nth % 4 == 2 || nth % 4 < 2 && !bit(mask, nth / 4 * 2 + 1 - nth % 4), nth));

/// For 16-bit lanes that hold a byte and its predecessor. Bit `n + 1` marks lane `n` as a lead byte. Such a lane is
/// dropped, and only the lane after it keeps its high byte.
pub static PAIRS: Shuffles<512> = shuffles!(512, |mask, nth| when(
    !bit(mask, nth / 2 + 1),
    if nth % 2 == 0 || bit(mask, nth / 2) { nth } else { 0x80 }
));

impl<const MASKS: usize> Shuffles<MASKS> {
    /// Appends the four halves of `vectors` in the order of a zip: the low ones, then the high ones. The mask
    /// of each starts at the next byte of `masks`.
    ///
    /// # Safety
    /// The scratch buffer has capacity for 64 bytes, and the table keeps or drops its elements whole.
    #[inline(always)]
    pub unsafe fn append<T: Element>(&self, scratch: &mut Scratch<T>, vectors: [Vector; 2], masks: u64) {
        let ([zero, two], [one, three]) = (vectors[0].halves(), vectors[1].halves());
        for (half, shift) in [(zero, 0), (one, 8), (two, 16), (three, 24)] {
            // SAFETY: the caller guarantees the capacity and the element size.
            unsafe { self.append_half(scratch, half, masks >> shift) };
        }
    }

    /// Like [`Self::append`], for 16-bit lanes that go to the output as units from `index` on. Returns the next index.
    ///
    /// # Safety
    /// The output has the kept units, and eight more.
    #[inline(always)]
    pub unsafe fn store_units<U: Unit>(
        &self,
        dest: &Dest<U, impl StaticTarget>,
        index: usize,
        vectors: [Vector; 2],
        masks: &[u8; 4],
    ) -> usize {
        let Some(start) = dest.next() else { return index + u32::from_ne_bytes(*masks).count_ones() as usize };
        // SAFETY: the caller guarantees the output.
        unsafe {
            let mut output = Scratch::in_place(start.add(index), dest.capacity() - index);
            // Shuffling whole vectors takes fewer instructions, and here the masks are known long before.
            let (cpu, [a, b, c, d]) = (vectors[0].cpu(), masks.map(|mask| &self.0[usize::from(mask) % MASKS]));
            let [zero, two] =
                vectors[0].shuffle(Vector::from_halves(cpu.cast(a.indices), cpu.cast(c.indices))).halves();
            let [one, three] =
                vectors[1].shuffle(Vector::from_halves(cpu.cast(b.indices), cpu.cast(d.indices))).halves();
            for (units, size) in [(zero, a.size), (one, b.size), (two, c.size), (three, d.size)] {
                if U::IS_UTF16 {
                    output.append_part(units, size)
                } else {
                    output.append_part(units.widen16(), 2 * size)
                }
            }
            index + output.len()
        }
    }

    /// # Safety
    /// As for [`Self::append`], with capacity for 16 bytes.
    #[inline(always)]
    pub unsafe fn append_half<T: Element>(&self, scratch: &mut Scratch<T>, half: Half, mask: u64) {
        let cpu = half.cpu();
        let shuffle = &self.0[mask as usize % MASKS];
        // SAFETY: the caller guarantees the capacity and the element size.
        unsafe { scratch.append_part(half.shuffle(cpu.cast(shuffle.indices)), shuffle.size) };
    }
}

/// The first eight and the last eight bytes of eight codes, of which the `long` ones have two bytes.
#[inline(always)]
pub fn code_ends(cpu: Cpu, codes: Half, long: u8) -> [u64; 2] {
    static ENDS: [Row; 256] = {
        let (mut table, mut cell) = ([[0; 16]; 256], 0);
        while cell < 256 * 16 {
            let (Shuffle { indices, size }, nth) = (CODES.0[cell / 16], cell % 16);
            table[cell / 16][nth] = indices[if nth < 8 { nth } else { size + nth - 16 }];
            cell += 1;
        }
        table
    };
    cpu.cast(codes.shuffle(cpu.cast(ENDS[usize::from(long)])))
}
