//! Banded least squares. [`BandedQr`] holds the factor, and the other files make or read one.

mod bordered;
pub(crate) mod condition;
mod covariance;
mod elimination;
mod givens;
pub(crate) mod householder;
pub(crate) mod products;
pub(crate) mod rank;
mod tie_break;

pub(crate) use bordered::{BorderedCovariance, BorderedQr};
pub(crate) use covariance::{covariance_roots, leading_roots, variance_of};
pub(crate) use elimination::Elimination;
pub(crate) use givens::BandedQr;
pub(crate) use tie_break::tie_break;
