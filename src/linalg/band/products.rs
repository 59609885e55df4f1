//! Simple things to do with a banded factor (R, z).

use super::givens::BandedQr;
use crate::error::Result;
use crate::linalg::dense::{dot, largest};
use crate::memory;

/// The identity matrix as a factor, with this right side in every row.
pub(crate) fn identity(n: usize, side: f64) -> Result<BandedQr> {
    let mut identity = BandedQr::new(n, 1, 1)?;
    (0..n).for_each(|j| identity.add_rows(j, &[1.0, side]));
    Ok(identity)
}

/// The size of each row of R.
pub(crate) fn row_sizes(factor: &BandedQr) -> impl Iterator<Item = f64> {
    (0..factor.columns()).map(|j| largest(factor.entries(j)))
}

/// The rows of R that are not zero: its rank, unless some are mere rounding errors.
pub(crate) fn pivots(factor: &BandedQr) -> usize {
    (0..factor.columns()).filter(|&j| factor.row(j)[0] != 0.0).count()
}

/// R·c, row by row.
pub(crate) fn times(factor: &BandedQr, c: &[f64]) -> impl Iterator<Item = f64> {
    (0..factor.columns()).map(|j| dot(factor.entries(j), &c[j..]))
}

/// z − R·c, row by row.
pub(crate) fn residuals(factor: &BandedQr, c: &[f64]) -> impl Iterator<Item = f64> {
    times(factor, c).enumerate().map(|(j, reached)| factor.row(j)[factor.width()] - reached)
}

/// ‖R·c − z‖².
pub(crate) fn excess(factor: &BandedQr, c: &[f64]) -> f64 {
    residuals(factor, c).map(|residual| residual * residual).sum()
}

/// ‖R·c − z‖² + rss.
pub(crate) fn misfit(factor: &BandedQr, c: &[f64]) -> f64 {
    factor.rss(0) + excess(factor, c)
}

/// The factor of the rows of `data` and of `weight` times those of `other`, with the rss of `data`.
pub(crate) fn stacked(data: &BandedQr, weight: f64, other: &BandedQr) -> Result<BandedQr> {
    let width = data.width().max(other.width());
    let mut both = BandedQr::new(data.columns(), width, 1)?;
    let mut rows = memory::zeros(2 * both.stride())?;
    for j in 0..both.columns() {
        let parts = [(data, 1.0), (other, weight)];
        for ((factor, weight), row) in parts.into_iter().zip(rows.chunks_exact_mut(width + 1)) {
            row.iter_mut().zip(factor.entries(j)).for_each(|(to, entry)| *to = weight * entry);
            row[width] = weight * factor.row(j)[factor.width()];
        }
        both.add_rows(j, &rows);
    }
    both.add_rss(0, data.rss(0));
    Ok(both)
}
