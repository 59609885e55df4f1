//! B-splines on a knot vector in the caller's array. A point costs at most one bisection, and a copy of
//! the knots around it, and nothing here allocates.

use std::ops::Range;

use knotfit::{MAX_ORDER, Side, SplineView};

use crate::fortran::{In, Precision};

/// The order of a cubic.
pub const CUBIC: usize = 4;

/// `n` B-splines of an order from 1 to [`MAX_ORDER`] and at most `n`, on `n + order` knots.
#[derive(Clone, Copy)]
pub struct Axis<R> {
    pub order: usize,
    pub n: usize,
    pub t: In<R>,
}

/// A derivative at one point of each B-spline that lives there.
pub struct Weights {
    /// Those of them that exist, and how many are missing before those. They are missing near
    /// the outermost knots, beyond the usable range.
    splines: Range<usize>,
    missing: usize,
    values: [f64; MAX_ORDER],
}

impl<R: Precision> Axis<R> {
    /// The usable range, t(K) to t(N+1).
    pub fn domain(&self) -> (f64, f64) {
        (self.t.get(self.order - 1), self.t.get(self.n))
    }

    /// Whether the usable range has some width, and holds x.
    pub fn contains(&self, x: f64) -> bool {
        let (a, b) = self.domain();
        a <= x && x <= b && a < b
    }

    /// The knot that starts the piece on this side of x; at the ends of the usable range and
    /// beyond them, the nearest piece.
    #[inline(always)]
    pub fn piece(&self, x: f64, side: Side) -> usize {
        self.interval_among(self.order - 1..self.n, x, side)
    }

    /// The knot that starts the interval in which to sum the B-splines at x: the one to the
    /// right, but the one to the left at the right end of the usable range or of all the knots.
    #[inline(always)]
    pub fn interval(&self, x: f64) -> usize {
        let all = 0..self.n + self.order - 1;
        let starts = if self.contains(x) { self.order - 1..self.n } else { all };
        self.interval_among(starts, x, Side::Right)
    }

    #[inline(always)]
    fn interval_among(&self, starts: Range<usize>, x: f64, side: Side) -> usize {
        let (a, b) = (self.t.get(starts.start), self.t.get(starts.end));
        let later = starts.start + 1..starts.end;
        let first_not_passed = if x >= b {
            self.t.search(later, |knot| knot.double() < b)
        } else if x <= a {
            self.t.search(later, |knot| knot.double() <= a)
        } else if side == Side::Left {
            self.t.search(later, |knot| knot.double() < x)
        } else {
            self.t.search(later, |knot| knot.double() <= x)
        };
        first_not_passed - 1
    }

    /// Whether x is beyond every knot, where the sum of the B-splines is 0.
    pub fn is_beyond(&self, x: f64) -> bool {
        x < self.t.get(0) || x > self.t.get(self.n + self.order - 1)
    }

    /// A derivative at x of the polynomial on the interval that starts at knot `start`.
    #[inline(always)]
    pub fn derivative(&self, start: usize, c: In<R>, derivative: usize, x: f64) -> f64 {
        self.with_piece(
            start,
            |i| c.get(i),
            #[inline(always)]
            |piece| piece.limit(derivative, x, Side::Right),
        )
    }

    /// Reads the polynomial on the interval that starts at knot `start`.
    #[inline(always)]
    pub fn with_piece<T: Default>(
        &self,
        start: usize,
        coefficient: impl Fn(usize) -> f64,
        read: impl FnOnce(SplineView) -> T,
    ) -> T {
        // The usual order gets loops of a known length, and no more stack than it needs.
        let (end, k) = (start + 1, self.order);
        if k == CUBIC {
            let (t, c) = (&mut [0.0; 2 * CUBIC], &mut [0.0; CUBIC]);
            let Some(piece) = self.copy_piece(end, coefficient, t, c) else { return T::default() };
            read(piece)
        } else {
            let (t, c) = (&mut [0.0; 2 * MAX_ORDER][..2 * k], &mut [0.0; MAX_ORDER][..k]);
            self.copy_piece(end, coefficient, t, c).map(read).unwrap_or_default()
        }
    }

    /// Copies the B-splines on the interval that ends at knot `end`.
    #[inline(always)]
    fn copy_piece<'a>(
        &self,
        end: usize,
        coefficient: impl Fn(usize) -> f64,
        t: &'a mut [f64],
        c: &'a mut [f64],
    ) -> Option<SplineView<'a>> {
        let k = c.len();
        if (k..=self.n).contains(&end) {
            (end - k..).zip(&mut *t).for_each(|(i, knot)| *knot = self.t.get(i));
            (end - k..).zip(&mut *c).for_each(|(i, c)| *c = coefficient(i));
            return SplineView::new(k, t, c);
        }
        // Beyond the usable range, the B-splines that are missing get repeated knots and no weight.
        for (j, knot) in t.iter_mut().enumerate() {
            *knot = self.t.get((end + j).saturating_sub(k).min(self.n + k - 1));
        }
        for (j, c) in c.iter_mut().enumerate() {
            *c = (end + j).checked_sub(k).filter(|&i| i < self.n).map_or(0.0, &coefficient);
        }
        SplineView::new(k, t, c)
    }

    /// For the plain sum at x, in the interval that starts at knot `start`.
    pub fn weights(&self, start: usize, derivative: usize, x: f64) -> Weights {
        let values =
            self.with_piece(start, |_| 0.0, |view| view.basis(derivative, x, Side::Right).1);
        let (end, k) = (start + 1, self.order);
        let splines = if self.is_beyond(x) { 0..0 } else { end.saturating_sub(k)..end.min(self.n) };
        Weights { splines, missing: k.saturating_sub(end), values }
    }
}

impl Weights {
    /// Σ cᵢ·Bᵢ. Nested, this is a tensor product.
    pub fn sum(&self, coefficient: impl Fn(usize) -> f64) -> f64 {
        let terms = self.splines.clone().zip(&self.values[self.missing..]);
        terms.fold(0.0, |sum, (i, value)| sum + value * coefficient(i))
    }
}
