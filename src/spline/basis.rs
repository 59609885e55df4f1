//! The k B-splines that live on one knot interval, by Cox's recurrence (1975, §3.12 and §4.4).
//!
//! Every function takes `t`, the 2k knots around a non-empty interval, which runs from
//! `t[k − 1]` to `t[k]`. At an x outside the interval its polynomials continue. Nothing here
//! allocates.

use std::ops::{Add, Div, Mul, Sub};

use super::MAX_ORDER;
use crate::simd::*;

/// The values at x of the k = `out.len()` B-splines.
#[inline(always)]
pub(crate) fn values(t: &[f64], x: f64, out: &mut [f64]) {
    derivatives(t, x, 0, out);
}

/// One derivative at x of each of the k = `out.len()` B-splines.
#[inline(always)]
pub(crate) fn derivatives(t: &[f64], x: f64, derivative: usize, out: &mut [f64]) {
    let t = &t[..2 * out.len()];
    recurrence(|j| t[j], |value| value, x, derivative, out);
}

/// [`derivatives`] for numbers or vectors of them, given the knots `t` by their index.
#[inline(always)]
pub(crate) fn recurrence<T>(
    t: impl Fn(usize) -> T,
    constant: impl Fn(f64) -> T,
    x: T,
    derivative: usize,
    out: &mut [T],
) where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    let k = out.len();
    if derivative >= k {
        return out.fill(constant(0.0));
    }
    out[0] = constant(1.0);
    // Each pass raises the degree by one; the last `derivative` passes also differentiate.
    for degree in 1..k {
        let mut carried = constant(0.0);
        for (j, value) in out[..degree].iter_mut().enumerate() {
            let (left, right) = (t(k + j - degree), t(k + j));
            let share = *value / (right - left);
            let (falling, rising) = if degree + derivative < k {
                (right - x, x - left)
            } else {
                (constant(-(degree as f64)), constant(degree as f64))
            };
            *value = carried + falling * share;
            carried = rising * share;
        }
        out[degree] = carried;
    }
}

/// One derivative at x of Σ cⱼ·Bⱼ over the k = `c.len()` B-splines: differences of the
/// coefficients, then convex combinations of them (Cox 1975, §5.2 and §5.9).
#[inline(always)]
pub(crate) fn combination(t: &[f64], c: &[f64], x: f64, derivative: usize) -> f64 {
    let k = c.len();
    let t = &t[..2 * k];
    if derivative >= k {
        return 0.0;
    }
    let mut work = [0.0; MAX_ORDER];
    work[..k].copy_from_slice(c);
    for degree in (1..k).rev() {
        for j in 0..degree {
            let (left, right) = (t[k + j - degree], t[k + j]);
            let width = right - left;
            work[j] = if degree + derivative < k {
                (right - x) / width * work[j] + (x - left) / width * work[j + 1]
            } else {
                (work[j + 1] - work[j]) / width * degree as f64
            };
        }
    }
    work[0]
}

/// The Taylor coefficients s⁽ʲ⁾(x)/j! of Σ cⱼ·Bⱼ, for j below `out.len()`.
#[inline(always)]
pub(crate) fn taylor(t: &[f64], c: &[f64], x: f64, out: &mut [f64]) {
    let mut factorial = 1.0;
    for (j, coefficient) in out.iter_mut().enumerate() {
        *coefficient = combination(t, c, x, j) / factorial;
        factorial *= (j + 1) as f64;
    }
}

/// The k = `out.len()` Bernstein polynomials at the point that divides their interval in the
/// ratio `from_left` : `from_right`, the two summing to 1. These are the B-splines of an
/// interval with k-fold ends, for which the recurrence needs no division.
#[inline(always)]
pub(crate) fn bernstein(from_left: f64, from_right: f64, out: &mut [f64]) {
    out[0] = 1.0;
    for degree in 1..out.len() {
        let mut carried = 0.0;
        for value in &mut out[..degree] {
            (*value, carried) = (carried + from_right * *value, from_left * *value);
        }
        out[degree] = carried;
    }
}

/// Restates linear functionals, given on the Bernstein polynomials of [lo, hi], on the k
/// B-splines of an interval that contains it. Each `stride` entries of `rows` are one
/// functional's k values, and then others that are left alone.
///
/// A spline's Bernstein coefficients come from inserting lo and then hi, k − 1 times each.
/// This is that map transposed. Every step is a convex combination, so at any order even a
/// tiny B-spline keeps its relative accuracy.
#[inline(always)]
pub(crate) fn from_bernstein(
    k: usize,
    t: &[f64],
    (lo, hi): (f64, f64),
    rows: &mut [f64],
    stride: usize,
) {
    let t = &t[..2 * k];
    let mut share = |from: usize, to: usize, kept: f64, given: f64| {
        for row in rows.chunks_exact_mut(stride) {
            row[to] += given * row[from];
            row[from] *= kept;
        }
    };
    for level in (1..k).rev() {
        for j in level..k {
            let right = t[k + j - level];
            let width = right - lo;
            share(j, j - 1, (hi - lo) / width, (right - hi) / width);
        }
    }
    for level in (1..k).rev() {
        for j in (0..k - level).rev() {
            let (left, right) = (t[j + level], t[k + j]);
            let width = right - left;
            share(j, j + 1, (right - lo) / width, (lo - left) / width);
        }
    }
}

/// [`from_bernstein`] onto the Bernstein polynomials of a wider interval. All the steps towards one
/// end then keep and give the same shares, so that four divisions serve for any order.
pub(crate) struct Widening {
    right: (f64, f64),
    left: (f64, f64),
}

impl Widening {
    #[inline(always)]
    pub fn new((lo, hi): (f64, f64), (a, b): (f64, f64)) -> Self {
        Self {
            right: ((hi - lo) / (b - lo), (b - hi) / (b - lo)),
            left: ((b - lo) / (b - a), (lo - a) / (b - a)),
        }
    }

    /// Restates a row in each lane.
    #[inline(always)]
    pub fn apply<S: Simd>(&self, row: &mut [f64x4<S>]) {
        let k = row.len();
        for level in (1..k).rev() {
            for j in level..k {
                (row[j], row[j - 1]) =
                    (row[j] * self.right.0, row[j].mul_add(self.right.1, row[j - 1]));
            }
        }
        for level in (1..k).rev() {
            for j in (0..k - level).rev() {
                (row[j], row[j + 1]) =
                    (row[j] * self.left.0, row[j].mul_add(self.left.1, row[j + 1]));
            }
        }
    }
}
