//! The covariance (RᵀR)⁻¹ of a banded factor R, in time linear in its size.

use super::givens::BandedQr;
use crate::error::Result;
use crate::linalg::dense::dot;
use crate::memory;

/// Calls `visit(j, U)` from the last column to the first. U is an upper triangle of
/// `width` rows and columns, stored in full, and UᵀU is the block of (RᵀR)⁻¹ on the columns
/// from j on. Needs non-zero pivots.
///
/// Under noise e of unit variance, unknown j is (eⱼ − Σ R(j, l)·cₗ)/R(j, j). Column l of U
/// says how an unknown depends on independent noises, and rotations keep their number at
/// `width`. Unlike the entries of the inverse, U gives variances that are sums of squares.
pub(crate) fn covariance_roots(
    factor: &BandedQr,
    mut visit: impl FnMut(usize, &[f64]),
) -> Result<()> {
    let w = factor.width();
    let mut root = memory::zeros(w * w)?;
    for j in (0..factor.columns()).rev() {
        unrolled!(w, w => prepend(&mut root[..w * w], &factor.row(j)[..w]));
        visit(j, &root);
    }
    Ok(())
}

/// For each column, the first `size` rows and columns of its U, which are the root for so many
/// unknowns from there on.
pub(crate) fn leading_roots(factor: &BandedQr, size: usize) -> Result<Vec<f64>> {
    let mut roots = memory::zeros(factor.columns().saturating_mul(size * size))?;
    covariance_roots(factor, |j, root| {
        let rows = roots[j * size * size..].chunks_exact_mut(size).take(size);
        rows.zip(root.chunks_exact(factor.width()))
            .for_each(|(to, row)| to.copy_from_slice(&row[..size]));
    })?;
    Ok(roots)
}

/// Moves the window of `root` one column to the left, over this row of R.
#[inline(always)]
fn prepend(root: &mut [f64], row: &[f64]) {
    let w = row.len();
    for noise in root.chunks_exact_mut(w) {
        noise.copy_within(..w - 1, 1);
        noise[0] = -dot(&noise[1..], &row[1..]) / row[0];
    }
    root[(w - 1) * w] = 1.0 / row[0];
    for i in (1..w).rev() {
        let (upper, lower) = root[(i - 1) * w..(i + 1) * w].split_at_mut(w);
        let square = upper[0] * upper[0] + lower[0] * lower[0];
        let length = if square.is_normal() { square.sqrt() } else { upper[0].hypot(lower[0]) };
        let (cos, sin) = (upper[0] / length, lower[0] / length);
        (upper[0], lower[0]) = (length, 0.0);
        for (u, l) in upper[i..].iter_mut().zip(&mut lower[i..]) {
            (*u, *l) = (cos * *u + sin * *l, cos * *l - sin * *u);
        }
    }
}

/// The variance ‖U·row‖² of a combination of the unknowns in the window of `root`.
#[inline(always)]
pub(crate) fn variance_of(root: &[f64], row: &[f64]) -> f64 {
    root.chunks_exact(row.len()).map(|noise| dot(noise, row).powi(2)).sum()
}
