//! Which column of the banded problem each B-spline's coefficient is.
//!
//! In a periodic spline the last k − 1 coefficients repeat the first, which puts entries in the
//! corners of the matrix. Folding the ring of unknowns flat, as 0, n − 1, 1, n − 2, …, makes it
//! a band again, of twice the width. So periodic problems need no solver of their own.

use crate::error::Result;
use crate::linalg::BandedQr;
use crate::memory;
use crate::spline::{Extrapolation, KnotVector, MAX_ORDER, Spline};

/// The entries of a row of the widest band, with one right side.
pub(super) const LONGEST_ROW: usize = 2 * MAX_ORDER;

#[derive(Clone, Copy, Debug)]
pub(super) struct Unknowns {
    order: usize,
    splines: usize,
    periodic: bool,
}

impl Unknowns {
    pub fn new(order: usize, splines: usize, periodic: bool) -> Self {
        Self { order, splines, periodic }
    }

    pub fn of(knots: &KnotVector, periodic: bool) -> Self {
        Self::new(knots.order(), knots.dimension(), periodic)
    }

    pub fn count(&self) -> usize {
        if self.periodic { self.splines + 1 - self.order } else { self.splines }
    }

    pub fn width(&self) -> usize {
        if self.periodic { self.count().min(2 * self.order - 1) } else { self.order }
    }

    /// A problem in these unknowns with one right side and no rows yet.
    pub fn empty_factor(&self) -> Result<BandedQr> {
        BandedQr::new(self.count(), self.width(), 1)
    }

    /// The column of a B-spline.
    pub fn column(&self, spline: usize) -> usize {
        if !self.periodic {
            return spline;
        }
        // The fold runs through the middle of the B-splines that straddle the ends.
        let n = self.count();
        let place = (spline + n - self.order / 2 % n) % n;
        if 2 * place < n { 2 * place } else { 2 * (n - place) - 1 }
    }

    /// The indices of `length` things that lie in order along the domain, arranged so that
    /// their columns ascend, or nearly.
    pub fn sequence(&self, length: usize) -> impl Iterator<Item = usize> + use<> {
        let periodic = self.periodic;
        (0..length).map(move |i| match (periodic, i % 2) {
            (false, _) => i,
            (true, 0) => i / 2,
            (true, _) => length - 1 - i / 2,
        })
    }

    /// Entries on the B-splines from `first` on, as a row of the band and its first column.
    pub fn place(&self, first: usize, entries: &[f64]) -> (usize, [f64; LONGEST_ROW]) {
        let mut row = [0.0; LONGEST_ROW];
        let columns = (first..first + entries.len()).map(|spline| self.column(spline));
        let start = columns.clone().min().unwrap_or_default();
        columns.zip(entries).for_each(|(column, entry)| row[column - start] += entry);
        (start, row)
    }

    /// Adds a row of `order` entries on the B-splines from `first` on, and its right side.
    #[inline(always)]
    pub fn add_row(&self, factor: &mut BandedQr, first: usize, row: &[f64]) {
        if !self.periodic {
            return factor.add_rows(first, row);
        }
        let (start, mut placed) = self.place(first, &row[..self.order]);
        placed[self.width()] = row[self.order];
        factor.add_rows(start, &placed[..=self.width()]);
    }

    /// The spline on `knots` that has these values of the unknowns.
    pub fn spline(&self, knots: KnotVector, values: Vec<f64>) -> Result<Spline> {
        if !self.periodic {
            return Spline::from_parts(knots, values);
        }
        let coefficients = memory::collect((0..self.splines).map(|j| values[self.column(j)]))?;
        Ok(Spline::from_parts(knots, coefficients)?.with_extrapolation(Extrapolation::Periodic))
    }

    /// The interval on which a column's B-spline lives.
    pub fn support(&self, knots: &KnotVector, column: usize) -> (f64, f64) {
        let j = (0..self.splines).find(|&j| self.column(j) == column).unwrap_or_default();
        (knots.all()[j], knots.all()[j + self.order])
    }
}
