//! What `UNDEFINED_REPLACE` and `UNDEFINED_REPLACESTR` put in place of a character.

use super::flags::{UNDEFINED_REPLACE, UNDEFINED_REPLACESTR};

include!("../../data/rtl/look_alikes.rs");

/// The look-alikes that `flags` allow, the preferred one first.
pub fn look_alikes(character: u32, flags: u32) -> impl Iterator<Item = &'static str> {
    let lists = [(UNDEFINED_REPLACE, CHARACTERS), (UNDEFINED_REPLACESTR, STRINGS)];
    lists.into_iter().filter(move |(flag, _)| flags & flag != 0).filter_map(move |(_, list)| {
        list.binary_search_by_key(&character, |&(unit, _)| unit.into()).ok().map(|index| list[index].1)
    })
}
