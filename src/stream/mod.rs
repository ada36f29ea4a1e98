//! Conversion in pieces.
