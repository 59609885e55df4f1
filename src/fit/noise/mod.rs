//! Fits under noise that has outliers, a varying size or a correlation.
//!
//! Each is plain least squares on reweighted points. An [`Assessment`] of some residuals gives the
//! weights, and the fit on those gives new residuals. The first come from local robust lines, so that
//! no spline has yet had the chance to follow a wrong point.

mod assessment;
mod correlation;
mod deviations;
mod rounds;

pub(crate) use assessment::Assessment;
pub(crate) use rounds::{first_assessment, settle};
