//! Decodes UTF-8.
//!
//! Blocks have a fixed length, wherever the characters fall, so no address and no branch depends on earlier text. For
//! each byte, the kernel computes the code unit that would end there, from that byte and the two before it. Shuffles
//! then keep the lanes where a unit does end. The third byte of a four-byte sequence ends one surrogate and the fourth
//! byte ends the other.
//!
//! Long runs of [`ascii`] are widened, and most other text takes the two passes of [`chunks`]. The first and the last
//! blocks, and those near an error, go through a scratch buffer.

mod ascii;
mod chunks;
mod window;

use widebridge_tables::layout::Classes;

use super::blocks::Blocks;
use super::memory::{flush, load};
use super::pieces::Pieces;
use super::{Cpu, Vector, surrogates, target_feature};
use crate::buffer::{Counter, Dest, Source, StaticTarget};
use crate::kernel::scalar::utf8 as scalar;
use crate::kernel::short::{FEW, Routine};
use crate::kernel::vector::fallback::{Step, chunk_len, short_or_long, with_scalar_fallback};
use crate::kernel::vector::scratch::{Scratch, Storage};
use crate::kernel::vector::utf8_rules::incomplete_len;
use crate::kernel::{Progress, Scalar, Unit, Utf8Decode};
use crate::sys::require;
use chunks::Chunks;
use window::{Lanes, append, checked};

const BLOCK: usize = 64;

/// The most bytes that go through the scratch buffer at a time.
const CHUNK: usize = 1536;

/// This much of a long text goes through the scratch buffer first, which wastes less if there is an early error.
const HEAD: usize = 512;

short_or_long!(Utf8Decode: u8 => U);

/// Declines text that has a four-byte sequence.
impl<U: Unit> Routine<Utf8Decode, u8, U> for Cpu {
    #[inline(always)]
    fn convert<K: StaticTarget>(
        self,
        table: &Utf8Decode,
        source: Source<u8>,
        mut dest: Dest<U, K>,
        stop: Classes,
    ) -> Option<usize> {
        if let Some(pieces) = Pieces::of(self, source)
            && let (first, second, zero) = (pieces.load(0), pieces.load(4), self.splat(0))
            && (first | second).mask() == 0
        {
            require(source.len() <= dest.capacity())?;
            // SAFETY: each byte is a character, and all of them fit.
            unsafe {
                pieces.store(&dest, 0, first.zip(zero));
                pieces.store(&dest, 4, second.zip(zero));
            }
            return Some(source.len());
        }
        if source.len() <= 3 * FEW {
            return Scalar.convert(table, source, dest, stop);
        }
        require(source.len() < 4 * BLOCK)?;
        let mut storage = Storage::<u16, { 4 * BLOCK }>::new();
        let (mut scratch, mut previous) = (storage.scratch(), self.splat(0));
        let blocks = Blocks::of(self, source);
        // The NULs that pad the last block show whether its last character is complete.
        for offset in (0..=source.len()).step_by(BLOCK) {
            let [first, second] = checked(blocks.bytes(offset), previous)?;
            require((first.is_in_astral() | second.is_in_astral()).mask() == 0)?;
            // SAFETY: the scratch buffer has a lane for each byte of four blocks.
            unsafe { append(&mut scratch, [first.lanes::<false>(), second.lanes::<false>()]) };
            previous = second.bytes;
        }
        scratch.retract(BLOCK - source.len() % BLOCK);
        require(flush(self, scratch.as_source(), &mut dest)).map(|()| scratch.len())
    }
}

target_feature!(
    /// # Safety
    /// The kernel contract.
    #[inline(never)]
    pub unsafe fn long<U: Unit, K: StaticTarget>(
        _: &Utf8Decode,
        source: Source<u8>,
        dest: Dest<U, K>,
        _: Classes,
    ) -> Progress {
        let cpu = Cpu::new();
        let (mut storage, mut chunks) = (Storage::<u16, CHUNK>::new(), Chunks::FIRST);
        with_scalar_fallback(
            (&Utf8Decode, source, dest, Classes::NONE),
            scalar::decode,
            #[inline(always)]
            |rest, dest| {
                let ascii = ascii::convert(cpu, rest, dest);
                if ascii >= ascii::LONG_RUN {
                    chunks = Chunks::FIRST;
                }
                let start = source.len() - rest.len() + ascii;
                let is_long = source.len() >= 2 * HEAD;
                if is_long
                    && start >= HEAD - BLOCK
                    // SAFETY: the kernel contract excludes overlap, and each step converts whole characters.
                    && let Some(done) = unsafe { chunks.convert(cpu, source, start, dest) }
                {
                    dest.advance(done.written);
                    return Step::converted(ascii + done.read);
                }
                let max_len = if is_long && start < HEAD - BLOCK { HEAD } else { CHUNK };
                let blocks = chunk_len(rest.len() - ascii, dest.capacity(), 3).clamp(4 * BLOCK, max_len) / BLOCK;
                let mut scratch = storage.scratch();
                // SAFETY: the scratch buffer has a lane for each byte of a chunk.
                let (step, has_pairs) = unsafe { fill(rest.skip(ascii), blocks * BLOCK, &mut scratch) };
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
                        let incomplete = incomplete_len(rest.take(offset));
                        dest.advance(units - usize::from(U::IS_UTF16 && incomplete == 3));
                        return Step { read: offset - incomplete, unverified: BLOCK };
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

target_feature!(
    /// Appends the units of `len` bytes, up to the next block of ASCII. Returns whether they may include surrogates.
    ///
    /// # Safety
    /// `len` is a multiple of a block, and the scratch buffer has capacity for as many lanes.
    #[inline(never)]
    unsafe fn fill(source: Source<u8>, len: usize, scratch: &mut Scratch<u16>) -> (Step, bool) {
        let cpu = Cpu::new();
        let (blocks, zero) = (Blocks::of(cpu, source.take(len)), cpu.splat(0));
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
            if offset > source.len() || offset == len || is_ascii_ahead(cpu, source, offset) {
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
        let incomplete = incomplete_len(source.take(offset));
        scratch.retract(usize::from(incomplete == 3));
        (Step { read: offset - incomplete, unverified }, has_pairs)
    }
);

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
