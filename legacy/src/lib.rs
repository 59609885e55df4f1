//! Drop-in spline routines for programs written for FXDKNT, IMSL Edition 9, IMSL MATH/LIBRARY
//! and NAG. `docs/legacy.md` is the manual.
//!
//! Each routine checks its arguments as the original does, calls [`knotfit`] in double
//! precision, and stores the result in the original's layout. Its comment goes into the header.

#![deny(unsafe_code)]
#![expect(clippy::too_many_arguments, reason = "the argument lists are not ours to choose")]

#[allow(unsafe_code)]
mod fortran;

mod buffer;
mod piecewise;
mod trapezoid;

mod edition9;
mod fxdknt;

#[allow(unsafe_code)]
mod exports;
