//! Choosing the amount of smoothing, given a way to try one.
//!
//! The searches run over the **level**, the decimal logarithm of the root of the scaled amount.
//! Under a penalty on derivative m, the number of parameters falls tenfold in m levels.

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

/// The scan ends this near, in proportion, to the most or the fewest parameters.
const SATURATED: f64 = 1e-4;

/// With less than one degree of freedom left, the score rests on the closest pair of points
/// alone, and is often low by chance. A minimum there must beat the others by this factor.
const NEAR_INTERPOLATION: f64 = 100.0;

/// Golden sections find the best level to about 0.03, and Newton's method then to about 1e-6.
const GOLDEN_SECTIONS: usize = 6;
const NEWTON_STEPS: usize = 2;

/// The step in level for the derivatives of the score: small, yet far above its rounding errors.
const DIFFERENCE: f64 = 1e-3;

/// A level is found to this accuracy, and a target met to about the same in proportion.
const LEVEL_TOLERANCE: f64 = 1e-12;

/// A target that lies at the very end of the possible range may be missed by this share.
const TARGET_SLACK: f64 = 1e-8;

/// The fit for one amount, in scaled units.
#[derive(Clone, Copy)]
pub(crate) struct PenaltyTrial {
    pub rss: f64,
    /// The trace of the matrix that maps y to the fitted values.
    pub parameters: f64,
}

/// What is known of a penalised problem before its amount is.
pub(crate) struct SmoothingSearch {
    pub scale: Scale,
    pub derivative: usize,
    /// The number of points, and roughly their total scaled weight.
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
            Smoothing::Default | Smoothing::CrossValidation => self.cross_validate(trial)?,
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
        10_f64.powf(self.start_and_reach().0)
    }

    fn unit(&self) -> f64 {
        self.scale.root_weight_unit * self.scale.trend_unit
    }

    /// The level that leaves about the root of the most parameters, and how far to look from it.
    fn start_and_reach(&self) -> (f64, f64) {
        let m = self.derivative as f64;
        let start = 0.5 * (self.weight.log10() - m * (self.most.max(1) as f64).log10());
        (start, (REACH * m).min(EXTREME_LEVEL))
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
            "the target rss is {}, but even without smoothing the rss is {}; raise the target",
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
        let (start, reach) = self.start_and_reach();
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

    /// Scans the whole range of levels, since the score may have several minima, and then
    /// closes in on the best (Craven and Wahba's generalised cross-validation).
    fn cross_validate(&self, mut trial: impl FnMut(f64) -> Result<PenaltyTrial>) -> Result<f64> {
        let step = SCAN_STEP * self.derivative as f64;
        let scan = self.scan(step, &mut trial)?;
        let score = |i: usize| scan.get(i).map_or(f64::INFINITY, |(_, t)| self.score(*t));
        // Of equal scores the smoothest is taken.
        let minima = (0..scan.len())
            .rev()
            .filter(|&i| score(i) <= score(i.wrapping_sub(1)).min(score(i + 1)));
        let handicapped = |&i: &usize| self.handicapped_score(scan[i].1);
        let best =
            minima.min_by(|i, j| handicapped(i).total_cmp(&handicapped(j))).unwrap_or_default();
        least_near((scan[best].0, score(best)), step, |level| Ok(self.score(trial(level)?)))
    }

    /// Trials at ascending levels, over the range in which the best score can lie.
    fn scan(
        &self,
        step: f64,
        trial: &mut impl FnMut(f64) -> Result<PenaltyTrial>,
    ) -> Result<Vec<(f64, PenaltyTrial)>> {
        let ((start, reach), mut scan) = (self.start_and_reach(), Vec::new());
        let distances = (0..=(reach / step) as u32).map(|i| step * f64::from(i));
        for level in distances.clone().map(|distance| start - distance) {
            scan.insert(0, (level, trial(level)?));
            if scan[0].1.parameters >= self.most as f64 * (1.0 - SATURATED) {
                break;
            }
        }
        for level in distances.skip(1).map(|distance| start + distance) {
            let (tried, fewest) = (trial(level)?, self.fewest as f64);
            scan.push((level, tried));
            // The rss only grows from here, which bounds every later score.
            let bound = self.score(PenaltyTrial { parameters: fewest, ..tried });
            if tried.parameters <= fewest * (1.0 + SATURATED)
                || scan.iter().any(|(_, earlier)| NEAR_INTERPOLATION * self.score(*earlier) < bound)
            {
                break;
            }
        }
        Ok(scan)
    }

    fn score(&self, PenaltyTrial { rss, parameters }: PenaltyTrial) -> f64 {
        match self.count as f64 - parameters {
            freedom if freedom > 0.0 && rss.is_finite() => rss / (freedom * freedom),
            _ => f64::INFINITY,
        }
    }

    fn handicapped_score(&self, trial: PenaltyTrial) -> f64 {
        let interpolates = self.count as f64 - trial.parameters < 1.0;
        self.score(trial) * if interpolates { NEAR_INTERPOLATION } else { 1.0 }
    }
}

/// The minimiser of f within `step` of `best`, an (x, f(x)). Comparisons alone would end in
/// rounding noise; ending with Newton's method makes the answer a smooth function of the data.
fn least_near(
    mut best: (f64, f64),
    step: f64,
    mut f: impl FnMut(f64) -> Result<f64>,
) -> Result<f64> {
    let golden = 0.5 * (3.0 - 5_f64.sqrt());
    let mut ends = [best.0 - step, best.0 + step];
    for section in 0..GOLDEN_SECTIONS {
        let wider = usize::from(section == 0 || ends[1] - best.0 > best.0 - ends[0]);
        let x = best.0 + golden * (ends[wider] - best.0);
        match (x, f(x)?) {
            tried if tried.1 < best.1 => (ends[1 - wider], best) = (best.0, tried),
            _ => ends[wider] = x,
        }
    }
    for _ in 0..NEWTON_STEPS {
        let (below, above) = (f(best.0 - DIFFERENCE)? - best.1, f(best.0 + DIFFERENCE)? - best.1);
        let x = best.0 + 0.5 * DIFFERENCE * (below - above) / (below + above);
        if !(below + above > 0.0 && ends[0] < x && x < ends[1]) {
            break;
        }
        best = (x, f(x)?);
    }
    Ok(best.0)
}
