//! What counts as noise, how large it is, and how far it reaches by chance.

use std::f64::consts::TAU;
use std::ops::Range;

/// The chance that one kind of test finds fault with independent normal noise.
const FALSE_ALARMS: f64 = 0.002;

/// Deviations within this factor of each other are as good as equal: where half the points have
/// each, the right weights would lower the standard errors by only 8%.
const HARMLESS_RATIO: f64 = 1.5;

/// A fit swings far if it leaves the range of the data by this many times its width.
pub(super) const FAR: f64 = 2.0;

/// Beyond this many digits a double no longer shows whether it is a decimal number.
const MOST_DIGITS: i32 = 9;

/// The bound that one of `tests` standard normal values exceeds with the chance of a false alarm,
/// by Bonferroni's inequality and Mills's ratio.
pub(super) fn normal_bound(tests: usize) -> f64 {
    let square = 2.0 * (tests as f64 / FALSE_ALARMS).ln();
    (square - (TAU * (square - square.ln())).ln()).sqrt()
}

/// The same bound in units of an estimated deviation: Student's, in Wallace's approximation.
pub(super) fn student_bound(tests: usize, freedom: f64) -> f64 {
    (freedom * (normal_bound(tests).powi(2) / (freedom - 0.5).max(0.0)).exp_m1()).sqrt()
}

pub(super) fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// The size below which errors are no noise: too small to see, or the rounding of a table.
pub(super) struct Resolution {
    absolute: f64,
    /// The significant digits, if all the values have few.
    digits: Option<i32>,
}

impl Resolution {
    /// For values in the order of their places, of which nothing below `visible` matters.
    pub fn of(values: impl Iterator<Item = f64> + Clone, visible: f64) -> Self {
        let steps = values.clone().zip(values.clone().skip(1)).map(|(a, b)| (a - b).abs());
        // Values that repeat have been rounded, even if not to multiples of one unit.
        let repeats = steps.clone().any(|step| step == 0.0);
        let step =
            steps.clone().filter(|&step| repeats && step > 0.0).reduce(f64::min).unwrap_or(0.0);
        let lattice = steps.clone().try_fold(0.0, |unit, step| common_unit(unit, step, visible));
        let digits = values.filter(|&value| value != 0.0).try_fold(1, |least, value| {
            (least..=MOST_DIGITS).find(|&digits| {
                let units = value / last_place(value, digits);
                (units - units.round()).abs() <= 8.0 * f64::EPSILON * units.abs()
            })
        });
        Self { absolute: visible.max(step).max(lattice.unwrap_or(0.0)), digits }
    }

    pub fn at(&self, value: f64) -> f64 {
        self.digits.map_or(0.0, |digits| last_place(value, digits)).max(self.absolute)
    }
}

/// The largest unit of which two sizes are multiples, by Euclid's rule, unless it is below `least`.
fn common_unit(mut a: f64, mut b: f64, least: f64) -> Option<f64> {
    while b > 0.25 * least.max(f64::EPSILON * a) {
        (a, b) = (b, (a % b).min(b - a % b));
    }
    (a == 0.0 || a > least).then_some(a)
}

/// The unit of the last of so many significant digits.
fn last_place(value: f64, digits: i32) -> f64 {
    10_f64.powf(value.abs().log10().floor() + f64::from(1 - digits))
}

/// The noise of some neighbouring points, for a weight of 1.
#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub points: Range<usize>,
    /// No less than the resolution.
    pub deviation: f64,
    pub freedom: f64,
    /// Whether the deviation is that of noise, and not of a smooth function or of rounding.
    pub is_noisy: bool,
}

impl Patch {
    pub fn middle(&self) -> usize {
        self.points.start.midpoint(self.points.end)
    }
}

/// Whether there is noise in most of the patches.
pub(super) fn is_noisy(patches: &[Patch]) -> bool {
    2 * patches.iter().filter(|patch| patch.is_noisy).count() > patches.len()
}

/// A point where the noise is large, one where it is small, and the ratio of their deviations.
///
/// Each run of 2, 4, 8, … patches has a confidence interval for its deviation, from Wilson and
/// Hilferty's χ². Two intervals must lie more than a harmless ratio apart. Their difference has √2
/// times their error, so each needs 1/√2 of the bound for a pair. A single patch is no run, since
/// it may hold a burst of the curve.
pub(super) fn varying(patches: &[Patch]) -> Option<(usize, usize, f64)> {
    let widths = (1..u32::BITS).map(|k| 1 << k).take_while(|&width| 2 * width <= patches.len());
    let runs = widths.flat_map(|width| patches.windows(width).step_by(width / 2));
    let bound = normal_bound(runs.clone().count().pow(2)) / 2_f64.sqrt();
    // The logarithms of one end of the interval and of its centre, and a point in the run.
    let interval = |run: &[Patch], side: f64| {
        let counted = || run.iter().filter(|patch| patch.is_noisy || side > 0.0);
        let centre = mean(counted().map(|patch| patch.deviation.ln()));
        let variance = 2.0 / (9.0 * counted().map(|patch| patch.freedom).sum::<f64>());
        let cube_root = (1.0 - variance - side * bound * variance.sqrt()).max(0.0);
        (centre - 1.5 * cube_root.ln(), centre, run[run.len() / 2].middle())
    };
    let by_end = |a: &(f64, f64, usize), b: &(f64, f64, usize)| a.0.total_cmp(&b.0);
    let loud =
        runs.clone().filter(|run| is_noisy(run)).map(|run| interval(run, -1.0)).max_by(by_end)?;
    let quiet = runs.map(|run| interval(run, 1.0)).min_by(by_end)?;
    (loud.0 - quiet.0 > HARMLESS_RATIO.ln()).then(|| (loud.2, quiet.2, (loud.1 - quiet.1).exp()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The upper 0.002 and 0.00002 points of the normal distribution, and of Student's on 10.
    #[test]
    fn the_bounds_are_the_tabulated_ones() {
        for (tests, normal, student) in [(1, 2.878, 3.716), (100, 4.107, 6.939)] {
            assert!((normal_bound(tests) / normal - 1.0).abs() < 0.01);
            assert!((student_bound(tests, 10.0) / student - 1.0).abs() < 0.02);
        }
    }
}
