//! The way of the most common call: a short string in a built-in page, which one run of a kernel converts.
//!
//! It takes a few nanoseconds, so it is straight code that saves no registers. It decides nothing: any other call,
//! and any that the kernel does not finish, is made from the start in the general way.

use std::ffi::c_int;

use widebridge_tables::{rarely, usually};

use crate::buffer::{Dest, Element, Source};
use crate::ffi::guard;
use crate::kernel::{AnyRun, Progress, through_nul};
use crate::registry;

/// On a longer source the general way costs nothing by comparison, and a second start would.
#[inline(always)]
fn is_short(len: c_int) -> bool {
    matches!(len, 1..=512)
}

/// The arguments that both conversions have.
#[derive(Clone, Copy)]
pub struct Call<S, D> {
    pub code_page: u32,
    pub flags: u32,
    pub src: *const S,
    pub src_len: c_int,
    pub dst: *mut D,
    pub dst_len: c_int,
}

impl<S: Element, D: Element> Call<S, D> {
    /// The result of the call, if `kernel` can give it from the flags and the buffers.
    ///
    /// # Safety
    /// See [`wb_MultiByteToWideChar`](super::wb_MultiByteToWideChar).
    #[inline(always)]
    pub unsafe fn by_shortcut(
        &mut self,
        kernel: impl Fn(&AnyRun, u32, Source<S>, Dest<D>) -> Option<Progress>,
    ) -> Option<c_int> {
        let mut arguments = *self;
        self.keep_in_memory();
        usually(!arguments.src.is_null())?;
        if !is_short(arguments.src_len) {
            rarely();
            (arguments.src_len < 0).then_some(())?;
            // SAFETY: with a negative length the caller vouches for a terminator.
            let len = guard(usize::MAX, || unsafe { through_nul(arguments.src) }.len());
            self.src_len = len.try_into().ok()?;
            arguments = *self;
            usually(is_short(arguments.src_len))?;
        }
        let Self { code_page, flags, src, src_len, dst, dst_len } = arguments;
        let run = registry::run_at_hand(code_page)?;
        // SAFETY: the caller vouches for both ranges.
        let done = guard(None, || unsafe {
            let source = Source::from_raw(src, src_len as usize);
            if dst_len <= 0 {
                rarely();
                usually(dst_len == 0)?;
                return kernel(run, flags, source, Dest::counting());
            }
            usually(!dst.is_null())?;
            kernel(run, flags, source, Dest::from_raw(dst, dst_len as usize))
        })?;
        usually(done.read as c_int == self.src_len).map(|()| done.written as c_int)
    }

    /// The arguments wait there for the general way, rather than in registers that would have to be saved.
    #[inline(always)]
    fn keep_in_memory(&mut self) {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        // SAFETY: the assembly is empty.
        unsafe {
            std::arch::asm!("/* {0} */", in(reg) self, options(nostack, preserves_flags))
        }
    }
}
