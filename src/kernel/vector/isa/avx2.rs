//! Vectors of 32 bytes on AVX2.

#[cfg(target_arch = "x86")]
use std::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::ffi::CStr;

use bytemuck::{Pod, must_cast};

type Immediate = i32;

pub const NAME: &CStr = c"avx2";

level!(
    macro avx2, detected by is_x86_feature_detected,
    features ["avx2", "bmi1", "bmi2", "popcnt"],
    vectors [Half, Vector]
);

/// 16 bytes.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Half(__m128i);

/// Two halves. Shuffles, zips and packs work on each half separately.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Vector(__m256i);

impl Cpu {
    operations! {
        pub fn splat(self, byte: u8) -> Vector = Vector(_mm256_set1_epi8(byte as i8));
        pub fn splat16(self, unit: u16) -> Vector = Vector(_mm256_set1_epi16(unit as i16));
        /// A vector with the 16 bytes of `half` in both halves.
        pub fn repeat(self, half: &impl Pod) -> Vector = Vector(_mm256_broadcastsi128_si256(must_cast(*half)));
        /// A half with `unit` in its first 16-bit lane. The other lanes are unspecified.
        pub fn first_unit(self, unit: u16) -> Half = Half(_mm_cvtsi32_si128(unit.into()));
    }
}

impl Half {
    operations! {
        pub fn with_unit<const LANE>(self, unit: u16) -> Self = Self(_mm_insert_epi16::<LANE>(self.0, unit.into()));
        pub fn has_unit(self, unit: u16) -> bool
            = _mm_movemask_epi8(_mm_cmpeq_epi16(self.0, _mm_set1_epi16(unit as i16))) != 0;
        /// A bit for each 16-bit lane that is above 0xFF.
        pub fn above_a_byte(self) -> u8 = {
            let in_top_bits = _mm_adds_epu16(self.0, _mm_set1_epi16(0x7F00));
            _mm_movemask_epi8(_mm_packs_epi16(in_top_bits, in_top_bits)) as u8
        };
        /// See [`Vector::shuffle`].
        pub fn shuffle(self, indices: Self) -> Self = Self(_mm_shuffle_epi8(self.0, indices.0));
        /// Each byte as a 16-bit lane.
        pub fn widen(self) -> Vector = Vector(_mm256_cvtepu8_epi16(self.0));
        /// Each 16-bit lane as a 32-bit lane.
        pub fn widen16(self) -> Vector = Vector(_mm256_cvtepu16_epi32(self.0));
    }
}

