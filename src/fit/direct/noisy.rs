//! The smoothing spline, for any noise.

use super::smooth::{self, Smoothed};
use crate::data::{Points, residuals_of};
use crate::error::Result;
use crate::fit::noise::{first_assessment, settle};
use crate::options::{Options, Smoothing};

/// The curve that minimises rss + amount·∫ s″²: a natural cubic spline with a knot at every
/// distinct x. The amount comes from [`Options::set_smoothing`], and by default from
/// cross-validation, as [`Smoothing::Default`] says. Points may come in any order, and x may repeat.
///
/// With another order or penalty, or a period, it is the penalised fit on those same knots.
/// Constraints that this curve would break are imposed on it, and the amount is chosen under them.
/// Of very many x, only some are then knots.
pub fn smooth(x: &[f64], y: &[f64], w: Option<&[f64]>, options: &Options) -> Result<Smoothed> {
    if options.noise.is_plain() {
        return smooth::smooth(x, y, w, options);
    }
    options.check_for_noise()?;
    let points = Points::new(x, y, w, options)?;
    let first = first_assessment(&points, options)?;
    let (smoothed, _) = settle(&points, options, &first, |assessment| {
        let weights =
            assessment.factors.iter().enumerate().map(|(i, factor)| factor * points.weight(i));
        let (w, mut plain) = (points.in_given_order(weights)?, options.without_noise());
        let mut smoothed = smooth::smooth(x, y, Some(&w), &plain)?;
        if assessment.added_scatter > 0.0
            && matches!(plain.smoothing.rule, Smoothing::Default | Smoothing::CrossValidation)
        {
            let mut choosing = Options { added_scatter: assessment.added_scatter, ..plain.clone() };
            choosing.smoothing.rule = Smoothing::CrossValidation;
            // This score lacks the default's check, and a correlation never calls for less smoothing.
            let amount = smooth::smooth(x, y, Some(&w), &choosing)?.amount;
            if amount > smoothed.amount {
                plain.smoothing.rule = Smoothing::Amount(amount);
                smoothed = smooth::smooth(x, y, Some(&w), &plain)?;
            }
        }
        Ok((
            residuals_of(&points, &smoothed.spline)?,
            smoothed.parameters,
            Smoothed { weights: Some(w), ..smoothed },
        ))
    })?;
    Ok(smoothed)
}
