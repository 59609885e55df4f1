//! The amount of smoothing under constraints.
//!
//! While the same inequalities are active, the fit is linear in y, and is the one that has those as
//! equalities. So that fit's trace is its number of parameters. Where a curve touches a bound at a
//! place that can slide, this is a little too many.

use super::penalized::Penalized;
use super::trial::PenaltyTrial;
use crate::error::{Result, if_possible};
use crate::fit::constraints;
use crate::fit::constraints::{Request, covariance_of};
use crate::fit::convex::equalities::weighted_factor;
use crate::linalg::products;
use crate::memory;
use crate::options::{Smoothing, Undetermined};

/// The score jumps wherever a constraint becomes active, so a descent looks so many steps ahead.
const LOOKAHEAD: usize = 3;

/// The steps of that descent to one of a scan. The score is flat within one.
const SUBDIVISION: f64 = 3.0;

/// A step must lower the score by as much as half this many parameters raise it.
const LEAST_GAIN: f64 = 0.1;

/// The weight of an active constraint beside the largest row. Many are redundant, and with more their
/// rounding errors would count as further ones where the penalty is heavy.
const ACTIVE_WEIGHT: f64 = 1e4;

/// A penalised problem, and the constraints on it.
pub(crate) struct Constrained<'a> {
    pub problem: &'a Penalized<'a>,
    pub request: Request<'a>,
}

impl Constrained<'_> {
    /// The root that a rule asks for. `free` gives the one that it would choose without constraints.
    pub fn choose(&self, rule: Smoothing, free: impl FnOnce() -> Result<f64>) -> Result<f64> {
        match rule {
            Smoothing::Default | Smoothing::CrossValidation => self.descend(free()?),
            // Under inequalities the number jumps, and may pass over any target.
            Smoothing::Parameters(_) => {
                let all = self.request.constraints.iter();
                let equalities =
                    memory::collect(all.filter(|c| c.bounds.0 == c.bounds.1).cloned())?;
                let linear = Constrained {
                    request: Request { constraints: &equalities, ..self.request },
                    ..*self
                };
                self.problem.search.choose(rule, |root| Ok(linear.trial(root)?.0))
            }
            _ => self.problem.search.choose(rule, |root| Ok(self.trial(root)?.0)),
        }
    }

    /// The fit for one root, and its scaled coefficients.
    pub fn trial(&self, root: f64) -> Result<(PenaltyTrial, Vec<f64>)> {
        let (Penalized { data, penalty, .. }, request) = (self.problem, self.request);
        let system = data.with_rows(root, penalty)?;
        let (values, _) = constraints::solve(&system, request, None, Undetermined::Error)?;
        // Either curvature of an S-shape is active where it vanishes.
        let program = request.program(request.inflection_range().map(|(_, b)| (b, b)))?;
        let active = program.active_at(&values)?;
        let (factor, _) = weighted_factor(&system.factor, &active, (ACTIVE_WEIGHT, &[]), false)?;
        let covariance = covariance_of(factor, system.factor.width())?;
        let fit = PenaltyTrial {
            rss: products::misfit(&data.factor, &values),
            penalty: root * root * products::excess(penalty, &values),
            parameters: covariance.leverage(&data.factor)?,
        };
        Ok((fit, values))
    }

    /// The least cross-validation score near a root. Far rougher fits are not considered: they
    /// tend to staircases, whose score is low by chance.
    fn descend(&self, start: f64) -> Result<f64> {
        let (span, count) = (self.problem.search.span(), self.problem.search.count as f64);
        let score = |fit: PenaltyTrial| fit.rss / (count - fit.parameters).max(0.0).powi(2);
        let mut best = (start, score(self.trial(start)?.0));
        for step in [span.step / SUBDIVISION, -span.step / SUBDIVISION] {
            let mut vain = 0;
            for root in span.levels(start.log10(), step).skip(1).map(|level| 10_f64.powf(level)) {
                match if_possible(self.trial(root))?.map(|(fit, _)| score(fit)) {
                    Some(score) if score < best.1 * (1.0 - LEAST_GAIN / count) => {
                        (best, vain) = ((root, score), 0)
                    }
                    _ if vain + 1 == LOOKAHEAD => break,
                    _ => vain += 1,
                }
            }
        }
        Ok(best.0)
    }
}
