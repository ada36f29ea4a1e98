//! Encodes single-byte pages.
//!
//! Three ranges make up nearly all of a text: ASCII, the page's alphabet, and the dashes and quotation marks.
//! Subtracting a range's base and packing with saturation turns its units into byte indices, and all other units into 0
//! or 255, which select nothing. The few lanes that are in no range are looked up one by one before anything is stored.

use widebridge_tables::layout::{Classes, SingleByteEncode, Table};

use super::memory::{load_units, store};
use super::pieces::Pieces;
use super::{Cpu, Vector, target_feature};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::short::Routine;
use crate::kernel::vector::fallback::{finish, short_or_long};
use crate::kernel::{Progress, Scalar, Unit, scalar};
use crate::sys::require;

const BLOCK: usize = 64;

short_or_long!(Table<SingleByteEncode>: U => u8);

impl<U: Unit> Routine<Table<SingleByteEncode>, U, u8> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Table<SingleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Option<usize> {
        let Some(pieces) = Pieces::of(self, source) else { return Scalar.convert(table, source, dest, stop) };
        let (fast, units) = (table.fast, [pieces.load_units(0), pieces.load_units(4)]);
        let bytes = match fast.window_count {
            0 => [look_up::<0>(self, fast, units[0]), look_up::<0>(self, fast, units[1])],
            1 => [look_up::<1>(self, fast, units[0]), look_up::<1>(self, fast, units[1])],
            _ => [look_up::<2>(self, fast, units[0]), look_up::<2>(self, fast, units[1])],
        };
        let unit_in = |lane: usize| source.get(pieces.start(lane / 8) + lane % 8);
        let bytes = complete(self, table, stop, self.repeat(&fast.missing), bytes, unit_in)?;
        require(source.len() <= dest.capacity())?;
        // SAFETY: every unit has a byte, and all of them fit.
        unsafe { pieces.store_bytes(&dest, bytes) };
        Some(source.len())
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        table: &Table<SingleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Progress {
        // Only a short string fits, and `convert` has a faster routine for that.
        if dest.capacity() < source.len().min(BLOCK) {
            // SAFETY: the callee has the same contract.
            return unsafe { convert(table, source.take(dest.capacity()), dest, stop) };
        }
        let source = source.take(dest.capacity());
        // SAFETY: the whole source fits, and `blocks` gets at least 64 units.
        unsafe {
            match table.fast.window_count {
                _ if source.len() < BLOCK => scalar::single_byte::encode(table, source, dest, stop),
                0 => blocks::<U, K, 0>(table, source, dest, stop),
                1 => blocks::<U, K, 1>(table, source, dest, stop),
                _ => blocks::<U, K, 2>(table, source, dest, stop),
            }
        }
    }
);

target_feature!(
    /// # Safety
    /// The source has at least 64 units, and all of it fits in the destination.
    #[inline(never)]
    unsafe fn blocks<U: Unit, K: StaticTarget, const WINDOWS: usize>(
        table: &Table<SingleByteEncode>,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Progress {
        let cpu = Cpu::new();
        let (fast, keeps_ascii) = (table.fast, table.summary.keeps_ascii);
        let missing = cpu.repeat(&fast.missing);
        let changed = cpu.splat16(fast.kept_below.wrapping_neg());
        let mut done = 0;
        while done < source.len() {
            // The last block overlaps the one before it.
            let index = done.min(source.len() - BLOCK);
            // SAFETY: the source has 64 units from `index` on.
            let [a, b, c, d] = [0, 16, 32, 48].map(|offset| unsafe { load_units(cpu, source, index + offset) });
            let bytes = if keeps_ascii && !(a | b | c | d).intersects(changed) {
                Some([a.pack_u8(b).swap_middle_quarters(), c.pack_u8(d).swap_middle_quarters()])
            } else {
                let found = [
                    look_up::<WINDOWS>(cpu, fast, [a, b]).swap_middle_quarters(),
                    look_up::<WINDOWS>(cpu, fast, [c, d]).swap_middle_quarters(),
                ];
                complete(cpu, table, stop, missing, found, |lane| source.get(index + lane))
            };
            let Some(bytes) = bytes else {
                return finish((table, source, dest, stop), scalar::single_byte::encode, Progress::one_for_one(done));
            };
            if K::WRITES {
                // SAFETY: every unit so far has a byte, and all of them fit.
                unsafe { store(&dest, index, bytes) };
            }
            done = index + BLOCK;
        }
        Progress::one_for_one(done)
    }
);

/// The bytes of 32 units in the order of a pack, with [`SingleByteEncode::missing`] for those in no range.
#[inline(always)]
fn look_up<const WINDOWS: usize>(cpu: Cpu, table: &SingleByteEncode, units: [Vector; 2]) -> Vector {
    let punctuation = above(units, cpu.splat16(SingleByteEncode::PUNCTUATION_BASE));
    let mut bytes = punctuation.select_from_rows([&table.punctuation].into_iter());
    if WINDOWS == 0 {
        let indices = above(units, cpu.repeat(&table.shifted.base));
        let is_member = indices.is_in(indices.select_from(&table.shifted.members));
        bytes = bytes | (indices.add(cpu.repeat(&table.shifted.addend)) & is_member);
    }
    for window in &table.windows[..WINDOWS] {
        bytes = bytes | above(units, cpu.repeat(&window.base)).select_from_rows(window.differences.iter());
    }
    // All that is not ASCII saturates to 0x7F, below the byte of any letter. So U+007F itself is missing.
    bytes.max(units[0].pack_i8(units[1]).min(cpu.repeat(&table.missing)))
}

/// How far each unit is above `base`, within 0..=255.
#[inline(always)]
fn above([first, second]: [Vector; 2], base: Vector) -> Vector {
    first.sub16(base).pack_u8(second.sub16(base))
}

/// Fills in the missing bytes, unless one of them ends the prefix.
#[inline(always)]
fn complete<U: Unit>(
    cpu: Cpu,
    table: &Table<SingleByteEncode>,
    stop: Classes,
    missing: Vector,
    bytes: [Vector; 2],
    unit_in: impl Fn(usize) -> Option<U>,
) -> Option<[Vector; 2]> {
    let [first, second] = [bytes[0].eq(missing), bytes[1].eq(missing)];
    if (first | second).mask() == 0 {
        return Some(bytes);
    }
    let mut lanes = u64::from(first.mask()) | u64::from(second.mask()) << 32;
    let mut patched: [u8; 64] = cpu.cast(bytes);
    while lanes != 0 {
        let lane = lanes.trailing_zeros() as usize;
        patched[lane] = scalar::single_byte::byte_of(table, unit_in(lane)?, stop)?;
        lanes &= lanes - 1;
    }
    Some(cpu.cast(patched))
}
