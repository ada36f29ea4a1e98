//! Encodes UTF-8.
//!
//! A block of 32 units takes the cheapest of three paths. ASCII is packed. Units below U+0800 become one or two bytes
//! within their own lanes. Otherwise each unit gets a 32-bit lane with three bytes, of which a shuffle keeps the last
//! one, two or three; each surrogate yields two of its pair's four bytes.

use widebridge_tables::layout::Classes;

use super::blocks::Blocks;
use super::compress::{CODES, SEQUENCES};
use super::memory::{flush, load_units, store};
use super::pieces::Pieces;
use super::{Cpu, Vector, surrogates, target_feature};
use crate::buffer::{Dest, Source, StaticTarget};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::short::Routine;
use crate::kernel::vector::fallback::{Step, chunk_len, short_or_long, with_scalar_fallback};
use crate::kernel::vector::scratch::{Scratch, Storage};
use crate::kernel::{Progress, Scalar, Unit, Utf8Encode};
use crate::sys::require;

const CHUNK: usize = 1024;
const BLOCK: usize = 32;

/// On fewer units, the scalar kernel is faster.
const MIN_LEN: usize = 8;
const ASCII_RUN: usize = 2 * BLOCK;

/// How far a store may reach past the bytes that it appends.
const OVERSHOOT: usize = 64;

short_or_long!(Utf8Encode: U => u8);

/// Declines surrogates and astral units.
impl<U: Unit> Routine<Utf8Encode, U, u8> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Utf8Encode,
        source: Source<U>,
        mut dest: Dest<u8, K>,
        stop: Classes,
    ) -> Option<usize> {
        let Some(pieces) = Pieces::of(self, source) else { return Scalar.convert(table, source, dest, stop) };
        let ([a, b], [c, d]) = (pieces.load_units(0), pieces.load_units(4));
        if (a | b | c | d).is_below16(0x80) {
            require(source.len() <= dest.capacity())?;
            // SAFETY: each unit is a byte, and all of them fit.
            unsafe { pieces.store_bytes(&dest, [a.pack_u8(b), c.pack_u8(d)]) };
            return Some(source.len());
        }
        let (mut storage, blocks) =
            (Storage::<u8, { 6 * BLOCK + OVERSHOOT }>::new(), Blocks::<U, BLOCK>::of(self, source));
        let (mut scratch, is_short) = (storage.scratch(), (a | b | c | d).is_below16(0x800));
        require(is_short || is_plain::<U>([a, b]) && is_plain::<U>([c, d]))?;
        for index in (0..source.len()).step_by(BLOCK) {
            let units = blocks.units(index);
            // SAFETY: there are at most two blocks, and the scratch buffer has three bytes for each of their units.
            unsafe {
                if is_short {
                    append_codes(self, &mut scratch, units);
                } else {
                    append_plain(self, &mut scratch, units);
                }
            }
        }
        // Each NUL of padding has given a byte.
        scratch.retract(source.len().wrapping_neg() % BLOCK);
        require(flush(self, scratch.as_source(), &mut dest)).map(|()| scratch.len())
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        _: &Utf8Encode,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Progress {
        if source.len() < MIN_LEN {
            return scalar::encode(&Utf8Encode, source, dest, stop);
        }
        let cpu = Cpu::new();
        let mut storage = Storage::<u8, { 3 * CHUNK + OVERSHOOT }>::new();
        with_scalar_fallback(
            (&Utf8Encode, source, dest, stop),
            scalar::encode,
            #[inline(always)]
            |rest, dest| {
                let ascii = copy_ascii(cpu, rest, dest);
                let plain = convert_plain_blocks(cpu, rest.skip(ascii), dest);
                if plain > 0 {
                    return Step::converted(ascii + plain);
                }
                let (len, mut scratch) =
                    (chunk_len(rest.len() - ascii, dest.capacity() / 3, 3).clamp(4 * BLOCK, CHUNK), storage.scratch());
                // SAFETY: the scratch buffer holds three bytes for each unit of a chunk, and the overshoot.
                let step = unsafe { fill(cpu, rest.skip(ascii).take(len / BLOCK * BLOCK), &mut scratch) };
                if !flush(cpu, scratch.as_source(), dest) {
                    return Step { read: ascii, unverified: step.read };
                }
                retry(cpu, Step { read: ascii + step.read, ..step }, rest, dest, stop)
            },
        )
    }
);

