//! What surrounds every call: a log, and a watch for the panics that the library catches.

use std::cell::Cell;
use std::fmt::{Arguments, Debug};
use std::io::{self, Write};
use std::sync::{Mutex, Once};

use crate::scarcity;

/// How much goes to standard error.
#[derive(Clone, Copy, PartialEq)]
pub enum Log {
    /// Only a fault.
    Faults,
    /// The name of each call, and its status.
    Names,
    /// The arguments too. Setting `KNOTFIT_TRACE` in the environment asks for this.
    Arguments,
}

thread_local! {
    /// This thread's setting.
    pub static LOG: Cell<Log> = const { Cell::new(Log::Faults) };
}

/// The latest panic, on any thread.
static PANIC: Mutex<Option<String>> = Mutex::new(None);

/// With this much address space, an absurd request fails at once instead of filling the machine.
const ADDRESS_SPACE: libc::rlim_t = 6 << 30;

/// Prepares the process. It must precede the calls.
pub fn prepare() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        // The library's first call installs its own hook, which this one must replace.
        knotfit::host::protect(|| Ok(())).unwrap();
        std::panic::set_hook(Box::new(|panic| {
            let text = panic.to_string().replace('\n', " ");
            note(format_args!("{text}"));
            *PANIC.lock().unwrap() = Some(text);
        }));
        let limit = libc::rlimit { rlim_cur: ADDRESS_SPACE, rlim_max: ADDRESS_SPACE };
        // SAFETY: the pointer is to a live value.
        unsafe { libc::setrlimit(libc::RLIMIT_AS, &limit) };
    });
    if std::env::var_os("KNOTFIT_TRACE").is_some() {
        LOG.set(Log::Arguments);
    }
}

/// Writes a line to standard error, past the test harness's capture.
pub fn note(line: Arguments) {
    io::stderr().write_all(format!("{line}\n").as_bytes()).unwrap();
}

/// Logs a call that is about to be made.
pub fn announce(name: &str, arguments: &[&dyn Debug]) {
    match LOG.get() {
        Log::Faults => {}
        Log::Names => note(format_args!("{name}")),
        Log::Arguments => note(format_args!("{name} {arguments:?}")),
    }
}

/// Makes the call, which must not panic, even if it catches the panic itself.
pub fn run<T>(call: impl FnOnce() -> T) -> T {
    let result = scarcity::during(call);
    let panic = PANIC.lock().unwrap().take();
    if let Some(panic) = panic {
        std::panic::resume_unwind(Box::new(panic));
    }
    result
}

/// Whether the call that is being made has panicked.
pub fn has_panicked() -> bool {
    PANIC.lock().unwrap().is_some()
}

/// Logs the status of a call whose results have been checked.
pub fn conclude(name: &str, status: i32, out_of_memory: bool) {
    scarcity::conclude(name, status, out_of_memory);
    if LOG.get() != Log::Faults {
        note(format_args!("{name} = {status}"));
    }
}

/// Success means finite results.
pub fn assert_finite(name: &str, values: &[f64]) {
    assert!(values.iter().all(|v| v.is_finite()), "{name} succeeded with a non-finite result");
}
