//! The calling program: its arguments, its COMMON blocks and its output units.

mod arguments;
pub mod format;
mod probe;
pub mod program;
pub mod units;
pub mod width;

use std::cell::Cell;

pub use arguments::{Argument, In, Out, Precision, Real, count, round_apart};

thread_local! {
    /// Whether the running routine has delivered an infinity or NaN.
    static NON_FINITE: Cell<bool> = const { Cell::new(false) };
}

#[cold]
fn note_non_finite_result() {
    NON_FINITE.set(true);
}

/// Runs the body of a routine, safe from the caller's floating-point traps and from panics. It
/// fails if a result is not finite in the caller's precision.
pub fn guard<T, E: From<knotfit::Error>>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    width::forget();
    let outcome = knotfit::host::protect(|| Ok(body()));
    if NON_FINITE.take() && matches!(outcome, Ok(Ok(_))) {
        let reason = "a result is not finite; look for NaN in the arguments, or rescale the data";
        return Err(knotfit::Error::Numerical(reason.to_owned()).into());
    }
    outcome?
}
