//! ISO-2022-JP, -KR and -CN (RFC 1468, 1557 and 1922), on the tables of their EUC siblings.

mod decoder;
mod encoder;

pub use decoder::Iso2022Decoder;
pub use encoder::{Iso2022Encoder, Piece};

use widebridge_tables::layout::{DoubleByteDecode, DoubleByteEncode, DoubleByteTables, Table};

use crate::codec::Classes;
use crate::codec::iso2022::{ESC, SI, SO};
use crate::tables::rtl::{EUC_JP, EUC_TW, GB_2312, JIS_X_0208, MS_949};

const DESIGNATE_ASCII: &[u8] = b"\x1B(B";
const DESIGNATE_JIS_X_0208: &[u8] = b"\x1B$B";
/// Opens every ISO-2022-KR text.
pub const DESIGNATE_KS_X_1001: &[u8] = b"\x1B$)C";
const DESIGNATE_GB_2312: &[u8] = b"\x1B$)A";
const DESIGNATE_CNS_PLANE_1: &[u8] = b"\x1B$)G";
const DESIGNATE_CNS_PLANE_2: &[u8] = b"\x1B$*H";
const SINGLE_SHIFT: &[u8] = b"\x1BN";

/// The entries of an EUC table that are outside its set.
const OUTSIDE: Classes = Classes::UNMAPPED.union(Classes::USER_DEFINED);

/// The length of the longest way back to ASCII.
pub const ROOM_FOR_LAST_SHIFT: usize = DESIGNATE_ASCII.len();

/// What EUC adds to the two bytes of a character.
const HIGH_BITS: u32 = 0x8080;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variant {
    Japanese,
    Korean,
    Chinese,
}

impl Variant {
    /// The set that is meant unless an escape names another.
    const fn main_set(self) -> Set {
        match self {
            Self::Japanese => Set::JisX0208,
            Self::Korean => Set::KsX1001,
            Self::Chinese => Set::Gb2312,
        }
    }
}

#[inline(always)]
fn is_control_function(byte: u8) -> bool {
    matches!(byte, ESC | SO | SI)
}

#[inline(always)]
fn is_pair(code: u32) -> bool {
    matches!(code.to_be_bytes(), [0, 0, 0x21..=0x7E, 0x21..=0x7E])
}

/// A set of 94 by 94 characters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Set {
    JisX0208,
    KsX1001,
    Gb2312,
    CnsPlane1,
    CnsPlane2,
}

/// For each direction, the table that has a set, and what it adds to a pair of it.
type Homes = ((&'static Table<DoubleByteDecode>, u32), (&'static Table<DoubleByteEncode>, u32));

impl Set {
    /// An array, since a `match` would be decided anew for each character of a stretch.
    #[inline(always)]
    fn homes(self) -> Homes {
        const fn euc(tables: &'static DoubleByteTables, plane: u32) -> Homes {
            ((&tables.decode, plane << 16 | HIGH_BITS), (&tables.encode, plane << 16 | HIGH_BITS))
        }
        static HOMES: [Homes; 5] = [
            ((&EUC_JP.decode, HIGH_BITS), (&JIS_X_0208.encode, 0)),
            euc(&MS_949, 0),
            euc(&GB_2312, 0),
            euc(&EUC_TW, 0),
            euc(&EUC_TW, 2),
        ];
        HOMES[self as usize]
    }

    #[inline(always)]
    fn character(self, pair: u32) -> Option<u32> {
        let (table, offset) = self.homes().0;
        table.get(offset | pair).unless(OUTSIDE)
    }

    #[inline(always)]
    fn pair(self, character: u32) -> Option<u16> {
        let (table, offset) = self.homes().1;
        // The yen sign and the macron of the Roman set are written in their wide forms.
        let character = match (self, character) {
            (Self::JisX0208, 0xA5) => 0xFFE5,
            (Self::JisX0208, 0xAF) => 0xFFE3,
            _ => character,
        };
        let pair = table.get(character).unless(OUTSIDE)? ^ offset;
        is_pair(pair).then_some(pair as u16)
    }
}
