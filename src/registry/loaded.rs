//! The pages that were loaded from files.
//!
//! Nothing here waits for another thread, which after a `fork` may not exist, and nothing is ever freed, since
//! a conversion may still be using it.

use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};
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

#[derive(Default)]
struct Slot {
    /// Every table that the number has had, oldest first. There is rarely more than one.
    versions: OnceRef<'static, Version>,
    /// Which of them is in effect, counting from 1; or 0.
    current: AtomicUsize,
}

struct Version {
    page: Page,
    model: CodePage,
    next: OnceRef<'static, Version>,
}

#[inline(always)]
pub fn find(id: u32) -> Option<&'static Page> {
    if STATE.load(Acquire) == ENVIRONMENT_READ { None } else { search(id) }
}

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

/// Whether a page takes the place of one that was loaded before it.
#[derive(Clone, Copy)]
pub enum Precedence {
    Replace,
    Yield,
}

/// Publishes a page that has passed [`check`](widebridge_tables::formats::check). Returns whether it is in effect.
pub fn publish(model: &CodePage, precedence: Precedence) -> bool {
    let [high, low] = (model.id as u16).to_be_bytes().map(usize::from);
    let slot = &SLOTS[high].get_or_init(|| Box::leak(Box::new(std::array::from_fn(|_| Slot::default()))))[low];
    let version = slot.find_or_append(model);
    STATE.fetch_or(ANY_LOADED, Release);
    match precedence {
        Precedence::Replace => {
            slot.current.store(version, Release);
            true
        }
        Precedence::Yield => {
            slot.current.compare_exchange(0, version, AcqRel, Acquire).err().unwrap_or(version) == version
        }
    }
}

impl Slot {
    fn page(&self) -> Option<&Page> {
        let position = self.current.load(Acquire).checked_sub(1)?;
        let mut versions = std::iter::successors(self.versions.get(), |version| version.next.get());
        versions.nth(position).map(|version| &version.page)
    }

    /// The position of `model` among the versions, counting from 1.
    fn find_or_append(&self, model: &CodePage) -> usize {
        let (mut link, mut position) = (&self.versions, 1);
        loop {
            let version = link.get_or_init(|| Box::leak(Box::new(Version::compile(model))));
            if version.model == *model {
                return position;
            }
            (link, position) = (&version.next, position + 1);
        }
    }
}

impl Version {
    fn compile(model: &CodePage) -> Self {
        let encoding = if model.is_double_byte() {
            Encoding::DoubleByte(Box::leak(Box::new(DoubleBytePage::new(model).leak())))
        } else {
            Encoding::SingleByte(Box::leak(Box::new(SingleBytePage::new(model).leak())))
        };
        Self { page: Page { id: model.id, encoding }, model: model.clone(), next: OnceRef::new() }
    }
}
