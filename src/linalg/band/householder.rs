//! Feeding wide rows to a banded factor, a block at a time.
//!
//! A Givens rotation costs a square root for each row and column. Here one Householder
//! reflection clears a column of a whole block, in vector instructions. The largest entry of
//! the column is first swapped into the factor (Powell and Reid's row pivoting). That keeps
//! light rows accurate beside heavy ones, and leaves no more non-zero rows than were given.

use super::givens::BandedQr;
use crate::error::Result;
use crate::memory;
use crate::simd::*;

/// The rows in a block: a column of it fills half of AVX2's registers.
pub(crate) const BLOCK_ROWS: usize = 32;

/// The rows of one block start within this many columns of each other.
const SPREAD: usize = 64;

/// The reflections of this many columns go together through as many later ones at a time. Both
/// then stay in the first-level cache, however wide the band is.
const STRIP: usize = 32;

/// An entry below this has no reciprocal, and counts as zero.
const NEGLIGIBLE: f64 = 1e-300;

/// One column of a block.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(crate) struct Column(pub [f64; BLOCK_ROWS]);

impl Column {
    pub const ZERO: Self = Self([0.0; BLOCK_ROWS]);
}

/// A factor with one right side, in the making.
pub(crate) struct Feeder {
    factor: BandedQr,
    /// The waiting rows, from column `first` of the factor to just before column `end`.
    columns: Vec<Column>,
    side: Column,
    rows: usize,
    first: usize,
    end: usize,
}

impl Feeder {
    pub fn new(columns: usize, width: usize) -> Result<Self> {
        Ok(Self {
            factor: BandedQr::new(columns, width, 1)?,
            columns: memory::filled(Column::ZERO, columns.min(width + SPREAD))?,
            side: Column::ZERO,
            rows: 0,
            first: 0,
            end: 0,
        })
    }

    pub fn width(&self) -> usize {
        self.factor.width()
    }

    /// Adds `weight` times a row whose entries start in column `first`, which must never
    /// decrease from call to call.
    pub fn push(&mut self, first: usize, weight: f64, entries: &[f64], side: f64) {
        debug_assert!(first >= self.first && entries.len() <= self.width());
        if self.rows == BLOCK_ROWS || first > self.first + SPREAD {
            self.flush();
        }
        if self.rows == 0 {
            self.first = first;
        }
        self.end = self.end.max(first + entries.len()).min(self.factor.columns());
        let columns = &mut self.columns[first - self.first..self.end - self.first];
        for (column, entry) in columns.iter_mut().zip(entries) {
            column.0[self.rows] = weight * entry;
        }
        self.side.0[self.rows] = weight * side;
        self.rows += 1;
    }

    /// Adds the squares of rows that are zero but for their right sides.
    pub fn add_rss(&mut self, rss: f64) {
        self.factor.add_rss(0, rss);
    }

    fn flush(&mut self) {
        let columns = &mut self.columns[..self.end - self.first];
        absorb(&mut self.factor, self.first, columns, &mut self.side);
        self.rows = 0;
    }

    pub fn finish(mut self) -> BandedQr {
        self.flush();
        self.factor
    }
}

/// Some rows for [`stack`]: a factor times a weight.
#[derive(Clone, Copy)]
pub(crate) struct Weighted<'a> {
    factor: &'a BandedQr,
    weight: f64,
    side: Option<&'a [f64]>,
}

impl<'a> Weighted<'a> {
    pub fn new(factor: &'a BandedQr, weight: f64) -> Self {
        Self { factor, weight, side: None }
    }

    /// The same rows with another right side.
    pub fn with_side(self, side: &'a [f64]) -> Self {
        Self { side: Some(side), ..self }
    }
}

/// The factor of the rows of two factors together, without their own rss.
pub(crate) fn stack(parts: [Weighted; 2]) -> Result<BandedQr> {
    let [a, b] = parts.map(|part| part.factor);
    let mut both = Feeder::new(a.columns(), a.width().max(b.width()))?;
    for j in 0..a.columns() {
        for Weighted { factor, weight, side } in parts {
            let (entries, own) = factor.row(j).split_at(factor.width());
            if entries[0] != 0.0 {
                both.push(j, weight, entries, side.map_or(own[0], |side| side[j]));
            }
        }
    }
    Ok(both.finish())
}

