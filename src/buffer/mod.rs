//! A caller's memory, which cannot be held as slices.
//!
//! It may be unaligned; an output may be uninitialised, may claim a size that it does not have, and may
//! overlap the input. So both types keep a raw pointer, and only ever copy elements in or out.

mod dest;
mod source;

pub use dest::Dest;
pub use source::Source;

/// What a buffer holds: a byte or a wide unit. Every bit pattern is a value.
pub trait Element: bytemuck::Pod + Eq + From<u8> + Into<u32> {
    /// The low bits of `value`.
    fn truncate(value: u32) -> Self;
}

impl Element for u8 {
    #[inline]
    fn truncate(value: u32) -> Self {
        value as Self
    }
}

impl Element for u16 {
    #[inline]
    fn truncate(value: u32) -> Self {
        value as Self
    }
}

impl Element for u32 {
    #[inline]
    fn truncate(value: u32) -> Self {
        value
    }
}
