//! Encodes UTF-8.
//!
//! A block of 32 units takes the cheapest of three ways. ASCII is packed. Units below U+0800 become codes of
//! one or two bytes in their own lanes. Otherwise each unit gets a 32-bit lane with three bytes, of which a
//! shuffle keeps the last one, two or three; a surrogate gives its own half of its pair's four bytes.

use widebridge_tables::layout::Classes;

use super::Vector;
use super::blocks::Blocks;
use super::compress::{CODES, SEQUENCES};
use super::memory::{deliver, load_units, store};
use super::pieces::Pieces;
use crate::buffer::{Dest, Source};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::vector::alternate::{Turn, alternate};
use crate::kernel::vector::stage::{Scratch, Stage};
use crate::kernel::{Progress, Unit, Utf8Encode};

const CHUNK: usize = 1024;
const BLOCK: usize = 32;

#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
pub unsafe fn convert<U: Unit>(_: &Utf8Encode, source: Source<U>, dest: Dest<u8>, _: Classes) -> Progress {
    if let Some(pieces) = Pieces::of(source) {
        let ([a, b], [c, d]) = (pieces.load_units(0), pieces.load_units(4));
        if (a | b | c | d).is_below16(0x80) && source.len() <= dest.room() {
            // SAFETY: each unit is a byte, and there is room for them.
            unsafe { pieces.store_bytes(&dest, [a.pack(b), c.pack(d)]) };
            return Progress::one_for_one(source.len());
        }
    }
    // SAFETY: the contract is the same.
    unsafe { convert_any(source, dest) }
}

#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[inline(never)]
unsafe fn convert_any<U: Unit>(source: Source<U>, dest: Dest<u8>) -> Progress {
    let mut scratch = Scratch::<u8, { 3 * CHUNK + 64 }>::new();
    alternate(
        (&Utf8Encode, source, dest, Classes::NONE),
        scalar::encode,
        #[inline(always)]
        |rest, dest| {
            let ascii = copy_ascii(rest, dest);
            let mut stage = scratch.stage();
            // SAFETY: the scratch memory has three bytes for each unit of a chunk, and room for the last stores.
            let turn = unsafe { fill(rest.skip(ascii), &mut stage) };
            let fitted = deliver(stage.as_source(), dest);
            if fitted { Turn { read: ascii + turn.read, ..turn } } else { Turn { read: ascii, doubtful: turn.read } }
        },
    )
}

#[cfg_attr(not(target_arch = "aarch64"), target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
pub unsafe fn count<U: Unit>(_: &Utf8Encode, source: Source<U>, dest: Dest<u8>, _: Classes) -> Progress {
    alternate(
        (&Utf8Encode, source, dest, Classes::NONE),
        scalar::encode,
        #[inline(always)]
        |rest, dest| {
            // The output of one turn cannot overflow a 32-bit count.
            let rest = rest.take(1 << 24);
            let (blocks, mut index, mut len, mut is_inside_pair) = (Blocks::of(rest), 0, 0, false);
            while index < rest.len() {
                let lengths = Lengths::of(blocks.units(index));
                if lengths.surrogates != 0 || is_inside_pair || may_be_astral::<U>(blocks.units(index)) {
                    if !is_paired::<U>(blocks.units(index), block_before(&blocks, index)) {
                        break;
                    }
                    is_inside_pair = lengths.surrogates >> 31 != 0;
                }
                len += BLOCK + (lengths.over_one.count_ones() + lengths.over_two().count_ones()) as usize;
                index += BLOCK;
            }
            let (turn, unwanted) = settle(rest, index, index < rest.len());
            len -= unwanted;
            if len > dest.room() {
                return Turn::declined(rest.len());
            }
            dest.advance(len);
            turn
        },
    )
}

/// Converts the leading ASCII, two blocks at a time, and returns its length.
#[inline(always)]
fn copy_ascii<U: Unit>(source: Source<U>, dest: &mut Dest<u8>) -> usize {
    let (source, mut done) = (source.take(dest.room()), 0);
    while let Some(bytes) = ascii_at(source, done) {
        // SAFETY: these bytes are output, and the source was cut to the room.
        unsafe { store(dest, done, bytes) };
        done += 2 * BLOCK;
    }
    dest.advance(done);
    done
}