target_feature!(
    /// # Safety
    /// The kernel contract.
    pub unsafe fn count<U: Unit, K: StaticTarget>(
        _: &Utf8Encode,
        source: Source<U>,
        dest: Dest<u8, K>,
        stop: Classes,
    ) -> Progress {
        let cpu = Cpu::new();
        with_scalar_fallback(
            (&Utf8Encode, source, dest, stop),
            scalar::encode,
            #[inline(always)]
            |rest, dest| {
                // This limit keeps the count of one step within 32 bits.
                let rest = rest.take(1 << 24);
                let (mut previous, mut index, mut saved, zero) = (cpu.splat(0), 0, 0, cpu.splat(0));
                let (blocks, mut follows_surrogate) = (Blocks::of(cpu, rest), false);
                while index < rest.len() {
                    let [first, second] = blocks.units(index);
                    let high = first.shr16::<11>().pack_u8(second.shr16::<11>());
                    let surrogates = high.eq(cpu.splat(0xD8 >> 3)).mask();
                    if (surrogates != 0 || follows_surrogate || may_be_astral::<U>([first, second]))
                        && !is_paired::<U>([first, second], previous)
                    {
                        break;
                    }
                    let ascii = first.shr16::<7>().pack_u8(second.shr16::<7>()).eq(zero).mask();
                    saved += (ascii.count_ones() + (high.eq(zero).mask() | surrogates).count_ones()) as usize;
                    (previous, index, follows_surrogate) = (second, index + BLOCK, surrogates != 0);
                }
                let (step, surplus) = step_up_to(rest, index, index < rest.len());
                let len = 3 * index - saved - surplus;
                if len > dest.capacity() {
                    return Step::declined(rest.len());
                }
                dest.advance(len);
                retry(cpu, step, rest, dest, stop)
            },
        )
    }
);

/// Whether every unit except the last is certain to produce output.
#[inline(always)]
fn cannot_stop<U: Unit>(stop: Classes) -> bool {
    U::IS_UTF16 && !stop.intersects(Classes::UNMAPPED)
}

/// Continues after a `step` that left input unverified, by converting a copy in well-formed UTF-16. The cause is most
/// likely an astral character in 32-bit units, or a lone surrogate in 16-bit units.
#[inline(always)]
fn retry<U: Unit>(
    cpu: Cpu,
    step: Step,
    source: Source<U>,
    dest: &mut Dest<u8, impl StaticTarget>,
    stop: Classes,
) -> Step {
    const UNITS: usize = 512;
    if step.unverified == 0 || U::IS_UTF16 && (step.unverified < BLOCK || !cannot_stop::<U>(stop)) {
        return step;
    }
    let (chunk, mut storage) = (source.skip(step.read).take(UNITS), Storage::<u16, { 2 * UNITS }>::new());
    let chunk = chunk.take(chunk.len() - usize::from(ends_with_high_surrogate(chunk)));
    let mut scratch = storage.scratch();
    let kernel = if dest.next().is_some() { long } else { count };
    // SAFETY: the scratch buffer has two elements for each unit, and does not overlap the destination.
    let done = unsafe {
        let converted = if U::IS_UTF16 {
            surrogates::replace_lone(cpu, chunk, &mut scratch);
            Some(())
        } else {
            surrogates::split(cpu, chunk, &mut scratch)
        };
        converted.map(|()| kernel(&Utf8Encode, scratch.as_source(), dest.reborrow(), Classes::UNMAPPED))
    };
    // If the copy was converted only in part, the scalar kernel writes that part again.
    let Some(done) = done.filter(|done| done.read == scratch.len() && done.read > 0) else {
        return Step { unverified: chunk.len().max(1), ..step };
    };
    dest.advance(done.written);
    Step::converted(step.read + chunk.len())
}

