//! The blossom of one polynomial piece: de Boor's algorithm with another point at each level.
//!
//! A B-spline coefficient on any knots is the blossom at the k − 1 knots inside its support.
//! So knot insertion, the Bernstein form and integrals are all this one recurrence. As in
//! [`super::basis`], `t` is the 2k knots around a non-empty interval, and `c` its k coefficients.

use super::MAX_ORDER;

/// One level of de Boor's algorithm at x. It leaves one entry fewer in `work`.
#[inline(always)]
fn level(t: &[f64], x: f64, work: &mut [f64]) {
    let (k, degree) = (t.len() / 2, work.len() - 1);
    for j in 0..degree {
        let (left, right) = (t[k + j - degree], t[k + j]);
        let width = right - left;
        work[j] = (right - x) / width * work[j] + (x - left) / width * work[j + 1];
    }
}

fn copied(c: &[f64]) -> [f64; MAX_ORDER] {
    let mut work = [0.0; MAX_ORDER];
    work[..c.len()].copy_from_slice(c);
    work
}

/// The blossom at k − 1 ascending points.
pub(super) fn at(t: &[f64], c: &[f64], points: &[f64]) -> f64 {
    let mut work = copied(c);
    for (j, &x) in points.iter().enumerate().rev() {
        level(t, x, &mut work[..j + 2]);
    }
    work[0]
}

/// The k coefficients of the piece on the Bernstein polynomials of its own interval.
pub(crate) fn bernstein(t: &[f64], c: &[f64], out: &mut [f64]) {
    let k = c.len();
    let (lo, hi) = (t[k - 1], t[k]);
    // Inserting lo until it is k-fold, and then hi, takes convex combinations only.
    out.copy_from_slice(c);
    for degree in (1..k).rev() {
        level(&t[..2 * k], lo, &mut out[..=degree]);
    }
    for pass in 1..k {
        for j in (pass..k).rev() {
            let right = t[k + j - pass];
            let width = right - lo;
            out[j] = (right - hi) / width * out[j - 1] + (hi - lo) / width * out[j];
        }
    }
}

/// The mean of the piece from lo to hi, which is the mean of its Bernstein coefficients there.
/// No difference of antiderivatives is taken, so a short range keeps its relative accuracy.
pub(super) fn mean(t: &[f64], c: &[f64], lo: f64, hi: f64) -> f64 {
    // After r levels, `mixed` is the mean of the blossoms at r points that are each lo or hi.
    let (mut at_lo, mut mixed) = (copied(c), copied(c));
    for (degree, r) in (1..c.len()).rev().zip(1..) {
        level(t, lo, &mut at_lo[..=degree]);
        level(t, hi, &mut mixed[..=degree]);
        for (mixed, at_lo) in mixed.iter_mut().zip(&at_lo[..degree]) {
            *mixed += (at_lo - *mixed) / f64::from(r + 1);
        }
    }
    mixed[0]
}
