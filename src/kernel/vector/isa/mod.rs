//! Safe wrappers for the SIMD instructions that the kernels use.
//!
//! Each instruction set has a zero-sized token, `Cpu`. It can be created only inside a function that is compiled
//! for that instruction set, and a vector can be created only from a `Cpu` or from another vector. So holding either
//! proves that the CPU was checked, and the wrappers can be safe.

/// Defines methods that wrap instructions. Their receiver or an argument must be a `Cpu` or a vector.
macro_rules! operations {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident$(<const $n:ident>)?($($argument:tt)*) -> $result:ty = $body:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        $vis fn $name$(<const $n: Immediate>)?($($argument)*) -> $result {
            // SAFETY: an argument proves that the CPU has these instructions, and none of them accesses memory.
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

/// Defines a SIMD level from its list of target features: the token `Cpu`, `is_supported`, and the macro
/// `target_feature!`, which compiles the function that it wraps with those features.
macro_rules! level {
    (macro $macro:ident, detected by $is_detected:ident, features [$($feature:tt),*], vectors [$($vector:ty),*]) => {
        macro_rules! $macro {
            ($function:item) => {
                $(#[target_feature(enable = $feature)])*
                $function
            };
        }
        pub(crate) use $macro as target_feature;

        pub fn is_supported() -> bool {
            $(std::arch::$is_detected!($feature))&&*
        }

        /// Proof that the CPU supports this SIMD level.
        #[derive(Clone, Copy)]
        pub struct Cpu(());

        impl Cpu {
            /// The compiler allows a safe call only from a function that has the same target features.
            #[inline]
            $(#[target_feature(enable = $feature)])*
            pub fn new() -> Self {
                Self(())
            }

            /// Reinterprets the bits of `value` as another type of the same size, which may contain vectors.
            #[inline(always)]
            pub fn cast<A: super::Bits, B: super::Bits<Proof: From<Self>>>(self, value: A) -> B {
                const { assert!(size_of::<A>() == size_of::<B>()) };
                // SAFETY: the sizes are equal, `A` has no padding, and `self` is the proof that `B` needs.
                unsafe { std::mem::transmute_copy(&value) }
            }
        }

        impl From<Cpu> for () {
            fn from(_: Cpu) {}
        }

        $(
            // SAFETY: the type wraps SIMD registers, which have no padding and no invalid values.
            unsafe impl super::Bits for $vector {
                type Proof = Cpu;
            }

            impl $vector {
                #[inline(always)]
                #[allow(dead_code)]
                pub fn cpu(self) -> Cpu {
                    Cpu(())
                }
            }
        )*
    };
}

#[cfg(target_arch = "x86_64")]
pub mod avx512;
#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
#[cfg_attr(not(target_arch = "aarch64"), path = "avx2.rs")]
pub mod shuffle;

/// Like [`bytemuck::Pod`], but it also covers vectors, which must not be created without a `Cpu`.
///
/// # Safety
/// The type has no padding, and every bit pattern is a valid value for code that holds a `Proof`.
pub unsafe trait Bits: Copy {
    type Proof;
}

macro_rules! integer_bits {
    ($($integer:ty),*) => {$(
        // SAFETY: an integer has no padding and no invalid values.
        unsafe impl Bits for $integer {
            type Proof = ();
        }
    )*};
}

integer_bits!(u8, u16, u32, u64);

// SAFETY: an array adds no padding to its elements.
unsafe impl<T: Bits, const N: usize> Bits for [T; N] {
    type Proof = T::Proof;
}

/// Returns `value` and hides its origin from the optimiser. It compiles to no instruction.
#[inline(always)]
pub fn opaque(mut value: usize) -> usize {
    // SAFETY: the assembly is empty.
    unsafe { std::arch::asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
    value
}
