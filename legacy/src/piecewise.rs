//! A piecewise polynomial in the caller's arrays, whatever their layout.

use knotfit::PolynomialView;

use crate::fortran::{In, Precision};

/// Continuous from the right, with end pieces that continue outwards. Nothing here allocates.
pub trait Piecewise<R: Precision> {
    /// The breakpoints, and the number of pieces between them.
    fn breaks(&self) -> (In<R>, usize);

    /// Reads piece i, a polynomial in the distance from break i.
    fn with_piece(&self, i: usize, read: impl FnOnce(PolynomialView) -> f64) -> f64;

    fn locate(&self, x: f64) -> usize {
        let (breaks, pieces) = self.breaks();
        breaks.bisect(1..pieces, |knot| knot <= x) - 1
    }

    fn derivative(&self, derivative: usize, x: f64) -> f64 {
        let i = self.locate(x);
        self.with_piece(i, |piece| piece.eval(derivative, x - self.breaks().0.get(i)))
    }

    fn integral(&self, a: f64, b: f64) -> f64 {
        if b < a {
            return -self.integral(b, a);
        }
        let (breaks, first) = (self.breaks().0, self.locate(a));
        let last = self.locate(b).max(first);
        let parts = (first..=last).map(|i| {
            let left = breaks.get(i);
            let from = if i == first { a } else { left };
            let to = if i == last { b } else { breaks.get(i + 1) };
            self.with_piece(i, |piece| piece.integral(from - left, to - left))
        });
        parts.sum()
    }
}
