//! Protects a C or Fortran host from us, and us from it. Shared by the C interface and the
//! legacy libraries; not part of the Rust API.
//!
//! The host may trap floating-point exceptions (`-ffpe-trap`), round another way or flush
//! subnormals. Rust assumes none of that, and computes speculatively with values that it then
//! discards. So a call runs in the default environment, and the host gets its own back, flags
//! included.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;

use crate::error::{Error, Result};
use crate::parallel::Uncancellable;

thread_local! {
    /// The host's floating-point environment, while this thread is inside the library.
    static HOST: Cell<Option<environment::State>> = const { Cell::new(None) };
}

/// Runs `call` in the default floating-point environment, and turns a panic into an error
/// without printing it.
pub fn protect<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    silence_our_panics();
    let outer = HOST.replace(Some(environment::replace(environment::DEFAULT)));
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| apart(call)));
    if let Some(host) = HOST.replace(outer) {
        environment::replace(host);
    }
    outcome.unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
        Err(Error::Internal(text.unwrap_or("a panic").to_owned()))
    })
}

/// Puts a hook before the one that a Rust host may have, which then gets every panic but ours.
fn silence_our_panics() {
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    // In a static, so that our hook holds no allocation for `dlclose` to leak.
    static EARLIER: OnceLock<Hook> = OnceLock::new();
    // A thread that is unwinding may not touch the hook.
    if EARLIER.get().is_some() || std::thread::panicking() {
        return;
    }
    EARLIER.get_or_init(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(|panic| {
            if HOST.get().is_none() {
                EARLIER.wait()(panic);
            }
        }));
        earlier
    });
}

/// From within [`protect`], runs a function of the host's in the host's own environment.
pub fn call_back<T>(call: impl FnOnce() -> T) -> T {
    let _uncancellable = Uncancellable::new();
    let Some(host) = HOST.take() else { return call() };
    environment::replace(host);
    let result = apart(call);
    HOST.set(Some(environment::replace(environment::DEFAULT)));
    result
}

/// Keeps the compiler from moving the arithmetic of `call` across a change of environment.
#[inline(never)]
fn apart<T>(call: impl FnOnce() -> T) -> T {
    std::hint::black_box(std::hint::black_box(call)())
}

#[cfg(target_arch = "x86_64")]
mod environment {
    /// The MXCSR register.
    pub type State = u32;
    /// Every exception masked, rounding to nearest. The inexact flag is set already, since
    /// its first raising is slow on some processors.
    pub const DEFAULT: State = 0x1fa0;

    pub fn replace(new: State) -> State {
        let mut old: State = 0;
        // SAFETY: both operands point to live words, and `new` is the default or was read
        // from the register.
        unsafe {
            std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut old, options(nostack));
            if old != new {
                std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const new, options(nostack));
            }
        }
        old
    }
}

#[cfg(target_arch = "aarch64")]
mod environment {
    /// The FPCR and FPSR registers.
    pub type State = (u64, u64);
    pub const DEFAULT: State = (0, 0);

    pub fn replace((control, status): State) -> State {
        let mut old = DEFAULT;
        // SAFETY: the new values are the defaults or were read from these registers.
        unsafe {
            std::arch::asm!(
                "mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, {}", "msr fpsr, {}",
                out(reg) old.0, out(reg) old.1, in(reg) control, in(reg) status,
                options(nostack),
            );
        }
        old
    }
}

/// Elsewhere the environment is left as the host set it.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod environment {
    pub type State = u8;
    pub const DEFAULT: State = 0;

    pub fn replace(_: State) -> State {
        DEFAULT
    }
}
