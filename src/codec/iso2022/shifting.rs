//! The kernel calls and the fast paths for text that alternates between ASCII and one double-byte set.
//!
//! They accept only what all dialects read and write alike: ASCII without reserved bytes, pairs whose table entry has
//! no class, and a shift that is directly followed by a character.

use super::{ASCII, Charset, ESC, JIS_X_0208, SI, SO, starts_with};
use crate::buffer::{Dest, Element, Source};
use crate::codec::fast_path::{copy_ascii, repeat};
use crate::codec::{Bytes, Classes, Cursor, Progress, Unit};
use crate::kernel::KernelTable;
use crate::kernel::stateful::{Iso2022, Iso2022Decode, Iso2022Encode, MIN_LEN, ShiftSequences};

const ANY_CLASS: Classes = Classes(u8::MAX);

static SO_SI: ShiftSequences = ShiftSequences::new(&[SO], &[SI]);
static JAPANESE: ShiftSequences = ShiftSequences::new(JIS_X_0208, ASCII);

/// How an encoding switches between ASCII and pairs.
#[derive(Clone, Copy)]
pub struct Shifts {
    pub to_pairs: &'static [u8],
    pub to_ascii: &'static [u8],
    /// The ASCII bytes that may change the state.
    pub reserved: &'static [u8],
    /// The same for the kernels, which can reserve only ESC, SO and SI.
    pub sequences: Option<&'static ShiftSequences>,
}

impl Shifts {
    pub const SO_SI: Self =
        Self { to_pairs: &[SO], to_ascii: &[SI], reserved: &[ESC, SO, SI], sequences: Some(&SO_SI) };
    pub const JAPANESE: Self =
        Self { to_pairs: JIS_X_0208, to_ascii: ASCII, sequences: Some(&JAPANESE), ..Self::SO_SI };
    /// An ISO-2022-CN encoder forgets its designations at the end of a line.
    pub const CHINESE_ENCODER: Self = Self { reserved: &[ESC, SO, SI, b'\r', b'\n'], sequences: None, ..Self::SO_SI };

    /// The shift, if any, that takes an encoder from `is_shifted` to `wanted`.
    #[inline(always)]
    pub fn shift(self, is_shifted: &mut bool, wanted: bool) -> Bytes {
        match (std::mem::replace(is_shifted, wanted), wanted) {
            (false, true) => Bytes::new(self.to_pairs),
            (true, false) => Bytes::new(self.to_ascii),
            _ => Bytes::EMPTY,
        }
    }

    #[inline(always)]
    fn is_reserved(self, byte: u8) -> bool {
        self.reserved.iter().fold(false, |any, &reserved| any | (byte == reserved))
    }

    #[inline(always)]
    fn plain_ascii(self, element: impl Element) -> Option<u8> {
        u8::try_from(element.into()).ok().filter(|&byte| byte.is_ascii() && !self.is_reserved(byte))
    }

    /// The fast path for as long as no set is designated.
    #[inline(always)]
    pub fn copy_ascii<From: Element, To: Element>(self, source: Source<From>, dest: Dest<To>) -> Progress {
        copy_ascii(source, dest, |byte| self.is_reserved(byte))
    }

    fn kernel_table(self, set: Charset, is_shifted: bool, len: usize) -> Option<Iso2022> {
        let (tables, layout) = set.layout().filter(|_| len >= MIN_LEN)?;
        Some(Iso2022 { tables, layout, shifts: self.sequences?, is_shifted: is_shifted.into() })
    }

    pub fn decode_with_kernel<U: Unit>(
        self,
        set: Charset,
        is_shifted: &mut bool,
        source: Source<u8>,
        dest: Dest<U>,
    ) -> Progress {
        let Some(table) = self.kernel_table(set, *is_shifted, source.len()).map(Iso2022Decode) else {
            return Progress::default();
        };
        let progress = table.convert_prefix(source, dest, ANY_CLASS);
        *is_shifted = table.0.is_shifted.get();
        progress
    }

    pub fn encode_with_kernel<U: Unit>(
        self,
        set: Charset,
        is_shifted: &mut bool,
        source: Source<U>,
        dest: Dest<u8>,
    ) -> Progress {
        let Some(table) = self.kernel_table(set, *is_shifted, source.len()).map(Iso2022Encode) else {
            return Progress::default();
        };
        let progress = table.convert_prefix(source, dest, ANY_CLASS);
        *is_shifted = table.0.is_shifted.get();
        progress
    }

    #[inline(always)]
    pub fn decode<U: Unit>(self, set: Charset, is_shifted: &mut bool, source: Source<u8>, dest: Dest<U>) -> Progress {
        let (mut cursor, mut state) = (Cursor::new(source, dest), *is_shifted);
        // Each run is read together with the shift before it, if there is one.
        let mut skipped = 0;
        loop {
            let (rest, dest) = (cursor.source.skip(skipped), cursor.dest.reborrow());
            let run = if state {
                repeat::<2, 1, _, _>(
                    rest,
                    dest,
                    #[inline(always)]
                    |rest| Some([U::truncate(set.character(u16::from_be_bytes(rest.get_array(0)?), ANY_CLASS)?)]),
                )
            } else {
                self.copy_ascii(rest, dest)
            };
            if run.read > 0 {
                cursor.advance(|_, _| Progress { read: skipped + run.read, ..run });
                *is_shifted = state;
            } else if skipped > 0 {
                return cursor.progress();
            }
            let shift = if state { self.to_ascii } else { self.to_pairs };
            if !starts_with(cursor.source, shift) {
                return cursor.progress();
            }
            (state, skipped) = (!state, shift.len());
        }
    }

    #[inline(always)]
    pub fn encode<U: Unit>(self, set: Charset, is_shifted: &mut bool, source: Source<U>, dest: Dest<u8>) -> Progress {
        let mut cursor = Cursor::new(source, dest);
        while let Some(unit) = cursor.source.get(0) {
            let (mut state, dest) = (*is_shifted, &mut cursor.dest);
            // ASCII is tested first because some sets have a pair for the backslash.
            let is_written = if unit.into() < 0x80 {
                self.plain_ascii(unit).is_some_and(|byte| self.write(&mut state, false, [byte], dest))
            } else {
                set.pair(unit.into(), ANY_CLASS)
                    .is_some_and(|pair| self.write(&mut state, true, pair.to_be_bytes(), dest))
            };
            if !is_written {
                break;
            }
            *is_shifted = state;
            cursor.consume(1);
        }
        cursor.progress()
    }

    #[inline(always)]
    fn write<const N: usize>(self, is_shifted: &mut bool, wanted: bool, bytes: [u8; N], dest: &mut Dest<u8>) -> bool {
        if *is_shifted == wanted {
            dest.push_all(&bytes)
        } else {
            self.shift(is_shifted, wanted).then(Bytes::new(&bytes)).write(dest)
        }
    }
}
