//! The entry points for PE loaders.