impl Vector {
    operations! {
        pub fn from_halves(low: Half, high: Half) -> Self = Self(_mm256_set_m128i(high.0, low.0));
        pub fn halves(self) -> [Half; 2]
            = [Half(_mm256_castsi256_si128(self.0)), Half(_mm256_extracti128_si256::<1>(self.0))];

        /// The top bit of each byte. Without `opaque`, LLVM would keep a mask across a loop as 32 separate booleans.
        pub fn mask(self) -> u32 = super::opaque(_mm256_movemask_epi8(self.0) as u32 as usize) as u32;
        pub fn intersects(self, other: Self) -> bool = _mm256_testz_si256(self.0, other.0) == 0;
        pub fn and_not(self, other: Self) -> Self = Self(_mm256_andnot_si256(other.0, self.0));
        /// The bytes of `then` where `self` is 0xFF, and of `otherwise` where it is zero.
        pub fn choose(self, then: Self, otherwise: Self) -> Self = Self(_mm256_blendv_epi8(otherwise.0, then.0, self.0));

        fn and(self, other: Self) -> Self = Self(_mm256_and_si256(self.0, other.0));
        fn or(self, other: Self) -> Self = Self(_mm256_or_si256(self.0, other.0));
        fn xor(self, other: Self) -> Self = Self(_mm256_xor_si256(self.0, other.0));
        pub fn add(self, other: Self) -> Self = Self(_mm256_add_epi8(self.0, other.0));
        pub fn saturating_add(self, other: Self) -> Self = Self(_mm256_adds_epu8(self.0, other.0));
        pub fn min(self, other: Self) -> Self = Self(_mm256_min_epu8(self.0, other.0));
        pub fn max(self, other: Self) -> Self = Self(_mm256_max_epu8(self.0, other.0));
        pub fn saturating_sub(self, other: Self) -> Self = Self(_mm256_subs_epu8(self.0, other.0));
        pub fn eq(self, other: Self) -> Self = Self(_mm256_cmpeq_epi8(self.0, other.0));
        pub fn signed_gt(self, other: Self) -> Self = Self(_mm256_cmpgt_epi8(self.0, other.0));

        pub fn add16(self, other: Self) -> Self = Self(_mm256_add_epi16(self.0, other.0));
        pub fn sub16(self, other: Self) -> Self = Self(_mm256_sub_epi16(self.0, other.0));
        pub fn eq16(self, other: Self) -> Self = Self(_mm256_cmpeq_epi16(self.0, other.0));
        pub fn shl16<const BITS>(self) -> Self = Self(_mm256_slli_epi16::<BITS>(self.0));
        pub fn shr16<const BITS>(self) -> Self = Self(_mm256_srli_epi16::<BITS>(self.0));

        /// The bytes that the low nibbles of `indices` select; zero for an index with its top bit set.
        pub fn shuffle(self, indices: Self) -> Self = Self(_mm256_shuffle_epi8(self.0, indices.0));
        /// Interleaves the bytes of both: first from the lower eight bytes of each half, then from the upper eight.
        pub fn zip(self, other: Self) -> [Self; 2]
            = [Self(_mm256_unpacklo_epi8(self.0, other.0)), Self(_mm256_unpackhi_epi8(self.0, other.0))];
        pub fn zip16(self, other: Self) -> [Self; 2]
            = [Self(_mm256_unpacklo_epi16(self.0, other.0)), Self(_mm256_unpackhi_epi16(self.0, other.0))];
        /// Signed 16-bit lanes clamped to 0..=255: in each half, eight of `self` and then eight of `other`.
        pub fn pack_u8(self, other: Self) -> Self = Self(_mm256_packus_epi16(self.0, other.0));
        /// Like [`Self::pack_u8`], clamped to -128..=127.
        pub fn pack_i8(self, other: Self) -> Self = Self(_mm256_packs_epi16(self.0, other.0));
        /// Like [`Self::pack_u8`], for unsigned 32-bit lanes clamped to 0xFFFF.
        pub fn pack_u16(self, other: Self) -> Self = {
            let most = _mm256_set1_epi32(0xFFFF);
            Self(_mm256_packus_epi32(_mm256_min_epu32(self.0, most), _mm256_min_epu32(other.0, most)))
        };
        /// Puts a pack in order, or prepares a zip to be in order.
        pub fn swap_middle_quarters(self) -> Self = Self(_mm256_permute4x64_epi64::<0b11_01_10_00>(self.0));
        /// The bytes that lie one, two and three before each, where `previous` came before `self`.
        pub fn predecessors(self, previous: Self) -> [Self; 3] = {
            let before = _mm256_permute2x128_si256::<0x21>(previous.0, self.0);
            [
                Self(_mm256_alignr_epi8::<15>(self.0, before)),
                Self(_mm256_alignr_epi8::<14>(self.0, before)),
                Self(_mm256_alignr_epi8::<13>(self.0, before)),
            ]
        };
    }
}

bit_operators!();

pub const NUL_BLOCK: usize = 32;

target_feature!(
    /// A bit for each zero in a block. It loads in assembly, since the block may reach outside the caller's object.
    ///
    /// # Safety
    /// `block` is aligned to [`NUL_BLOCK`] bytes, and one of them is readable.
    #[inline]
    pub unsafe fn zero_bytes(block: *const u8) -> u64 {
        let bytes;
        // SAFETY: an aligned block lies within one page, and that page is readable.
        unsafe {
            std::arch::asm!("vmovdqa {}, [{}]", out(ymm_reg) bytes, in(reg) block, options(pure, readonly, nostack))
        };
        Vector(bytes).eq(Vector(_mm256_setzero_si256())).mask().into()
    }
);
