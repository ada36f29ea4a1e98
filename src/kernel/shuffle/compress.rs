//! Squeezes the unwanted bytes out of vectors, a half at a time, by shuffles from tables.

use bytemuck::must_cast;
use widebridge_tables::layout::Row;

use super::Vector;
use super::stage::Stage;
use crate::buffer::Element;

/// Builds a table of shuffles. `$keeps` says, for a `$mask` and an output order `$nth`, which byte of the
/// half comes next, if any; 0x80 gives a zero.
macro_rules! shuffles {
    ($masks:literal, |$mask:ident, $nth:ident| $keeps:expr) => {{
        let mut table = [[0x80; 16]; $masks];
        let mut $mask = 0;
        while $mask < $masks {
            let (mut $nth, mut len) = (0, 0);
            while $nth < 16 {
                if let Some(byte) = $keeps {
                    (table[$mask][len], len) = (byte as u8, len + 1);
                }
                $nth += 1;
            }
            $mask += 1;
        }
        Shuffles(table)
    }};
}

#[repr(align(64))]
pub struct Shuffles<const MASKS: usize>([Row; MASKS]);

const fn when(condition: bool, byte: usize) -> Option<usize> {
    if condition { Some(byte) } else { None }
}

const fn bit(mask: usize, index: usize) -> bool {
    mask >> index & 1 != 0
}

/// Keeps the 16-bit lanes whose bit is set.
pub static KEPT_UNITS: Shuffles<256> = shuffles!(256, |mask, nth| when(bit(mask, nth / 2), nth));

/// Writes each 16-bit lane with its high byte first, and that only if the lane's bit is set.
pub static CODES: Shuffles<256> = shuffles!(256, |mask, nth| when(nth % 2 == 1 || bit(mask, nth / 2), nth ^ 1));

/// Of each 32-bit lane, keeps the first byte if the higher of its two bits is set, the second if the lower
/// one is, and the third always.
pub static SEQUENCES: Shuffles<256> =
    shuffles!(256, |mask, nth| when(nth % 4 == 2 || nth % 4 < 2 && bit(mask, nth / 4 * 2 + 1 - nth % 4), nth));

/// For lanes of a byte and its predecessor. Bit `n + 1` says that lane `n` is a lead byte, which is dropped;
/// a lane keeps its high byte only after one.
pub static PAIRS: Shuffles<512> = shuffles!(512, |mask, nth| when(
    !bit(mask, nth / 2 + 1),
    if nth % 2 == 0 || bit(mask, nth / 2) { nth } else { 0x80 }
));

impl<const MASKS: usize> Shuffles<MASKS> {
    /// Appends the four halves of `vectors` in the order of a zip or a pack: the low ones, then the high ones.
    ///
    /// The mask of each starts at the next byte of `masks`, and `count` says how many elements it leaves.
    ///
    /// # Safety
    /// The stage has room for 64 bytes, and no count is more than a half holds.
    #[inline(always)]
    pub unsafe fn append<T: Element>(
        &self,
        stage: &mut Stage<T>,
        vectors: [Vector; 2],
        masks: u64,
        count: impl Fn(u32) -> u32,
    ) {
        let mask = |half: u32| (masks >> (8 * half)) as u32 % MASKS as u32;
        let [zero, two] = self.apply(vectors[0], mask(0), mask(2)).halves();
        let [one, three] = self.apply(vectors[1], mask(1), mask(3)).halves();
        // SAFETY: the caller vouches for the room and the counts.
        unsafe {
            stage.append(zero, count(mask(0)) as usize);
            stage.append(one, count(mask(1)) as usize);
            stage.append(two, count(mask(2)) as usize);
            stage.append(three, count(mask(3)) as usize);
        }
    }

    #[inline(always)]
    fn apply(&self, vector: Vector, low: u32, high: u32) -> Vector {
        vector.shuffle(Vector::from_halves(must_cast(self.0[low as usize]), must_cast(self.0[high as usize])))
    }
}

/// A bit for each of 32 codes that is above 0xFF, in the order of a pack.
#[inline(always)]
pub fn long_codes([first, second]: [Vector; 2]) -> u32 {
    !first.shr16::<8>().pack(second.shr16::<8>()).eq(Vector::splat(0)).mask()
}

/// Appends 32 codes: each as one byte, or as two if it is above 0xFF.
///
/// # Safety
/// The stage has room for 64 bytes.
#[inline(always)]
pub unsafe fn append_codes(stage: &mut Stage<u8>, codes: [Vector; 2]) {
    let ([zero, one], [two, three]) = (codes[0].halves(), codes[1].halves());
    let in_pack_order = [Vector::from_halves(zero, two), Vector::from_halves(one, three)];
    // SAFETY: the caller vouches for the room, and eight codes have at most 16 bytes.
    unsafe { CODES.append(stage, in_pack_order, long_codes(in_pack_order).into(), |long| 8 + long.count_ones()) }
}
