//! An allocator that counts each thread's bytes, and can refuse a request.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static BYTES: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
    /// The requests that will be served before one is refused.
    static UNTIL_REFUSAL: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Install it with `#[global_allocator]`.
pub struct Counting;

fn count(change: isize) {
    let (held, peak) = BYTES.get();
    BYTES.set((held + change, peak.max(held + change)));
}

// SAFETY: a request is refused, or goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if UNTIL_REFUSAL.replace(UNTIL_REFUSAL.get().and_then(|n| n.checked_sub(1))) == Some(0) {
            return std::ptr::null_mut();
        }
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The most bytes that `work` held at once on this thread.
pub fn peak_bytes<T>(work: impl FnOnce() -> T) -> usize {
    BYTES.set((0, 0));
    work();
    let peak = BYTES.get().1 as usize;
    assert!(peak > 0, "is Counting the global allocator?");
    peak
}

/// The result of `work` when its request number `index`, counted from 0, is refused; and whether
/// it came to that.
pub fn refusing<T>(index: usize, work: impl FnOnce() -> T) -> (T, bool) {
    UNTIL_REFUSAL.set(Some(index));
    (work(), UNTIL_REFUSAL.take().is_none())
}
