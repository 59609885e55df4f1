//! Piecewise polynomials: from a spline for the caller's arrays, and read in those arrays.

use knotfit::{PolynomialView, Result, Spline};

use crate::buffer;
use crate::fortran::{In, Precision};

/// A derivative at each x, from the right.
pub fn derivatives(spline: &Spline, derivative: usize, x: &[f64]) -> Result<Vec<f64>> {
    let mut values = buffer::filled(0.0, x.len())?;
    spline.eval(derivative, x, &mut values)?;
    Ok(values)
}

/// s, s′, s″/2 and s‴/6 at each x, from the right.
pub fn taylor_columns(spline: &Spline, x: &[f64]) -> Result<[Vec<f64>; 4]> {
    let mut columns: [Vec<f64>; 4] = Default::default();
    for ((derivative, column), factorial) in (0..).zip(&mut columns).zip([1.0, 1.0, 2.0, 6.0]) {
        *column = derivatives(spline, derivative, x)?;
        column.iter_mut().for_each(|value| *value /= factorial);
    }
    Ok(columns)
}

/// The piece that holds x, or that lies to its right; beyond the breaks, the nearest.
#[inline(always)]
pub fn locate<R: Precision>(breaks: In<R>, pieces: usize, x: f64) -> usize {
    breaks.search(1..pieces, |knot| knot.double() <= x) - 1
}

/// Continuous from the right, with end pieces that continue outwards. Nothing here allocates.
pub trait Piecewise<R: Precision> {
    /// The breakpoints, and the number of pieces between them.
    fn breaks(&self) -> (In<R>, usize);

    /// Reads piece i, a polynomial in the distance from break i.
    fn with_piece(&self, i: usize, read: impl FnOnce(PolynomialView) -> f64) -> f64;

    #[inline(always)]
    fn locate(&self, x: f64) -> usize {
        let (breaks, pieces) = self.breaks();
        locate(breaks, pieces, x)
    }

    #[inline(always)]
    fn derivative(&self, derivative: usize, x: f64) -> f64 {
        let i = self.locate(x);
        let u = x - self.breaks().0.get(i);
        self.with_piece(
            i,
            #[inline(always)]
            |piece| match derivative {
                // The usual derivatives get loops of a known length.
                0 => piece.eval(0, u),
                1 => piece.eval(1, u),
                _ => piece.eval(derivative, u),
            },
        )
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
