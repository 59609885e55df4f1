//! What many y at the same x have in common: how many are independent, and a few that stand for all.

use super::context::SearchContext;
use super::random::Random;
use crate::data::{Dataset, Points, residuals_of};
use crate::error::Result;
use crate::linalg::{add_multiple, dot, largest, take_principal};
use crate::memory;

/// The runs of three points from which the noise of the y is compared: to within about a tenth.
const TRIPLES: usize = 192;

/// The principal components among the profiles, and the random mixtures of the rest.
const PROFILES: (usize, usize) = (6, 4);

/// The components are found from the means of so many runs of points, which keep what knots can
/// follow and lose most of the noise.
const RUNS: usize = 256;

/// How many y with independent noise of one size would give a summed rss as steady as that of these:
/// tr(Σ)²/tr(Σ²) for the covariance Σ of their noise (Satterthwaite).
pub fn independent(all: &[&Dataset]) -> Result<f64> {
    let (Some(first), width @ 2..) = (all[0].points(), all.len()) else { return Ok(1.0) };
    let (x, starts) =
        (first.x(), (0..first.len().saturating_sub(2)).step_by(first.len().div_ceil(TRIPLES)));
    let mut rows = memory::zeros(starts.len() * width)?;
    for (j, data) in all.iter().enumerate() {
        let points = data.kept_points()?;
        for (row, i) in rows.chunks_exact_mut(width).zip(starts.clone()) {
            let (y, share) = (&points.y()[i..], (x[i + 1] - x[i]) / (x[i + 2] - x[i]));
            let lightest = (i..i + 3).map(|i| points.weight(i)).fold(f64::MAX, f64::min);
            let off_line = lightest.sqrt() * (y[1] - y[0] - share * (y[2] - y[0]));
            row[j] = if off_line.is_finite() { off_line } else { 0.0 };
        }
    }
    let size = largest(&rows);
    rows.iter_mut().for_each(|entry| *entry /= size);
    // For triples without a point in common, the mean of (a·b)² is tr(Σ²), and of a²·b² is tr(Σ)².
    let rows = memory::collect(rows.chunks_exact(width).map(|row| (row, dot(row, row))))?;
    let pairs =
        rows.iter().enumerate().flat_map(|(i, a)| rows.iter().skip(i + 3).map(move |b| (a, b)));
    let sums =
        pairs.fold((0.0, 0.0), |sums, (a, b)| (sums.0 + a.1 * b.1, sums.1 + dot(a.0, b.0).powi(2)));
    Ok((sums.0 / sums.1).max(1.0).min(width as f64))
}

/// A few **profiles** whose summed rss on any knots is about that of many y, if that is to be had.
///
/// An orthogonal mixture of the y has the same total, and the first principal components hold most of
/// what knots can change. Sums of the rest under random signs have its total on average.
pub fn profiles(context: &SearchContext) -> Result<Option<Vec<Dataset>>> {
    let (width, count) = (context.each().count(), PROFILES.0 + PROFILES.1);
    let Some(lead) = context.data.points().filter(|points| points.plain_range().is_some()) else {
        return Ok(None);
    };
    let is_alike = |y: &SearchContext| {
        y.data
            .points()
            .is_some_and(|points| points.weights() == lead.weights() && points.added_rss() == 0.0)
    };
    if width <= count || !context.each().all(|(_, y)| is_alike(y)) {
        return Ok(None);
    }
    // Each y less the polynomial that any knots can fit, in the units of the search.
    let rest = |y: &SearchContext| {
        let polynomial = y.model.solve(y.blank.0.knots(), y.blank.0.summaries())?.spline;
        residuals_of(y.data.kept_points()?, &polynomial)
    };
    let (length, unit) = (lead.len().div_ceil(RUNS), lead.scale().y_unit);
    let weights = memory::collect((0..lead.len()).map(|i| lead.scaled_weight(i)))?;
    let mut means = memory::zeros(lead.len().div_ceil(length) * width)?;
    for (j, (_, y)) in context.each().enumerate() {
        let runs = means.chunks_exact_mut(width).zip(weights.chunks(length));
        for ((row, w), y) in runs.zip(rest(y)?.chunks(length)) {
            row[j] = dot(w, y) / unit / w.iter().sum::<f64>().max(f64::MIN_POSITIVE).sqrt();
        }
    }
    let mut mixtures =
        memory::try_collect((0..PROFILES.0).map(|_| Ok(take_principal(&mut means, width)?.0)))?;
    let mut random = Random(0);
    for sum in 0..PROFILES.1 {
        let sign = |j: usize| f64::from(j % PROFILES.1 == sum) * [1.0, -1.0][random.below(2)];
        memory::push(&mut mixtures, memory::collect((0..width).map(sign))?)?;
    }
    // Once the y have no more components, the directions that are found are no longer orthogonal.
    for i in 1..count {
        let (earlier, later) = mixtures.split_at_mut(i);
        for component in earlier.iter().take(PROFILES.0) {
            let share = dot(component, &later[0]);
            add_multiple(&mut later[0], -share, component);
        }
    }
    let mut profiles = memory::try_collect((0..count).map(|_| memory::zeros(lead.len())))?;
    for (j, (_, y)) in context.each().enumerate() {
        let rest = rest(y)?;
        profiles
            .iter_mut()
            .zip(&mixtures)
            .for_each(|(sum, shares)| add_multiple(sum, shares[j], &rest));
    }
    let datasets = profiles.iter().map(|y| {
        let options = crate::Options { domain: Some(lead.domain()), ..context.options.clone() };
        let points = Points::new(lead.x(), y, lead.weights(), &options)?.into_owned()?;
        Dataset::from_points(points, context.order(), options.threads)
    });
    memory::try_collect(datasets).map(Some)
}
