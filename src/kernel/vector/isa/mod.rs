//! The instructions that the kernels use, under names that say what they do.

/// Defines methods that wrap an instruction.
macro_rules! operations {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident$(<const $n:ident>)?($($argument:tt)*) -> $result:ty = $body:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        $vis fn $name$(<const $n: Immediate>)?($($argument)*) -> $result {
            // SAFETY: the CPU has the level (see `vector`), and none of these instructions touches memory.
            unsafe { $body }
        }
    )*};
}

/// Defines `&`, `|` and `^` by the methods `and`, `or` and `xor`.
macro_rules! bit_operators {
    () => {
        bit_operators!(BitAnd bitand and, BitOr bitor or, BitXor bitxor xor);
    };
    ($($operator:ident $method:ident $operation:ident),*) => {$(
        impl std::ops::$operator for Vector {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.$operation(other)
            }
        }
    )*};
}

#[cfg(target_arch = "x86_64")]
pub mod avx512;
#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
#[cfg_attr(not(target_arch = "aarch64"), path = "avx2.rs")]
pub mod shuffle;

/// Returns `value` and makes the optimiser forget where it came from. It costs no instruction.
#[inline(always)]
pub fn opaque(mut value: usize) -> usize {
    // SAFETY: the assembly is empty.
    unsafe { std::arch::asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
    value
}
