//! The covariance (RᵀR)⁻¹ of a banded factor R, in time linear in its size.

use super::{BandedQr, add_multiple, dot};
use crate::error::Result;
use crate::memory;

impl BandedQr {
    /// Replaces v by (RᵀR)⁻¹·v. Needs non-zero pivots.
    pub fn solve_normal(&self, v: &mut [f64]) {
        self.forward_substitute(v);
        self.back_substitute(v);
    }

    /// Replaces v by R⁻ᵀ·v. Needs non-zero pivots.
    pub fn forward_substitute(&self, v: &mut [f64]) {
        for j in 0..self.columns() {
            let (row, solved) = (&self.row(j)[..self.width()], v[j] / self.row(j)[0]);
            v[j] = solved;
            add_multiple(&mut v[j + 1..], -solved, &row[1..]);
        }
    }

    /// Calls `visit(j, U)` from the last column to the first. U is an upper triangle of
    /// `width` rows and columns, stored in full, and UᵀU is the block of (RᵀR)⁻¹ on the columns
    /// from j on. Needs non-zero pivots.
    ///
    /// Under noise e of unit variance, unknown j is (eⱼ − Σ R(j, l)·cₗ)/R(j, j). Column l of U
    /// says how an unknown depends on independent noises, and rotations keep their number at
    /// `width`. Unlike the entries of the inverse, U gives variances that are sums of squares.
    pub fn covariance_roots(&self, mut visit: impl FnMut(usize, &[f64])) -> Result<()> {
        let w = self.width();
        let mut root = memory::zeros(w * w)?;
        for j in (0..self.columns()).rev() {
            unrolled!(w, w => prepend(&mut root[..w * w], &self.row(j)[..w]));
            visit(j, &root);
        }
        Ok(())
    }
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
