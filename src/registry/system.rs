//! The pages that `CP_ACP` and `CP_OEMCP` stand for.

use std::ffi::CStr;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::ffi::host;

const UNSET: u32 = 0;
const FALLBACK: u32 = 65001;

pub static ANSI: SystemPage = SystemPage::new(c"WIDEBRIDGE_ACP");
pub static OEM: SystemPage = SystemPage::new(c"WIDEBRIDGE_OEMCP");

/// A process-wide page number: the last one set, else the one in the environment, else UTF-8's.
pub struct SystemPage {
    id: AtomicU32,
    variable: &'static CStr,
}

impl SystemPage {
    const fn new(variable: &'static CStr) -> Self {
        Self { id: AtomicU32::new(UNSET), variable }
    }

    #[inline(always)]
    pub fn get(&self) -> u32 {
        match self.id.load(Relaxed) {
            UNSET => self.read_environment(),
            id => id,
        }
    }

    /// Refuses a number that is not a page's.
    pub fn set(&self, id: u32) -> bool {
        super::find(id).inspect(|_| self.id.store(id, Relaxed)).is_some()
    }

    #[cold]
    fn read_environment(&self) -> u32 {
        let number = host::setting(self.variable).and_then(|text| str::from_utf8(text).ok()?.trim().parse().ok());
        let id = number.filter(|&id| super::find(id).is_some()).unwrap_or(FALLBACK);
        // A page that another thread has set in the meantime wins.
        self.id.compare_exchange(UNSET, id, Relaxed, Relaxed).err().unwrap_or(id)
    }
}
