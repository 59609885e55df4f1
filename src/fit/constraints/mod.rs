//! Fits under constraints, and in the L1 and L∞ norms.

mod conditions;
mod covariance;
mod inflection;
mod solve;
mod task;

pub(crate) use conditions::{Request, is_obeyed};
pub(crate) use covariance::{Equalities, covariance_of};
pub(crate) use solve::solve;
