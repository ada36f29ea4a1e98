//! The computations on a block: its errors, where its units end, and their values.

use super::super::Vector;
use super::super::compress::KEPT_UNITS;
use crate::kernel::vector::scratch::Scratch;
use crate::kernel::vector::utf8_rules::{FIRST_HIGH, FIRST_LOW, SECOND_HIGH};

/// For each of 32 bytes, the unit that would end there, as a zip; and a bit for each byte where one does.
#[derive(Clone, Copy)]
pub struct Lanes {
    pub units: [Vector; 2],
    pub ends: u32,
}

/// # Safety
/// The scratch buffer has capacity for a block.
#[inline(always)]
pub unsafe fn append(scratch: &mut Scratch<u16>, block: [Lanes; 2]) {
    for lanes in block {
        // SAFETY: the caller guarantees the capacity.
        unsafe { KEPT_UNITS.append(scratch, lanes.units, lanes.ends.into()) };
    }
}

/// The windows of a block, if nothing in it is malformed.
#[inline(always)]
pub fn checked([first, second]: [Vector; 2], previous: Vector) -> Option<[Window; 2]> {
    let windows = [
        Window { bytes: first, before: first.predecessors(previous) },
        Window { bytes: second, before: second.predecessors(first) },
    ];
    let errors = windows[0].errors() | windows[1].errors();
    (!errors.intersects(errors)).then_some(windows)
}

/// 32 bytes, and the three bytes before each.
#[derive(Clone, Copy)]
pub struct Window {
    pub bytes: Vector,
    pub before: [Vector; 3],
}

impl Window {
    #[inline(always)]
    pub fn errors(self) -> Vector {
        let cpu = self.bytes.cpu();
        let [one, two, three] = self.before;
        let broken = one.high_nibbles().select_from(&FIRST_HIGH)
            & (one & cpu.splat(0x0F)).select_from(&FIRST_LOW)
            & self.bytes.high_nibbles().select_from(&SECOND_HIGH);
        broken ^ ((two.at_least(0xE0) | three.at_least(0xF0)) & cpu.splat(0x80))
    }

    /// A bit for each byte that is neither a lead nor the second of a longer sequence.
    #[inline(always)]
    pub fn ends_unit(self) -> u32 {
        !(self.bytes.at_least(0xC0) | self.before[0].at_least(0xE0)).mask()
    }

    /// Sets the top bit of the third and fourth bytes of four-byte sequences.
    #[inline(always)]
    pub fn is_in_astral(self) -> Vector {
        self.before[1].at_least(0xF0) | self.before[2].at_least(0xF0)
    }

    #[inline(always)]
    pub fn lanes<const ASTRAL: bool>(self) -> Lanes {
        Lanes { units: self.units::<ASTRAL>(), ends: self.ends_unit() }
    }

    #[inline(always)]
    pub fn units<const ASTRAL: bool>(self) -> [Vector; 2] {
        let cpu = self.bytes.cpu();
        let ([one, two, three], zero) = (self.before, cpu.splat(0));
        let middle = one & zero.signed_gt(self.bytes);
        let low = (self.bytes & cpu.splat(0x7F)) | (middle.shl16::<6>() & cpu.splat(0xC0));
        let (high, top) = (middle.shr16::<2>() & cpu.splat(0x0F), two.saturating_sub(cpu.splat(0xE0)));
        if !ASTRAL {
            return low.zip(high | top.shl16::<4>());
        }
        let (is_third, is_fourth) = (zero.signed_gt(two.at_least(0xF0)), zero.signed_gt(three.at_least(0xF0)));
        let units = low.zip(high | (top & cpu.splat(0x0F)).shl16::<4>() | (is_fourth & cpu.splat(0xDC)));
        // At this point, the lane of a third byte holds the code point without its last six bits.
        let ([first, second], offset) = (is_third.zip(is_third), cpu.splat16(0xD7C0));
        [
            first.choose(units[0].shr16::<4>().add16(offset), units[0]),
            second.choose(units[1].shr16::<4>().add16(offset), units[1]),
        ]
    }
}
