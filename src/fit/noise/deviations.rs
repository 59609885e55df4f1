//! The size of the noise along x.

use crate::data::Points;
use crate::error::Result;
use crate::fit::model::solve_points;
use crate::linalg::{clipped_deviation, hypot, largest, typical};
use crate::memory;
use crate::options::Options;
use crate::spline::{Spline, equal_knots};

/// The points in a bin at least, with which the logarithm of its deviation is near to normal and
/// loses little; and the most bins.
const BIN: usize = 8;
const MOST_BINS: usize = 1024;

/// A parameter of the bins' broken line must gain so many of their variances: it is significant at 8%.
const PRICE: f64 = 3.0;

/// The residuals of a bin count as at most so many times the noise that their steps show. So a feature
/// that the curve misses is not taken for noise.
const MOST_OVER_STEPS: f64 = 1.5;

/// No deviation counts as less than this share of the largest, which keeps the weights in range.
const LEAST_SHARE: f64 = 1e-6;

/// A table is rounded if one step between neighbours in so many is its least.
const ROUNDED: usize = 8;

/// Values agree only to this share.
const PRECISION: f64 = 1e-12;

/// The least size of noise that the values of these points could show: that of their rounding.
pub(super) fn resolution(points: &Points, counted: &[usize]) -> Result<f64> {
    let y = |i: usize| points.y()[i];
    let steps = || counted.windows(2).map(|pair| (y(pair[1]) - y(pair[0])).abs());
    let least = steps().filter(|&step| step > 0.0).fold(f64::MAX, f64::min);
    let count = |step: f64| steps().filter(|other| (other - step).abs() < 0.5 * least).count();
    let is_rounded = ROUNDED * count(0.0).min(count(least)) > counted.len();
    let size = typical(counted.iter().map(|&i| y(i).abs()))?;
    Ok(if is_rounded { 0.5 * least } else { 0.0 }.max(PRECISION * size))
}

/// Numbers in proportion to the deviation at each of some residuals, which lie at ascending `x`.
///
/// Their logarithm is a broken line in the rank of x.
pub(super) fn profile(
    x: &[f64],
    residuals: &[f64],
    floors: &[f64],
    is_robust: bool,
) -> Result<Vec<f64>> {
    let n = residuals.len();
    let bins = (n.saturating_sub(1) / BIN).min(MOST_BINS);
    let mut sizes = memory::with_capacity(bins)?;
    let size = |values: &mut dyn ExactSizeIterator<Item = f64>| match (is_robust, values.len()) {
        (true, _) => clipped_deviation(values),
        (_, length) => Ok(hypot(values) / (length as f64).sqrt()),
    };
    for bin in 0..bins {
        let (start, end) = (bin * (n - 1) / bins, (bin + 1) * (n - 1) / bins);
        let mut steps =
            residuals[start..=end].windows(2).map(|pair| (pair[1] - pair[0]) / 2_f64.sqrt());
        let own = size(&mut residuals[start..end].iter().copied())?;
        sizes.push(own.min(MOST_OVER_STEPS * size(&mut steps)?).max(floors[start]));
    }
    let least = LEAST_SHARE * largest(&sizes);
    if bins < 2 || !least.is_normal() {
        return memory::filled(1.0, n);
    }
    let logs = memory::collect(sizes.iter().map(|size| size.max(least).ln()))?;
    let smooth = broken_line(&logs, (n - 1) as f64 / bins as f64)?;
    let mut profile = memory::with_capacity(n)?;
    for ties in x.chunk_by(|a, b| a == b) {
        let rank = (profile.len() as f64 + 0.5 * ties.len() as f64) / n as f64;
        profile.resize(profile.len() + ties.len(), smooth.value(rank)?.exp());
    }
    Ok(profile)
}

/// The best broken line on equal parts of [0, 1] through the logarithms of bins of so many points, or
/// a constant, by Mallows's criterion.
fn broken_line(logs: &[f64], length: f64) -> Result<Spline> {
    let bins = logs.len();
    let ranks = memory::collect((0..bins).map(|bin| (bin as f64 + 0.5) / bins as f64))?;
    // The variance of such a logarithm is a little over 1/(2·length), and more under heavy tails.
    let scatter = clipped_deviation(logs.windows(2).map(|pair| pair[1] - pair[0]))?;
    let variance = (0.6 / length).max(0.5 * scatter * scatter);
    let mut options = Options::new();
    let points = Points::new(&ranks, logs, None, options.set_domain(0.0, 1.0)?)?;
    let mut fit = |order: usize, intervals: usize| -> Result<(f64, Spline)> {
        let line =
            solve_points(&points, &equal_knots((0.0, 1.0), intervals)?, options.set_order(order)?)?;
        Ok((
            points.scale().restore_rss(line.rss)? / variance + PRICE * line.rank as f64,
            line.spline,
        ))
    };
    let (mut best, mut intervals) = (fit(1, 1)?, 1);
    while 2 * intervals <= bins {
        let other = fit(2, intervals)?;
        best = if other.0 < best.0 { other } else { best };
        intervals += 1 + intervals / 4;
    }
    Ok(best.1)
}
