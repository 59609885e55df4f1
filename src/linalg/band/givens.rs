//! Least squares on a stepped-banded matrix by Givens rotations (Cox 1975, §2.14).

use crate::error::Result;
use crate::linalg::dense::add_multiple;
use crate::memory;
use crate::simd::MAX_UNROLLED;

/// The factor of min ‖A·c − b‖ for a matrix A whose rows each hold `width` consecutive
/// entries: an upper triangular band R, the rotated right sides z, and for each right side
/// the sum of squares that no c can remove. So ‖A·c − b‖² = ‖R·c − z‖² + rss.
///
/// Row j is stored as R(j, j), …, R(j, j + width − 1) followed by its right sides. A row is
/// either all zero or has a non-zero pivot, of either sign.
#[derive(Debug, Default)]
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
    /// The rows that are rotated in together, column by column. Their roots and divisions do not
    /// wait for each other, and each row of the band is fetched once for all of them.
    pub const BATCH: usize = 8;

    /// A problem with `columns` unknowns, `sides` right sides and no rows yet.
    pub fn new(columns: usize, width: usize, sides: usize) -> Result<Self> {
        let stride = width.saturating_add(sides);
        Ok(Self {
            columns,
            width,
            rows: memory::zeros(columns.saturating_mul(stride))?,
            rss: memory::zeros(sides)?,
            frontier: 0,
            work: memory::zeros(stride.saturating_mul(Self::BATCH))?,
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
        self.width + self.rss.len()
    }

    /// Row j of R from its pivot on, then its right sides: the form that `add_rows` takes.
    pub fn row(&self, j: usize) -> &[f64] {
        &self.rows[j * self.stride()..][..self.stride()]
    }

    /// Row j of R from its pivot on.
    pub fn entries(&self, j: usize) -> &[f64] {
        &self.row(j)[..self.width]
    }

    /// Row j, for a kernel that keeps the invariants itself.
    pub fn row_mut(&mut self, j: usize) -> &mut [f64] {
        let stride = self.stride();
        &mut self.rows[j * stride..][..stride]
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
        let mut work = std::mem::take(&mut self.work);
        for batch in rows.chunks(work.len()) {
            let copy = &mut work[..batch.len()];
            copy.copy_from_slice(batch);
            self.consume_rows(first, copy);
        }
        self.work = work;
    }

    /// The same for rows that may be overwritten, which saves a copy.
    pub fn consume_rows(&mut self, first: usize, rows: &mut [f64]) {
        let (width, stride) = (self.width, self.stride());
        debug_assert!(rows.len().is_multiple_of(stride));
        self.frontier = self.frontier.max(first + width).min(self.columns);
        let band = &mut self.rows[first * stride..self.frontier * stride];
        let rss = &mut self.rss[..];
        // Rotating a few zeros is quicker than loops of varying length.
        unrolled!(if rss.len() == 1 { width } else { 0 },
            k => absorb(band, rows, k, |_| k, &mut rss[..1]),
            else absorb(band, rows, width, |remaining| width.min(remaining), rss));
    }

    /// The least-squares solution for one right side. Needs non-zero pivots.
    pub fn solve(&self, side: usize) -> Result<Vec<f64>> {
        let rows = self.rows.chunks_exact(self.stride());
        let mut solution = memory::collect(rows.map(|row| row[self.width + side]))?;
        self.back_substitute(&mut solution);
        Ok(solution)
    }

    /// Replaces v by (RᵀR)⁻¹·v. Needs non-zero pivots.
    pub fn solve_normal(&self, v: &mut [f64]) {
        self.forward_substitute(v);
        self.back_substitute(v);
    }

    /// Replaces v by R⁻ᵀ·v. Needs non-zero pivots.
    pub fn forward_substitute(&self, v: &mut [f64]) {
        for j in 0..self.columns() {
            let (row, solved) = (self.entries(j), v[j] / self.row(j)[0]);
            v[j] = solved;
            add_multiple(&mut v[j + 1..], -solved, &row[1..]);
        }
    }

    /// Replaces v by R⁻¹·v.
    pub fn back_substitute(&self, v: &mut [f64]) {
        // The newest unknown comes last, so that the other terms need not wait for it.
        let solved = |row: &[f64], side: f64, later: &[f64]| {
            row[1..].iter().zip(later).rev().fold(side, |rest, (r, v)| rest - r * v) / row[0]
        };
        let (v, rows) = (&mut v[..self.columns], self.rows.chunks_exact(self.stride()));
        unrolled!(self.width, k => {
            // A few unknowns stay in registers.
            let mut later = [0.0; MAX_UNROLLED];
            for (row, v) in rows.zip(v).rev() {
                *v = solved(&row[..k], *v, &later);
                later = std::array::from_fn(|i| if i == 0 { *v } else { later[i - 1] });
            }
        }, else for (j, row) in rows.enumerate().rev() {
            v[j] = solved(&row[..self.width], v[j], &v[j + 1..]);
        })
    }
}

/// Rotates `rows` into `band`, whose first row has its pivot in their first column. `live` gives
/// the entries of a row that take part, when so many rows of the band remain.
#[inline(always)]
fn absorb(
    band: &mut [f64],
    rows: &mut [f64],
    width: usize,
    live: impl Fn(usize) -> usize,
    rss: &mut [f64],
) {
    let stride = width + rss.len();
    let remaining = (0..band.len() / stride).rev().map(|later| later + 1);
    for (target, remaining) in band.chunks_exact_mut(stride).zip(remaining) {
        eliminate(target, rows, live(remaining), width);
        // Where the band reaches further than the rows do, they fill in and move along with it.
        let is_clear = |row: &[f64]| row[..width].iter().all(|&entry| entry == 0.0);
        if remaining > width && rows.chunks_exact(stride).all(is_clear) {
            break;
        }
    }
    for row in rows.chunks_exact(stride) {
        for (rss, left_over) in rss.iter_mut().zip(&row[width..]) {
            *rss += left_over * left_over;
        }
    }
}

/// Clears the first entry of each of `rows` by a rotation with `target`, and moves the others one
/// place to the left, into line with the next target. Entries from `live` to `width` are zero.
#[inline(always)]
fn eliminate(target: &mut [f64], rows: &mut [f64], live: usize, width: usize) {
    let (stride, (target, target_sides)) = (target.len(), target.split_at_mut(width));
    let target = &mut target[..live];
    let (mut pivot, mut square) = (target[0], target[0] * target[0]);
    for row in rows.chunks_exact_mut(stride) {
        let (row, sides) = row.split_at_mut(width);
        let (lead, row) = (row[0], &mut row[..live]);
        square += lead * lead;
        if lead == 0.0 || pivot == 0.0 {
            if lead != 0.0 {
                // The rotation is then an exchange, and leaves exact zeros behind.
                target.swap_with_slice(row);
                target_sides.swap_with_slice(sides);
                pivot = lead;
            }
            (1..live).for_each(|i| row[i - 1] = row[i]);
        } else {
            let length =
                if (1e-290..1e290).contains(&square) { square.sqrt() } else { pivot.hypot(lead) };
            let (cos, sin) = (pivot / length, lead / length);
            let rotated = |t: f64, r: f64| (cos * t + sin * r, cos * r - sin * t);
            (1..live).for_each(|i| (target[i], row[i - 1]) = rotated(target[i], row[i]));
            target_sides.iter_mut().zip(sides).for_each(|(t, r)| (*t, *r) = rotated(*t, *r));
            pivot = length;
        }
        row[live - 1] = 0.0;
    }
    target[0] = pivot;
}