/// Takes a block into a factor with one right side, and leaves it zero. Its `columns` are
/// those of the factor from `first` on, and reach at least as far as any earlier row.
pub(crate) fn absorb(
    factor: &mut BandedQr,
    first: usize,
    columns: &mut [Column],
    side: &mut Column,
) {
    let width = factor.width();
    vectorized!(simd => for start in (0..columns.len()).step_by(STRIP) {
        let (strip, later) = columns.split_at_mut(columns.len().min(start + STRIP));
        let mut mirrors = [const { None }; STRIP];
        for (j, mirror) in (start..strip.len()).zip(&mut mirrors) {
            *mirror = reflect(simd, factor.row_mut(first + j), &mut strip[j..], side);
        }
        for (from, columns) in (strip.len()..).step_by(STRIP).zip(later.chunks_mut(STRIP)) {
            for (j, mirror) in (start..).zip(&mirrors) {
                if let Some(mirror) = mirror {
                    mirror.apply(&mut factor.row_mut(first + j)[width.min(from - j)..width], columns);
                }
            }
        }
    });
    factor.add_rss(0, side.0.iter().map(|left_over| left_over * left_over).sum());
    *side = Column::ZERO;
}

/// A column in registers.
type Vectors<S> = [f64x4<S>; BLOCK_ROWS / LANES];

#[inline(always)]
fn load<S: Simd>(simd: S, column: &Column) -> Vectors<S> {
    let mut vectors = [f64x4::splat(simd, 0.0); _];
    for (vector, quad) in vectors.iter_mut().zip(column.0.as_chunks().0) {
        *vector = f64x4::load_array_ref(simd, quad);
    }
    vectors
}

#[inline(always)]
fn dot<S: Simd>(a: &Vectors<S>, b: &Vectors<S>) -> f64 {
    let (mut even, mut odd) = (a[0] * b[0], a[1] * b[1]);
    for i in 1..a.len() / 2 {
        even = a[2 * i].mul_add(b[2 * i], even);
        odd = a[2 * i + 1].mul_add(b[2 * i + 1], odd);
    }
    (even + odd).reduce_sum()
}

/// Clears the first of `columns` against the row of the factor that has its pivot there, and
/// returns the reflection for any columns beyond these.
#[inline(always)]
fn reflect<S: Simd>(
    simd: S,
    row: &mut [f64],
    columns: &mut [Column],
    side: &mut Column,
) -> Option<Mirror<S>> {
    let ([pivot, row @ .., row_side], [lead, columns @ ..]) = (row, columns) else { return None };
    let mut sizes = f64x4::splat(simd, 0.0);
    for vector in load(simd, lead) {
        sizes = sizes.max(vector.abs());
    }
    let largest = sizes.reduce_max();
    if largest < NEGLIGIBLE {
        *lead = Column::ZERO;
        return None;
    }
    let mut swapped = None;
    if largest > pivot.abs() {
        let lane = lead.0.iter().position(|entry| entry.abs() == largest).unwrap_or_default();
        std::mem::swap(pivot, &mut lead.0[lane]);
        swapped = Some(lane);
    }

    let (mut ratios, reciprocal) = (load(simd, lead), pivot.recip());
    for ratio in &mut ratios {
        *ratio *= reciprocal;
    }
    let length = (1.0 + dot(&ratios, &ratios)).sqrt();
    let (cos, share) = (length.recip(), -(1.0 + length).recip());
    let mirror = Mirror { simd, swapped, ratios, cos, share };
    (*pivot, *lead) = (*pivot * length, Column::ZERO);
    mirror.apply(row, columns);
    mirror.apply(std::slice::from_mut(row_side), std::slice::from_mut(side));
    Some(mirror)
}

/// The reflection that turns (1, ratios) into (1/cos, 0).
#[derive(Clone, Copy)]
struct Mirror<S: Simd> {
    simd: S,
    /// The row of the block that first changes places with the factor's.
    swapped: Option<usize>,
    ratios: Vectors<S>,
    cos: f64,
    share: f64,
}

impl<S: Simd> Mirror<S> {
    /// Reflects up to [`STRIP`] columns, with their entries in the factor's `row`.
    #[inline(always)]
    fn apply(self, row: &mut [f64], columns: &mut [Column]) {
        if let Some(lane) = self.swapped {
            for (entry, column) in row.iter_mut().zip(&mut *columns) {
                std::mem::swap(entry, &mut column.0[lane]);
            }
        }
        // In one loop, each column's long chain of operations would hold up the next column's.
        let multiples = &mut [0.0; STRIP][..row.len().min(columns.len())];
        for (product, column) in multiples.iter_mut().zip(&*columns) {
            *product = dot(&self.ratios, &load(self.simd, column));
        }
        for (multiple, entry) in multiples.iter_mut().zip(row) {
            let reflected = (*entry + *multiple) * self.cos;
            (*multiple, *entry) = ((*entry + reflected) * self.share, reflected);
        }
        for (&multiple, column) in multiples.iter().zip(columns) {
            let multiple = f64x4::splat(self.simd, multiple);
            for (ratio, quad) in self.ratios.iter().zip(column.0.as_chunks_mut().0) {
                *quad = ratio.mul_add(multiple, f64x4::load_array_ref(self.simd, quad)).to_array();
            }
        }
    }
}
