//! Gross outliers, found without any spline: a Hampel filter about local robust lines.
//!
//! Each line is Siegel's repeated median through a point's neighbours (Davies, Fried and Gather
//! 2004). Unlike a running median it follows a slope, so the scatter about it is the noise alone.

use smallvec::SmallVec;

use super::points::Points;
use crate::error::Result;
use crate::linalg::median;
use crate::memory;

/// The neighbours on each side of a point, where points are few and where they are many. A line
/// resists as many outliers, and takes no wider feature for one.
const NEIGHBOURS: (usize, usize) = (3, 5);

/// The standard deviation of normal errors over their median size.
const DEVIATIONS_PER_MEDIAN: f64 = 1.4826;

/// A point this many deviations from its line is an outlier; normal errors seldom are.
const OUTLYING: f64 = 4.0;

/// The indices of the outliers, in ascending order of x.
pub(crate) fn hampel(points: &Points) -> Result<Vec<usize>> {
    let counts = |&i: &usize| points.weight(i) > 0.0 && points.trend(i) != 0.0;
    let counted = memory::collect((0..points.len()).filter(counts))?;
    let (n, point) = (counted.len(), |i: usize| (points.x()[i], points.y()[i] / points.trend(i)));
    let values = memory::collect(counted.iter().map(|&i| point(i)))?;
    let length = 2 * (n / 8).clamp(NEIGHBOURS.0, NEIGHBOURS.1) + 1;
    if n < 2 * length {
        return Ok(Vec::new());
    }
    let around = |j: usize| &values[j.saturating_sub(length / 2).min(n - length)..][..length];
    let lines = memory::collect((0..n).map(|j| local_line(around(j), values[j].0)))?;
    // So few points can lie close to a line by chance.
    let usual = median(&mut memory::collect(lines.iter().map(|line| line.1))?).unwrap_or(0.0);

    let is_outlier =
        |&j: &usize| (values[j].1 - lines[j].0).abs() > OUTLYING * lines[j].1.max(usual);
    memory::collect((0..n).filter(is_outlier).map(|j| counted[j]))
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
