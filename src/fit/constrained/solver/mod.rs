//! Optimisation on banded rows under linear and polynomial conditions. Nothing here knows of
//! knots, of the units of the data or of the caller's constraints.

mod cone;
mod deviations;
pub(super) mod equalities;
mod factor;
pub(super) mod interior;
mod program;
mod small;
mod squares;

pub(super) use deviations::{Deviations, Observations};
pub(super) use factor::Factor;
pub(super) use program::{Program, median};
pub(super) use squares::{Squares, residuals};
