//! Reasons to doubt a fit, found only when they are asked for.
//!
//! A flexible curve absorbs outliers and correlated noise, and a stiff one leaves residuals that
//! look like them. So a [`curve`] is judged mostly by its data, read as a [`series`] along x, in
//! which [`spikes`] and [`correlation`] are sought. A [`surface`] has given knots, and is judged
//! by its residuals. Both cut the points into patches of neighbours, fit [`local`] polynomials
//! to those, and share the tests of [`noise`]. Each finding becomes a [`report`].

mod correlation;
mod curve;
mod local;
mod noise;
mod report;
mod series;
mod spikes;
mod surface;

pub use report::{Doubt, DoubtKind};
