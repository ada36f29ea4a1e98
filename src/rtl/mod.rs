//! The face of OpenOffice's `rtl` text converters.
