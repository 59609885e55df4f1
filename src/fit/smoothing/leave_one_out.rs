//! The check of a smoothing spline's amount by leaving out each observation in turn.
//!
//! Generalised cross-validation is leave-one-out cross-validation with every leverage replaced by
//! their mean. Where x is skewed, the curve passes through the isolated points, whose leverage is
//! near 1; the score then sees nothing of how it swings between them.

use std::ops::Range;

use super::parameter::SmoothingSearch;
use super::trial::{PenaltyTrial, SiteFit};
use crate::data::{Points, observations};
use crate::error::Result;
use crate::linalg::typical;
use crate::memory;

/// The score has failed if it misses more of the true error than it sees. The same factor must
/// then be gained by smoothing more.
const FAILURE: f64 = 2.0;

/// Sums of weighted squared errors of prediction.
struct PredictionErrors {
    /// With the mean leverage for every point.
    generalised: f64,
    exact: f64,
    /// The same with the two ends left in, since nothing predicts them but extrapolation.
    interior: f64,
}

/// Points, and the observations that they make.
pub(crate) struct LeaveOneOut<'a> {
    points: &'a Points<'a>,
    /// Each run of tied or nearly tied points, and its number of observations.
    runs: Vec<(Range<usize>, usize)>,
    /// No error weighs more than a typical one: a heavy point is no easier to predict.
    heaviest: f64,
}

impl<'a> LeaveOneOut<'a> {
    pub fn new(points: &'a Points<'a>) -> Result<Self> {
        let mut runs = memory::with_capacity(points.count())?;
        observations::visit(points, |run, count| runs.push((run, count)))?;
        let heaviest = typical((0..points.len()).map(|i| points.scaled_weight(i)))?;
        Ok(Self { points, runs, heaviest })
    }

    /// `root`, unless the score failed there and a greater one predicts far better. `trial`
    /// takes a root, and writes the fit at each of the distinct `x`.
    pub fn checked(
        &self,
        search: &SmoothingSearch,
        root: f64,
        x: &[f64],
        mut trial: impl FnMut(f64, &mut [SiteFit]) -> Result<PenaltyTrial>,
    ) -> Result<f64> {
        let (span, mut sites) = (search.span(), memory::filled(SiteFit::default(), x.len())?);
        let mut errors_at = |root: f64| -> Result<_> {
            let fit = trial(root, &mut sites)?;
            Ok((self.errors(x, &sites, fit.parameters / search.count as f64), fit))
        };
        let (chosen, _) = errors_at(root)?;
        let mut best = (root, chosen.exact / FAILURE);
        if chosen.generalised < best.1 {
            for level in span.levels(root.log10(), 0.25 * span.step).skip(1) {
                let (errors, fit) = errors_at(10_f64.powf(level))?;
                // A short clean table is not flattened for the sake of its two ends.
                let is_sound = errors.interior <= chosen.interior
                    || errors.generalised <= FAILURE * chosen.generalised;
                if errors.exact < best.1 && is_sound {
                    best = (10_f64.powf(level), errors.exact);
                }
                if span.is_smoothest(fit) {
                    break;
                }
            }
        }
        Ok(best.0)
    }

    fn errors(&self, x: &[f64], sites: &[SiteFit], mean_leverage: f64) -> PredictionErrors {
        let (points, scale) = (self.points, self.points.scale());
        let (mut rss, mut exact, mut interior, mut next) = (0.0, 0.0, 0.0, 0);
        for (index, (run, count)) in self.runs.iter().enumerate() {
            let (mut squares, mut freedom, mut entered) = (0.0, 0.0, 0);
            for (i, w) in run.clone().map(|i| (i, points.scaled_weight(i))).filter(|p| p.1 > 0.0) {
                if x.get(next) == Some(&points.x()[i]) {
                    (freedom, entered, next) =
                        (freedom + sites[next].freedom, entered + 1, next + 1);
                }
                let site = sites[next - 1];
                let residual = scale.scale_value(points.y()[i]) - site.mean + site.residual;
                squares += w.min(self.heaviest) * residual * residual;
            }
            // The observations of a run share its leverage.
            let freedom = (freedom + (*count as f64 - f64::from(entered))) / *count as f64;
            let error = squares / freedom / freedom;
            let is_end = *count == 1 && (index == 0 || index + 1 == self.runs.len());
            (rss, exact) = (rss + squares, exact + error);
            interior += if is_end { squares } else { error };
        }
        PredictionErrors { generalised: rss / (1.0 - mean_leverage).powi(2), exact, interior }
    }
}
