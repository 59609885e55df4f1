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
    vectorized!(simd => for j in 0..columns.len() {
        reflect(simd, factor.row_mut(first + j), &mut columns[j..], side);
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

/// Clears the first of `columns` against the row of the factor that has its pivot there.
#[inline(always)]
fn reflect<S: Simd>(simd: S, row: &mut [f64], columns: &mut [Column], side: &mut Column) {
    let Some((row_side, row)) = row.split_last_mut() else { return };
    let mut sizes = f64x4::splat(simd, 0.0);
    for vector in load(simd, &columns[0]) {
        sizes = sizes.max(vector.abs());
    }
    let largest = sizes.reduce_max();
    if largest < NEGLIGIBLE {
        return columns[0] = Column::ZERO;
    }
    if largest > row[0].abs() {
        let lane = columns[0].0.iter().position(|entry| entry.abs() == largest).unwrap_or_default();
        for (entry, column) in row.iter_mut().zip(&mut *columns) {
            std::mem::swap(entry, &mut column.0[lane]);
        }
        std::mem::swap(row_side, &mut side.0[lane]);
    }

    let (mut ratios, reciprocal) = (load(simd, &columns[0]), row[0].recip());
    for ratio in &mut ratios {
        *ratio *= reciprocal;
    }
    let length = (1.0 + dot(&ratios, &ratios)).sqrt();
    let mirror = Mirror { simd, ratios, cos: length.recip(), share: -(1.0 + length).recip() };
    (row[0], columns[0]) = (row[0] * length, Column::ZERO);
    for (entry, column) in row[1..].iter_mut().zip(&mut columns[1..]) {
        mirror.apply(entry, column);
    }
    mirror.apply(row_side, side);
}

/// The reflection that turns (1, ratios) into (1/cos, 0).
struct Mirror<S: Simd> {
    simd: S,
    ratios: Vectors<S>,
    cos: f64,
    share: f64,
}

impl<S: Simd> Mirror<S> {
    #[inline(always)]
    fn apply(&self, entry: &mut f64, column: &mut Column) {
        let vectors = load(self.simd, column);
        let reflected = (*entry + dot(&self.ratios, &vectors)) * self.cos;
        let multiple = f64x4::splat(self.simd, (*entry + reflected) * self.share);
        *entry = reflected;
        for (i, quad) in column.0.as_chunks_mut().0.iter_mut().enumerate() {
            *quad = self.ratios[i].mul_add(multiple, vectors[i]).to_array();
        }
    }
}
