//! IMSL MATH/LIBRARY, Fortran 77 interface. Each routine is generic in its real type, and
//! `exports` runs it under the error system.

pub mod checks;
pub mod constraints;
pub mod cubics;
pub mod curves;
pub mod errors;
pub mod fitting;
pub mod integrals;
pub mod interpolation;
pub mod pieces;
pub mod surfaces;
