//! An allocator that refuses every large request of a call, each in a process of its own.
//!
//! At a request from a chain of callers that it has not met, it forks. The child is refused, and
//! must get from the call an error that says so. The parent is served, and goes on to the next.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ptr;

use crate::process::{fork_and_wait, leave};
use crate::watch::note;

/// The manual promises nothing to a process that cannot spare a few kilobytes.
const LARGE: usize = 4096;

/// So many of the innermost callers tell one request from another.
const CALLERS: usize = 10;

/// Install it with `#[global_allocator]`. It is the system's until [`begin`].
pub struct Scarce;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Plenty,
    BetweenCalls,
    InCall,
    Refused,
}

thread_local! {
    static STATE: Cell<State> = const { Cell::new(State::Plenty) };
    /// The chains of callers that the present call has been refused.
    static MET: RefCell<BTreeSet<[usize; CALLERS]>> = const { RefCell::new(BTreeSet::new()) };
}

/// From now on this thread's calls are refused memory. Each refusal logs a line that starts with
/// "survived" or with "did not survive".
pub fn begin() {
    STATE.set(State::BetweenCalls);
}

pub(crate) fn during<T>(call: impl FnOnce() -> T) -> T {
    let change = |from, to| STATE.set(if STATE.get() == from { to } else { STATE.get() });
    MET.take();
    change(State::BetweenCalls, State::InCall);
    let result = call();
    change(State::InCall, State::BetweenCalls);
    result
}

pub(crate) fn has_refused() -> bool {
    STATE.get() == State::Refused
}

/// Ends a child that was refused.
pub(crate) fn conclude(name: &str, status: i32, out_of_memory: bool) {
    if has_refused() {
        assert!(out_of_memory, "{name} was refused memory, and gave status {status}");
        note(format_args!("survived {name}"));
        leave(true);
    }
}

fn refuses(size: usize) -> bool {
    if size < LARGE || STATE.get() != State::InCall {
        return false;
    }
    STATE.set(State::BetweenCalls);
    let mut callers = [0_usize; CALLERS];
    // SAFETY: the array has room for so many addresses.
    unsafe { libc::backtrace(callers.as_mut_ptr().cast(), CALLERS as i32) };
    if MET.with_borrow_mut(|met| met.insert(callers)) {
        let Some(child) = fork_and_wait() else {
            STATE.set(State::Refused);
            return true;
        };
        if !child.success() {
            let callers = std::backtrace::Backtrace::force_capture().to_string();
            let ours: Vec<_> = callers.lines().filter(|line| line.contains("knotfit")).collect();
            note(format_args!("did not survive the want of {size} bytes in {}", ours.concat()));
        }
    }
    STATE.set(State::InCall);
    false
}

// SAFETY: a request is refused, or goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Scarce {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if refuses(layout.size()) { ptr::null_mut() } else { unsafe { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}