/// Converts the leading ASCII, two blocks at a time, and returns its length.
#[inline(always)]
fn copy_ascii<U: Unit>(cpu: Cpu, source: Source<U>, dest: &mut Dest<u8, impl StaticTarget>) -> usize {
    let (source, mut done) = (source.take(dest.capacity()), 0);
    while let Some(bytes) = ascii_at(cpu, source, done) {
        // SAFETY: these bytes are output, and the source was truncated to the capacity.
        unsafe { store(dest, done, bytes) };
        done += 2 * BLOCK;
    }
    dest.advance(done);
    done
}

#[inline(always)]
fn ascii_at<U: Unit>(cpu: Cpu, source: Source<U>, index: usize) -> Option<[Vector; 2]> {
    if index + 2 * BLOCK > source.len() {
        return None;
    }
    // SAFETY: the source reaches that far.
    let (a, b, c, d) = unsafe {
        (
            load_units(cpu, source, index),
            load_units(cpu, source, index + 16),
            load_units(cpu, source, index + 32),
            load_units(cpu, source, index + 48),
        )
    };
    (a | b | c | d)
        .is_below16(0x80)
        .then_some([a.pack_u8(b).swap_middle_quarters(), c.pack_u8(d).swap_middle_quarters()])
}

/// Converts blocks without surrogates straight into the output, up to a long run of ASCII, and returns their length.
///
/// A block is converted only if the next is known to give output too, which overwrites what its stores overshoot.
#[inline(always)]
fn convert_plain_blocks<U: Unit>(cpu: Cpu, source: Source<U>, dest: &mut Dest<u8, impl StaticTarget>) -> usize {
    let blocks = source.len().min(dest.capacity() / 3).min(4 * CHUNK) / BLOCK;
    let Some(start) = dest.next().filter(|_| blocks > 2) else { return 0 };
    // SAFETY: the source has the blocks, and three bytes fit for each of their units. The kernel contract excludes
    // overlap, so a block that was found plain stays so.
    unsafe {
        let (mut output, mut index, mut end_of_ascii) = (Scratch::in_place(start, dest.capacity()), 0, ASCII_RUN);
        let mut units = [load_units(cpu, source, 0), load_units(cpu, source, 16)];
        let mut is_short = (units[0] | units[1]).is_below16(0x800);
        while index < (blocks - 1) * BLOCK && (index > 0 || is_plain::<U>(units)) {
            let next = [load_units(cpu, source, index + BLOCK), load_units(cpu, source, index + BLOCK + 16)];
            let ([first, second], is_next_short) = (units, (next[0] | next[1]).is_below16(0x800));
            if !is_next_short && !is_plain::<U>(next) {
                break;
            }
            index += BLOCK;
            if !is_short {
                append_plain(cpu, &mut output, units);
                end_of_ascii = 2 * index + ASCII_RUN;
            } else if !(first | second).is_below16(0x80) {
                append_codes(cpu, &mut output, units);
                end_of_ascii = 2 * index + ASCII_RUN;
            } else {
                output.append(first.pack_u8(second).swap_middle_quarters());
                if index >= end_of_ascii {
                    break;
                }
            }
            (units, is_short) = (next, is_next_short);
        }
        dest.advance(output.len());
        index
    }
}

