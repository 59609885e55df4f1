//! How far a curve may leave the range of the data between the points.

use std::f64::consts::PI;

use crate::spline::basis;

/// A piece that may overshoot is sampled at this many Chebyshev points per coefficient, which
/// bounds its height to within 8%.
const SAMPLES_PER_COEFFICIENT: usize = 4;

/// An overshoot counts once more for each such factor, a little above that uncertainty.
const GRADE: f64 = 1.1;

/// The range of y, widened on both sides by its own height.
#[derive(Clone, Copy)]
pub(crate) struct OvershootBound {
    /// The x between which the bound holds.
    hull: (f64, f64),
    middle: f64,
    reach: f64,
}

impl OvershootBound {
    pub const NONE: Self = Self { hull: (0.0, 0.0), middle: 0.0, reach: f64::INFINITY };

    /// For scaled y in this range, whose rounding errors are below `slack`.
    pub fn new(hull: (f64, f64), (least, most): (f64, f64), slack: f64) -> Self {
        Self { hull, middle: least.midpoint(most), reach: 1.5 * (most - least) + slack }
    }

    /// The bound that a curve keeps if it does not swing: the range widened by a quarter.
    pub fn narrowed(self) -> Self {
        Self { reach: 0.5 * self.reach, ..self }
    }

    /// How far a scaled value lies beyond the bound.
    pub fn excess(&self, value: f64) -> f64 {
        ((value - self.middle).abs() - self.reach).max(0.0)
    }

    /// 0 if the spline with the knots `t` and the scaled coefficients `c` keeps the bound.
    /// Otherwise it grows with the excess.
    pub fn of(&self, t: &[f64], c: &[f64]) -> i64 {
        if self.holds_for(c) {
            return 0;
        }
        let k = t.len() - c.len();
        t.windows(2 * k).zip(c.windows(k)).map(|(t, c)| self.of_piece(t, c)).sum()
    }

    /// A spline lies within the range of its coefficients.
    fn holds_for(&self, c: &[f64]) -> bool {
        c.iter().all(|c| (c - self.middle).abs() <= self.reach)
    }

    fn of_piece(&self, t: &[f64], c: &[f64]) -> i64 {
        let (k, Self { hull, middle, reach }) = (c.len(), self);
        let (lo, hi) = (t[k - 1].max(hull.0), t[k].min(hull.1));
        if lo >= hi || self.holds_for(c) {
            return 0;
        }
        let angle = PI / (2 * SAMPLES_PER_COEFFICIENT * k) as f64;
        let samples = (0..SAMPLES_PER_COEFFICIENT * k).map(|j| {
            let x = lo + (hi - lo) * 0.5 * (1.0 + (angle * (2 * j + 1) as f64).cos());
            (basis::combination(t, c, x, 0) - middle).abs()
        });
        // Between Chebyshev points a polynomial can grow by this factor at most.
        let height = samples.fold(0.0, f64::max) / (angle * (k - 1) as f64).cos();
        if height <= *reach { 0 } else { 1 + i64::from((height / reach).log(GRADE) as i16) }
    }
}
