//! The IFSMGR services, through their C exports.

mod between_pages;
mod from_unicode;
mod guest;
mod initialisation;
mod paths;
mod process_wide;
mod table_pointers;
mod to_unicode;
mod upper_case;
