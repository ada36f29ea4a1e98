//! Hands input from a routine for short strings to a vector kernel, and from that to the scalar one.
//!
//! Vector code converts only the blocks that it has verified. The scalar kernel converts the others, and so finds
//! the exact end of the error-free prefix.

use widebridge_tables::layout::Classes;

use crate::buffer::{Dest, Element, Source, StaticTarget};
use crate::kernel::Progress;

/// The arguments of a kernel.
pub type Call<'a, T, S, D, K> = (&'a T, Source<'a, S>, Dest<'a, D, K>, Classes);

type ScalarKernel<T, S, D, K> = fn(&T, Source<S>, Dest<D, K>, Classes) -> Progress;

/// The length of the longest character, in bytes or in code units.
const LONGEST_CHARACTER: usize = 4;

/// Defines a module's kernel `convert`. It tries the level's routine for short strings, and otherwise jumps to the
/// module's `long`, so that a short call does not pay for the stack frame of that.
macro_rules! short_or_long {
    ($table:ty: $from:ty => $to:ty) => {
        target_feature!(
            /// # Safety
            /// The kernel contract.
            pub unsafe fn convert<U: Unit, K: StaticTarget>(
                table: &$table,
                source: Source<$from>,
                dest: Dest<$to, K>,
                stop: Classes,
            ) -> Progress {
                use $crate::kernel::short::{Routine, ShortTable};
                if (1..=<$table as ShortTable<$from, $to>>::MAX_SHORT_LEN).contains(&source.len())
                    && let Some(written) = Routine::convert(Cpu::new(), table, source, dest.alias(), stop)
                {
                    return Progress { read: source.len(), written };
                }
                // SAFETY: the callee has the same contract.
                unsafe { long::<U, K>(table, source, dest, stop) }
            }
        );
    };
}

pub(super) use short_or_long;

/// The limit on the source elements in a chunk. The destination holds the output of `sure_to_fit` elements in the worst
/// case, and of `ratio` times as many in the best case.
///
/// A chunk that does not fit goes to the slower scalar kernel, so the limit is normally the worst case. There is no
/// limit if all `remaining` elements may fit, because callers often pass a buffer of the exact size.
#[inline(always)]
pub fn chunk_len(remaining: usize, sure_to_fit: usize, ratio: usize) -> usize {
    if remaining <= sure_to_fit.saturating_add(1).saturating_mul(ratio) { usize::MAX } else { sure_to_fit }
}

/// Continues with the scalar kernel after the part that vector code has `done`.
#[inline(always)]
pub fn finish<T, S: Element, D: Element, K: StaticTarget>(
    (table, source, mut dest, stop): Call<T, S, D, K>,
    scalar: ScalarKernel<T, S, D, K>,
    done: Progress,
) -> Progress {
    if done.read == source.len() {
        return done;
    }
    dest.advance(done.written);
    done + scalar(table, source.skip(done.read), dest, stop)
}

/// The result of one step of vector code, which has advanced the destination past its output.
#[derive(Clone, Copy)]
pub struct Step {
    /// The length of the complete characters that it converted.
    pub read: usize,
    /// The length of the input after those that it leaves to the scalar kernel. The two are not both zero.
    pub unverified: usize,
}

impl Step {
    #[inline(always)]
    pub fn converted(read: usize) -> Self {
        Self { read, unverified: 0 }
    }

    #[inline(always)]
    pub fn declined(unverified: usize) -> Self {
        Self { read: 0, unverified }
    }
}

/// Calls `vector` on the rest of the source, which is never empty, and `scalar` on what that leaves unverified,
/// until the source or the error-free prefix ends.
#[inline(always)]
pub fn with_scalar_fallback<T, S: Element, D: Element, K: StaticTarget>(
    (table, source, mut dest, stop): Call<T, S, D, K>,
    scalar: ScalarKernel<T, S, D, K>,
    mut vector: impl FnMut(Source<S>, &mut Dest<D, K>) -> Step,
) -> Progress {
    let (mut rest, capacity) = (source, dest.capacity());
    while !rest.is_empty() {
        let step = vector(rest, &mut dest);
        rest = rest.skip(step.read);
        if step.unverified > 0 {
            let done = scalar(table, rest.take(step.unverified + LONGEST_CHARACTER), dest.reborrow(), stop);
            rest = rest.skip(done.read);
            dest.advance(done.written);
            if done.read < step.unverified {
                break;
            }
        }
    }
    Progress { read: source.len() - rest.len(), written: capacity - dest.capacity() }
}
