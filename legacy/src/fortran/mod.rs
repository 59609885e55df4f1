//! The calling program: its arguments, its COMMON blocks and its output units.

mod arguments;
pub mod format;
pub mod program;
pub mod units;

pub use arguments::{Argument, In, Out, Precision, Real, count, round_apart};

/// Runs the body of a routine, safe from the caller's floating-point traps and from panics.
pub fn guard<T, E: From<knotfit::Error>>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    knotfit::host::protect(|| Ok(body()))?
}
