//! Choosing the amount of smoothing, given a way to try one.

use super::cross_validation::CrossValidation;
use super::trial::{PenaltyTrial, Span};
use crate::data::Scale;
use crate::error::{Num, Result};
use crate::linalg::zero_between;
use crate::options::Smoothing;

/// Levels further than this from the start, for each derivative, change nothing in a double.
const REACH: f64 = 20.0;

/// A root of the scaled amount beyond this, either way, could overflow when squared.
const EXTREME_LEVEL: f64 = 120.0;

/// The scan for cross-validation changes the number of parameters by about 1.8 at each step.
const SCAN_STEP: f64 = 0.25;

/// A level is found to this accuracy, and a target met to about the same in proportion.
const LEVEL_TOLERANCE: f64 = 1e-12;

/// A target that lies at the very end of the possible range may be missed by this share.
const TARGET_SLACK: f64 = 1e-8;

/// What is known of a penalised problem before its amount is.
pub(crate) struct SmoothingSearch {
    pub scale: Scale,
    pub derivative: usize,
    /// The number of observations, and roughly their total scaled weight.
    pub count: usize,
    pub weight: f64,
    /// The numbers of parameters under an endless penalty, and under none.
    pub fewest: usize,
    pub most: usize,
}

impl SmoothingSearch {
    /// The root of the scaled amount that the rule asks for. `trial` takes such a root.
    pub fn choose(
        &self,
        rule: Smoothing,
        mut trial: impl FnMut(f64) -> Result<PenaltyTrial>,
    ) -> Result<f64> {
        let trial = |level: f64| trial(10_f64.powf(level));
        let level = match rule {
            Smoothing::Amount(amount) => {
                let extreme = 10_f64.powf(EXTREME_LEVEL);
                return Ok((amount.sqrt() / self.unit()).clamp(extreme.recip(), extreme));
            }
            Smoothing::TargetRss(target) => self.reach_rss(target, trial)?,
            Smoothing::Parameters(target) => self.reach_parameters(target, trial)?,
            Smoothing::Default | Smoothing::CrossValidation => {
                // A caller who names the score gets its least value, so long as that rests on
                // more degrees of freedom than the fit has taken.
                let count = self.count as f64;
                let trusted = if rule == Smoothing::Default { 0.0 } else { 0.5 * count };
                CrossValidation { span: self.span(), count, trial }.choose(trusted)?
            }
        };
        Ok(10_f64.powf(level))
    }

    /// The amount in the caller's units, given what [`Self::choose`] returned.
    pub fn amount(&self, rule: Smoothing, root: f64) -> f64 {
        match rule {
            Smoothing::Amount(amount) => amount,
            _ => (root * self.unit()).powi(2).min(f64::MAX),
        }
    }

    /// A root at which neither the data nor the penalty swamps the other.
    pub fn middle_root(&self) -> f64 {
        10_f64.powf(self.span().start)
    }

    fn unit(&self) -> f64 {
        self.scale.root_weight_unit * self.scale.trend_unit
    }

    pub(super) fn span(&self) -> Span {
        let m = self.derivative as f64;
        Span {
            start: 0.5 * (self.weight.log10() - m * (self.most.max(1) as f64).log10()),
            reach: (REACH * m).min(EXTREME_LEVEL),
            step: SCAN_STEP * m,
            fewest: self.fewest as f64,
            most: self.most.min(self.count) as f64,
        }
    }

    fn reach_rss(
        &self,
        target: f64,
        mut trial: impl FnMut(f64) -> Result<PenaltyTrial>,
    ) -> Result<f64> {
        let unit = self.scale.misfit_unit();
        let goal = (target / unit / unit).min(f64::MAX);
        // No rss is known more closely than the rounding errors of y, which is of size 1.
        let noise = self.weight * (16.0 * f64::EPSILON).powi(2);
        let level = self.zero(|level| Ok(trial(level)?.rss.sqrt() - goal.sqrt()))?;
        let rss = trial(level)?.rss;
        ensure!(
            rss.sqrt() <= goal.sqrt() * (1.0 + TARGET_SLACK) + noise.sqrt(),
            TargetNotMet,
            "`smoothing` asks for an rss of {}, but even without a penalty the rss is {}; ask for \
             more than that",
            Num(target),
            Num(self.scale.restore_rss(rss)?)
        );
        Ok(level)
    }

    fn reach_parameters(
        &self,
        target: f64,
        mut trial: impl FnMut(f64) -> Result<PenaltyTrial>,
    ) -> Result<f64> {
        let level = self.zero(|level| Ok(target - trial(level)?.parameters))?;
        let reached = trial(level)?.parameters;
        ensure!(
            (reached - target).abs() <= TARGET_SLACK.sqrt() * target,
            TargetNotMet,
            "no amount of smoothing leaves {} parameters; the nearest is {reached:.3}",
            Num(target)
        );
        Ok(level)
    }

    /// The level at which a rising function is zero, or else the end of the reach nearest it.
    fn zero(&self, mut rising: impl FnMut(f64) -> Result<f64>) -> Result<f64> {
        let Span { start, reach, .. } = self.span();
        let mut last = (start, rising(start)?);
        let (direction, mut distance) = (-last.1.signum(), 0.0);
        while distance < reach && last.1 != 0.0 {
            distance = f64::min(2.0 * distance + 1.0, reach);
            let level = start + direction * distance;
            let next = (level, rising(level)?);
            if (next.1 < 0.0) != (last.1 < 0.0) {
                return zero_between(last, next, LEVEL_TOLERANCE, rising);
            }
            last = next;
        }
        Ok(last.0)
    }
}
