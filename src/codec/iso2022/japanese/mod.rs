//! ISO-2022-JP (RFC 1468), with half-width katakana, JIS X 0212 and the extensions of page 932.

mod decode;
mod encode;
mod shift_jis;

pub use decode::Iso2022JpDecoder;
pub use encode::{Iso2022JpEncoder, Katakana};
use widebridge_tables::layout::DoubleByteTables;

pub struct JapaneseSets {
    /// Page 932, for JIS X 0201 and JIS X 0208.
    pub shift_jis: &'static DoubleByteTables,
    /// Page 20932, for JIS X 0212.
    pub supplement: &'static DoubleByteTables,
    /// The JIS X 0208 code that is nearest to each half-width katakana.
    pub widened: [u16; 63],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Set {
    Ascii,
    Katakana,
    JisX0208,
    JisX0212,
}

impl Set {
    /// The escape that an encoder designates the set with.
    #[inline(always)]
    const fn escape(self) -> &'static [u8] {
        match self {
            Self::Ascii => b"\x1B(B",
            Self::Katakana => b"\x1B(I",
            Self::JisX0208 => b"\x1B$B",
            Self::JisX0212 => b"\x1B$(D",
        }
    }
}