/// Appends the bytes of a chunk, up to the next run of ASCII.
///
/// # Safety
/// The scratch buffer has capacity for three bytes for each unit up to a multiple of a block, plus [`OVERSHOOT`].
#[inline(always)]
unsafe fn fill<U: Unit>(cpu: Cpu, chunk: Source<U>, scratch: &mut Scratch<u8>) -> Step {
    let (blocks, mut index, mut is_unverified) = (Blocks::of(cpu, chunk), 0, false);
    // If the text is all ASCII up to this index, return so that `copy_ascii` takes over.
    let mut end_of_ascii = ASCII_RUN;
    while index < chunk.len() && !is_unverified {
        let units @ [first, second] = blocks.units(index);
        // SAFETY: the caller guarantees the capacity.
        unsafe {
            if (first | second).is_below16(0x80) {
                scratch.append(first.pack_u8(second).swap_middle_quarters());
                index += BLOCK;
                if index >= end_of_ascii {
                    break;
                }
                continue;
            } else if (first | second).is_below16(0x800) {
                append_codes(cpu, scratch, units);
                index += BLOCK;
            } else if is_plain::<U>(units) {
                append_plain(cpu, scratch, units);
                index += BLOCK;
            } else {
                is_unverified = append_pairs(cpu, scratch, &blocks, chunk.len(), &mut index).is_none();
            }
        }
        // The later a non-ASCII block occurs in the chunk, the longer the run of ASCII that is required.
        end_of_ascii = 2 * index + ASCII_RUN;
    }
    let (step, surplus) = step_up_to(chunk, index, is_unverified);
    scratch.retract(surplus);
    step
}

/// Appends blocks with surrogates until one ends at a character boundary. Returns `None` at a lone surrogate.
///
/// # Safety
/// As for [`fill`].
#[inline(always)]
unsafe fn append_pairs<U: Unit>(
    cpu: Cpu,
    scratch: &mut Scratch<u8>,
    blocks: &Blocks<U, BLOCK>,
    len: usize,
    index: &mut usize,
) -> Option<()> {
    let mut previous = cpu.splat(0);
    loop {
        let units @ [first, second] = blocks.units(*index);
        is_paired::<U>(units, previous).then_some(())?;
        // SAFETY: the caller guarantees the capacity.
        unsafe { append(scratch, [sequences::<true>(cpu, first, previous), sequences::<true>(cpu, second, first)]) };
        (previous, *index) = (second, *index + BLOCK);
        if *index >= len || second.has_bits16(0xFC00, 0xD800).mask() >> 31 == 0 {
            return Some(());
        }
    }
}

/// The step that ends after the blocks before `index`, and the number of surplus bytes that those produced: one for
/// each NUL of padding, or two for a final high surrogate.
#[inline(always)]
fn step_up_to<U: Unit>(source: Source<U>, index: usize, is_unverified: bool) -> (Step, usize) {
    if index > source.len() {
        return (Step::converted(source.len()), index - source.len());
    }
    let cut = usize::from(ends_with_high_surrogate(source.take(index)));
    (Step { read: index - cut, unverified: if is_unverified { BLOCK } else { cut } }, 2 * cut)
}

#[inline(always)]
fn ends_with_high_surrogate<U: Unit>(source: Source<U>) -> bool {
    source.get(source.len().wrapping_sub(1)).is_some_and(|unit| matches!(unit.into(), 0xD800..=0xDBFF))
}

/// Whether every lane is a character by itself.
#[inline(always)]
fn is_plain<U: Unit>(units @ [first, second]: [Vector; 2]) -> bool {
    (first.has_bits16(0xF800, 0xD800) | second.has_bits16(0xF800, 0xD800)).mask() == 0 && !may_be_astral::<U>(units)
}

/// Whether a 32-bit unit may have been clamped.
#[inline(always)]
fn may_be_astral<U: Unit>([first, second]: [Vector; 2]) -> bool {
    !U::IS_UTF16 && (first.has_bits16(0xFFFF, 0xFFFF) | second.has_bits16(0xFFFF, 0xFFFF)).mask() != 0
}

