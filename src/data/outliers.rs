//! Outliers: a Hampel filter about local robust lines, which needs no spline, and the test that
//! tells a narrow peak from them.
//!
//! Each line is Siegel's repeated median through a point's neighbours (Davies, Fried and Gather
//! 2004). Unlike a running median it follows a slope, so the scatter about it is the noise alone.

use smallvec::SmallVec;

use super::points::Points;
use crate::error::Result;
use crate::linalg::{DEVIATIONS_PER_MEDIAN, largest, median};
use crate::memory;

/// The neighbours on each side of a point, where points are few and where they are many. A line
/// resists as many outliers, and takes no wider feature for one.
const NEIGHBOURS: (usize, usize) = (3, 5);

/// A peak has so many points in a row at least, each so many deviations high.
const PEAK: (usize, f64) = (3, 2.0);

/// No step on a peak is more than the first share of its height, and no point stands above the mean of
/// its neighbours by the second. That holds for a bell 2 points wide at half its height, whereas a spike
/// or a burst has a step of all its height.
const STEEPEST: (f64, f64) = (0.75, 0.6);

/// A point this many deviations from its line is an outlier; normal errors seldom are.
const OUTLYING: f64 = 4.0;

/// For each point, 0 if it is a gross outlier and otherwise 1.
pub(crate) fn hampel(points: &Points) -> Result<Vec<f64>> {
    let (counted, mut factors) = (counted(points)?, memory::filled(1.0, points.len())?);
    let mut scores =
        memory::collect(about_lines(points, &counted)?.iter().map(|(r, deviation)| r / deviation))?;
    spare_peaks(&mut scores);
    counted
        .iter()
        .zip(scores)
        .for_each(|(&i, score)| factors[i] = if score.abs() > OUTLYING { 0.0 } else { 1.0 });
    Ok(factors)
}

/// The indices of the points that have an effect on a fit.
pub(crate) fn counted(points: &Points) -> Result<Vec<usize>> {
    memory::collect((0..points.len()).filter(|&i| points.weight(i) > 0.0 && points.trend(i) != 0.0))
}

/// For each of some points, its distance from its line and the deviation there, both over its trend.
pub(crate) fn about_lines(points: &Points, counted: &[usize]) -> Result<Vec<(f64, f64)>> {
    let (n, point) = (counted.len(), |i: usize| (points.x()[i], points.y()[i] / points.trend(i)));
    let values = memory::collect(counted.iter().map(|&i| point(i)))?;
    let length = 2 * (n / 8).clamp(NEIGHBOURS.0, NEIGHBOURS.1) + 1;
    if n < 2 * length {
        return memory::filled((0.0, 1.0), n);
    }
    let around = |j: usize| &values[j.saturating_sub(length / 2).min(n - length)..][..length];
    let lines = memory::collect((0..n).map(|j| local_line(around(j), values[j].0)))?;
    // So few points can lie close to a line by chance, and a line can be tilted by a pair of outliers.
    let usual = median(&mut memory::collect(lines.iter().map(|line| line.1))?).unwrap_or(0.0);
    let deviation =
        |j: usize| median(&mut [j.saturating_sub(1), j, (j + 1).min(n - 1)].map(|j| lines[j].1));
    memory::collect(values.iter().zip(&lines).enumerate().map(|(j, (&(x, y), line))| {
        (y - line.0, deviation(j).unwrap_or(0.0).max(usual) * remoteness(around(j), x))
    }))
}

/// About how many deviations a line through the others of some points errs at the x of one, if that
/// is more than 1. So a lone point far from the rest is not judged by their extrapolation.
fn remoteness(points: &[(f64, f64)], x: f64) -> f64 {
    let others = (points.len() - 1) as f64;
    let offsets = points.iter().map(|point| point.0 - x);
    let mean: f64 = offsets.clone().map(|offset| offset / others).sum();
    // The point itself adds 1 to this sum.
    let squares: f64 = offsets.map(|offset| (offset / mean - 1.0).powi(2)).sum();
    if squares < 2.0 { (squares - 1.0).max(f64::EPSILON).sqrt().recip() } else { 1.0 }
}

/// Among the residuals of neighbours, in deviations, clears those that rise and fall as a peak does.
pub(crate) fn spare_peaks(scores: &mut [f64]) {
    let mut start = 0;
    while let Some(first) = scores.get(start) {
        let sign = first.signum();
        let end = start + scores[start..].iter().take_while(|&score| sign * score > PEAK.1).count();
        if end - start >= PEAK.0 {
            let height = largest(&scores[start..end]);
            let with_feet = &scores[start.saturating_sub(1)..scores.len().min(end + 1)];
            if with_feet.array_windows().all(|[a, b]| (b - a).abs() < STEEPEST.0 * height)
                && with_feet
                    .array_windows()
                    .all(|[a, b, c]| sign * (b - a.midpoint(*c)) < STEEPEST.1 * height)
            {
                scores[start..end].fill(0.0);
            }
        }
        start = end.max(start + 1);
    }
}

/// The height at `x` of the repeated-median line through some points, and their deviation from it.
fn local_line(points: &[(f64, f64)], x: f64) -> (f64, f64) {
    fn middle(values: impl Iterator<Item = f64>) -> f64 {
        let mut values: SmallVec<[f64; 2 * NEIGHBOURS.1 + 1]> =
            values.filter(|v| v.is_finite()).collect();
        median(&mut values).unwrap_or(0.0)
    }
    let slope_from = |a: &(f64, f64)| middle(points.iter().map(|b| (b.1 - a.1) / (b.0 - a.0)));
    let slope = middle(points.iter().map(slope_from));
    let heights = points.iter().map(|point| point.1 + slope * (x - point.0));
    let height = middle(heights.clone());
    (height, DEVIATIONS_PER_MEDIAN * middle(heights.map(|other| (other - height).abs())))
}
