//! No call allocates, so any of them may follow a `fork`.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::mem::MaybeUninit;
use std::ptr::{null, null_mut};

use widebridge::ffi::win32::*;

use crate::call::*;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: the contract is the same.
        unsafe { System.dealloc(memory, layout) }
    }
}

#[test]
fn no_call_allocates() {
    let _pages = system_pages(932, 437);
    let (pages, text) = (all_pages(), "é日😀q\u{301}\u{FFFF}".repeat(100));
    let points: Vec<u32> = text.chars().map(u32::from).collect();
    let (mut wide, mut bytes, mut info) = (vec![0u32; 8000], vec![0; 8000], MaybeUninit::uninit());
    let before = ALLOCATIONS.get();
    assert!(before > 0);
    for page in pages {
        // SAFETY: the lengths are within the buffers.
        unsafe {
            for flags in [0, COMPOSITE, MB_STRICT] {
                wb_MultiByteToWideChar32(page, flags, text.as_ptr().cast(), text.len() as _, wide.as_mut_ptr(), 8000);
            }
            for flags in [0, COMPOSITECHECK | DEFAULTCHAR, WC_STRICT] {
                let (src, len) = (points.as_ptr(), points.len() as _);
                wb_WideCharToMultiByte32(page, flags, src, len, bytes.as_mut_ptr(), 8000, null(), null_mut());
            }
            assert_eq!(wb_GetCPInfoExW(page, 0, info.as_mut_ptr()), 1);
            assert_eq!(wb_CharToOemBuffA(text.as_ptr().cast(), bytes.as_mut_ptr(), text.len() as _), 1);
        }
    }
    assert_eq!(ALLOCATIONS.get(), before);
}
