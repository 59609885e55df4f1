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
#[inline(always)]
pub fn guard<T, E: From<knotfit::Error>>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    width::forget();
    // Nested in the outcome, these would be copied in pieces that stall the processor.
    let (mut result, mut fault) = (None, None);
    let outcome = knotfit::host::protect(
        #[inline(always)]
        || {
            result = body().map_err(|error| fault = Some(error)).ok();
            Ok(())
        },
    );
    match (result, NON_FINITE.take()) {
        (Some(result), false) => Ok(result),
        _ => Err(failure(outcome.err(), fault)),
    }
}

/// Why a routine failed: a panic, a fault of its own, or else a result that is not finite.
#[cold]
fn failure<E: From<knotfit::Error>>(panic: Option<knotfit::Error>, fault: Option<E>) -> E {
    let reason = "a result is not finite; look for NaN in the arguments, or rescale the data";
    panic
        .map(E::from)
        .or(fault)
        .unwrap_or_else(|| knotfit::Error::Numerical(reason.to_owned()).into())
}
