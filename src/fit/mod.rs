//! Linear fits on given knots: least squares, interpolation, smoothing, constraints, statistics.

mod chain;
mod classic;
pub(crate) mod constrained;
mod coverage;
mod handle;
mod lsq;
mod problem;
mod residuals;
pub(crate) mod stream;
mod system;
mod uncertainty;

pub(crate) use chain::Chain;
pub(crate) use handle::Fit;
pub(crate) use problem::{Problem, Solution};
pub(crate) use system::System;
pub(crate) use uncertainty::{Covariance, Uncertainty};

/// What the crate exports from here.
pub(crate) mod api {
    pub use super::classic::api::*;
    pub use super::constrained::api::*;
    pub use super::handle::Fit;
    pub use super::lsq::lsq;
    pub use super::residuals::Errors;
    pub use super::stream::api::*;
}
