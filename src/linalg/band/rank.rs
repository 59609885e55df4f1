//! How far a wide band determines its unknowns.
//!
//! Scattered points have no Schoenberg–Whitney test (Cox 1975, §10.4), and the pivots of a
//! band, whose columns cannot be exchanged, need not reveal its small singular values. So we
//! look for those singular values themselves.

use super::givens::BandedQr;
use super::householder::Weighted;
use super::{householder, products};
use crate::error::Result;
use crate::linalg::dense::hypot;
use crate::memory;

/// Rounds of inverse iteration. The estimate only has to be right to a small factor.
const ROUNDS: usize = 3;

/// Spreads the entries of a starting vector evenly, and with no pattern that a grid could share.
const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

/// An unknown that takes a large part in a singular value below `cutoff`, if there is one.
pub(crate) fn weak_unknown(factor: &BandedQr, cutoff: f64) -> Result<Option<usize>> {
    let n = factor.columns();
    if let Some(j) = (0..n).find(|&j| factor.row(j)[0].abs() < cutoff) {
        return Ok(Some(j));
    }
    let mut v =
        memory::collect((1..=n).map(|j| (j as f64 * j as f64 * GOLDEN_RATIO).fract() - 0.5))?;
    for _ in 0..ROUNDS {
        let length = hypot(v.iter().copied());
        v.iter_mut().for_each(|v| *v *= cutoff / length);
        factor.solve_normal(&mut v);
        if !(0.0..=1.0).contains(&(cutoff * hypot(v.iter().copied()))) {
            return Ok((0..n).max_by(|&i, &j| v[i].abs().total_cmp(&v[j].abs())));
        }
    }
    Ok(None)
}

/// The number of singular values above `cutoff`.
pub(crate) fn rank(factor: &BandedQr, cutoff: f64) -> Result<usize> {
    let n = factor.columns();
    if weak_unknown(factor, cutoff)?.is_none() {
        return Ok(n);
    }
    let freedom = degrees_of_freedom(factor, &products::identity(n, 0.0)?, cutoff)?;
    Ok((freedom.round() as usize).min(n - 1))
}

/// Σ σ²/(σ² + weight²) over the singular values of R relative to a penalty L: the trace of the
/// hat matrix. It is n less the slope of log det(RᵀR + weight²·LᵀL) against log weight².
pub(crate) fn degrees_of_freedom(
    factor: &BandedQr,
    penalty: &BandedQr,
    weight: f64,
) -> Result<f64> {
    /// The step in the log of the weight; the central difference errs by about its square.
    const STEP: f64 = 1e-3;
    let pivots = |step: f64| {
        let both = householder::stack([
            Weighted::new(factor, 1.0),
            Weighted::new(penalty, weight * step.exp()),
        ])?;
        memory::collect((0..both.columns()).map(|j| both.row(j)[0].abs()))
    };
    let (below, above) = (pivots(-STEP)?, pivots(STEP)?);
    let slopes = below.iter().zip(&above).map(|(below, above)| (above / below).ln() / (2.0 * STEP));
    Ok(slopes.filter(|slope| slope.is_finite()).map(|slope| 1.0 - slope).sum())
}

/// Hayes and Halliday's rule: in turn, each pivot below `cutoff` becomes zero, and the rest of
/// its row joins the later ones. Returns what is left, and the pivots as they were judged.
pub(crate) fn truncate(factor: &BandedQr, cutoff: f64) -> Result<(BandedQr, Vec<f64>)> {
    let (n, width) = (factor.columns(), factor.width());
    let mut kept = BandedQr::new(n, width, 1)?;
    let (mut pivots, mut rest) = (memory::zeros(n)?, memory::zeros(width + 1)?);
    for (j, pivot) in pivots.iter_mut().enumerate() {
        kept.add_rows(j, factor.row(j));
        let row = kept.row_mut(j);
        *pivot = row[0].abs();
        if *pivot < cutoff {
            rest[..width - 1].copy_from_slice(&row[1..width]);
            rest[width] = row[width];
            row.fill(0.0);
            kept.add_rows(j + 1, &rest);
        }
    }
    Ok((kept, pivots))
}
