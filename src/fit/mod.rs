//! Linear fits on given knots: least squares, interpolation, smoothing, constraints, statistics.

pub(crate) mod amount;
mod chain;
#[doc(hidden)]
pub mod classic;
mod columns;
pub(crate) mod constrained;
mod coverage;
mod filter;
mod function;
mod handle;
mod interpolate;
mod lsq;
mod penalized;
mod periodic;
mod problem;
mod residuals;
mod smooth;
mod statistics;
mod stream;
mod system;
mod uncertainty;
mod unknowns;

pub(crate) use chain::Chain;
pub(crate) use handle::Fit;
pub(crate) use problem::{Problem, Solution};
pub(crate) use system::System;
pub(crate) use uncertainty::{Covariance, FactorCovariance, Uncertainty};

/// What the crate exports from here.
pub(crate) mod api {
    pub use super::classic;
    pub use super::columns::lsq_columns;
    pub use super::function::lsq_function;
    pub use super::handle::Fit;
    pub use super::interpolate::interpolate;
    pub use super::lsq::lsq;
    pub use super::residuals::Errors;
    pub use super::smooth::{Smoothed, smooth};
    pub use super::stream::Stream;
}
