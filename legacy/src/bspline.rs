//! B-splines on a knot vector in the caller's array. A point costs one bisection and a copy of
//! the knots around it, and nothing here allocates.

use std::ops::Range;

use knotfit::{MAX_ORDER, Side, SplineView};

use crate::fortran::{In, Precision};

/// `n` B-splines of an order from 1 to [`MAX_ORDER`] and at most `n`, on `n + order` knots.
#[derive(Clone, Copy)]
pub struct Axis<R> {
    pub order: usize,
    pub n: usize,
    pub t: In<R>,
}

/// The B-splines that live on one interval.
pub struct Window {
    order: usize,
    /// Those of them that exist, and how many are missing before those. They are missing near
    /// the outermost knots, beyond the usable range.
    splines: Range<usize>,
    missing: usize,
    t: [f64; 2 * MAX_ORDER],
}

/// A derivative at one point of each B-spline that lives there.
pub struct Weights {
    splines: Range<usize>,
    missing: usize,
    values: [f64; MAX_ORDER],
}

impl<R: Precision> Axis<R> {
    /// The usable range, t(K) to t(N+1).
    pub fn domain(&self) -> (f64, f64) {
        (self.t.get(self.order - 1), self.t.get(self.n))
    }

    pub fn contains(&self, x: f64) -> bool {
        let (a, b) = self.domain();
        a <= x && x <= b
    }

    /// The knot that starts the piece on this side of x; at the ends of the usable range and
    /// beyond them, the nearest piece.
    pub fn piece(&self, x: f64, side: Side) -> usize {
        self.interval_among(self.order - 1..self.n, x, side)
    }

    /// The knot that starts the interval in which to sum the B-splines at x: the one to the
    /// right, but the one to the left at the right end of the usable range or of all the knots.
    pub fn interval(&self, x: f64) -> usize {
        let all = 0..self.n + self.order - 1;
        let starts = if self.contains(x) { self.order - 1..self.n } else { all };
        self.interval_among(starts, x, Side::Right)
    }

    fn interval_among(&self, starts: Range<usize>, x: f64, side: Side) -> usize {
        let (a, b) = (self.t.get(starts.start), self.t.get(starts.end));
        let later = starts.start + 1..starts.end;
        let x = x.max(a).min(b);
        if x == b || (side == Side::Left && x > a) {
            self.t.bisect(later, |knot| knot < x) - 1
        } else {
            self.t.bisect(later, |knot| knot <= x) - 1
        }
    }

    /// Whether x is beyond every knot, where the sum of the B-splines is 0.
    pub fn is_beyond(&self, x: f64) -> bool {
        x < self.t.get(0) || x > self.t.get(self.n + self.order - 1)
    }

    /// The B-splines on the interval from knot `start` to the next.
    #[inline(always)]
    pub fn window(&self, start: usize) -> Window {
        let (k, end) = (self.order, start + 1);
        let mut t = [0.0; _];
        for (j, knot) in t[..2 * k].iter_mut().enumerate() {
            *knot = self.t.get((end + j).saturating_sub(k).min(self.n + k - 1));
        }
        let splines = end.saturating_sub(k)..end.min(self.n);
        Window { order: k, splines, missing: k.saturating_sub(end), t }
    }

    /// For the plain sum at x, in the interval that starts at knot `start`.
    pub fn weights(&self, start: usize, derivative: usize, x: f64) -> Weights {
        let window = self.window(start);
        let values = window.read(|_| 0.0, |view| view.basis(derivative, x, Side::Right).1);
        let splines = if self.is_beyond(x) { 0..0 } else { window.splines };
        Weights { splines, missing: window.missing, values }
    }
}

impl Window {
    /// Reads the polynomial that these B-splines make with their coefficients.
    #[inline(always)]
    pub fn read<T: Default>(
        &self,
        coefficient: impl Fn(usize) -> f64,
        read: impl FnOnce(SplineView) -> T,
    ) -> T {
        let (k, mut c) = (self.order, [0.0; MAX_ORDER]);
        c[self.missing..]
            .iter_mut()
            .zip(self.splines.clone())
            .for_each(|(c, i)| *c = coefficient(i));
        SplineView::new(k, &self.t[..2 * k], &c[..k]).map(read).unwrap_or_default()
    }
}

impl Weights {
    /// Σ cᵢ·Bᵢ. Nested, this is a tensor product.
    pub fn sum(&self, coefficient: impl Fn(usize) -> f64) -> f64 {
        let terms = self.splines.clone().zip(&self.values[self.missing..]);
        terms.fold(0.0, |sum, (i, value)| sum + value * coefficient(i))
    }
}