#[inline(always)]
fn ascii_at<U: Unit>(source: Source<U>, index: usize) -> Option<[Vector; 2]> {
    if index + 2 * BLOCK > source.len() {
        return None;
    }
    // SAFETY: the source reaches that far.
    let (a, b, c, d) = unsafe {
        (
            load_units(source, index),
            load_units(source, index + 16),
            load_units(source, index + 32),
            load_units(source, index + 48),
        )
    };
    (a | b | c | d).is_below16(0x80).then_some([a.pack(b).swap_middle_quarters(), c.pack(d).swap_middle_quarters()])
}

/// Stages the bytes of a chunk, up to the next run of ASCII.
///
/// # Safety
/// The stage has room for three bytes for each unit of a [`CHUNK`], and 64 more.
#[inline(always)]
unsafe fn fill<U: Unit>(source: Source<U>, stage: &mut Stage<u8>) -> Turn {
    let chunk = source.take(CHUNK);
    let (blocks, mut index, mut any_beyond_ascii) = (Blocks::of(chunk), 0, 0);
    let (mut is_inside_pair, mut is_doubtful) = (false, false);
    // The masks are made a block ahead: the branches and the shuffles would otherwise wait for them.
    let mut next = Lengths::of(blocks.units(0));
    while index < chunk.len() {
        let (units @ [first, second], lengths) = (blocks.units(index), next);
        next = Lengths::of(blocks.units(index + BLOCK));
        // SAFETY: the caller vouches for the room.
        unsafe {
            if lengths.surrogates != 0 || is_inside_pair || may_be_astral::<U>(units) {
                let previous = block_before(&blocks, index);
                is_doubtful = !is_paired::<U>(units, previous);
                if is_doubtful {
                    break;
                }
                append_sequences(
                    stage,
                    [sequences::<true>(first, previous), sequences::<true>(second, first)],
                    lengths,
                );
                is_inside_pair = lengths.surrogates >> 31 != 0;
            } else if lengths.over_one == 0 {
                stage.append(first.pack(second).swap_middle_quarters());
            } else if lengths.from_0x800 == 0 {
                let ([zero, one], [two, three]) = (codes(first).halves(), codes(second).halves());
                for (half, shift) in [(zero, 0), (one, 16), (two, 8), (three, 24)] {
                    CODES.append_half(stage, half, u64::from(lengths.over_one) >> shift);
                }
            } else {
                append_sequences(stage, [sequences::<false>(first, first), sequences::<false>(second, first)], lengths);
            }
        }
        index += BLOCK;
        // After a stray letter in ASCII, the direct way is soon faster again.
        any_beyond_ascii = any_beyond_ascii << 1 | u32::from(lengths.over_one != 0);
        if any_beyond_ascii as u8 == 0 && index >= 4 * BLOCK {
            break;
        }
    }
    let (turn, unwanted) = settle(chunk, index, is_doubtful);
    stage.retract(unwanted);
    turn
}

/// A bit for each unit of a block, in the order of a pack.
#[derive(Clone, Copy)]
struct Lengths {
    over_one: u32,
    from_0x800: u32,
    surrogates: u32,
}

impl Lengths {
    #[inline(always)]
    fn of([first, second]: [Vector; 2]) -> Self {
        let (high, zero) = (first.shr16::<11>().pack(second.shr16::<11>()), Vector::splat(0));
        Self {
            over_one: !first.shr16::<7>().pack(second.shr16::<7>()).eq(zero).mask(),
            from_0x800: high.signed_gt(zero).mask(),
            surrogates: high.eq(Vector::splat(0xD8 >> 3)).mask(),
        }
    }

    /// The units that give three bytes.
    #[inline(always)]
    fn over_two(self) -> u32 {
        self.from_0x800 & !self.surrogates
    }
}

/// The last 16 units before the block at `index`.
#[inline(always)]
fn block_before<U: Unit>(blocks: &Blocks<U, BLOCK>, index: usize) -> Vector {
    if index == 0 { Vector::splat(0) } else { blocks.units(index - BLOCK)[1] }
}

