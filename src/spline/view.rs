//! Splines and polynomials in the caller's own arrays: no copy, no allocation and no check of
//! the numbers. Nonsense in gives nonsense out, but never a panic.

use super::{MAX_ORDER, basis, blossom};

/// The side from which a limit is taken, or an end of the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Towards smaller x.
    Left,
    /// Towards larger x.
    Right,
}

impl Side {
    /// The index of the interval between ascending `breaks` that lies on this side of x. At
    /// the outermost breaks and beyond them, it is the nearest interval of positive width.
    #[doc(hidden)]
    #[inline]
    pub fn interval(self, breaks: &[f64], x: f64) -> usize {
        let [first, inner @ .., last] = breaks else { return 0 };
        inner.partition_point(|knot| {
            (knot <= first || *knot < x || (*knot == x && self == Self::Right)) && knot < last
        })
    }
}

/// A borrowed knot vector and its B-spline coefficients, for callers that evaluate one point
/// at a time and cannot keep a [`crate::Spline`]. The knots are trusted to ascend.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct SplineView<'a> {
    order: usize,
    t: &'a [f64],
    c: &'a [f64],
}

impl<'a> SplineView<'a> {
    /// `None` unless the order is from 1 to [`MAX_ORDER`], and there are at least `order`
    /// coefficients and exactly `order` more knots than coefficients.
    #[inline]
    pub fn new(order: usize, knot_vector: &'a [f64], coefficients: &'a [f64]) -> Option<Self> {
        let fits = (1..=MAX_ORDER.min(coefficients.len())).contains(&order)
            && knot_vector.len() == coefficients.len() + order;
        fits.then(|| Self::of_parts(order, knot_vector, coefficients))
    }

    pub(super) fn of_parts(order: usize, t: &'a [f64], c: &'a [f64]) -> Self {
        Self { order, t, c }
    }

    /// The index of the first of the `order` B-splines that live on this side of x. At the
    /// ends of the domain and beyond them, they are those of the nearest piece.
    #[inline]
    pub fn interval(&self, x: f64, side: Side) -> usize {
        side.interval(&self.t[self.order - 1..=self.c.len()], x)
    }

    #[inline]
    fn local(&self, i: usize) -> (&'a [f64], &'a [f64]) {
        (&self.t[i..i + 2 * self.order], &self.c[i..i + self.order])
    }

    /// [`Self::interval`], and a derivative of each of its B-splines followed by zeros.
    pub fn basis(&self, derivative: usize, x: f64, side: Side) -> (usize, [f64; MAX_ORDER]) {
        let (i, mut values) = (self.interval(x, side), [0.0; MAX_ORDER]);
        basis::derivatives(self.local(i).0, x, derivative, &mut values[..self.order]);
        (i, values)
    }

    /// The limit of a derivative from one side. The end pieces continue outside the domain.
    #[inline(always)]
    pub fn limit(&self, derivative: usize, x: f64, side: Side) -> f64 {
        let (t, c) = self.local(self.interval(x, side));
        unrolled!(self.order, k => basis::combination(t, &c[..k], x, derivative))
    }

    /// The integral between two limits in either order. The end pieces continue outside the
    /// domain.
    pub fn integral(&self, from: f64, to: f64) -> f64 {
        if to < from {
            return -self.integral(to, from);
        }
        let first = self.interval(from, Side::Right);
        let last = self.interval(to, Side::Left).max(first);
        let parts = (first..=last).map(|i| {
            let (t, c) = self.local(i);
            let lo = if i == first { from } else { t[self.order - 1] };
            let hi = if i == last { to } else { t[self.order] };
            if lo == hi { 0.0 } else { (hi - lo) * blossom::mean(t, c, lo, hi) }
        });
        parts.fold(RunningSum::default(), RunningSum::plus).total()
    }
}

/// A sum that carries its own rounding error along (Kahan), so that it does not grow with
/// the number of terms.
#[derive(Clone, Copy, Default)]
pub(super) struct RunningSum {
    sum: f64,
    lost: f64,
}

impl RunningSum {
    pub fn plus(self, term: f64) -> Self {
        let term = term + self.lost;
        let sum = self.sum + term;
        Self { sum, lost: term - (sum - self.sum) }
    }

    pub fn total(self) -> f64 {
        self.sum
    }
}

/// A borrowed polynomial in u, the distance from its origin. [`Side::interval`] finds the
/// piece of a piecewise polynomial.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub enum PolynomialView<'a> {
    /// Σ aⱼ·uʲ.
    Powers(&'a [f64]),
    /// Σ aⱼ·uʲ/j!, so that aⱼ is derivative j at the origin.
    Derivatives(&'a [f64]),
}

impl PolynomialView<'_> {
    /// A derivative (0 for the value) at u.
    #[inline(always)]
    pub fn eval(&self, derivative: usize, u: f64) -> f64 {
        let (Self::Powers(a) | Self::Derivatives(a)) = *self;
        if derivative >= a.len() {
            return 0.0;
        }
        let terms = a[derivative..].iter().enumerate().rev();
        terms.fold(0.0, |sum, (j, a)| match self {
            Self::Powers(_) => sum * u + (j + 1..=j + derivative).fold(*a, |a, i| a * i as f64),
            Self::Derivatives(_) => sum * (u / (j + 1) as f64) + a,
        })
    }

    /// The integral between two values of u.
    pub fn integral(&self, from: f64, to: f64) -> f64 {
        let (Self::Powers(a) | Self::Derivatives(a)) = *self;
        // Horner's rule for the antiderivative at `to`, and for its divided difference.
        let (mut value, mut slope) = (0.0, 0.0);
        for (j, a) in a.iter().enumerate().rev() {
            let (carried, term) = match self {
                Self::Powers(_) => (1.0, a / (j + 1) as f64),
                Self::Derivatives(_) => (1.0 / (j + 2) as f64, *a),
            };
            value = carried * value * to + term;
            slope = carried * slope * from + value;
        }
        slope * (to - from)
    }
}
