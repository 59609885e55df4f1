//! Craven and Wahba's generalised cross-validation, and the choice among the minima of its score.
//!
//! The score often has a second minimum that follows the noise. Near interpolation it rests on
//! the closest pairs of points alone, so that one lucky pair can make it as low as it likes. The
//! marginal likelihood of the amount (Wahba 1985) weighs all the residuals alike, and has no such
//! fault; but it smooths sharp features away. So the score proposes its minima, and the
//! likelihood may only reject one in favour of a smoother one.

use std::f64::consts::LN_10;

use super::trial::{PenaltyTrial, Span};
use crate::error::Result;

/// The 1% point of χ² with one degree of freedom: twice the log of a likelihood ratio that rejects.
const SIGNIFICANT: f64 = 6.635;

/// The number of parameters has come to rest if a step of the scan adds less than this share.
const AT_REST: f64 = 0.01;

/// Golden sections find the best level to about 0.03, and Newton's method then to about 1e-6.
const GOLDEN_SECTIONS: usize = 6;
const NEWTON_STEPS: usize = 2;

/// The step in level for the derivatives of the score: small, yet far above its rounding errors.
const DIFFERENCE: f64 = 1e-3;

/// The search over the levels of one problem. `trial` takes a level.
pub(super) struct CrossValidation<F> {
    pub span: Span,
    /// The number of observations.
    pub count: f64,
    pub trial: F,
}

/// A level, and the fit there.
#[derive(Clone, Copy)]
struct Candidate {
    level: f64,
    fit: PenaltyTrial,
}

impl<F: FnMut(f64) -> Result<PenaltyTrial>> CrossValidation<F> {
    /// The level of the least minimum that is not rejected. One with at most `trusted`
    /// parameters never is, unless it tells apart points that are all but tied.
    pub fn choose(mut self, trusted: f64) -> Result<f64> {
        let scan = self.scan()?;
        let (trusted, mut minima) = (trusted.min(resolved(&scan)), self.minima(&scan));
        // Of equal scores the smoothest is taken.
        minima.sort_by(|a, b| self.score(a.fit).total_cmp(&self.score(b.fit)));
        let mut best = self.refined(minima[0].level)?;
        for rival in &minima[1..] {
            // Its own parameters bound their mean, which settles most cases without a trial.
            if rival.level > best.level
                && best.fit.parameters > trusted
                && self.rejects(best, *rival, best.fit.parameters)
            {
                let rival = self.refined(rival.level)?;
                let mean = self.mean_parameters(best, rival)?;
                if self.rejects(best, rival, mean) {
                    best = rival;
                }
            }
        }
        Ok(best.level)
    }

    fn score(&self, fit: PenaltyTrial) -> f64 {
        match self.count - fit.parameters {
            freedom if freedom > 0.0 && fit.rss.is_finite() => fit.rss / (freedom * freedom),
            _ => f64::INFINITY,
        }
    }

    /// Trials at all levels, from the smoothest on.
    fn scan(&mut self) -> Result<Vec<Candidate>> {
        let (span, mut scan) = (self.span, Vec::new());
        for level in span.levels(span.start, -span.step) {
            scan.push(Candidate { level, fit: (self.trial)(level)? });
            if span.is_roughest(scan[scan.len() - 1].fit) {
                break;
            }
        }
        for level in span.levels(span.start, span.step).skip(1) {
            scan.insert(0, Candidate { level, fit: (self.trial)(level)? });
            if span.is_smoothest(scan[0].fit) {
                break;
            }
        }
        Ok(scan)
    }

    /// There is at least one.
    fn minima(&self, scan: &[Candidate]) -> Vec<Candidate> {
        let score = |i: usize| scan.get(i).map(|tried| self.score(tried.fit));
        let is_minimum = |&i: &usize| {
            (i == 0 || score(i) < score(i - 1)) && (i + 1 == scan.len() || score(i) <= score(i + 1))
        };
        (0..scan.len()).filter(is_minimum).map(|i| scan[i]).collect()
    }

    /// The minimum within a step of `level`. Comparisons alone would end in rounding noise;
    /// ending with Newton's method makes the answer a smooth function of the data.
    fn refined(&mut self, level: f64) -> Result<Candidate> {
        let golden = 0.5 * (3.0 - 5_f64.sqrt());
        let mut ends = [level - self.span.step, level + self.span.step];
        let mut at = |level: f64| -> Result<(Candidate, f64)> {
            let fit = (self.trial)(level)?;
            Ok((Candidate { level, fit }, self.score(fit)))
        };
        let (mut best, mut least) = at(level)?;
        for section in 0..GOLDEN_SECTIONS {
            let wider = usize::from(section == 0 || ends[1] - best.level > best.level - ends[0]);
            match at(best.level + golden * (ends[wider] - best.level))? {
                (tried, score) if score < least => {
                    (ends[1 - wider], best, least) = (best.level, tried, score);
                }
                (tried, _) => ends[wider] = tried.level,
            }
        }
        for _ in 0..NEWTON_STEPS {
            let below = at(best.level - DIFFERENCE)?.1 - least;
            let above = at(best.level + DIFFERENCE)?.1 - least;
            let level = best.level + 0.5 * DIFFERENCE * (below - above) / (below + above);
            if !(below + above > 0.0 && ends[0] < level && level < ends[1]) {
                break;
            }
            (best, least) = at(level)?;
        }
        Ok(best)
    }

    /// Whether the likelihood speaks against the rough fit by significantly more than the score
    /// speaks for it, given the `mean` of the parameters over the levels between the two fits.
    /// Both are measured as twice the log of a likelihood ratio.
    fn rejects(&self, rough: Candidate, smooth: Candidate, mean: f64) -> bool {
        // The score is a mean square on the degrees of freedom that the fit leaves.
        let ratio = (self.score(rough.fit) / self.score(smooth.fit)).min(1.0);
        let support = (self.count - rough.fit.parameters) * (ratio - 1.0 - ratio.ln());
        // With A the hat matrix, −2·log likelihood is (n − fewest)·log(rss + penalty) less
        // log det⁺(I − A). The slope of that against the log of the amount is parameters − fewest,
        // so a solver need not give determinants.
        let (fewest, objective) = (self.span.fewest, |fit: PenaltyTrial| fit.rss + fit.penalty);
        let objection = 2.0 * LN_10 * (smooth.level - rough.level) * (mean - fewest)
            - (self.count - fewest) * (objective(smooth.fit) / objective(rough.fit)).ln();
        objection - support > SIGNIFICANT
    }

    /// That mean, by Simpson's rule.
    fn mean_parameters(&mut self, rough: Candidate, smooth: Candidate) -> Result<f64> {
        let distance = smooth.level - rough.level;
        let panels = 2 * (0.5 * distance / self.span.step).ceil().max(1.0) as u32;
        let mut sum = rough.fit.parameters + smooth.fit.parameters;
        for i in 1..panels {
            let fit = (self.trial)(rough.level + distance * f64::from(i) / f64::from(panels))?;
            sum += f64::from(2 + 2 * (i % 2)) * fit.parameters;
        }
        Ok(sum / f64::from(3 * panels))
    }
}

/// A bound on the parameters at which a scan first comes to rest. Any further ones belong to
/// points that lie closer than the others by orders of magnitude.
fn resolved(scan: &[Candidate]) -> f64 {
    let parameters = scan.array_windows().map(|trials: &[_; 3]| trials.map(|t| t.fit.parameters));
    let mut rests = parameters.filter(|[a, b, c]| c - b < (b - a).min(AT_REST * b));
    rests.next().map_or(f64::INFINITY, |[_, _, c]| c + 0.5)
}