/// The turn that ends after the blocks before `index`, and how many bytes those have given too many: one for
/// each NUL of padding, or two for a high surrogate whose partner is yet to be seen.
#[inline(always)]
fn settle<U: Unit>(source: Source<U>, index: usize, is_doubtful: bool) -> (Turn, usize) {
    if index > source.len() {
        return (Turn::converted(source.len()), index - source.len());
    }
    let cut = usize::from(source.get(index.wrapping_sub(1)).is_some_and(|unit| matches!(unit.into(), 0xD800..=0xDBFF)));
    (Turn { read: index - cut, doubtful: if is_doubtful { BLOCK } else { cut } }, 2 * cut)
}

/// 0xFFFF in the lanes whose bits under `mask` are `value`.
#[inline(always)]
fn has_bits(units: Vector, mask: u16, value: u16) -> Vector {
    (units & Vector::splat16(mask)).eq16(Vector::splat16(value))
}

/// Whether a 32-bit unit may have been clamped.
#[inline(always)]
fn may_be_astral<U: Unit>([first, second]: [Vector; 2]) -> bool {
    !U::IS_UTF16 && (has_bits(first, 0xFFFF, 0xFFFF) | has_bits(second, 0xFFFF, 0xFFFF)).mask() != 0
}

/// Whether the lanes are the real units, with low surrogates after all high ones and nowhere else.
#[inline(always)]
fn is_paired<U: Unit>([first, second]: [Vector; 2], previous: Vector) -> bool {
    let unpaired = (has_bits(first, 0xFC00, 0xDC00) ^ has_bits(first.predecessors(previous)[1], 0xFC00, 0xD800))
        | (has_bits(second, 0xFC00, 0xDC00) ^ has_bits(second.predecessors(first)[1], 0xFC00, 0xD800));
    unpaired.mask() == 0 && !may_be_astral::<U>([first, second])
}

/// The sequences of units below U+0800, with the lead in the high byte.
#[inline(always)]
fn codes(units: Vector) -> Vector {
    let pairs = (units.shl16::<2>() & Vector::splat16(0x1F00)) | (units & Vector::splat16(0x3F));
    has_bits(units, 0xFF80, 0).choose(units, pairs | Vector::splat16(0xC080))
}

/// Three bytes for each of 16 units, in 32-bit lanes, as a zip. A unit's sequence is the last of them.
#[inline(always)]
fn sequences<const SURROGATES: bool>(units: Vector, previous: Vector) -> [Vector; 2] {
    let (is_one, is_short) = (has_bits(units, 0xFF80, 0), has_bits(units, 0xF800, 0));
    // The twelve bits of the last two bytes, and the marker of the first of them.
    let (mut bits, mut marker) = (units, (is_short & Vector::splat16(0x4000)) | Vector::splat16(0x80E0));
    if SURROGATES {
        let (is_high, is_low) = (has_bits(units, 0xFC00, 0xD800), has_bits(units, 0xFC00, 0xDC00));
        let of_low = units.predecessors(previous)[1].shl16::<10>() | (units & Vector::splat16(0x3FF));
        bits = is_high.choose(units.sub16(Vector::splat16(0xD7C0)).shr16::<2>(), is_low.choose(of_low, units));
        marker = marker | (is_high & Vector::splat16(0x7000));
    }
    let first_two = units.shr16::<12>() | (bits.shl16::<2>() & Vector::splat16(0x3F00)) | marker;
    let last = is_one.choose(units, (bits & Vector::splat16(0x3F)) | Vector::splat16(0x80));
    first_two.zip16(last)
}

/// # Safety
/// The stage has room for 112 bytes.
#[inline(always)]
unsafe fn append_sequences(stage: &mut Stage<u8>, sequences: [[Vector; 2]; 2], lengths: Lengths) {
    // Each byte of a mask is about eight units: its low nibble about a first zip's half, its high one a second's.
    const LOW: u32 = 0x0F0F_0F0F;
    let (one, two) = (lengths.over_one, lengths.over_two());
    let masks = [one & LOW | (two & LOW) << 4, one >> 4 & LOW | two & !LOW].map(u64::from);
    for (number, zipped) in sequences.into_iter().enumerate() {
        for half in 0..2 {
            for (vector, masks) in zipped.into_iter().zip(masks) {
                // SAFETY: the caller vouches for the room.
                unsafe { SEQUENCES.append_half(stage, vector.halves()[half], masks >> (8 * number + 16 * half)) };
            }
        }
    }
}
