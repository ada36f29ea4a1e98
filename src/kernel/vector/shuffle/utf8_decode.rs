//! Decodes UTF-8.
//!
//! Blocks have a fixed length, wherever the characters fall, so no address and no branch depends on earlier text. For
//! each byte, the kernel computes the code unit that would end there, from that byte and the two before it. Shuffles
//! then keep the lanes where a unit does end. The third byte of a four-byte sequence ends one surrogate and the fourth
//! byte ends the other. ASCII is copied straight to the output.

use widebridge_tables::layout::Classes;

use super::blocks::Blocks;
use super::compress::KEPT_UNITS;
use super::memory::{flush, load, store_units};
use super::pieces::Pieces;
use super::{Cpu, Half, Vector, surrogates, target_feature};
use crate::buffer::{Counter, Dest, Source, StaticTarget};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::short::Routine;
use crate::kernel::vector::fallback::{Step, short_or, with_scalar_fallback};
use crate::kernel::vector::scratch::{Scratch, Storage};
use crate::kernel::vector::utf8_rules::{FIRST_HIGH, FIRST_LOW, SECOND_HIGH, incomplete_len};
use crate::kernel::{Progress, Scalar, Unit, Utf8Decode};
use crate::sys::require;

const CHUNK: usize = 1536;
const BLOCK: usize = 64;

/// On fewer bytes, the scalar kernel is faster.
const MIN_LEN: usize = 24;

target_feature!(
    /// # Safety
    /// The kernel contract.
    pub unsafe fn convert<U: Unit, K: StaticTarget>(
        table: &Utf8Decode,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Progress {
        // SAFETY: the callee has the same contract.
        short_or(Cpu::new(), (table, source, dest, stop), |dest| unsafe { long::<U, K>(table, source, dest, stop) })
    }
);

/// It takes only ASCII.
impl<U: Unit> Routine<Utf8Decode, u8, U> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Utf8Decode,
        source: Source<u8>,
        dest: Dest<U, K>,
        stop: Classes,
    ) -> Option<usize> {
        let Some(pieces) = Pieces::of(self, source) else { return Scalar.convert(table, source, dest, stop) };
        let (first, second, zero) = (pieces.load(0), pieces.load(4), self.splat(0));
        require((first | second).mask() == 0 && source.len() <= dest.capacity())?;
        // SAFETY: each byte is a character, and all of them fit.
        unsafe {
            pieces.store(&dest, 0, first.zip(zero));
            pieces.store(&dest, 4, second.zip(zero));
        }
        Some(source.len())
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    unsafe fn long<U: Unit, K: StaticTarget>(
        _: &Utf8Decode,
        source: Source<u8>,
        dest: Dest<U, K>,
        _: Classes,
    ) -> Progress {
        if source.len() < MIN_LEN {
            return scalar::decode(&Utf8Decode, source, dest, Classes::NONE);
        }
        let cpu = Cpu::new();
        let mut storage = Storage::<u16, CHUNK>::new();
        with_scalar_fallback(
            (&Utf8Decode, source, dest, Classes::NONE),
            scalar::decode,
            #[inline(always)]
            |rest, dest| {
                let ascii = copy_ascii(cpu, rest, dest);
                let mut scratch = storage.scratch();
                // SAFETY: the scratch buffer has a lane for each byte of a chunk.
                let (step, has_pairs) = unsafe { fill(cpu, rest.skip(ascii), &mut scratch) };
                let units = scratch.as_source();
                let fitted =
                    if U::IS_UTF16 || !has_pairs { flush(cpu, units, dest) } else { flush_joined(cpu, units, dest) };
                if fitted {
                    Step { read: ascii + step.read, ..step }
                } else {
                    Step { read: ascii, unverified: step.read }
                }
            },
        )
    }
);

target_feature!(
    /// # Safety
    /// The kernel contract.
    pub unsafe fn count<U: Unit>(_: &Utf8Decode, source: Source<u8>, dest: Dest<U, Counter>, _: Classes) -> Progress {
        let cpu = Cpu::new();
        with_scalar_fallback(
            (&Utf8Decode, source, dest, Classes::NONE),
            scalar::decode,
            #[inline(always)]
            |rest, dest| {
                let (mut previous, mut offset, mut units) = (cpu.splat(0), 0, 0);
                let blocks = Blocks::of(cpu, rest);
                while offset <= rest.len() {
                    let Some(windows) = checked(blocks.bytes(offset), previous) else {
                        let cut = incomplete_len(rest.take(offset));
                        dest.advance(units - usize::from(U::IS_UTF16 && cut == 3));
                        return Step { read: offset - cut, unverified: BLOCK };
                    };
                    for window in windows {
                        let is_third = if U::IS_UTF16 { 0 } else { window.before[1].at_least(0xF0).mask() };
                        units += (window.ends_unit() & !is_third).count_ones() as usize;
                    }
                    (previous, offset) = (windows[1].bytes, offset + BLOCK);
                }
                dest.advance(units - (offset - rest.len()));
                Step::converted(rest.len())
            },
        )
    }
);

/// Converts the leading blocks of ASCII, and returns their length.
#[inline(always)]
fn copy_ascii<U: Unit>(cpu: Cpu, source: Source<u8>, dest: &mut Dest<U, impl StaticTarget>) -> usize {
    let (len, mut done) = (source.len().min(dest.capacity()), 0);
    // SAFETY: each block lies within the first `len` elements of both buffers, and is output if it is ASCII.
    unsafe {
        while done + BLOCK <= len {
            let [first, second]: [Vector; 2] = load(cpu, source, done);
            if (first | second).mask() != 0 {
                break;
            }
            for (half, bytes) in cpu.cast::<_, [Half; 4]>([first, second]).into_iter().enumerate() {
                store_units(dest, done + 16 * half, bytes.widen());
            }
            done += BLOCK;
        }
    }
    dest.advance(done);
    done
}

