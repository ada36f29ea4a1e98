//! Code pages from a user's files.
