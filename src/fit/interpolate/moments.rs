//! The usual cubic interpolants, from the tridiagonal equations for their moments: the second
//! derivatives at the points. That is several times faster than collocation.

use crate::error::Result;
use crate::linalg::largest;
use crate::memory;
use crate::spline::Side;

/// With fewer points, two not-a-knot ends would share a piece.
const FEWEST: usize = 5;

/// A moment has the units of y/x². With the range of x at most this, and the size of y at least
/// its reciprocal, none that matters can underflow.
const ORDINARY: f64 = 1e50;

/// The condition at one end of a cubic interpolant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CubicEnd {
    /// The two pieces at the end are one cubic.
    NotAKnot,
    /// A given first derivative.
    Slope(f64),
    /// A given second derivative.
    Curvature(f64),
}

/// A cubic spline through points, with a break at each.
#[derive(Debug)]
pub struct CubicInterpolant<'a> {
    x: &'a [f64],
    y: &'a [f64],
    ends: [CubicEnd; 2],
    /// The slope of the chord of each interval.
    chords: Vec<f64>,
    moments: Vec<f64>,
}

/// The equation `before`·Mᵢ₋₁ + `own`·Mᵢ + `after`·Mᵢ₊₁ = `side`.
struct Equation {
    before: f64,
    own: f64,
    after: f64,
    side: f64,
}

impl<'a> CubicInterpolant<'a> {
    /// The interpolant at strictly ascending `x`. It is `None` if the points are few, not finite or
    /// in extreme units, which [`crate::interpolate`] knows how to handle.
    pub fn new(x: &'a [f64], y: &'a [f64], ends: [CubicEnd; 2]) -> Result<Option<Self>> {
        let n = x.len();
        if n < FEWEST || y.len() != n || x[n - 1] - x[0] > ORDINARY || largest(y) < 1.0 / ORDINARY {
            return Ok(None);
        }
        let chords = x.windows(2).zip(y.windows(2)).map(|(x, y)| (y[1] - y[0]) / (x[1] - x[0]));
        let mut cubic = Self { x, y, ends, chords: memory::collect(chords)?, moments: Vec::new() };
        cubic.moments = cubic.solve()?;
        Ok(cubic.moments.iter().all(|moment| moment.is_finite()).then_some(cubic))
    }

    /// The equations are diagonally dominant, so elimination needs no interchanges.
    fn solve(&self) -> Result<Vec<f64>> {
        let n = self.x.len();
        let (first, last) = (self.skipped(Side::Left), n - 1 - self.skipped(Side::Right));
        // Elimination leaves Mᵢ + ratioᵢ·Mᵢ₊₁ = momentᵢ.
        let (mut ratios, mut moments) = (memory::zeros(n)?, memory::zeros(n)?);
        let (mut ratio, mut moment) = (0.0, 0.0);
        let mut eliminate = |i: usize, equation: Equation| {
            let pivot = equation.own - equation.before * ratio;
            ratio = equation.after / pivot;
            moment = (equation.side - equation.before * moment) / pivot;
            (ratios[i], moments[i]) = (ratio, moment);
        };
        eliminate(first, self.end_equation(Side::Left));
        for i in first + 1..last {
            let (before, after) = (self.width(i - 1), self.width(i));
            let side = 6.0 * (self.chords[i] - self.chords[i - 1]);
            eliminate(i, Equation { before, own: 2.0 * (before + after), after, side });
        }
        eliminate(last, self.end_equation(Side::Right));
        for i in (first..last).rev() {
            moment = moments[i] - ratios[i] * moment;
            moments[i] = moment;
        }
        // On one cubic, the mean of three moments is twice the second divided difference.
        let sum =
            |i: usize| 6.0 * (self.chords[i + 1] - self.chords[i]) / (self.x[i + 2] - self.x[i]);
        if first > 0 {
            moments[0] = sum(0) - moments[1] - moments[2];
        }
        if last < n - 1 {
            moments[n - 1] = sum(n - 3) - moments[n - 2] - moments[n - 3];
        }
        Ok(moments)
    }

    /// The equation of an end point, or at a not-a-knot end that of its neighbour.
    fn end_equation(&self, end: Side) -> Equation {
        let last = self.chords.len() - 1;
        let (outer, inner, inwards) =
            if end == Side::Left { (0, 1, 1.0) } else { (last, last - 1, -1.0) };
        let (h, k, chord) = (self.width(outer), self.width(inner), self.chords[outer]);
        let (own, next, side) = match self.ends[end as usize] {
            CubicEnd::NotAKnot => {
                (h + 2.0 * k, k - h, 6.0 * inwards * (self.chords[inner] - chord) * (k / (h + k)))
            }
            CubicEnd::Slope(slope) => (2.0 * h, h, 6.0 * inwards * (chord - slope)),
            CubicEnd::Curvature(curvature) => (1.0, 0.0, curvature),
        };
        let (before, after) = if end == Side::Left { (0.0, next) } else { (next, 0.0) };
        Equation { before, own, after, side }
    }

    /// How many points next to an end are not knots.
    fn skipped(&self, end: Side) -> usize {
        usize::from(self.ends[end as usize] == CubicEnd::NotAKnot)
    }

    #[inline]
    fn width(&self, interval: usize) -> f64 {
        self.x[interval + 1] - self.x[interval]
    }

    /// The slope at point i, from the narrower interval beside it, whose moments add less rounding.
    #[inline]
    fn slope(&self, i: usize) -> f64 {
        let from_left = i == self.chords.len() || i > 0 && self.width(i - 1) < self.width(i);
        let (interval, other) = if from_left { (i - 1, i - 1) } else { (i, i + 1) };
        let bend = (2.0 * self.moments[i] + self.moments[other]) * (1.0 / 6.0);
        self.chords[interval] + (self.x[i] - self.x[other]) * bend
    }

    /// The value and three derivatives at point i: from the right, except at the last point.
    #[inline]
    pub fn derivatives(&self, i: usize) -> [f64; 4] {
        let last = self.chords.len();
        let (from, to) = match self.ends {
            [CubicEnd::NotAKnot, _] if i < 2 => (0, 2),
            [_, CubicEnd::NotAKnot] if i + 2 >= last => (last - 2, last),
            _ if i == last => (last - 1, last),
            _ => (i, i + 1),
        };
        let third = (self.moments[to] - self.moments[from]) / (self.x[to] - self.x[from]);
        [self.y[i], self.slope(i), self.moments[i], third]
    }

    /// The B-spline coefficients on `t`, which holds the ends fourfold and the points that are knots.
    /// Each is the blossom at three knots of the Taylor polynomial at the middle one.
    pub(super) fn coefficients(&self, t: &[f64]) -> Result<Option<Vec<f64>>> {
        let (count, last, skipped) = (t.len() - 4, self.chords.len(), self.skipped(Side::Left));
        let coefficients =
            memory::collect(t[1..count + 3].windows(3).enumerate().map(|(j, t)| {
                let i = if j < 2 {
                    0
                } else if j + 2 >= count {
                    last
                } else {
                    j - 1 + skipped
                };
                let (before, after) = (t[1] - t[0], t[2] - t[1]);
                let rise =
                    (after - before) * self.slope(i) - 0.5 * before * (after * self.moments[i]);
                self.y[i] + rise * (1.0 / 3.0)
            }))?;
        Ok(coefficients.iter().all(|c| c.is_finite()).then_some(coefficients))
    }
}
