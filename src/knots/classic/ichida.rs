//! The scan of Ichida, Yoshimoto and Kiyono (1973): more and more equal intervals, while the
//! variance estimate falls.

use crate::error::{Error, Num, Result};
use crate::fit::Fit;
use crate::knots::progress::Monitor;
use crate::knots::rules::Rules;
use crate::memory;
use crate::options::{Setting, StopReason};
use crate::spline::equal_knots;

/// The scan compares n intervals with up to 2n and this many more. The estimate does not fall
/// steadily, since it depends on where the knots land; the splines on 2n intervals include those
/// on n, and the margin sees past a start at which none of them resolves the data.
const LOOK_AHEAD: usize = 8;

/// Scaled residuals of this size are rounding errors, which no test should take for noise.
const EXACT: f64 = 64.0 * f64::EPSILON;

/// What the scan keeps of the fit on one number of intervals.
#[derive(Clone, Copy)]
struct Variance {
    rss: f64,
    freedom: f64,
}

/// The chance that noise alone lowers the rss as far as from `coarse` to `fine`: the tail of
/// the F distribution. That is a finite sum for an even number of extra parameters, so an odd
/// number counts as the next, which errs on the side of stopping.
fn chance_of_fall(coarse: Variance, fine: Variance) -> f64 {
    let (ratio, half_freedom) = (fine.rss / coarse.rss, 0.5 * fine.freedom);
    if ratio >= 1.0 {
        return 1.0;
    }
    let terms = (0.5 * (coarse.freedom - fine.freedom)).ceil().max(1.0) as usize;
    let (mut logarithm, mut sum) = (half_freedom * ratio.ln(), 0.0);
    for j in (0..terms).map(|j| j as f64) {
        sum += logarithm.exp();
        logarithm += ((1.0 - ratio) * (half_freedom + j) / (j + 1.0)).ln();
    }
    sum
}

/// The fits on 1, 2, … equal intervals, each made when it is first wanted.
struct Scan {
    fit: Fit,
    /// `None` where there is no fit, or no degree of freedom.
    estimates: Vec<Option<Variance>>,
}

impl Scan {
    fn go_to(&mut self, intervals: usize) -> Result<Variance> {
        self.fit.set_knots(&equal_knots(self.fit.data.domain(), intervals)?)?;
        Ok(Variance { rss: self.fit.state.rss, freedom: self.fit.degrees_of_freedom()? })
    }

    fn estimate(&mut self, intervals: usize) -> Result<Option<Variance>> {
        while self.estimates.len() < intervals {
            let estimate = match self.go_to(self.estimates.len() + 1) {
                Ok(estimate) => Some(estimate).filter(|estimate| estimate.freedom >= 1.0),
                Err(Error::Undetermined(_) | Error::Infeasible(_) | Error::InvalidKnots(_)) => None,
                Err(error) => return Err(error),
            };
            memory::push(&mut self.estimates, estimate)?;
        }
        Ok(self.estimates[intervals - 1])
    }

    /// Whether no fit on up to `most` intervals beats that on n significantly.
    fn settles(
        &mut self,
        n: usize,
        coarse: Variance,
        most: usize,
        significance: f64,
    ) -> Result<bool> {
        if coarse.rss <= EXACT * EXACT * self.fit.data.count() as f64 {
            return Ok(true);
        }
        let last = most.min(2 * n + LOOK_AHEAD);
        for m in n + 1..=last {
            let chance = self.estimate(m)?.map_or(1.0, |fine| chance_of_fall(coarse, fine));
            if chance * ((last - n) as f64) < significance {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Fit {
    /// Ichida's scan: replaces the knots by those of n = 1, 2, … equal intervals, and stops at
    /// the first n after which the variance estimate no longer falls significantly, or at
    /// `max_intervals`. A fall is significant if the F test against some number of intervals up to
    /// 2n + 8 says so at the level `significance`, divided by the number of these comparisons.
    ///
    /// It keeps to `max_knots`, `min_gap` and the budget, and refuses pinned knots, a target, a
    /// scheme and a kind of noise.
    pub fn scan_intervals(&mut self, significance: f64, max_intervals: usize) -> Result<()> {
        ensure!(
            significance > 0.0 && significance < 1.0,
            InvalidArgument,
            "significance is {}; it must lie between 0 and 1 (0.05 is usual)",
            Num(significance)
        );
        ensure!(max_intervals > 0, InvalidArgument, "max_intervals is 0; it must be at least 1");
        self.options.refuse("Ichida's scan", |setting| {
            matches!(
                setting,
                Setting::PinnedKnots | Setting::Noise | Setting::Target | Setting::Scheme
            )
        })?;
        let (domain, mut monitor) = (self.data.domain(), Monitor::new(self)?);
        let rules = Rules::for_placing(&self.options, domain)?;
        let limit = max_intervals.min(rules.max_knots.saturating_add(1));
        let mut most =
            limit.min(self.data.count()).min(((domain.1 - domain.0) / rules.gap) as usize).max(1);
        if !rules.admit(domain, &equal_knots(domain, most)?) {
            most -= 1;
        }
        let mut scan = Scan { fit: self.try_clone()?, estimates: vec![] };
        let (mut chosen, mut reason) =
            (1, if limit < max_intervals { StopReason::MaxKnots } else { StopReason::Budget });
        for n in 1..=most {
            let Some(estimate) = scan.estimate(n)? else { continue };
            chosen = n;
            monitor.show(&equal_knots(domain, n)?, estimate.rss)?;
            monitor.step(1)?;
            if let Some(interruption) = monitor.interruption() {
                reason = interruption;
                break;
            }
            if n < limit && scan.settles(n, estimate, most, significance)? {
                reason = StopReason::Converged;
                break;
            }
        }
        scan.go_to(chosen)?;
        // If no number of intervals gave an estimate, this says why.
        scan.fit.variance()?;
        scan.fit.stop_reason = Some(reason);
        *self = scan.fit;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::{Variance, chance_of_fall};

    #[test]
    fn the_tabulated_five_percent_points_of_f_have_that_chance() {
        for (extra, freedom, f) in [(2.0, 10.0, 4.1028), (6.0, 25.0, 2.4904), (20.0, 120.0, 1.6587)]
        {
            let coarse = Variance { rss: freedom + extra * f, freedom: freedom + extra };
            let chance = chance_of_fall(coarse, Variance { rss: freedom, freedom });
            assert!((chance - 0.05).abs() < 1e-5, "{chance}");
        }
    }
}
