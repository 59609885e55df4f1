//! Modified Gram–Schmidt on a tall, thin matrix, kept so that many right sides can follow.

use crate::error::Result;
use crate::memory;

/// Independent sums in a dot product. Columns are padded with zeros to a multiple of this.
const STRIPE: usize = 16;

/// A matrix A, column by column. [`Projector::factor`] makes it the Q of A = Q·R, in the form
/// whose products with a right side b are the entries of Qᵀ·b.
#[derive(Debug, Default)]
pub(crate) struct Projector {
    length: usize,
    columns: Vec<f64>,
}

impl Projector {
    /// Makes A a matrix of zeros.
    pub fn reset(&mut self, columns: usize, rows: usize) -> Result<()> {
        self.length = rows.next_multiple_of(STRIPE);
        self.columns.clear();
        memory::reserve(&mut self.columns, columns * self.length)?;
        self.columns.resize(columns * self.length, 0.0);
        Ok(())
    }

    #[inline(always)]
    pub fn set_row(&mut self, i: usize, row: &[f64]) {
        row.iter().enumerate().for_each(|(j, &entry)| self.columns[j * self.length + i] = entry);
    }

    /// Factors A, and writes the rows of R to the starts of the `stride` entries of `rows`.
    #[inline(always)]
    pub fn factor(&mut self, rows: &mut [f64], stride: usize) {
        let k = rows.len() / stride;
        for (j, row) in rows.chunks_exact_mut(stride).enumerate() {
            let (q, later) = self.columns[j * self.length..].split_at_mut(self.length);
            // A square that is not normal has lost its digits, and counts as zero.
            let length = Some(striped_dot(q, q)).filter(|square| square.is_normal()).map(f64::sqrt);
            row[..j].fill(0.0);
            row[j] = length.unwrap_or(0.0);
            let factor = length.map_or(0.0, f64::recip);
            q.iter_mut().for_each(|entry| *entry *= factor);
            for (entry, column) in row[j + 1..].iter_mut().zip(later.chunks_exact_mut(self.length))
            {
                *entry = remove(q, column);
            }
        }
        // Where Q has lost orthogonality, it is stable only to take one component at a time off
        // b. The same steps in reverse, taken once on each column, do that for every b.
        for j in (1..k).rev() {
            let (earlier, q) = self.columns[..(j + 1) * self.length].split_at_mut(j * self.length);
            for earlier in earlier.chunks_exact(self.length).rev() {
                remove(earlier, q);
            }
        }
    }

    #[inline(always)]
    pub fn column(&self, j: usize) -> &[f64] {
        &self.columns[j * self.length..][..self.length]
    }
}

/// Takes the component along the unit vector q out of v, and returns it.
#[inline(always)]
fn remove(q: &[f64], v: &mut [f64]) -> f64 {
    let along = striped_dot(q, v);
    v.iter_mut().zip(q).for_each(|(v, q)| *v -= along * q);
    along
}

#[inline(always)]
fn striped_dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; STRIPE];
    for (a, b) in a.as_chunks::<STRIPE>().0.iter().zip(b.as_chunks::<STRIPE>().0) {
        (0..STRIPE).for_each(|i| sums[i] += a[i] * b[i]);
    }
    for half in [8, 4, 2, 1] {
        (0..half).for_each(|i| sums[i] += sums[i + half]);
    }
    sums[0]
}
