//! Fitting and weighing in turn.

use std::sync::Arc;

use super::assessment::Assessment;
use crate::data::{Points, residuals_of};
use crate::error::{Result, if_possible};
use crate::fit::model::solve_points;
use crate::memory;
use crate::options::{Options, Undetermined};

/// The weights have settled when none changes by more than this, which moves a curve by about that
/// share of its standard error. A few points may keep changing sides, so the rounds are limited.
const SETTLED: f64 = 1e-3;
const MOST_ROUNDS: usize = 30;

/// The fit that first shows a correlation has so many times √n coefficients, and so many points at
/// least for each: many for a curve, and few for the noise.
const PILOT: (f64, usize) = (2.0, 5);

/// If it takes up so many times the noise that it leaves, which is near the most that can be told, they
/// are halved; from so many on.
const MOST_TAKEN: (f64, usize) = (2.2, 24);

/// Repeats a fit, which gives its residuals and its number of parameters, until the weights have
/// settled. Returns the last, and the assessment of its residuals.
pub(crate) fn settle<T>(
    points: &Points,
    options: &Options,
    first: &Assessment,
    fit: impl Fn(&Assessment) -> Result<(Vec<f64>, f64, T)>,
) -> Result<(T, Arc<Assessment>)> {
    let (mut latest, mut rounds) = (None, 0);
    loop {
        let used = latest.as_ref().unwrap_or(first);
        let (residuals, parameters, result) = fit(used)?;
        let mut next = Assessment::new(options.noise, points, &residuals, parameters)?;
        // What a curve misses passes for correlation, which would make it miss more.
        next.added_scatter = next.added_scatter.min(first.added_scatter);
        rounds += 1;
        if rounds == MOST_ROUNDS || next.distance(used) <= SETTLED {
            return Ok((result, Arc::new(next)));
        }
        latest = Some(next);
    }
}

/// Without any search. A correlation is judged about a fit on evenly spread knots.
pub(crate) fn first_assessment(points: &Points, options: &Options) -> Result<Assessment> {
    let mut first = Assessment::first(options.noise, points)?;
    if !options.noise.correlated {
        return Ok(first);
    }
    let (n, (a, b)) = (points.len(), points.domain());
    let mut coefficients = ((PILOT.0 * (n as f64).sqrt()) as usize).min(n / PILOT.1);
    let mut even = Options::new();
    even.set_undetermined(Undetermined::Smoothest);
    let reweighted = points.with(points.y(), &first.factors, 0.0)?;
    loop {
        let intervals = (coefficients + 1).saturating_sub(even.order);
        let places = (1..intervals).map(|j| points.x()[j * n / intervals]);
        let mut knots = memory::collect(places.filter(|&x| a < x && x < b))?;
        knots.dedup();
        let Some(fit) = if_possible(solve_points(&reweighted, &knots, &even))? else { break };
        let (residuals, p) = (residuals_of(points, &fit.spline)?, fit.rank as f64);
        let about_fit = Assessment::new(options.noise, points, &residuals, p)?;
        first.added_scatter = about_fit.added_scatter;
        if coefficients < MOST_TAKEN.1 || about_fit.inflation[1] * p < MOST_TAKEN.0 * (n as f64 - p)
        {
            break;
        }
        coefficients /= 2;
    }
    Ok(first)
}
