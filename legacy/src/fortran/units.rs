//! Printing, in order with the calling program's own output.

use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

unsafe extern "C" {
    safe fn knotfit_shim_has_units() -> c_int;
    safe fn knotfit_shim_wait_for_unit(unit: c_int);
    fn knotfit_shim_write_unit(unit: c_int, line: *const c_char, length: usize) -> c_int;
    fn knotfit_shim_write_stream(unit: c_int, line: *const c_char, length: usize);
}

/// The unit of `PRINT` and `WRITE (*, …)`.
pub const STANDARD_OUTPUT: i32 = 6;

/// A unit that stays locked for this long is taken to be locked by our own caller.
const PATIENCE: Duration = Duration::from_millis(200);

/// Writes each line of `text` as a record of a Fortran unit. Without such a unit it goes to
/// C's standard output.
pub fn print(unit: i32, text: &str) {
    for line in text.lines() {
        // SAFETY: the pointer and the length describe `line`.
        if unsafe { knotfit_shim_write_unit(unit, line.as_ptr().cast(), line.len()) } == 0 {
            print_to_stream(unit, line);
        }
    }
}

/// Prints to standard output from a function. In `PRINT *, F(X)` the caller holds the lock of
/// the unit, and writing to it would hang.
pub fn print_from_function(text: &str) {
    if knotfit_shim_has_units() == 0 || Probe::finds_unit_free() {
        print(STANDARD_OUTPUT, text);
    } else {
        text.lines().for_each(|line| print_to_stream(STANDARD_OUTPUT, line));
    }
}

fn print_to_stream(unit: i32, line: &str) {
    // SAFETY: the pointer and the length describe `line`.
    unsafe { knotfit_shim_write_stream(unit, line.as_ptr().cast(), line.len()) }
}

/// A thread that waits for the lock of standard output, since libgfortran has no call that
/// tests it. The channel closes when the thread is through.
struct Probe(Receiver<()>);

thread_local! {
    /// A probe that is still waiting must be through before libgfortran shuts down.
    static WAITING: Cell<Option<Probe>> = const { Cell::new(None) };
}

impl Probe {
    fn finds_unit_free() -> bool {
        let (started, receiver) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || {
            if started.send(()).is_ok() {
                knotfit_shim_wait_for_unit(STANDARD_OUTPUT);
            }
        });
        let (Ok(thread), Ok(())) = (thread, receiver.recv()) else { return false };
        let probe = Self(receiver);
        if probe.is_through() {
            return thread.join().is_ok();
        }
        WAITING.set(Some(probe));
        false
    }

    fn is_through(&self) -> bool {
        self.0.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Disconnected)
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        self.is_through();
    }
}
