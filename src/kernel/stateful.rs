//! The [`KernelTable`](super::KernelTable)s of the encodings with a shift state: ISO 2022 and UTF-7.
//!
//! Each value carries the shift state, which its kernel updates. These kernels convert only what all dialects agree
//! on, and only whole blocks, so their prefix need not be the longest. It always ends with a character. The scalar
//! level converts nothing: the codecs' own fast paths do that work, and are the reference.

// Only the vector kernels read the fields.
#![cfg_attr(not(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64")), allow(dead_code))]

use std::cell::Cell;

use widebridge_tables::layout::{Classes, DoubleByteTables, Row};

use super::Progress;
use super::dispatch::KernelSet;
use crate::buffer::{Dest, Source};

/// A shorter source has no whole block, so a codec need not call these kernels.
pub const MIN_LEN: usize = 32;

/// The stateful kernels of one SIMD level.
#[derive(Clone, Copy)]
pub struct StatefulKernels<U> {
    pub(super) decode_iso_2022: KernelSet<Iso2022Decode, u8, U>,
    pub(super) encode_iso_2022: KernelSet<Iso2022Encode, U, u8>,
    pub(super) decode_utf7: KernelSet<Utf7Decode, u8, U>,
    pub(super) encode_utf7: KernelSet<Utf7Encode, U, u8>,
}

impl<U> StatefulKernels<U> {
    pub(super) const NONE: Self =
        Self { decode_iso_2022: none(), encode_iso_2022: none(), decode_utf7: none(), encode_utf7: none() };
}

const fn none<T, S, D>() -> KernelSet<T, S, D> {
    fn convert_nothing<T, S, D, K>(_: &T, _: Source<S>, _: Dest<D, K>, _: Classes) -> Progress {
        Progress::default()
    }
    KernelSet::new(convert_nothing, convert_nothing)
}

/// Text that alternates between ASCII without ESC, SO and SI, and pairs whose table entries have no class.
pub struct Iso2022 {
    pub tables: &'static DoubleByteTables,
    pub layout: PairLayout,
    pub shifts: &'static ShiftSequences,
    /// Whether pairs are being read or written.
    pub is_shifted: Cell<bool>,
}

pub struct Iso2022Decode(pub Iso2022);
pub struct Iso2022Encode(pub Iso2022);

/// The codes under which a page has the pairs of a 94 by 94 set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PairLayout {
    /// The pairs themselves. Only encoding has a kernel for this.
    SevenBit,
    /// Both bytes have their high bit set.
    Euc,
    ShiftJis,
}

/// The two sequences that switch to pairs and back to ASCII.
#[repr(C, align(64))]
pub struct ShiftSequences {
    /// Indexed by the state before a group and then, in bits 1 to 4, by which of its characters are pairs.
    pub(super) groups: [GroupLayout; 32],
    pub(super) group_lens: [u8; 32],
    pub(super) to_pairs: &'static [u8],
    pub(super) to_ascii: &'static [u8],
}

/// The output for a group of four characters: a shuffle of their eight bytes, and the shifts to insert.
#[derive(Clone, Copy)]
pub(super) struct GroupLayout {
    pub indices: [u8; 32],
    pub shifts: [u8; 32],
}

impl ShiftSequences {
    /// Both have the same length, of one to three bytes, and only their first byte is ESC, SO or SI.
    pub const fn new(to_pairs: &'static [u8], to_ascii: &'static [u8]) -> Self {
        assert!(to_pairs.len() == to_ascii.len() && matches!(to_pairs.len(), 1..=3));
        let (mut groups, mut group_lens) = ([GroupLayout { indices: [0x80; 32], shifts: [0; 32] }; 32], [0; 32]);
        let mut states = 0;
        while states < groups.len() {
            let (group, mut len, mut character) = (&mut groups[states], 0, 0);
            while character < 4 {
                let (was_pair, is_pair) = (states >> character & 1, states >> (character + 1) & 1);
                let mut index = 0;
                while was_pair != is_pair && index < to_pairs.len() {
                    group.shifts[len] = if is_pair == 1 { to_pairs[index] } else { to_ascii[index] };
                    (len, index) = (len + 1, index + 1);
                }
                // An ASCII character has only its second byte, which overwrites the first.
                group.indices[len] = 2 * character;
                group.indices[len + is_pair] = 2 * character + 1;
                (len, character) = (len + is_pair + 1, character + 1);
            }
            group_lens[states] = len as u8;
            states += 1;
        }
        Self { groups, group_lens, to_pairs, to_ascii }
    }
}

/// UTF-7 without surrogates, `+-` and bytes above 7F, whose base64 sections are padded with zero bits.
pub struct Utf7Decode {
    /// Whether the position is in a section. If so, it follows a multiple of eight digits.
    pub is_in_section: Cell<bool>,
}

/// Text without surrogates, `+` and U+FFFF, encoded as UTF-7 in which each section ends with `-`.
pub struct Utf7Encode {
    /// The characters that are written as themselves.
    pub direct: AsciiSet,
    /// In a section: the number of its units so far modulo 3, and the low byte of the last.
    pub section: Cell<Option<(u8, u8)>>,
}

/// A set of ASCII characters: for each low nibble, a bit for each high nibble.
#[derive(Clone, Copy)]
pub struct AsciiSet(pub(super) Row);

impl AsciiSet {
    pub const EMPTY: Self = Self([0; 16]);

    #[must_use]
    pub const fn with(mut self, mut characters: &[u8]) -> Self {
        while let [character, rest @ ..] = characters {
            self.0[*character as usize % 16] |= 1 << (*character / 16);
            characters = rest;
        }
        self
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        u32::from(self.0[usize::from(byte % 16)]) >> (byte / 16) & 1 != 0
    }
}
