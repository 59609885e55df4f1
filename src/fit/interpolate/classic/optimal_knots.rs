//! The knots of optimal interpolation, which has the least error bound among all schemes for
//! functions with a bounded k-th derivative.
//!
//! They are the n − k places where a function h = ±1 must change sign so as to be orthogonal to
//! the n − k B-splines Mᵢ that have the points for knots. Newton's method finds them.

use super::{check_abscissae, pad_around};
use crate::error::Result;
use crate::linalg::BandedQr;
use crate::memory;
use crate::spline::{MAX_ORDER, Side, basis, check_order};

/// Evenly spread points take about five steps, and wildly uneven ones some dozens.
const MAX_STEPS: usize = 500;

/// Convergence is quadratic, so a step below this share of a B-spline's support is the last.
const LAST_STEP: f64 = 1e-9;

/// A knot goes at most this share of the way to the next knot or to the end of its range.
const REACH: f64 = 0.45;

/// The interior knots for optimal interpolation at strictly ascending `x`, at order 2 or more.
pub fn optimal_knots(x: &[f64], order: usize) -> Result<Vec<f64>> {
    let k = order;
    check_order(k)?;
    ensure!(k >= 2, InvalidArgument, "order is {k}; optimal knots need at least 2");
    check_abscissae(x, k)?;
    let average =
        |x: &[f64]| x[1] + x[1..k].iter().map(|v| (v - x[1]) / (k - 1) as f64).sum::<f64>();
    let mut knots = memory::collect(x.windows(k + 1).map(average))?;
    for _ in 0..MAX_STEPS {
        let steps = newton_steps(x, k, &knots)?;
        let moved = memory::collect((0..knots.len()).map(|j| {
            let below = j.checked_sub(1).map_or(x[j], |before| knots[before].max(x[j]));
            let above = knots.get(j + 1).map_or(x[j + k], |after| after.min(x[j + k]));
            knots[j] + steps[j].max(REACH * (below - knots[j])).min(REACH * (above - knots[j]))
        }))?;
        knots = moved;
        let resolution = |j: usize| LAST_STEP * (x[j + k] - x[j]) + f64::EPSILON * knots[j].abs();
        if (0..knots.len()).all(|j| steps[j].abs() <= resolution(j)) {
            return Ok(knots);
        }
    }
    bail!(Numerical, "the optimal knots do not converge; space x more evenly, or lower the order")
}

/// Equation i is ½∫h·Mᵢ = Σⱼ (−1)ʲ·∫ Mᵢ up to knot j + ½·(−1)ᵐ = 0, over m knots. Each knot j
/// stays under Mⱼ, so only those within k − 1 places of i are partway through Mᵢ.
fn newton_steps(x: &[f64], k: usize, knots: &[f64]) -> Result<Vec<f64>> {
    let (m, width) = (knots.len(), 2 * k - 1);
    let sign = |j: usize| if j.is_multiple_of(2) { 1.0 } else { -1.0 };
    let first_column = |i: usize| (i + 1).saturating_sub(k);
    let mut rows = memory::zeros(m * (width + 1))?;
    let (mut around, mut values) = ([0.0; 2 * MAX_ORDER + 2], [0.0; MAX_ORDER]);
    let mut higher = [0.0; MAX_ORDER + 1];
    for (j, &knot) in knots.iter().enumerate() {
        let start = Side::Right.interval(x, knot);
        pad_around(x, start, &mut around[..2 * k + 2]);
        basis::values(&around[1..], knot, &mut values[..k]);
        basis::values(&around, knot, &mut higher[..=k]);
        for i in first_column(j)..m.min(start + 1) {
            let row = &mut rows[i * (width + 1)..][..=width];
            // The integral of Mᵢ is the sum of the B-splines of order k + 1 from the i-th on.
            let local = (i + k).saturating_sub(start);
            row[width] -= sign(j) * higher[local..=k].iter().sum::<f64>();
            if local > 0 {
                let density = k as f64 * values[local - 1] / (x[i + k] - x[i]);
                row[j - first_column(i)] = sign(j) * density;
            }
        }
    }
    let mut factor = BandedQr::new(m, width, 1)?;
    for (i, row) in rows.chunks_exact_mut(width + 1).enumerate() {
        // The knots beyond the band have passed all of Mᵢ, and their terms telescope.
        row[width] -= 0.5 * sign(m.min(i + k));
        factor.add_rows(first_column(i), row);
    }
    factor.solve(0)
}
