//! Whatever the input and however little the memory, a call returns and keeps its promises.

mod faults;
mod memory;
mod sequences;

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// No call needs more stack than this, and every call here is made within it.
const STACK: usize = 256 * 1024;

/// The tests take turns, since a child would inherit any lock that another of them held.
fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` in a child process, on a small stack, with so many seconds of processor time.
/// Returns its log, as an error if it failed.
fn confined(seconds: u32, work: impl FnOnce() + Send + 'static) -> Result<String, String> {
    let child = move || knotfit_calls::process::isolated(seconds, work);
    thread::Builder::new().stack_size(STACK).spawn(child).unwrap().join().unwrap()
}
