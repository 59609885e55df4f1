//! Interpolation by a plain sum of B-splines.

use super::{check_abscissae, pad_around};
use crate::error::{Error, Num, Result, finite_input, finite_result, same_length};
use crate::linalg::BandedQr;
use crate::memory;
use crate::spline::{MAX_ORDER, Side, basis, check_order};

/// The matrix of Bⱼ(xᵢ), for as many points as B-splines. Unlike [`crate::interpolate`] it
/// lets points lie beyond the domain, where the sum falls to zero at the outermost knots.
#[derive(Debug)]
pub struct Collocation {
    order: usize,
    /// The first column of each row, and the `order` entries of each from there on.
    firsts: Vec<usize>,
    entries: Vec<f64>,
}

impl Collocation {
    /// `x` must ascend strictly, each under its own B-spline (the Schoenberg–Whitney conditions).
    pub fn new(order: usize, knot_vector: &[f64], x: &[f64]) -> Result<Self> {
        let (k, t, n) = (order, knot_vector, x.len());
        check_order(k)?;
        check_abscissae(x, k)?;
        same_length("knot_vector", t.len(), "x, with the order added,", n + k)?;
        finite_input("knot_vector", t, Error::InvalidKnots)?;
        ensure!(t.is_sorted(), InvalidKnots, "knot_vector must ascend");
        let (mut firsts, mut entries) = (memory::filled(0, n)?, memory::zeros(n * k)?);
        let (mut around, mut values) = ([0.0; 2 * MAX_ORDER], [0.0; MAX_ORDER]);
        for (i, row) in entries.chunks_exact_mut(k).enumerate() {
            let start = Side::Right.interval(t, x[i]);
            pad_around(t, start, &mut around[..2 * k]);
            basis::values(&around, x[i], &mut values[..k]);
            // The padding adds B-splines at each end that are not the caller's.
            let (first, end) = ((start + 1).saturating_sub(k), n.min(start + 1));
            row[..end - first].copy_from_slice(&values[first + k - 1 - start..][..end - first]);
            firsts[i] = first;
            ensure!(
                (t[i]..=t[i + k]).contains(&x[i])
                    && row.get(i.wrapping_sub(first)).is_some_and(|&own| own > 0.0),
                Undetermined,
                "x[{i}] = {} must lie under its own B-spline, in ({}, {}); move the knots",
                Num(x[i]),
                Num(t[i]),
                Num(t[i + k])
            );
        }
        Ok(Self { order, firsts, entries })
    }

    /// The coefficients for each of several sets of values, which follow each other in `values`.
    /// The result is transposed, with the sets varying fastest: so one call for each axis in turn
    /// interpolates on a grid, and restores its layout.
    pub fn solve(&self, values: &[f64]) -> Result<Vec<f64>> {
        let n = self.firsts.len();
        let sets = values.len() / n;
        same_length("values", values.len(), "a whole number of sets", sets * n)?;
        finite_input("values", values, Error::InvalidData)?;
        let factor = self.factor(values, sets)?;
        let mut coefficients = memory::zeros(values.len())?;
        for set in 0..sets {
            let places = coefficients[set..].iter_mut().step_by(sets);
            places.zip(factor.solve(set)?).for_each(|(place, c)| *place = c);
        }
        finite_result("the coefficients", &coefficients)?;
        Ok(coefficients)
    }

    /// By how much an error in the values can grow in the coefficients: the ∞-norm of the inverse.
    /// The matrix is totally positive, so its inverse is a chequerboard of signs, and values of
    /// alternating sign attain the norm.
    pub fn condition_number(&self) -> Result<f64> {
        let signs = memory::collect((0..self.firsts.len()).map(|i| [1.0, -1.0][i % 2]))?;
        let coefficients = self.factor(&signs, 1)?.solve(0)?;
        let size = |c: &f64| if c.is_nan() { f64::INFINITY } else { c.abs() };
        Ok(coefficients.iter().map(size).fold(0.0, f64::max))
    }

    fn factor(&self, values: &[f64], sets: usize) -> Result<BandedQr> {
        let (k, n) = (self.order, self.firsts.len());
        let (mut factor, mut row) = (BandedQr::new(n, k, sets)?, memory::zeros(k + sets)?);
        for (i, entries) in self.entries.chunks_exact(k).enumerate() {
            row[..k].copy_from_slice(entries);
            row[k..].iter_mut().zip(values.chunks_exact(n)).for_each(|(side, set)| *side = set[i]);
            factor.add_rows(self.firsts[i], &row);
        }
        Ok(factor)
    }
}
