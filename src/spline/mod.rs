//! Knot vectors, the B-spline basis, evaluation, calculus and conversions.

pub(crate) mod basis;
mod curve;
mod evaluate;
mod knot_vector;
mod piece_table;
pub(crate) mod roughness;

pub(crate) use curve::Spline;
pub(crate) use knot_vector::{KnotVector, MAX_ORDER, check_order};

/// What the crate exports from here.
pub(crate) mod api {
    pub use super::curve::{Pieces, Spline};
    pub use super::knot_vector::MAX_ORDER;
}
