//! Function multiversioning: one function, compiled once for each SIMD level.

use super::dispatch::{LEVELS, detected_level};

/// The versions of a function, in the order of the levels.
pub struct Versions<F>([F; LEVELS.len()]);

impl<F: Copy> Versions<F> {
    /// For [`multiversion!`].
    pub const fn new(all: &[F]) -> Self {
        Self(*all.first_chunk().expect("a version for each level"))
    }

    /// The version for the level in use, which the CPU supports. `None` until a kernel has run and detected the level.
    #[inline(always)]
    pub fn active(&self) -> Option<F> {
        self.0.get(detected_level()).copied()
    }
}

/// Inside an `impl`, defines the [`Versions`] of an inline function. That function takes the token of the level, and
/// then the arguments. Each version has its safety contract, and also requires that the CPU supports the level.
///
/// The versions have the C calling convention, so that an export can jump to one. The caller imports
/// [`Versions`].
macro_rules! multiversion {
    (const $name:ident = $function:path, ($($argument:ident: $type:ty),* $(,)?) -> $result:ty) => {
        const $name: Versions<unsafe extern "C" fn($($type),*) -> $result> = Versions::new(&[
            Self::scalar,
            #[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
            Self::shuffle,
            #[cfg(target_arch = "x86_64")]
            Self::avx512,
        ]);

        unsafe extern "C" fn scalar($($argument: $type),*) -> $result {
            // SAFETY: the callee has the same contract.
            unsafe { $function($crate::kernel::Scalar, $($argument),*) }
        }

        #[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
        $crate::kernel::isa::shuffle::target_feature!(unsafe extern "C" fn shuffle($($argument: $type),*) -> $result {
            // SAFETY: the callee has the same contract.
            unsafe { $function($crate::kernel::isa::shuffle::Cpu::new(), $($argument),*) }
        });

        #[cfg(target_arch = "x86_64")]
        $crate::kernel::isa::avx512::target_feature!(unsafe extern "C" fn avx512($($argument: $type),*) -> $result {
            // SAFETY: the callee has the same contract.
            unsafe { $function($crate::kernel::isa::avx512::Cpu::new(), $($argument),*) }
        });
    };
}

pub(crate) use multiversion;
