//! Roughness penalties, and the choice of their amount.

mod constrained;
mod cross_validation;
pub(crate) mod kalman;
mod leave_one_out;
mod parameter;
mod penalized;
mod penalty;
mod trial;

pub(crate) use constrained::Constrained;
pub(crate) use leave_one_out::LeaveOneOut;
pub(crate) use parameter::SmoothingSearch;
pub(crate) use penalized::Penalized;
pub(crate) use penalty::{DerivativePenalty, Penalty};
pub(crate) use trial::{PenaltyTrial, SiteFit};
