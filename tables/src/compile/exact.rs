//! Builds the exact part of a table.

use crate::layout::{Entry, EntryMap};

/// The owner of the memory behind an [`EntryMap`].
pub struct Exact {
    /// See [`EntryMap::index`].
    pub index: Vec<u16>,
    /// See [`EntryMap::blocks`].
    pub blocks: Vec<[Entry; EntryMap::BLOCK]>,
}

impl Exact {
    pub(super) fn new(entries: impl IntoIterator<Item = (u32, Entry)>, unlisted: Entry) -> Self {
        let empty = [unlisted; EntryMap::BLOCK];
        let (mut index, mut blocks) = (Vec::new(), vec![empty]);
        for (key, entry) in entries {
            let (block, within) = (key as usize / EntryMap::BLOCK, key as usize % EntryMap::BLOCK);
            if block >= index.len() {
                index.resize(block + 1, 0);
            }
            if index[block] == 0 {
                index[block] = u16::try_from(blocks.len()).expect("all of Unicode takes 17,408 blocks");
                blocks.push(empty);
            }
            blocks[usize::from(index[block])][within] = entry;
        }
        Self { index, blocks }
    }
}