/// Appends the units of a chunk, up to the next block of ASCII, and returns whether they may include surrogates.
///
/// # Safety
/// The scratch buffer has capacity for [`CHUNK`] lanes.
#[inline(always)]
unsafe fn fill(cpu: Cpu, source: Source<u8>, scratch: &mut Scratch<u16>) -> (Step, bool) {
    let (blocks, zero) = (Blocks::of(cpu, source.take(CHUNK)), cpu.splat(0));
    let (mut previous, mut offset, mut has_pairs) = (zero, 0, false);
    // Each block is compressed one iteration later, when its masks are ready.
    let mut pending = [Lanes { units: [zero; 2], ends: 0 }; 2];
    let unverified = loop {
        let Some([first, second]) = checked(blocks.bytes(offset), previous) else { break BLOCK };
        let is_astral = (first.is_in_astral() | second.is_in_astral()).mask() != 0;
        let lanes = if is_astral {
            [first.lanes::<true>(), second.lanes::<true>()]
        } else {
            [first.lanes::<false>(), second.lanes::<false>()]
        };
        // SAFETY: the caller guarantees the capacity.
        unsafe { append(scratch, pending) };
        (pending, previous, offset, has_pairs) = (lanes, second.bytes, offset + BLOCK, has_pairs | is_astral);
        if offset > source.len() || offset == CHUNK || is_ascii_ahead(cpu, source, offset) {
            break 0;
        }
    };
    // SAFETY: the caller guarantees the capacity.
    unsafe { append(scratch, pending) };
    // The NULs that pad the last block have shown that its last character is complete.
    if offset > source.len() {
        scratch.retract(offset - source.len());
        return (Step::converted(source.len()), has_pairs);
    }
    let cut = incomplete_len(source.take(offset));
    scratch.retract(usize::from(cut == 3));
    (Step { read: offset - cut, unverified }, has_pairs)
}

/// For each of 32 bytes, the unit that would end there, as a zip; and a bit for each byte where one does.
#[derive(Clone, Copy)]
struct Lanes {
    units: [Vector; 2],
    ends: u32,
}

/// # Safety
/// The scratch buffer has capacity for a block.
#[inline(always)]
unsafe fn append(scratch: &mut Scratch<u16>, block: [Lanes; 2]) {
    for lanes in block {
        // SAFETY: the caller guarantees the capacity.
        unsafe { KEPT_UNITS.append(scratch, lanes.units, lanes.ends.into()) };
    }
}

#[inline(always)]
fn is_ascii_ahead(cpu: Cpu, source: Source<u8>, offset: usize) -> bool {
    offset + 2 * BLOCK <= source.len() && {
        // SAFETY: the source reaches that far.
        let [a, b, c, d]: [Vector; 4] = unsafe { load(cpu, source, offset) };
        (a | b | c | d).mask() == 0
    }
}

/// Appends UTF-16 as code points, if all of it fits.
#[inline(always)]
fn flush_joined<U: Unit>(cpu: Cpu, units: Source<u16>, dest: &mut Dest<U, impl StaticTarget>) -> bool {
    let mut storage = Storage::<u32, CHUNK>::new();
    let mut scratch = storage.scratch();
    // SAFETY: a chunk gives no more units than it has bytes.
    unsafe { surrogates::join(cpu, units.take(CHUNK), &mut scratch) };
    flush(cpu, scratch.as_source(), dest)
}

/// The windows of a block, if nothing in it is malformed.
#[inline(always)]
fn checked([first, second]: [Vector; 2], previous: Vector) -> Option<[Window; 2]> {
    let windows = [
        Window { bytes: first, before: first.predecessors(previous) },
        Window { bytes: second, before: second.predecessors(first) },
    ];
    let errors = windows[0].errors() | windows[1].errors();
    (!errors.intersects(errors)).then_some(windows)
}

/// 32 bytes, and the three bytes before each.
#[derive(Clone, Copy)]
struct Window {
    bytes: Vector,
    before: [Vector; 3],
}

impl Window {
    #[inline(always)]
    fn errors(self) -> Vector {
        let cpu = self.bytes.cpu();
        let [one, two, three] = self.before;
        let broken = one.high_nibbles().select_from(&FIRST_HIGH)
            & (one & cpu.splat(0x0F)).select_from(&FIRST_LOW)
            & self.bytes.high_nibbles().select_from(&SECOND_HIGH);
        broken ^ ((two.at_least(0xE0) | three.at_least(0xF0)) & cpu.splat(0x80))
    }

    /// A bit for each byte that is neither a lead nor the second of a longer sequence.
    #[inline(always)]
    fn ends_unit(self) -> u32 {
        !(self.bytes.at_least(0xC0) | self.before[0].at_least(0xE0)).mask()
    }

    /// Sets the top bit of the third and fourth bytes of four-byte sequences.
    #[inline(always)]
    fn is_in_astral(self) -> Vector {
        self.before[1].at_least(0xF0) | self.before[2].at_least(0xF0)
    }

    #[inline(always)]
    fn lanes<const ASTRAL: bool>(self) -> Lanes {
        Lanes { units: self.units::<ASTRAL>(), ends: self.ends_unit() }
    }

    #[inline(always)]
    fn units<const ASTRAL: bool>(self) -> [Vector; 2] {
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
