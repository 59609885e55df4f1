//! Fits on given knots.
//!
//! The summaries of the intervals make a [`system`]. A [`model`] chooses its solver, from among
//! [`smoothing`], [`constraints`] and [`loss`], the last two of which rest on [`convex`]. Callers
//! reach a model in one call through [`direct`], or keep it in a [`handle`] or a [`stream`]. The first two
//! take their weights from [`noise`] if they are told to.

mod constraints;
pub(crate) mod convex;
mod direct;
mod handle;
mod interpolate;
mod loss;
mod model;
mod noise;
mod smoothing;
mod stream;
mod system;

pub(crate) use direct::{lsq, sample};
pub(crate) use handle::{
    Boundaries, FactorCache, Fit, FitState, FreeRange, PendingChange, WindowQr, reweighing,
};
pub(crate) use interpolate::interpolate;
pub(crate) use loss::Loss;
pub(crate) use model::{Minimum, Model, Solution, Step};
pub(crate) use smoothing::{DerivativePenalty, PenaltyTrial, SmoothingSearch};
pub(crate) use stream::Stream;
pub(crate) use system::{
    Bridging, ColumnMap, Covariance, FactorCovariance, System, standard_errors,
};

/// What the crate exports from here.
pub(crate) mod api {
    pub use super::direct::{Smoothed, lsq, lsq_columns, lsq_function, smooth};
    pub use super::handle::{Errors, Fit};
    #[doc(hidden)]
    pub use super::interpolate::classic;
    pub use super::interpolate::{Slopes, interpolate, interpolate_hermite};
    pub use super::stream::Stream;
}
