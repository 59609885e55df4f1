//! A fit handle under [`Options::set_noise`].

use std::sync::Arc;

use super::Fit;
use crate::data::{Dataset, Points, residuals_of};
use crate::error::{Error, Result, if_possible};
use crate::fit::noise::{Assessment, first_assessment, settle};
use crate::memory;
use crate::options::{Options, Smoothing, StopReason};

/// The searches for knots: one on the first weights, and one on those of its result.
const SEARCHES: usize = 2;

/// Where only outliers would determine a fit, they keep this share of their weight.
const LAST_RESORT: f64 = 1e-8;

/// What a fit under [`Options::set_noise`] keeps beside its reweighted points.
#[derive(Clone, Debug)]
pub(crate) struct Noisy {
    /// The points with the caller's weights.
    pub given: Arc<Dataset>,
    first: Arc<Assessment>,
    /// Of the fit's own residuals.
    pub last: Arc<Assessment>,
}

impl Noisy {
    pub fn new(given: Arc<Dataset>, options: &Options) -> Result<Self> {
        options.check_for_noise()?;
        let first = Arc::new(first_assessment(given.kept_points()?, options)?);
        Ok(Self { given, last: Arc::clone(&first), first })
    }

    /// The fit on these knots, which depends on no earlier one.
    pub fn fit(&self, knots: &[f64], options: &Options) -> Result<Fit> {
        options.check_for_noise()?;
        let points = self.given.kept_points()?;
        let (mut fit, last) = settle(points, options, &self.first, |assessment| {
            let mut plain = options.without_noise();
            if assessment.added_scatter > 0.0 && plain.smoothing.rule == Smoothing::CrossValidation
            {
                let amount = fit_to(points, assessment, true, knots, &plain)?.smoothing_amount()?;
                plain.smoothing.rule = Smoothing::Amount(amount);
            }
            let fit = fit_to(points, assessment, false, knots, &plain)?;
            Ok((residuals_of(points, &fit.spline()?)?, parameters(&fit)?, fit))
        })?;
        (fit.options, fit.noisy) = (options.clone(), Some(Self { last, ..self.clone() }));
        Ok(fit)
    }
}

impl Fit {
    /// The plain fit for a search to start from: on the first weights, or on those of its own residuals.
    pub(crate) fn reweighted(&self, is_first: bool) -> Result<Self> {
        let Some(Noisy { given, first, last }) = &self.noisy else { return self.try_clone() };
        let assessment = if is_first { first } else { last };
        fit_to(
            given.kept_points()?,
            assessment,
            true,
            &self.knots_by_arrival()?,
            &self.options.without_noise(),
        )
    }
}

/// Runs a search for the knots of some fits, and under noise runs it again on the weights that those
/// knots lead to.
pub(crate) fn reweighing(
    fits: &mut [Fit],
    search: impl Fn(&mut [Fit]) -> Result<()>,
) -> Result<()> {
    if fits.iter().all(|fit| fit.noisy.is_none()) {
        return search(fits);
    }
    let mut latest = memory::try_collect(fits.iter().map(Fit::try_clone))?;
    latest[0].options.join_searches();
    latest[0].options.search.budget =
        fits[0].options.search.budget.map(|all| all.div_ceil(SEARCHES));
    for round in 0..SEARCHES {
        let mut plain = memory::try_collect(latest.iter().map(|fit| fit.reweighted(round == 0)))?;
        search(&mut plain)?;
        for (fit, found) in latest.iter_mut().zip(plain) {
            fit.set_knots(&found.knots_by_arrival()?)?;
            fit.stop_reason = found.stop_reason;
        }
        if latest[0].stop_reason == Some(StopReason::Cancelled) {
            break;
        }
    }
    latest[0].options = fits[0].options.clone();
    fits.swap_with_slice(&mut latest);
    Ok(())
}

/// The plain fit to the reweighted points, with or without their added scatter.
fn fit_to(
    points: &Points,
    assessment: &Assessment,
    adds_scatter: bool,
    knots: &[f64],
    options: &Options,
) -> Result<Fit> {
    let fit = |factors: &[f64]| {
        let points =
            points.with(points.y(), factors, f64::from(adds_scatter) * assessment.added_scatter)?;
        let data = Dataset::from_points(points, options.order, options.threads)?;
        Fit::of_dataset(Arc::new(data), knots, options)
    };
    match fit(&assessment.factors) {
        Err(Error::Undetermined(_)) => {
            fit(&memory::collect(assessment.factors.iter().map(|factor| factor.max(LAST_RESORT)))?)
        }
        other => other,
    }
}

fn parameters(fit: &Fit) -> Result<f64> {
    if_possible(fit.parameters())?.map_or_else(|| Ok(fit.rank()? as f64), Ok)
}