/// Whether no unit was clamped and all surrogates are paired.
#[inline(always)]
fn is_paired<U: Unit>([first, second]: [Vector; 2], previous: Vector) -> bool {
    let unpaired = (first.has_bits16(0xFC00, 0xDC00) ^ first.predecessors(previous)[1].has_bits16(0xFC00, 0xD800))
        | (second.has_bits16(0xFC00, 0xDC00) ^ second.predecessors(first)[1].has_bits16(0xFC00, 0xD800));
    unpaired.mask() == 0 && !may_be_astral::<U>([first, second])
}

/// Appends a block of units below U+0800.
///
/// # Safety
/// The scratch buffer has capacity for 64 bytes.
#[inline(always)]
unsafe fn append_codes(cpu: Cpu, scratch: &mut Scratch<u8>, [first, second]: [Vector; 2]) {
    let is_one = [first.has_bits16(0xFF80, 0), second.has_bits16(0xFF80, 0)];
    let long = u64::from(!is_one[0].pack_i8(is_one[1]).mask());
    for (number, units) in [first, second].into_iter().enumerate() {
        let pairs = (units.shl16::<2>() & cpu.splat16(0x1F00)) | (units & cpu.splat16(0x3F));
        let [low, high] = is_one[number].choose(units, pairs | cpu.splat16(0xC080)).halves();
        // SAFETY: the caller guarantees the capacity.
        unsafe {
            CODES.append_half(scratch, low, long >> (8 * number));
            CODES.append_half(scratch, high, long >> (8 * number + 16));
        }
    }
}

/// Appends a block without surrogates.
///
/// # Safety
/// As for [`append`].
#[inline(always)]
unsafe fn append_plain(cpu: Cpu, scratch: &mut Scratch<u8>, [first, second]: [Vector; 2]) {
    // SAFETY: the caller guarantees the capacity.
    unsafe { append(scratch, [sequences::<false>(cpu, first, first), sequences::<false>(cpu, second, first)]) }
}

/// Three bytes for each of 16 units, in 32-bit lanes, as a zip.
#[derive(Clone, Copy)]
struct Sequences {
    lanes: [Vector; 2],
    /// Two bits for each unit: whether it has only one byte, and whether it has at most two.
    shorter: u32,
}

/// # Safety
/// The scratch buffer has capacity for 112 bytes.
#[inline(always)]
unsafe fn append(scratch: &mut Scratch<u8>, block: [Sequences; 2]) {
    for sequences in block {
        // SAFETY: the caller guarantees the capacity.
        unsafe { SEQUENCES.append(scratch, sequences.lanes, sequences.shorter.into()) };
    }
}

#[inline(always)]
fn sequences<const SURROGATES: bool>(cpu: Cpu, units: Vector, previous: Vector) -> Sequences {
    let (is_one, mut is_short) = (units.has_bits16(0xFF80, 0), units.has_bits16(0xF800, 0));
    // The twelve bits of the last two bytes, and the marker of the first of them.
    let (mut bits, mut marker) = (units, (is_short & cpu.splat16(0x4000)) | cpu.splat16(0x80E0));
    if SURROGATES {
        let (is_high, is_low) = (units.has_bits16(0xFC00, 0xD800), units.has_bits16(0xFC00, 0xDC00));
        let of_low = units.predecessors(previous)[1].shl16::<10>() | (units & cpu.splat16(0x3FF));
        bits = is_high.choose(units.sub16(cpu.splat16(0xD7C0)).shr16::<2>(), is_low.choose(of_low, units));
        marker = marker | (is_high & cpu.splat16(0x7000));
        is_short = is_short | is_high | is_low;
    }
    let first_two = units.shr16::<12>() | (bits.shl16::<2>() & cpu.splat16(0x3F00)) | marker;
    let last = is_one.choose(units, (bits & cpu.splat16(0x3F)) | cpu.splat16(0x80));
    Sequences { lanes: first_two.zip16(last), shorter: cpu.splat16(0xFF).choose(is_one, is_short).mask() }
}
