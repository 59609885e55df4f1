//! How much a fit is smoothed, and by which penalty.

use super::Options;
use crate::error::{Num, Result};
use crate::spline::MAX_ORDER;

/// The second derivative: the penalty is then the bending energy.
pub(super) const DEFAULT_PENALTY_DERIVATIVE: usize = 2;

/// How much a fit is smoothed. It minimises rss + amount·∫ s″(u)² du, where u runs from 0 to 1
/// across the domain, so no shift or scaling of x changes the curve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Smoothing {
    /// No penalty on a fit. In [`crate::smooth`] it is cross-validation with two more checks: the
    /// likelihood may reject any minimum of the score for a smoother one, and the curve is
    /// smoothed further if the score misses most of the error in predicting a point left out.
    #[default]
    Default,
    /// This amount. SciPy's `lam` is the amount times the cube of the domain's width.
    Amount(f64),
    /// The smoothest curve whose rss is at most this.
    TargetRss(f64),
    /// The amount that leaves this effective number of parameters.
    Parameters(f64),
    /// The amount that minimises the generalised cross-validation score, n·rss/(n − parameters)²,
    /// where a row that copies another does not count in n. A minimum with more than n/2
    /// parameters gives way to a smoother one if the likelihood rejects it.
    CrossValidation,
}

#[derive(Clone, Debug)]
pub(crate) struct SmoothingSettings {
    pub rule: Smoothing,
    pub derivative: usize,
}

impl Default for SmoothingSettings {
    fn default() -> Self {
        Self { rule: Smoothing::Default, derivative: DEFAULT_PENALTY_DERIVATIVE }
    }
}

impl SmoothingSettings {
    /// Whether there is a roughness penalty.
    pub fn has_penalty(&self) -> bool {
        !matches!(self.rule, Smoothing::Default | Smoothing::Amount(0.0))
    }
}

impl Options {
    /// Sets how much a fit is smoothed. A number in the rule must be finite and not negative.
    pub fn set_smoothing(&mut self, smoothing: Smoothing) -> Result<&mut Self> {
        if let Smoothing::Amount(value)
        | Smoothing::TargetRss(value)
        | Smoothing::Parameters(value) = smoothing
        {
            ensure!(
                value >= 0.0 && value.is_finite(),
                InvalidArgument,
                "`smoothing` is {}; it must be finite and not negative",
                Num(value)
            );
        }
        self.smoothing.rule = smoothing;
        Ok(self)
    }

    /// Sets the derivative whose square the smoothing penalises: by default 2, at least 1, and
    /// below the order.
    pub fn set_penalty_derivative(&mut self, derivative: usize) -> Result<&mut Self> {
        check_derivative("penalty_derivative", derivative)?;
        self.smoothing.derivative = derivative;
        Ok(self)
    }
}

pub(super) fn check_derivative(name: &str, derivative: usize) -> Result<()> {
    ensure!(
        (1..MAX_ORDER).contains(&derivative),
        InvalidArgument,
        "{name} is {derivative}; it must be at least 1, and below the order"
    );
    Ok(())
}

/// The message for a rule that would choose the amount under a setting of `constraints`.
pub(crate) fn amount_needed(constraints: &str) -> String {
    format!(
        "with {constraints} the amount must be given, not chosen by `smoothing`; fit without \
         {constraints}, read that fit's `smoothing_amount`, and set `smoothing = amount`"
    )
}
