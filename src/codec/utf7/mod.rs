//! UTF-7 (RFC 2152), as Windows reads and writes it.

pub mod base64;
mod decode;
mod encode;

pub use decode::Utf7Decoder;
pub use encode::Utf7Encoder;
