//! Protects a C or Fortran host from us, and us from it. Shared by the C interface and the
//! legacy libraries; not part of the Rust API.
//!
//! The host may trap floating-point exceptions (`-ffpe-trap`), round another way or flush
//! subnormals. Rust assumes none of that, and computes speculatively with values that it then
//! discards. So a call runs in the default environment, and the host gets its own back, flags
//! included.

#[cfg(target_arch = "x86_64")]
pub mod sae;

use std::any::Any;
use std::cell::Cell;
use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;

use crate::environment;
use crate::error::{Error, Result};
use crate::parallel::Uncancellable;

thread_local! {
    /// The host's floating-point environment, while this thread is inside the library.
    static HOST: Cell<Option<environment::State>> = const { Cell::new(None) };
}

type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
/// In a static, so that our hook holds no allocation for `dlclose` to leak.
static EARLIER_HOOK: OnceLock<Hook> = OnceLock::new();

/// Runs `call` in the default floating-point environment, and turns a panic into an error
/// without printing it.
#[inline(always)]
pub fn protect<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    if EARLIER_HOOK.get().is_none() {
        silence_our_panics();
    }
    let outer = HOST.replace(Some(environment::enter()));
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| apart(call)));
    if let Some(host) = HOST.replace(outer) {
        environment::restore(host);
    }
    outcome.unwrap_or_else(|panic| Err(error_of(panic)))
}

#[cold]
fn error_of(panic: Box<dyn Any + Send>) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
    Error::Internal(text.unwrap_or("a panic").to_owned())
}

/// Puts a hook before the one that a Rust host may have, which then gets every panic but ours.
#[cold]
fn silence_our_panics() {
    // A thread that is unwinding may not touch the hook.
    if std::thread::panicking() {
        return;
    }
    EARLIER_HOOK.get_or_init(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(|panic| {
            if HOST.get().is_none() {
                EARLIER_HOOK.wait()(panic);
            }
        }));
        earlier
    });
}

/// From within [`protect`], runs a function of the host's in the host's own environment.
pub fn call_back<T>(call: impl FnOnce() -> T) -> T {
    let _uncancellable = Uncancellable::new();
    let Some(host) = HOST.take() else { return call() };
    environment::restore(host);
    let result = apart(call);
    HOST.set(Some(environment::enter()));
    result
}

/// Keeps the compiler from moving the arithmetic of `call` across a change of environment.
#[inline(always)]
fn apart<T>(mut call: impl FnOnce() -> T) -> T {
    black_box(&mut call);
    let mut result = call();
    black_box(&mut result);
    result
}
