//! The groups of pages that Windows treats alike.

use widebridge_tables::layout::Info;

use crate::codec::Encoding;

#[derive(Clone, Copy)]
pub enum Family {
    /// A single-byte or double-byte page.
    Table(&'static Info),
    Utf8,
    Utf7,
    Gb18030,
    /// ISO 2022, HZ and ISCII.
    Shifting,
}

impl Family {
    #[inline(always)]
    pub fn of(encoding: Encoding) -> Self {
        match encoding {
            Encoding::SingleByte(tables) => Self::Table(&tables.info),
            Encoding::DoubleByte(tables) => Self::Table(&tables.info),
            Encoding::Utf8 => Self::Utf8,
            Encoding::Utf7 => Self::Utf7,
            Encoding::Gb18030(_) => Self::Gb18030,
            Encoding::Iso2022Jp(..)
            | Encoding::Iso2022Kr(_)
            | Encoding::Iso2022Cn(..)
            | Encoding::Hz(_)
            | Encoding::Iscii(..) => Self::Shifting,
        }
    }

    #[inline(always)]
    pub fn takes_default_pointers(self) -> bool {
        matches!(self, Self::Table(_) | Self::Utf8)
    }

    /// What bad bytes decode as.
    pub fn default_unit(self) -> u16 {
        match self {
            Self::Table(info) => info.default_unit,
            Self::Utf8 | Self::Utf7 => char::REPLACEMENT_CHARACTER as u16,
            Self::Gb18030 | Self::Shifting => b'?'.into(),
        }
    }
}
