//! Optimisation on banded rows under linear and polynomial conditions. Nothing here knows of
//! knots, of the units of the data or of the caller's constraints.

mod cone;
mod deviations;
pub(crate) mod equalities;
pub(crate) mod interior;
mod part;
mod program;
mod squares;

pub(crate) use deviations::{Deviations, Observations};
pub(crate) use program::Program;
pub(crate) use squares::{Squares, has_values};
