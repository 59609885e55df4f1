//! Knot vectors, the B-spline basis, evaluation, calculus and conversions.

pub(crate) mod basis;
pub(crate) mod blossom;
mod calculus;
mod convert;
mod curve;
mod evaluate;
mod extrapolation;
mod knot_vector;
mod piece_table;
pub(crate) mod roots;
pub(crate) mod roughness;
mod view;

pub(crate) use curve::Spline;
pub(crate) use extrapolation::Extrapolation;
pub(crate) use knot_vector::{KnotVector, MAX_ORDER, check_order, locate};
pub(crate) use view::{Side, SplineView};

/// What the crate exports from here.
pub(crate) mod api {
    pub use super::curve::{Pieces, Spline};
    pub use super::extrapolation::Extrapolation;
    pub use super::knot_vector::MAX_ORDER;
    pub use super::view::{PolynomialView, Side, SplineView};
}

pub(crate) use knot_vector::equal_knots;
