//! Vectors of 64 bytes, with VBMI's permutes and VBMI2's compression. A mask has a bit for each lane.

use std::arch::x86_64::*;

use bytemuck::must_cast;

type Immediate = u32;

level!(
    macro avx512, detected by is_x86_feature_detected,
    features ["avx2", "avx512bw", "avx512cd", "avx512vl", "avx512vbmi", "avx512vbmi2", "bmi1", "bmi2", "popcnt"],
    vectors [Vector]
);

/// AVX-512 includes AVX2.
impl From<Cpu> for super::shuffle::Cpu {
    #[inline(always)]
    fn from(_: Cpu) -> Self {
        // SAFETY: this level's features include all of AVX2's.
        unsafe { Self::new() }
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Vector(__m512i);

target_feature!(
    /// Returns `lanes` and hides its origin. LLVM would otherwise invert the comparison that made it, and then need a
    /// blend for each instruction that could have used it as a write mask.
    #[inline]
    fn opaque_lanes(mut lanes: u64) -> u64 {
        // SAFETY: the assembly is empty.
        unsafe { std::arch::asm!("/* {0} */", inout(kreg) lanes, options(pure, nomem, nostack, preserves_flags)) };
        lanes
    }
);

target_feature!(
    /// Returns `vector` and hides its origin. That also keeps its load from being folded into the next instruction:
    /// the Bochs emulator, on which this level is tested, executes an expansion from memory incorrectly.
    #[inline]
    fn in_register(mut vector: __m512i) -> __m512i {
        // SAFETY: the assembly is empty.
        unsafe { std::arch::asm!("/* {0} */", inout(zmm_reg) vector, options(pure, nomem, nostack, preserves_flags)) };
        vector
    }
);

impl Cpu {
    operations! {
        pub fn splat(self, byte: u8) -> Vector = Vector(_mm512_set1_epi8(byte as i8));
        pub fn splat16(self, unit: u16) -> Vector = Vector(_mm512_set1_epi16(unit as i16));
        pub fn splat32(self, value: u32) -> Vector = Vector(_mm512_set1_epi32(value as i32));

        /// A mask of the first `count` lanes, or of all 64. Only the low byte of `count` is used.
        pub fn first_lanes(self, count: usize) -> u64 = {
            debug_assert!(count <= 255);
            _bzhi_u64(u64::MAX, count as u32)
        };
        /// The bits of `bits` in `lanes`, moved to the front.
        pub fn compress_bits(self, bits: u64, lanes: u64) -> u64 = _pext_u64(bits, lanes);
        /// The first bits of `bits`, moved to `lanes`.
        #[cfg(feature = "stream")]
        pub fn expand_bits(self, bits: u64, lanes: u64) -> u64 = _pdep_u64(bits, lanes);
    }
}

impl Vector {
    operations! {
        /// Keeps LLVM from moving or rewriting the computation of `self`.
        pub fn opaque(self) -> Self = Self(in_register(self.0));
        /// The top bit of each byte.
        pub fn mask(self) -> u64 = _mm512_movepi8_mask(self.0);
        /// The bytes that have a bit in common.
        pub fn intersects(self, other: Self) -> u64 = _mm512_test_epi8_mask(self.0, other.0);
        pub fn eq(self, other: Self) -> u64 = _mm512_cmpeq_epi8_mask(self.0, other.0);
        pub fn ne(self, other: Self) -> u64 = opaque_lanes(_mm512_cmpneq_epi8_mask(self.0, other.0));
        pub fn ge(self, other: Self) -> u64 = _mm512_cmpge_epu8_mask(self.0, other.0);
        pub fn signed_below(self, other: Self) -> u64 = _mm512_cmplt_epi8_mask(self.0, other.0);
        pub fn intersects16(self, other: Self) -> u32 = _mm512_test_epi16_mask(self.0, other.0);
        pub fn eq16(self, other: Self) -> u32 = _mm512_cmpeq_epi16_mask(self.0, other.0);
        pub fn above32(self, limit: u32) -> u16 = _mm512_cmpgt_epu32_mask(self.0, self.cpu().splat32(limit).0);

        /// The bytes of `then` in `lanes`, and of `self` elsewhere.
        pub fn with(self, lanes: u64, then: Self) -> Self = Self(_mm512_mask_mov_epi8(self.0, lanes, then.0));
        pub fn with16(self, lanes: u32, then: Self) -> Self = Self(_mm512_mask_mov_epi16(self.0, lanes, then.0));
        pub fn with32(self, lanes: u16, then: Self) -> Self = Self(_mm512_mask_mov_epi32(self.0, lanes, then.0));
        /// Zero outside `lanes`.
        pub fn only(self, lanes: u64) -> Self = Self(_mm512_maskz_mov_epi8(lanes, self.0));
        pub fn only16(self, lanes: u32) -> Self = Self(_mm512_maskz_mov_epi16(lanes, self.0));
        pub fn only32(self, lanes: u16) -> Self = Self(_mm512_maskz_mov_epi32(lanes, self.0));

        fn and(self, other: Self) -> Self = Self(_mm512_and_si512(self.0, other.0));
        fn or(self, other: Self) -> Self = Self(_mm512_or_si512(self.0, other.0));
        fn xor(self, other: Self) -> Self = Self(_mm512_xor_si512(self.0, other.0));
        pub fn and_not(self, other: Self) -> Self = Self(_mm512_andnot_si512(other.0, self.0));
        /// The bits of `then` where `self` has a one, and of `otherwise` where it has a zero.
        pub fn choose_bits(self, then: Self, otherwise: Self) -> Self
            = Self(_mm512_ternarylogic_epi32::<0xCA>(self.0, then.0, otherwise.0));
        pub fn add(self, other: Self) -> Self = Self(_mm512_add_epi8(self.0, other.0));
        pub fn saturating_sub(self, other: Self) -> Self = Self(_mm512_subs_epu8(self.0, other.0));
        pub fn min(self, other: Self) -> Self = Self(_mm512_min_epu8(self.0, other.0));
        pub fn add16(self, other: Self) -> Self = Self(_mm512_add_epi16(self.0, other.0));
        pub fn shl16<const BITS>(self) -> Self = Self(_mm512_slli_epi16::<BITS>(self.0));
        pub fn shr16<const BITS>(self) -> Self = Self(_mm512_srli_epi16::<BITS>(self.0));
        pub fn signed_shr16<const BITS>(self) -> Self = Self(_mm512_srai_epi16::<BITS>(self.0));
        pub fn swap_bytes16(self) -> Self = Self(_mm512_shldi_epi16::<8>(self.0, self.0));
        pub fn shl32<const BITS>(self) -> Self = Self(_mm512_slli_epi32::<BITS>(self.0));
        pub fn leading_zeros32(self) -> Self = Self(_mm512_lzcnt_epi32(self.0));
        /// For each byte of `offsets`, the eight bits from that offset on in the same 64-bit lane.
        pub fn bit_fields(self, offsets: u64) -> Self
            = Self(_mm512_multishift_epi64_epi8(_mm512_set1_epi64(offsets as i64), self.0));

        /// The entries of `table` that the low six bits of each byte select.
        pub fn select_from_64(self, table: Self) -> Self = Self(_mm512_permutexvar_epi8(self.0, table.0));
        /// The entries of `table` that the low seven bits of each byte select.
        pub fn select_from_128(self, table: [Self; 2]) -> Self
            = Self(_mm512_permutex2var_epi8(table[0].0, self.0, table[1].0));
        /// The 32-bit entries of `table` that the low five bits of each 32-bit lane select.
        pub fn select32_from_32(self, table: [Self; 2]) -> Self
            = Self(_mm512_permutex2var_epi32(table[0].0, self.0, table[1].0));
        /// The bytes in `lanes`, moved to the front; the rest is unspecified. The form that zeroes the rest has a false
        /// dependency on its destination register on Zen 4 and 5.
        pub fn compress(self, lanes: u64) -> Self = Self(_mm512_mask_compress_epi8(self.0, lanes, self.0));
        pub fn compress16(self, lanes: u32) -> Self = Self(_mm512_mask_compress_epi16(self.0, lanes, self.0));
        /// Like [`Self::compress`] for the first 16 bytes, which is faster.
        pub fn compress_few(self, lanes: u64) -> Self = {
            let few = _mm512_castsi512_si128(self.0);
            Self(_mm512_zextsi128_si512(_mm_maskz_compress_epi8(lanes as u16, few)))
        };
        /// The byte after each, within each 16 bytes; after the last of them, zero.
        pub fn successors_in_16(self) -> Self = Self(_mm512_bsrli_epi128::<1>(self.0));
        /// The first bytes of `packed` in `lanes`, and those of `self` elsewhere.
        #[cfg(feature = "stream")]
        pub fn expand(self, lanes: u64, packed: Self) -> Self = Self(_mm512_mask_expand_epi8(self.0, lanes, in_register(packed.0)));
        /// The first 16-bit lanes of `packed` in `lanes`, and those of `self` elsewhere.
        pub fn expand16(self, lanes: u32, packed: Self) -> Self = Self(_mm512_mask_expand_epi16(self.0, lanes, in_register(packed.0)));
        /// Signed 16-bit lanes clamped to -128..=127: eight of `self` and eight of `other` alternately.
        pub fn pack_i8(self, other: Self) -> Self = Self(_mm512_packs_epi16(self.0, other.0));
        /// Like [`Self::pack_i8`], clamped to 0..=255.
        pub fn pack_u8(self, other: Self) -> Self = Self(_mm512_packus_epi16(self.0, other.0));
        /// Puts a pack in order.
        pub fn in_order(self) -> Self = Self(_mm512_permutexvar_epi64(must_cast([0u64, 2, 4, 6, 1, 3, 5, 7]), self.0));
        /// Prepares for an interleave to be in order.
        pub fn spread(self) -> Self = Self(_mm512_permutexvar_epi64(must_cast([0u64, 4, 1, 5, 2, 6, 3, 7]), self.0));
        /// The 16-bit lanes whose low bytes are `self`, if both have been spread.
        pub fn interleave(self, high: Self) -> [Self; 2]
            = [Self(_mm512_unpacklo_epi8(self.0, high.0)), Self(_mm512_unpackhi_epi8(self.0, high.0))];
        pub fn interleave16(self, high: Self) -> [Self; 2]
            = [Self(_mm512_unpacklo_epi16(self.0, high.0)), Self(_mm512_unpackhi_epi16(self.0, high.0))];
        /// Each byte as a 16-bit lane.
        pub fn widen(self) -> [Self; 2] = [
            Self(_mm512_cvtepu8_epi16(_mm512_castsi512_si256(self.0))),
            Self(_mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<1>(self.0))),
        ];
        /// Each 16-bit lane as a 32-bit lane.
        pub fn widen16(self) -> [Self; 2] = [
            Self(_mm512_cvtepu16_epi32(_mm512_castsi512_si256(self.0))),
            Self(_mm512_cvtepu16_epi32(_mm512_extracti64x4_epi64::<1>(self.0))),
        ];
        /// The 32-bit lanes of both as 16-bit lanes, clamped to 0xFFFF.
        pub fn narrow32(self, other: Self) -> Self = {
            let most = _mm512_set1_epi32(0xFFFF);
            Self(_mm512_packus_epi32(_mm512_min_epu32(self.0, most), _mm512_min_epu32(other.0, most))).in_order()
        };
        /// The bytes that lie one, two and three before each, where `previous` came before `self`.
        pub fn predecessors(self, previous: Self) -> [Self; 3] = {
            let before = _mm512_alignr_epi64::<6>(self.0, previous.0);
            [
                Self(_mm512_alignr_epi8::<15>(self.0, before)),
                Self(_mm512_alignr_epi8::<14>(self.0, before)),
                Self(_mm512_alignr_epi8::<13>(self.0, before)),
            ]
        };
    }

    /// Loads the `lanes`, which are as wide as `T`, and zeros the others. Bits beyond the last lane are ignored.
    ///
    /// # Safety
    /// The elements in `lanes` are readable. The others are not touched.
    #[inline(always)]
    pub unsafe fn load<T>(_: Cpu, start: *const T, lanes: u64) -> Self {
        // SAFETY: the caller guarantees the lanes.
        Self(unsafe {
            match size_of::<T>() {
                1 => _mm512_maskz_loadu_epi8(lanes, start.cast()),
                2 => _mm512_maskz_loadu_epi16(lanes as u32, start.cast()),
                _ => _mm512_maskz_loadu_epi32(lanes as u16, start.cast()),
            }
        })
    }

    /// Like [`Self::load`], for at most 16 bytes or 8 units, which is faster. The units get 16-bit lanes, and one
    /// above U+FFFF becomes U+FFFF.
    ///
    /// # Safety
    /// As for [`Self::load`].
    #[inline(always)]
    pub unsafe fn load_few<T>(_: Cpu, start: *const T, lanes: u64) -> Self {
        // SAFETY: the caller guarantees the lanes.
        Self(unsafe {
            _mm512_zextsi128_si512(match size_of::<T>() {
                1 => _mm_maskz_loadu_epi8(lanes as u16, start.cast()),
                2 => _mm_maskz_loadu_epi16(lanes as u8, start.cast()),
                _ => _mm256_cvtusepi32_epi16(_mm256_maskz_loadu_epi32(lanes as u8, start.cast())),
            })
        })
    }

    /// The inverse of [`Self::load_few`].
    ///
    /// # Safety
    /// As for [`Self::store`].
    #[inline(always)]
    pub unsafe fn store_few<T>(self, start: *mut T, lanes: u64) {
        // SAFETY: the caller guarantees the lanes.
        unsafe {
            let few = _mm512_castsi512_si128(self.0);
            match size_of::<T>() {
                1 => _mm_mask_storeu_epi8(start.cast(), lanes as u16, few),
                2 => _mm_mask_storeu_epi16(start.cast(), lanes as u8, few),
                _ => _mm256_mask_storeu_epi32(start.cast(), lanes as u8, _mm256_cvtepu16_epi32(few)),
            }
        }
    }

    /// Loads 16-bit elements into the 32-bit `lanes`, and zeros the others.
    ///
    /// # Safety
    /// As for [`Self::load`].
    #[inline(always)]
    pub unsafe fn load_widened(_: Cpu, start: *const u16, lanes: u16) -> Self {
        // SAFETY: the caller guarantees the lanes.
        unsafe { Self(_mm512_cvtepu16_epi32(_mm256_maskz_loadu_epi16(lanes, start.cast()))) }
    }

    /// Stores the `lanes`, which are as wide as `T`. Bits beyond the last lane are ignored.
    ///
    /// # Safety
    /// The elements in `lanes` are writable. The others are not touched.
    #[inline(always)]
    pub unsafe fn store<T>(self, start: *mut T, lanes: u64) {
        // SAFETY: the caller guarantees the lanes.
        unsafe {
            match size_of::<T>() {
                1 => _mm512_mask_storeu_epi8(start.cast(), lanes, self.0),
                2 => _mm512_mask_storeu_epi16(start.cast(), lanes as u32, self.0),
                _ => _mm512_mask_storeu_epi32(start.cast(), lanes as u16, self.0),
            }
        }
    }
}

bit_operators!();

target_feature!(
    /// Loads in assembly, since the vector may reach outside the caller's object.
    ///
    /// # Safety
    /// The vector lies within a readable memory page.
    #[inline]
    unsafe fn load_within_page(start: *const u8) -> __m512i {
        let vector;
        // SAFETY: the caller guarantees the page.
        unsafe {
            std::arch::asm!("vmovdqu64 {}, [{}]", out(zmm_reg) vector, in(reg) start, options(pure, readonly, nostack))
        };
        vector
    }
);

/// A bit for each zero among 64 elements.
///
/// # Safety
/// The CPU supports this level. The elements lie within one memory page, and one of them is readable.
#[inline(always)]
pub unsafe fn zero_elements<T>(block: *const u8) -> u64 {
    let mut zeros = 0;
    for part in 0..size_of::<T>() {
        // SAFETY: the caller guarantees the CPU and the page.
        let lanes = unsafe {
            let elements = load_within_page(block.wrapping_add(64 * part));
            match size_of::<T>() {
                1 => _mm512_testn_epi8_mask(elements, elements),
                2 => _mm512_testn_epi16_mask(elements, elements).into(),
                _ => _mm512_testn_epi32_mask(elements, elements).into(),
            }
        };
        zeros |= lanes << (part * 64 / size_of::<T>());
    }
    zeros
}
