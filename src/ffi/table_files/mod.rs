//! The exports that load code pages.
