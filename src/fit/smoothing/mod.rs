//! Roughness penalties, and the choice of their amount.

pub(crate) mod kalman;
mod parameter;
mod penalized;
mod penalty;

pub(crate) use parameter::{PenaltyTrial, SmoothingSearch};
pub(crate) use penalized::Penalized;
pub(crate) use penalty::{DerivativePenalty, Penalty};
