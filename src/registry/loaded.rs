//! The pages that were loaded from files.
//!
//! Nothing here waits for another thread, which after a `fork` may not exist, and nothing is ever freed, since
//! a conversion may still be using it.

use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::atomic::{AtomicU8, AtomicUsize};

use once_cell::race::OnceRef;
use widebridge_tables::CodePage;
use widebridge_tables::compile::{DoubleBytePage, SingleBytePage};

use super::Page;
use crate::codec::Encoding;

/// The bits of [`STATE`].
const ENVIRONMENT_READ: u8 = 1;
const ANY_LOADED: u8 = 2;
static STATE: AtomicU8 = AtomicU8::new(0);

/// A slot for each page number, by its high and then its low byte.
static SLOTS: [OnceRef<'static, [Slot; 256]>; 256] = [const { OnceRef::new() }; 256];

/// Every table that a number has had. There is rarely more than one, but an editor of tables may load thousands,
/// so they form a binary heap: version `n` has the children `2n + 1` and `2n + 2`.
#[derive(Default)]
struct Slot {
    first: OnceRef<'static, Version>,
    /// The version that is in effect.
    current: AtomicUsize,
}

struct Version {
    page: Page,
    model: CodePage,
    children: [OnceRef<'static, Version>; 2],
}

#[inline(always)]
pub fn are_known_to_be_none() -> bool {
    STATE.load(Acquire) == ENVIRONMENT_READ
}

#[inline(always)]
pub fn find(id: u32) -> Option<&'static Page> {
    if are_known_to_be_none() { None } else { search(id) }
}

#[cold]
#[inline(never)]
fn search(id: u32) -> Option<&'static Page> {
    read_environment();
    SLOTS.get(id as usize >> 8)?.get()?[id as usize & 0xFF].page()
}

/// Makes sure that the pages of `WIDEBRIDGE_TABLE_PATH` are loaded. Threads that meet here all load them.
#[inline]
pub fn read_environment() {
    if STATE.load(Acquire) & ENVIRONMENT_READ == 0 {
        crate::table_files::load_table_path();
        STATE.fetch_or(ENVIRONMENT_READ, Release);
    }
}

/// Puts a page in effect. It must have passed [`check`](widebridge_tables::formats::check).
pub fn replace(model: &CodePage) {
    slot_of(model).replace(model);
}

/// Like [`replace`], unless another page of that number was loaded first. Returns whether none was.
pub fn offer(model: &CodePage) -> bool {
    slot_of(model).offer(model)
}

fn slot_of(model: &CodePage) -> &'static Slot {
    STATE.fetch_or(ANY_LOADED, Release);
    let [high, low] = (model.id as u16).to_be_bytes().map(usize::from);
    &SLOTS[high].get_or_init(|| Box::leak(Box::new(std::array::from_fn(|_| Slot::default()))))[low]
}

impl Slot {
    fn page(&self) -> Option<&'static Page> {
        Some(&self.link(self.current.load(Acquire))?.get()?.page)
    }

    fn replace(&self, model: &CodePage) {
        if let Some(version) = (0..=usize::MAX).find(|&version| self.claim(version, model)) {
            self.current.store(version, Release);
        }
    }

    fn offer(&self, model: &CodePage) -> bool {
        self.claim(0, model)
    }

    /// Makes `model` that version if it is vacant, and returns whether it is that version now.
    fn claim(&self, version: usize, model: &CodePage) -> bool {
        self.link(version).is_some_and(|link| link.get_or_init(|| Version::compile(model)).model == *model)
    }

    /// Where `version` belongs, if its parent exists. The bits of `version + 1` below the highest spell the way.
    fn link(&self, version: usize) -> Option<&OnceRef<'static, Version>> {
        let way = version + 1;
        (0..way.ilog2()).rev().try_fold(&self.first, |link, bit| Some(&link.get()?.children[way >> bit & 1]))
    }
}

impl Version {
    fn compile(model: &CodePage) -> &'static Self {
        let encoding = if model.is_double_byte() {
            Encoding::DoubleByte(Box::leak(Box::new(DoubleBytePage::new(model).leak())))
        } else {
            Encoding::SingleByte(Box::leak(Box::new(SingleBytePage::new(model).leak())))
        };
        let page = Page { id: model.id, encoding };
        Box::leak(Box::new(Self { page, model: model.clone(), children: Default::default() }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn model(default_unit: u16) -> CodePage {
        CodePage { default_unit, ..CodePage::new(7) }
    }

    fn default_unit(page: Option<&Page>) -> Option<u16> {
        let Encoding::SingleByte(tables) = page?.encoding else { return None };
        Some(tables.info.default_unit)
    }

    #[test]
    fn each_of_many_versions_is_compiled_once_and_can_come_back() {
        let slot = Slot::default();
        let load = |unit| {
            slot.replace(&model(unit));
            assert_eq!(default_unit(slot.page()), Some(unit));
            slot.page().map(std::ptr::from_ref)
        };
        let addresses: Vec<_> = (0..40).map(load).collect();
        assert!((0..40).rev().map(load).eq(addresses.into_iter().rev()));
    }

    #[test]
    fn a_thread_that_lags_in_the_directory_neither_undoes_a_load_nor_sees_a_conflict() {
        let slot = Slot::default();
        assert!(slot.offer(&model(1)));
        slot.replace(&model(2));
        assert_eq!([1, 2, 3].map(|unit| slot.offer(&model(unit))), [true, false, false]);
        assert_eq!(default_unit(slot.page()), Some(2));
    }
}
