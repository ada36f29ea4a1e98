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
        let mut exact = Self { index: Vec::new(), blocks: vec![[unlisted; EntryMap::BLOCK]] };
        entries.into_iter().for_each(|(key, entry)| exact.insert(key, entry));
        exact
    }

    pub(super) fn insert(&mut self, key: u32, entry: Entry) {
        let Self { index, blocks } = self;
        let (block, within) = (key as usize / EntryMap::BLOCK, key as usize % EntryMap::BLOCK);
        if block >= index.len() {
            index.resize(block + 1, 0);
        }
        if index[block] == 0 {
            index[block] = u16::try_from(blocks.len()).expect("all of Unicode takes 17,408 blocks");
            blocks.push(blocks[0]);
        }
        blocks[usize::from(index[block])][within] = entry;
    }
}
