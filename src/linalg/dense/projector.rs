//! Modified Gram–Schmidt on a tall, thin matrix, kept so that many right sides can follow.

use crate::error::Result;
use crate::memory;

/// Independent sums in a dot product. Columns are padded with zeros to a multiple of this.
const STRIPE: usize = 16;

/// A matrix A, and after [`Projector::factor`] the Q of A = Q·R, column by column.
#[derive(Debug, Default)]
pub(crate) struct Projector {
    length: usize,
    columns: Vec<f64>,
    side: Vec<f64>,
}

impl Projector {
    /// Makes A a matrix of zeros.
    pub fn reset(&mut self, columns: usize, rows: usize) -> Result<()> {
        self.length = rows.next_multiple_of(STRIPE);
        for (values, count) in [(&mut self.columns, columns), (&mut self.side, 1)] {
            values.clear();
            memory::reserve(values, count * self.length)?;
            values.resize(count * self.length, 0.0);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn set_row(&mut self, i: usize, row: &[f64]) {
        row.iter().enumerate().for_each(|(j, &entry)| self.columns[j * self.length + i] = entry);
    }

    /// Factors A, and writes the rows of R to the starts of the `stride` entries of `rows`.
    pub fn factor(&mut self, rows: &mut [f64], stride: usize) {
        for (j, row) in rows.chunks_exact_mut(stride).enumerate() {
            let (q, later) = self.columns[j * self.length..].split_at_mut(self.length);
            // A square that is not normal has lost its digits, and counts as zero.
            let length = Some(striped_dot(q, q)).filter(|square| square.is_normal()).map(f64::sqrt);
            row.fill(0.0);
            row[j] = length.unwrap_or(0.0);
            let factor = length.map_or(0.0, f64::recip);
            q.iter_mut().for_each(|entry| *entry *= factor);
            for (entry, column) in row[j + 1..].iter_mut().zip(later.chunks_exact_mut(self.length))
            {
                *entry = remove(q, column);
            }
        }
    }

    /// Room for a right side b. What lies beyond the rows of A is zero, and must stay so.
    pub fn side(&mut self) -> &mut [f64] {
        &mut self.side
    }

    /// Gives each entry of Qᵀ·b to `emit` with its index, and uses b up. Taking off one
    /// component at a time is stable even where Q has lost orthogonality.
    #[inline(always)]
    pub fn project(&mut self, mut emit: impl FnMut(usize, f64)) {
        for (j, q) in self.columns.chunks_exact(self.length).enumerate() {
            emit(j, remove(q, &mut self.side));
        }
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
