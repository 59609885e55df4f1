//! A fit in one call.

use crate::data::{OnePass, Points};
use crate::error::Result;
use crate::fit::model::{Model, solve_points};
use crate::options::{Options, Setting};
use crate::spline::Spline;

/// The spline on the interior `knots` that minimises Σ wᵢ·(yᵢ − s(xᵢ))².
///
/// Points and knots may come in any order, and `None` gives every point weight 1. A plain fit
/// of many points does not copy them. To move the knots or to get the residuals, use [`crate::Fit`].
pub fn lsq(
    x: &[f64],
    y: &[f64],
    w: Option<&[f64]>,
    knots: &[f64],
    options: &Options,
) -> Result<Spline> {
    options.allow_only("a fit in one call", &Setting::OF_FITS)?;
    if !Model::reads_points(options)
        && let Some(data) = OnePass::summarize(x, y, w, knots, options)?
    {
        let model = Model::new(options, data.scale, data.count, None)?;
        return Ok(model.solve(&data.knots, &data.summaries)?.spline);
    }
    Ok(solve_points(&Points::new(x, y, w, options)?, knots, options)?.spline)
}
