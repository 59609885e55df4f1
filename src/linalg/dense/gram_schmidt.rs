//! The triangular factor of a tall, thin matrix by modified Gram–Schmidt.

use crate::error::Result;
use crate::memory;
use crate::simd::*;

/// A column whose square is below this has lost its digits to underflow, and counts as zero.
const NEGLIGIBLE_SQUARE: f64 = 1e-300;

/// A reusable matrix whose last column is a right side. It is stored in slabs of [`LANES`]
/// rows, so that it can grow and every vector operation still works on one column.
#[derive(Debug, Default)]
pub(crate) struct TallQr {
    columns: usize,
    rows: usize,
    slabs: Vec<[f64; LANES]>,
}

impl TallQr {
    /// Empties the matrix, and makes room for `rows` rows of `columns` entries.
    pub fn reset(&mut self, columns: usize, rows: usize) -> Result<()> {
        let length = columns * rows.div_ceil(LANES);
        self.slabs.clear();
        memory::reserve(&mut self.slabs, length)?;
        self.slabs.resize(length, [0.0; LANES]);
        (self.columns, self.rows) = (columns, 0);
        Ok(())
    }

    /// Appends one of the rows that `reset` made room for.
    #[inline(always)]
    pub fn push(&mut self, row: &[f64]) {
        debug_assert_eq!(row.len(), self.columns);
        let slab = &mut self.slabs[self.rows / LANES * row.len()..][..row.len()];
        for (column, &entry) in slab.iter_mut().zip(row) {
            column[self.rows % LANES] = entry;
        }
        self.rows += 1;
    }

    /// Appends a row from each lane. Slabs must come before single rows.
    #[inline(always)]
    pub fn push_slab<S: Simd>(&mut self, columns: &[f64x4<S>]) {
        debug_assert!(columns.len() == self.columns && self.rows.is_multiple_of(LANES));
        let slab = &mut self.slabs[self.rows / LANES * columns.len()..][..columns.len()];
        slab.iter_mut().zip(columns).for_each(|(entries, column)| *entries = column.to_array());
        self.rows += LANES;
    }

    /// Destroys the matrix (A, b) and writes (R, z), row by row, such that
    /// ‖A·c − b‖² = ‖R·c − z‖² + rss for every c. Returns that rss.
    ///
    /// The factor is as stable as Householder's, whatever the order of the rows.
    pub fn factor(&mut self, triangle: &mut [f64]) -> f64 {
        let slabs = &mut self.slabs[..];
        vectorized!(simd => unrolled!(self.columns - 1, k => factor(simd, k, slabs, triangle)))
    }
}

#[inline(always)]
fn factor<S: Simd>(simd: S, k: usize, slabs: &mut [[f64; LANES]], triangle: &mut [f64]) -> f64 {
    for j in 0..k {
        let square = dot(simd, slabs, k + 1, j, j);
        let row = &mut triangle[j * (k + 1)..][..=k];
        row.fill(0.0);
        if square < NEGLIGIBLE_SQUARE {
            continue;
        }
        row[j] = square.sqrt();
        for l in j + 1..k + 1 {
            let multiple = dot(simd, slabs, k + 1, j, l) / square;
            row[l] = multiple * row[j];
            for slab in slabs.chunks_exact_mut(k + 1) {
                let pivot = f64x4::load_array(simd, slab[j]);
                slab[l] = pivot.mul_add(-multiple, f64x4::load_array(simd, slab[l])).to_array();
            }
        }
    }
    dot(simd, slabs, k + 1, k, k)
}

#[inline(always)]
fn dot<S: Simd>(simd: S, slabs: &[[f64; LANES]], columns: usize, j: usize, l: usize) -> f64 {
    let mut sum = f64x4::splat(simd, 0.0);
    for slab in slabs.chunks_exact(columns) {
        sum = f64x4::load_array(simd, slab[j]).mul_add(f64x4::load_array(simd, slab[l]), sum);
    }
    sum.reduce_sum()
}
