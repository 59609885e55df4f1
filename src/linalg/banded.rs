//! Least squares on a stepped-banded matrix by Givens rotations (Cox 1975, §2.14).

use crate::error::Result;
use crate::memory;
use crate::simd::MAX_UNROLLED;

/// The factor of min ‖A·c − b‖ for a matrix A whose rows each hold `width` consecutive
/// entries: an upper triangular band R, the rotated right sides z, and for each right side
/// the sum of squares that no c can remove. So ‖A·c − b‖² = ‖R·c − z‖² + rss.
///
/// Row j is stored as R(j, j), …, R(j, j + width − 1) followed by its right sides. A row is
/// either all zero or has a non-zero pivot, of either sign.
#[derive(Debug)]
pub(crate) struct BandedQr {
    columns: usize,
    width: usize,
    rows: Vec<f64>,
    rss: Vec<f64>,
    /// No row so far has an entry in this column or beyond.
    frontier: usize,
    work: Vec<f64>,
}

impl BandedQr {
    /// A problem with `columns` unknowns, `sides` right sides and no rows yet.
    pub fn new(columns: usize, width: usize, sides: usize) -> Result<Self> {
        let stride = width.saturating_add(sides);
        Ok(Self {
            columns,
            width,
            rows: memory::zeros(columns.saturating_mul(stride))?,
            rss: memory::zeros(sides)?,
            frontier: 0,
            work: memory::zeros(stride)?,
        })
    }

    /// Starts afresh with `columns` unknowns, keeping the shape of the rows and the storage.
    pub fn reset(&mut self, columns: usize) -> Result<()> {
        let length = columns.saturating_mul(self.stride());
        self.rows.clear();
        memory::reserve(&mut self.rows, length)?;
        self.rows.resize(length, 0.0);
        self.rss.fill(0.0);
        (self.columns, self.frontier) = (columns, 0);
        Ok(())
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The length of a row with its right sides.
    pub fn stride(&self) -> usize {
        self.work.len()
    }

    /// Row j of R from its pivot on, then its right sides: the form that `add_rows` takes.
    pub fn row(&self, j: usize) -> &[f64] {
        &self.rows[j * self.stride()..][..self.stride()]
    }

    /// The residual sum of squares of one right side.
    pub fn rss(&self, side: usize) -> f64 {
        self.rss[side]
    }

    /// Adds the squares of rows that are zero in A.
    pub fn add_rss(&mut self, side: usize, rss: f64) {
        self.rss[side] += rss;
    }

    /// The first unknown that the rows leave free, if there is one.
    pub fn first_zero_pivot(&self) -> Option<usize> {
        self.rows.chunks_exact(self.stride()).position(|row| row[0] == 0.0)
    }

    /// Rotates rows into the factor. Each is `width` entries for the columns from `first` on
    /// (zero beyond the last column), then its right sides.
    ///
    /// A row costs O(width²) if `first` never decreases from call to call. Any other order
    /// is correct too, but a row must then travel to the end of the band.
    pub fn add_rows(&mut self, first: usize, rows: &[f64]) {
        let (width, stride) = (self.width, self.stride());
        debug_assert!(rows.len().is_multiple_of(stride));
        self.frontier = self.frontier.max(first + width).min(self.columns);
        let band = &mut self.rows[first * stride..self.frontier * stride];
        let rss = &mut self.rss[..];
        let specialised = if rss.len() == 1 { width } else { 0 };
        unrolled!(specialised,
            k => absorb(band, rows, &mut [0.0; MAX_UNROLLED + 1][..=k], k, rss),
            else absorb(band, rows, &mut self.work, width, rss));
    }

    /// The least-squares solution for one right side. Needs non-zero pivots.
    pub fn solve(&self, side: usize) -> Result<Vec<f64>> {
        let rows = self.rows.chunks_exact(self.stride());
        let mut solution = memory::collect(rows.map(|row| row[self.width + side]))?;
        self.back_substitute(&mut solution);
        Ok(solution)
    }

    /// Replaces v by R⁻¹·v.
    pub fn back_substitute(&self, v: &mut [f64]) {
        for j in (0..self.columns).rev() {
            let row = &self.row(j)[..self.width];
            // The newest unknown comes last, so that the other terms need not wait for it.
            let terms = row[1..].iter().zip(&v[j + 1..]).rev();
            v[j] = terms.fold(v[j], |rest, (r, v)| rest - r * v) / row[0];
        }
    }
}

/// Rotates each of `rows` into `band`, whose first row has its pivot in their first column.
#[inline(always)]
fn absorb(band: &mut [f64], rows: &[f64], work: &mut [f64], width: usize, rss: &mut [f64]) {
    let stride = work.len();
    'rows: for row in rows.chunks_exact(stride) {
        work.copy_from_slice(row);
        for target in band.chunks_exact_mut(stride) {
            if work[0] != 0.0 {
                if target[0] == 0.0 {
                    target.copy_from_slice(work);
                    continue 'rows;
                }
                let (cos, sin, length) = rotation(target[0], work[0]);
                target[0] = length;
                for (t, w) in target[1..].iter_mut().zip(&mut work[1..]) {
                    (*t, *w) = (cos * *t + sin * *w, cos * *w - sin * *t);
                }
            }
            for i in 1..width {
                work[i - 1] = work[i];
            }
            work[width - 1] = 0.0;
        }
        for (rss, left_over) in rss.iter_mut().zip(&work[width..]) {
            *rss += left_over * left_over;
        }
    }
}

/// The cosine and sine that turn (a, b) into (length, 0), and that length.
#[inline(always)]
fn rotation(a: f64, b: f64) -> (f64, f64, f64) {
    let square = a * a + b * b;
    // Outside this range a square has overflowed or lost digits.
    let length = if (1e-290..1e290).contains(&square) { square.sqrt() } else { a.hypot(b) };
    (a / length, b / length, length)
}
