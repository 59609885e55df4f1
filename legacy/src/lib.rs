//! Drop-in spline routines for programs written for FXDKNT, IMSL Edition 9, IMSL MATH/LIBRARY
//! and NAG. `docs/legacy.md` is the manual.
//!
//! Each routine checks its arguments as the original does, calls [`knotfit`] in double
//! precision, and stores the result in the original's layout. Its comment goes into the header.

#![deny(unsafe_code)]
#![expect(clippy::too_many_arguments, reason = "the argument lists are not ours to choose")]

/// Fails unless the condition holds, with the enclosing family's `Fault::new(code, message)`.
macro_rules! require {
    ($condition:expr, $code:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            std::hint::cold_path();
            return Err(Fault::new($code, format!($($message)+)));
        }
    };
}

#[allow(unsafe_code)]
mod fortran;

mod bspline;
mod buffer;
mod cubic;
mod piecewise;
mod trapezoid;

mod edition9;
mod fxdknt;
mod math;
mod nag;

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod shortcuts;

#[allow(unsafe_code)]
mod exports;
